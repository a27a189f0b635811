"""Tells a diagram's labels from entries by their words, where no heading says which they are."""

import re

from nlagraph.read.layout.landmarks import DETAILS_HEADING, DIAGRAM_HEADING, KM, LATER_HEADING

_MOST_WORDS = 3
# A label only names a thing. An entry has a verb, a preposition, or a number before or after its name.
_SAYS_SOMETHING = re.compile(
    r"\w{3}ed\b|\b(?:abuts|see|from|to|for|at|is|are|only)\b|^(?:\d|[①-⑳])|\d$|:", re.I
)
# A number, a distance, a km, a signal's name, a sign's letters or an arrow.
_CODE = r"(?:[A-Z]{0,4}\.?[0-9][0-9.]{0,7}(?: ?k?m|[A-Z]{0,3})|[A-Z]{1,3}|[^\w\s]{1,3}|[①-⑳])"
_NAME = r"[A-Z][^\d\s:;]*"
_ONLY_A_LABEL = re.compile(
    rf"{_CODE}(?:[ /]{_CODE}){{0,2}}"
    rf"|(?:\W )?(?i:to|from) {_NAME}(?: (?:and |& |via )?{_NAME}){{0,6}}(?: \W)?"
    rf"|(?:Up|Down)(?: {_NAME})? (?i:main|line|loop)"
)


def is_only_a_label(text: str) -> bool:
    """Whether it is safe to leave out wherever it stands. With a km, even a sign's letters make an entry."""
    return bool(_ONLY_A_LABEL.fullmatch(text)) and not _has_km_and_more(text)


def is_label_in_a_diagram(text: str) -> bool:
    """Among other labels, any few words are one, unless they read as an entry or a heading."""
    if _ONLY_A_LABEL.fullmatch(text):
        return True
    if len(text.split()) > _MOST_WORDS or _has_km_and_more(text) or heads_a_part(text):
        return False
    return not _SAYS_SOMETHING.search(text)


def heads_a_part(text: str) -> bool:
    return any(heading.fullmatch(text) for heading in (DIAGRAM_HEADING, DETAILS_HEADING, LATER_HEADING))


def _has_km_and_more(text: str) -> bool:
    return bool(KM.search(text)) and " " in KM.sub("", text)
