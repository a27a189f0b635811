"""What makes two documents the same NLA, and two copies the same edition."""

import hashlib
from collections.abc import Iterable

from pyoxigraph import Literal, NamedNode, Triple

from nlagraph.vocabulary import ID, NLA, XSD, slug

# The document's own sentences, which a facts-only extraction leaves out.
PROSE = frozenset({NLA.text, NLA.wording})
_NOT_FACTS = PROSE | {NLA.sourceSha256, NLA.formatVersion, NLA.statedIn}


def appendix_iri(title: str) -> NamedNode:
    return ID[f"nla/{slug(title)}"]


def edition_iri(title: str, stamp: str) -> NamedNode:
    """The stamp is the effective date or, where there is none, the digest of the facts."""
    return ID[f"edition/{slug(title)}/{stamp}"]


def digest_of_facts(triples: Iterable[Triple], edition: NamedNode) -> str:
    """Hash what an edition states, leaving out its prose and where on the page each fact stands."""
    of_this_copy = edition.value + "/"
    facts = set()
    for subject, predicate, value in triples:
        if predicate in _NOT_FACTS:
            continue
        terms = ["" if term == edition else _plain(term) for term in (subject, predicate, value)]
        if not any(term.startswith(of_this_copy) for term in terms):
            facts.add(" ".join(terms))
    return hashlib.sha256("\n".join(sorted(facts)).encode()).hexdigest()[:12]


def _plain(term: object) -> str:
    if isinstance(term, Literal):
        # A store rewrites 57.770 as 57.77, and converters change letter case.
        return repr(float(term.value)) if term.datatype == XSD.decimal else term.value.casefold()
    return term.value if isinstance(term, NamedNode) else "_"
