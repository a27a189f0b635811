"""What makes two documents the same NLA, and two copies the same edition."""

import hashlib
import re
from collections.abc import Iterable

from pyoxigraph import NamedNode, RdfFormat, Triple, serialize

from nlagraph.vocabulary import ID, NLA, XSD, slug

# The document's own sentences and the offsets in them, which a facts-only extraction leaves out.
PROSE = frozenset({NLA.text, NLA.wording, NLA.object, NLA.condition, NLA.quoteStart, NLA.quoteEnd})
# A footer gives the version and the month, and not every copy has footers.
OF_THE_COPY = PROSE | {NLA.sourceSha256, NLA.version, NLA.publishedMonth}
_NOT_FACTS = set(map(str, OF_THE_COPY | {NLA.formatVersion, NLA.statedIn}))
# Nodes under an edition's IRI mostly say where things stand on the page. These say more.
_FACTS_OF_A_COPY = {
    str(NLA[name])
    for name in ("boundedBy", "citedNumber", "citedTitle", "legendNumber", "namesSignal", "onLine", "digest")
}
COPY_STAMP = re.compile(rb"nlagraph marked copy [0-9a-f]{16}")
_DECIMAL = f"^^{XSD.decimal} ."


def appendix_iri(title: str) -> NamedNode:
    return ID[f"nla/{slug(title)}"]


def edition_iri(title: str, stamp: str) -> NamedNode:
    """The stamp is the effective date or, where there is none, the digest of the facts."""
    return ID[f"edition/{slug(title)}/{stamp}"]


def copy_stamp(name: str) -> bytes:
    """What a marked copy of the file with this name has near its end, until another program saves it."""
    return b"nlagraph marked copy " + hashlib.sha256(name.encode(errors="replace")).hexdigest()[:16].encode()


def digest_of_facts(triples: Iterable[Triple], edition: NamedNode) -> str:
    """Hash what an edition states, leaving out its prose and where on the page each fact stands."""
    # Text is much faster to work on than terms.
    text = (serialize(set(triples), format=RdfFormat.N_TRIPLES) or b"").decode().replace(str(edition), "<>")
    of_this_copy = f"<{edition.value}/"
    facts = []
    for line in text.split("\n")[:-1]:
        subject, predicate, value = line.split(" ", 2)
        if subject.startswith(of_this_copy):
            if predicate in _FACTS_OF_A_COPY:
                facts.append(f"{predicate} {_plain(value)}")
        elif predicate not in _NOT_FACTS and not value.startswith(of_this_copy):
            facts.append(f"{_plain(subject)} {predicate} {_plain(value)}")
    return hashlib.sha256("\n".join(sorted(facts)).encode()).hexdigest()[:12]


def _plain(term: str) -> str:
    """A store rewrites 57.770 as 57.77, converters change letter case, and parsers rename blank nodes."""
    if term.endswith(_DECIMAL):
        digits = term.split('"')[1]
        return digits.rstrip("0").rstrip(".") if "." in digits else digits
    return "_" if term.startswith("_:") else term.casefold()
