"""Citations of other NLAs."""

import re

from pyoxigraph import NamedNode

from nlagraph.identity import appendix_iri
from nlagraph.read.assemble.builder import Builder
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA, slug

_VIA = re.compile(r"\(?\bvia\b.*", re.IGNORECASE)


def title_key(title: str) -> str:
    return slug(_VIA.sub("", title)).replace("-", " ")


def appendix(builder: Builder, title: str) -> NamedNode:
    node = builder.facts.node(appendix_iri(title), NLA.Appendix, title)
    builder.facts.add(node, titleKey=title_key(title))
    return node


def related_document(builder: Builder, span: Span, number: str, title: str) -> None:
    reference = _reference(builder, "related", NLA.RelatedDocument, number, title)
    builder.facts.enter(reference, span, refersTo=appendix(builder, title) if title else None)
    builder.related.setdefault(title_key(title), (number, title))


def citation(builder: Builder, span: Span, number: str = "", title: str = "") -> NamedNode:
    """All citations in the same words are one reference. A title means the related document that bears it."""
    key = number, slug(title)
    if key not in builder.references:
        builder.references[key] = _reference(builder, "citation", NLA.DocumentReference, number, title)
        if title:
            _, full_title = builder.related.get(title_key(title), ("", title))
            builder.facts.add(builder.references[key], refersTo=appendix(builder, full_title))
    builder.facts.add(builder.references[key], source=builder.facts.passage(span))
    return builder.references[key]


def _reference(builder: Builder, path: str, kind: NamedNode, number: str, title: str) -> NamedNode:
    label = f"NLA {number} {title}".strip() if number else title
    reference = builder.facts.local(f"{path}/{slug(number or title)}", kind, label)
    builder.facts.add(reference, citedNumber=number, citedTitle=title, titleKey=title_key(title))
    return reference
