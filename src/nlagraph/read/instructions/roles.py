"""The people whom instructions name."""

import re

from nlagraph.read.model.grammar import pattern
from nlagraph.read.model.text import Span

# Each role's name, and the ways of writing it.
_ROLES = {
    "Network Control Officer": r"network control officer",
    "Network Controller": r"network controller",
    "Area Controller": r"area controller",
    "Handsignaller": r"hand~signaller",
    "Signaller": r"signall?er",
    "Driver": r"driver",
    "Possession Protection Officer": r"possession protection officer",
    "Protection Officer": r"protection officer",
    "Qualified Worker": r"qualified worker",
    "Track Vehicle Operator": r"track vehicle operator",
    "Electrical System Operator": r"electrical systems? operator",
    "Train Crew": r"(?:train )?crew",
    "Station Staff": r"station staff",
    "Incident Rail Commander": r"incident rail commander",
    "Infrastructure Operations Centre": r"infrastructure operations centre(?: representative| officer)?",
    "Civil staff": r"(?:on~call )?civil staff",
    "Engineering Manager": r"engineering manager|manager track engineering",
    "Signals representative": r"signals? (?:maintenance )?representative",
    "Civil representative": (
        r"civil(?: ?/ ?geotechnical)?(?: maintenance)? representative|civil(?= and signals? representative)"
    ),
    "Maintenance representative": r"maintenance representative",
}
_NAMES = list(_ROLES)
_OWNERS = {"artc": "ARTC", "sydney trains": "Sydney Trains"}
ROLE = rf"(?:{'|'.join(_ROLES.values())})s?\b"

_EACH_ROLE = "|".join(f"({words})" for words in _ROLES.values())
_NAMED = pattern(rf"\b(?=[a-z])(?:(?P<owner>ARTC|sydney trains) )?(?:{_EACH_ROLE})s?\b")


def roles_in(span: Span) -> list[tuple[str, re.Match[str]]]:
    """Each role, with its network's owner where the text gives one."""
    return [(_name(match), match) for match in span.find_all(_NAMED)]


def _name(match: re.Match[str]) -> str:
    owner = _OWNERS.get(" ".join((match["owner"] or "").lower().split()), "")
    return f"{owner} {_NAMES[(match.lastindex or 2) - 2]}".strip()
