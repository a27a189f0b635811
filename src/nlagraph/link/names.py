"""Reads the names of stations, platforms and signals, so that two spellings can be compared."""

import re
from dataclasses import dataclass

from nlagraph.vocabulary import slug

_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_QUALIFIER = re.compile(r",|\s[-–—]\s")
_KIND = re.compile(r"-(?:(?P<rail>railway|railroad|rail|train)-)?(?:station|stn|halt)$")
_ABBREVIATIONS = {
    "saint": "st",
    "street": "st",
    "mount": "mt",
    "road": "rd",
    "point": "pt",
    "north": "nth",
    "south": "sth",
    "junction": "jn",
    "jct": "jn",
    "jctn": "jn",
    "junc": "jn",
}
_PLATFORM = re.compile(r"\b(?:platform|plat|plt)\.?\s*(?:no\.?\s*)?(\d{1,3}[a-z]?)\b", re.IGNORECASE)
_PLATFORM_NUMBER = re.compile(r"(?:[a-z. ]*?)0*(\d{1,3}[a-z]?)", re.IGNORECASE)
_SIGNAL = re.compile(r"([A-Z]{0,4})[ ._-]?0*(\d+(?:\.\d+)?) ?([A-Z]{0,3})")


@dataclass(frozen=True)
class StationName:
    # Equal for every spelling of one name. Empty for a name with no Latin letter or digit.
    key: str
    says_station: bool
    says_railway: bool
    # What is in brackets, and what follows a comma or a dash.
    aside: str
    qualifier: str


@dataclass(frozen=True)
class SignalName:
    prefix: str
    number: str
    suffix: str
    # A dataset's own code for the district, where it has that in place of a prefix.
    area: str = ""


def station_name(text: str) -> StationName:
    head, *rest = _QUALIFIER.split(_BRACKETS.sub(" ", text), maxsplit=1)
    words = slug(head.replace("&", " and "))
    kind = _KIND.search(words)
    place = words[: kind.start()] if kind else words
    return StationName(
        key="".join(_ABBREVIATIONS.get(word, word) for word in place.split("-")),
        says_station=bool(kind),
        says_railway=bool(kind and kind["rail"]),
        aside=" ".join(_BRACKETS.findall(text)),
        qualifier="".join(rest).strip(),
    )


def platform_in(text: str) -> tuple[str, str] | None:
    """The station's name and the number in such as `Ash Station, Platform 2`."""
    match = _PLATFORM.search(text)
    number = platform_number(match[1]) if match else None
    return (text[: match.start()].rstrip(" ,:-–—(["), number) if match and number else None


def platform_number(code: str) -> str | None:
    match = _PLATFORM_NUMBER.fullmatch(code.strip())
    return match[1].upper() if match else None


def signal_name(text: str) -> SignalName | None:
    match = _SIGNAL.fullmatch(text.strip().upper())
    return SignalName(*match.groups()) if match else None
