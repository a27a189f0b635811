"""Finds the location headings: a name and then a km, where an entry has its km first."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from nlagraph.read.details.cutting import OPENING, starts_an_entry
from nlagraph.read.grammar import KM, WORD, pattern
from nlagraph.read.graphing.km import Km, read_km
from nlagraph.read.graphing.places import Places, tidy_name
from nlagraph.read.layout.flow import is_heading
from nlagraph.read.layout.text import Span, Text
from nlagraph.vocabulary import slug

_HEADING_KM = pattern(rf"(?P<km>{KM})(?: ?[(\[](?:see )?NLA ?(?P<number>\w{{0,4}}) ?[)\]])?")
_NEXT_KM = pattern(rf"(?:\S{{1,3}} )?{KM}")
_NAME_WORD = pattern(rf"(?:{WORD}|[SM]t\.|[(\[]{WORD}[)\]]?|{WORD}[)\]])[-:,]?")
_STATION = pattern(rf"(?P<km>{KM}) (?P<name>[^\d.:]{{2,60}}?)\. platforms?\b")
_OPENS_A_NAME = re.compile(r"(?:\b(?:to|from|at|and|abuts)|km|\d\.\d{3}|[,;&])$", re.IGNORECASE)
_NEXT_HEADING = pattern(rf"(?:{WORD} ){{1,4}}{KM}")


@dataclass(frozen=True)
class Heading:
    name: str
    km: Km
    span: Span
    # The number of the NLA that describes the location, as printed; None where this one does.
    number: str | None


def station_names(text: Text) -> list[str]:
    return [tidy_name(station["name"]) for station in _STATION.finditer(text.plain)]


def names_before_km(text: Text) -> set[str]:
    """The keys of all that could be a heading's name."""
    runs = (_words_before(text, km.start()) for km in _HEADING_KM.finditer(text.plain))
    return {slug(" ".join(word.plain for word in run[index:])) for run in runs for index in range(len(run))}


def find_headings(text: Text, places: Places) -> Iterator[Heading]:
    done = 0
    for match in _HEADING_KM.finditer(text.plain):
        words = [word for word in _words_before(text, match.start()) if word.start >= done]
        if words and (name := _name(words, places, is_sure=_is_surely_a_heading(text, match, words))):
            span = text.span(name[0].start, match.end())
            if _is_surely_a_heading(text, match, words) or _is_likely_a_heading(span, name, match, places):
                words_of_name = " ".join(word.plain for word in name).rstrip("-")
                yield Heading(tidy_name(words_of_name), read_km(span.at(match, "km")), span, match["number"])
        done = match.end()


def _words_before(text: Text, end: int) -> list[Span]:
    """The words of a name that end at the offset. Only the km itself may have been put on a later line."""
    words: list[Span] = []
    start = max(0, end - 150)
    for token in reversed(list(re.finditer(r"\S+", text.plain[start:end]))):
        word = Span(text, start + token.start(), start + token.end())
        if token[0] == "-" and not words:
            continue
        is_article = token[0] == "the" and bool(words) and text.is_break_before(word.start)
        if not (is_article or _NAME_WORD.fullmatch(token[0])) or (words and token[0][-1] in ":,-"):
            break
        words.append(word)
        if text.is_break_before(word.start) or len(words) == 7:
            break
    return words[::-1]


def _is_surely_a_heading(text: Text, match: re.Match[str], words: list[Span]) -> bool:
    """An entry's km has the entry's words after it."""
    if match["number"] is not None:
        return True
    if text.is_break_before(match.start()) and not text.is_break_before(match.end() + 1):
        return False
    after = match.end() + 1
    if after >= len(text) or _NEXT_KM.match(text.plain, after):
        return True
    if is_heading(text, match.start()) and is_heading(text, words[-1].start) and text.is_break_before(after):
        return True
    return bool(OPENING.match(text.plain, after)) and not starts_an_entry(text, after, with_km=True)


def _is_likely_a_heading(span: Span, name: list[Span], match: re.Match[str], places: Places) -> bool:
    text, after = span.text, match.end() + 1
    if text.is_break_before(match.start()):
        return False
    is_known = " ".join(word.plain for word in name) in places
    before = text.plain[max(0, span.start - 12) : max(0, span.start - 1)]
    starts_line = text.is_break_before(span.start)
    if starts_line and text.is_break_before(after):
        return True
    if _OPENS_A_NAME.search(before) and not starts_line:
        return False
    if starts_an_entry(text, after, with_km=True):
        # Only a place that is known can be told from the last words of the entry before.
        is_vague = not starts_an_entry(text, after, with_km=True, loosely=False)
        return is_known and is_vague
    return (
        is_known
        or starts_an_entry(text, after, with_km=False)
        or bool(_NEXT_HEADING.match(text.plain, after))
    )


def _name(words: list[Span], places: Places, *, is_sure: bool) -> list[Span]:
    """Of words that run on from the entry before, those that are the heading's."""
    text, names = words[0].text, [word.plain for word in words]
    if text.is_break_before(words[0].start):
        return words
    before = text.plain[max(0, words[0].start - 12) : words[0].start - 1]
    is_open = bool(_OPENS_A_NAME.search(before))
    if not is_open and not before[-1:].isalpha():
        return words[1:] if len(names[0]) == 1 and len(words) > 1 else words
    known = places.trailing(names[is_open:] if len(names) > 1 else names)
    if known:
        return words[-known:]
    if is_open and len(words) > 1:
        return words[min(max(places.leading(names), 1), len(words) - 1) :]
    return words if is_sure or not is_open else []
