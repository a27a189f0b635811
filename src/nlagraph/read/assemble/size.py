"""Refuses a document that states far more than an NLA does, since some rules compare every pair of things."""

from nlagraph.errors import InputError
from nlagraph.read.assemble.facts import Facts
from nlagraph.vocabulary import NLA

# Each is several times what the longest known NLA has.
_MOST = {
    NLA.Location: (300, "locations"),
    NLA.Section: (300, "sections"),
    NLA.SignalMention: (1500, "mentions of signals"),
    NLA.Position: (3000, "km values"),
}


def check_size(facts: Facts, source: str) -> None:
    for kind, (most, name) in _MOST.items():
        if (count := len(facts.members(kind))) > most:
            cause = f"has {count:,} {name}, and the limit is {most:,}; give each NLA a file of its own"
            raise InputError(source, cause)
