"""Refuses a document that states far more than an NLA does, since some rules compare every pair of things."""

from collections import Counter

from pyoxigraph import Triple

from nlagraph.errors import InputError
from nlagraph.vocabulary import NLA, RDF

# Each is several times what the longest known NLA has.
_MOST = {
    NLA.Location: (300, "locations"),
    NLA.Section: (300, "sections"),
    NLA.SignalMention: (1500, "mentions of signals"),
    NLA.Position: (3000, "km values"),
}


def check_size(triples: list[Triple], source: str) -> None:
    counts: Counter[object] = Counter(triple.object for triple in triples if triple.predicate == RDF.type)
    for kind, (most, name) in _MOST.items():
        if counts[kind] > most:
            cause = f"has {counts[kind]:,} {name}, and the limit is {most:,}; give each NLA a file of its own"
            raise InputError(source, cause)
