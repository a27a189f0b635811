"""Writes an edition as Turtle that a person can read, edit and compare."""

import re
from collections.abc import Iterable

from pyoxigraph import RdfFormat, Triple, serialize

from nlagraph.graph.edition import Edition
from nlagraph.identity import PROSE
from nlagraph.prose import natural
from nlagraph.vocabulary import ID, NLA, PREFIXES, RDF, RDFS

_FIRST = {RDF.type: 0, RDFS.label: 1}


def edition_as_turtle(edition: Edition, *, facts_only: bool = False) -> bytes:
    """The edition first, then its things, then the positions and passages of this copy."""
    # Loading restores nla:statedIn, so an editor need not keep it right.
    left_out = {NLA.statedIn, *(PROSE if facts_only else ())}
    triples = {triple for triple in edition.graph if triple.predicate not in left_out}

    def order(triple: Triple) -> tuple[object, ...]:
        subject = str(triple.subject)[1:-1]
        part = 0 if subject == edition.id else 2 if subject.startswith(edition.id + "/") else 1
        predicate = triple.predicate
        return part, natural(subject), _FIRST.get(predicate, 2), predicate.value, natural(str(triple.object))

    return as_turtle(sorted(triples, key=order), {name: PREFIXES[name] for name in ("nla", "rdfs", "xsd")})


def as_turtle(triples: Iterable[Triple], prefixes: dict[str, str]) -> bytes:
    """Turtle in the given order, with a blank line before each subject."""
    turtle = serialize(triples, format=RdfFormat.TURTLE, prefixes=prefixes, base_iri=ID.iri) or b""
    # The serialiser would write the prefixes relative to the base too, and in no useful order.
    header = [
        f"@base <{ID.iri}> .",
        *(f"@prefix {name}: <{iri}> ." for name, iri in sorted(prefixes.items())),
    ]
    body = re.sub(rb"(?m)^@(base|prefix) .*\n", b"", turtle)
    return "\n".join(header).encode() + re.sub(rb"\n(?=[^\t])", b"\n\n", b"\n" + body).replace(
        b"\n\t", b"\n    "
    )
