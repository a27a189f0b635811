"""Citations of other NLAs."""

import re

from pyoxigraph import NamedNode

from nlagraph.identity import appendix_iri
from nlagraph.read.graphing.reading import Reading
from nlagraph.read.layout.text import Span
from nlagraph.vocabulary import NLA, slug

_VIA = re.compile(r"\(?\bvia\b.*", re.IGNORECASE)


def title_key(title: str) -> str:
    return slug(_VIA.sub("", title)).replace("-", " ")


def appendix(reading: Reading, title: str) -> NamedNode:
    node = reading.facts.node(appendix_iri(title), NLA.Appendix, title)
    reading.facts.add(node, titleKey=title_key(title))
    return node


def related_document(reading: Reading, span: Span, number: str, title: str) -> None:
    reference = _reference(reading, "related", NLA.RelatedDocument, number, title)
    reading.facts.enter(reference, span, refersTo=appendix(reading, title) if title else None)
    reading.related.setdefault(title_key(title), (number, title))


def citation(reading: Reading, span: Span, number: str = "", title: str = "") -> NamedNode:
    """All citations in the same words are one reference. A title means the related document that bears it."""
    key = number, slug(title)
    if key not in reading.references:
        reference = reading.references[key] = _reference(
            reading, "citation", NLA.DocumentReference, number, title
        )
        if title:
            _, full_title = reading.related.get(title_key(title), ("", title))
            reading.facts.add(reference, refersTo=appendix(reading, full_title))
    reading.facts.add(reading.references[key], source=reading.facts.passage(span))
    return reading.references[key]


def _reference(reading: Reading, path: str, kind: NamedNode, number: str, title: str) -> NamedNode:
    label = f"NLA {number} {title}".strip() if number else title
    reference = reading.facts.local(f"{path}/{slug(number or title)}", kind, label)
    reading.facts.add(reference, citedNumber=number, citedTitle=title, titleKey=title_key(title))
    return reference
