"""Finds the location headings: a name and then a km, where an entry has its km first."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from nlagraph.read.assemble.km import Km, read_km
from nlagraph.read.details.cutting import OPENING, starts_an_entry
from nlagraph.read.layout.flow import is_heading
from nlagraph.read.model.grammar import JOINT, KM, PLACE, SOFT, WORD, pattern
from nlagraph.read.model.places import Places, tidy_name
from nlagraph.read.model.text import BREAKS, Span, Text
from nlagraph.vocabulary import slug

_HEADING_KM = pattern(
    rf"\(?(?P<km>{KM})\)?(?:\.(?=[\n\v\r]| \(NLA))?(?:,? ?[(\[]?(?:see )?NLA(?![a-z]) ?"
    r"(?P<number>\d\w{0,3}|)(?:[^()\d]{0,60}[)\]])?)?"
)
_NEXT_KM = pattern(rf"(?:\S{{1,3}} )?{KM}")
_NAME_WORD = pattern(rf"(?:{WORD}|[SM]t\.|[(\[]{WORD}[)\]]?|{WORD}[)\]])[-:,]?")
_JOINT = pattern(JOINT)
_LAST_WORD = pattern(rf"\b{WORD}{SOFT}$")
_TOKEN = pattern(rf"{JOINT}(?= )|\S+")
# Alone on its line with its km, a name may also hold figures and signs.
_WHOLE_NAME = pattern(
    rf"(?<![^\n\v\r]){WORD}(?:(?:{SOFT}|/)(?:\(?{JOINT}\)?|{WORD}|&|\d(?= {WORD}))){{1,6}}{SOFT}$"
)
_STATION = pattern(rf"(?P<km>{KM}) (?P<name>[^\d.:]{{2,60}}?)\. platforms?\b")
_OPENS_A_NAME = re.compile(r"(?:\b(?:to|from|at|and|abuts)|km|\d\.\d{3}|[,;&])$", re.IGNORECASE)
_NAME_ALONE = pattern(
    rf"(?<![^\n\v\r])(?:(?P<km>{KM}) )?(?P<name>{PLACE})(?: \(NLA ?(?P<number>\d{{3}})\))?(?=[\n\v\r])"
)
_FIRST_ENTRY = pattern(r" (?:usually )?controlled from\b")
_NEXT_HEADING = pattern(rf"(?:{WORD} ){{1,4}}{KM}")


@dataclass(frozen=True)
class Heading:
    name: str
    km: Km | None
    span: Span
    # The number of the NLA that describes the location, as printed; None where this one does.
    number: str | None


def station_names(text: Text) -> list[str]:
    return [tidy_name(station["name"]) for station in _STATION.finditer(text.plain)]


def names_before_km(text: Text) -> set[str]:
    """The keys of all that could be a heading's name."""
    runs = (_words_before(text, km.start()) for km in _HEADING_KM.finditer(text.plain))
    return {slug(" ".join(word.plain for word in run[index:])) for run in runs for index in range(len(run))}


def find_headings(text: Text, places: Places) -> list[Heading]:
    headings = list(_with_km(text, places))
    headed = {slug(heading.name) for heading in headings}
    headings += [heading for heading in _out_of_form(text, places) if slug(heading.name) not in headed]
    return sorted(headings, key=lambda heading: heading.span.start)


def implied_headings(text: Text, title: str) -> list[Heading]:
    """An NLA for one location may leave its name to the title, or give it no km."""
    if not _HEADING_KM.search(text.plain):
        return []
    start = text.span().start
    first = text.span(start, start + len(title))
    is_named = slug(first.plain) == slug(title) and text.is_break_before(first.end + 1)
    return [Heading(title, None, first if is_named else Span(text, start, start), None)]


def _out_of_form(text: Text, places: Places) -> Iterator[Heading]:
    """A known place alone on its line needs no km after it, if what follows opens a location."""
    whole = text.span()
    for match in whole.find_all(_NAME_ALONE):
        if match["name"] in places and (
            is_heading(text, match.start()) or _FIRST_ENTRY.match(text.plain, match.end())
        ):
            km = read_km(whole.at(match, "km")) if match["km"] else None
            yield Heading(tidy_name(match["name"]), km, whole.at(match), match["number"])


def _with_km(text: Text, places: Places) -> Iterator[Heading]:
    done = 0
    for match in _HEADING_KM.finditer(text.plain):
        words = _whole_name(text, match) or _words_before(text, match.start())
        words = [word for word in words if word.start >= done]
        done = match.end()
        name = _heading_name(text, match, words, places) if words else []
        # A lone letter is a diagram's label, or the suffix of a signal.
        if sum(map(len, name)) > 1:
            span = text.span(name[0].start, match.end())
            plain = tidy_name(_joined(name).rstrip("-"))
            yield Heading(plain, read_km(span.at(match, "km")), span, match["number"])


def _joined(words: list[Span]) -> str:
    return " ".join(word.plain for word in words)


def _whole_name(text: Text, km: re.Match[str]) -> list[Span]:
    if not text.is_break_before(km.end() + 1):
        return []
    name = _WHOLE_NAME.search(text.plain, max(0, km.start() - 150), km.start())
    return [text.span(*name.span())] if name else []


def _words_before(text: Text, end: int) -> list[Span]:
    """The words of a name that end at the offset. Only the km itself may have been put on a later line."""
    words: list[Span] = []
    # No name reaches back past the start of its line.
    start = max(0, end - 150)
    start = max(start, *(text.printed.rfind(gap, start, max(0, end - 3)) + 1 for gap in BREAKS))
    for token in reversed(list(_TOKEN.finditer(text.plain, start, end))):
        word = Span(text, *token.span())
        if token[0] == "-" and not words:
            continue
        is_article = token[0] == "the" and bool(words) and text.is_break_before(word.start)
        is_joint = bool(words and _JOINT.fullmatch(token[0])) and _follows_a_name(word)
        if not (is_article or is_joint or _NAME_WORD.fullmatch(token[0])) or (
            words and token[0][-1] in ":,-"
        ):
            break
        words.append(word)
        if text.is_break_before(word.start) or len(words) == 7:
            break
    return words[::-1]


def _follows_a_name(word: Span) -> bool:
    return bool(_LAST_WORD.search(word.text.plain, max(0, word.start - 40), word.start))


def _heading_name(text: Text, km: re.Match[str], words: list[Span], places: Places) -> list[Span]:
    """The words before a km are a heading unless the last entry needs them, or the next needs the km."""
    after = km.end() + 1
    before = text.plain[max(0, words[0].start - 12) : max(0, words[0].start - 1)]
    starts_line = text.is_break_before(words[0].start)
    is_wanted = bool(_OPENS_A_NAME.search(before)) and not starts_line
    name = words if starts_line else _own_words(words, before, places, is_wanted=is_wanted)
    if km["number"] is not None or _leaves_km_over(text, after):
        return name or words * (km["number"] is not None)
    if text.is_break_before(km.start()) or not name:
        return []
    if starts_line and (text.is_break_before(after) or is_heading(text, km.start())):
        return name
    if starts_an_entry(text, after, with_km=True, loosely=is_wanted):
        return name if _joined(name) in places and not is_wanted and not before[-1:].isalpha() else []
    is_followed = starts_an_entry(text, after, with_km=False) or _NEXT_HEADING.match(text.plain, after)
    return (
        name
        if _joined(name) in places or (is_followed and not is_wanted and not before[-1:].isalpha())
        else []
    )


def _leaves_km_over(text: Text, after: int) -> bool:
    """Whether what follows a km cannot be the words of its entry."""
    if after >= len(text) or _NEXT_KM.match(text.plain, after):
        return True
    return bool(OPENING.match(text.plain, after)) and not starts_an_entry(text, after, with_km=True)


def _own_words(words: list[Span], before: str, places: Places, *, is_wanted: bool) -> list[Span]:
    """Of words that run on from the entry before, those that may be the heading's."""
    names = [word.plain for word in words]
    if not is_wanted:
        is_labelled = len(names[0]) == 1 and len(words) > 1
        known = places.trailing(names) if before[-1:].isalpha() else 0
        return words[-known:] if known else words[is_labelled:]
    if len(words) == 1 or _joined(words) in places:
        return []
    known = places.trailing(names[1:])
    return words[-known:] if known else words[max(places.leading(names), 1) :]
