"""Cuts the text under a heading into entries by what it says. Line ends only settle doubts."""

import re
from collections.abc import Iterator

from nlagraph.read.assemble.km import read_km
from nlagraph.read.details.entry import Entry, Kind, KmUse
from nlagraph.read.details.kinds import KINDS
from nlagraph.read.details.kinds.unread import UNREAD
from nlagraph.read.details.residue import is_place_label, label_end
from nlagraph.read.model.grammar import EXACT_KM, KM, SOFT, START, pattern
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span, Text

_OPENINGS = "|".join(kind.opening for kind in KINDS if kind.opening)
OPENING = pattern(_OPENINGS)
_KM_FIRST = pattern(rf"(?P<km>{KM})(?: ?[-:,.](?= ))?(?: |$)")
_KM_LAST = pattern(rf",?(?:{SOFT}at|{SOFT}-)?{SOFT}\(?(?P<km>{EXACT_KM})\)?\.?(?=\r|$)")
_POSSIBLE_START = pattern(rf"(?<=[\n\v\r])|{KM}|{START}(?<!/)(?:{_OPENINGS})")
_IN_A_SENTENCE = pattern(r"\b(?:at|to|and|of|from|between|near|the|by) $")
_PUNCTUATION = re.compile(r"[.;,]?\s?")
_OPEN_NAME = re.compile(r"(?:\b(?:to|from|at|and|abuts)|,)\s((?:[A-Z][^\s\d]*[\x20\t]){1,6}[A-Z][^\s\d]*)$")
_WITH_KM = [kind for kind in KINDS if kind.km is not KmUse.NEVER]
_WITHOUT_KM = [kind for kind in KINDS if kind.km is not KmUse.NEEDED]


def cut_entries(block: Span, places: Places) -> Iterator[Entry]:
    text, at = block.text, block.start
    while at < block.end:
        entry = _entry_at(text, at, block.end)
        if entry is None and (after := label_end(text, at)) and not _KM_FIRST.match(text.plain, at):
            at = after
            continue
        entry = _trimmed(entry, block.end, places) if entry else _unread_at(text, at, block.end)
        entry = _with_km_after(entry, block.end)
        if entry.kind is not UNREAD or not is_place_label(entry.span, places):
            yield entry
        at = _past_punctuation(text, max(entry.span.end, at + 1))


def starts_an_entry(text: Text, at: int, *, with_km: bool, loosely: bool = True) -> bool:
    """Whether words of some kind start here, given that a km does or does not stand before them."""
    while not with_km and not _words_at(text, at, len(text), _WITHOUT_KM) and (after := label_end(text, at)):
        at = after
    kinds = [kind for kind in (_WITH_KM if with_km else _WITHOUT_KM) if loosely or not kind.is_loose]
    return _words_at(text, at, len(text), kinds) is not None


def _entry_at(text: Text, at: int, end: int, *, is_lookahead: bool = False) -> Entry | None:
    km = _KM_FIRST.match(text.plain, at, end)
    found = _words_at(
        text, km.end() if km else at, end, _WITH_KM if km else _WITHOUT_KM, is_lookahead=is_lookahead
    )
    if found is None:
        return None
    span = text.span(at, found[1].end())
    return Entry(found[0], span, found[1], read_km(span.at(km, "km")) if km else None)


def _words_at(
    text: Text, at: int, end: int, kinds: list[Kind], *, is_lookahead: bool = False
) -> tuple[Kind, re.Match[str]] | None:
    for kind in kinds:
        match = kind.pattern.match(text.plain, at, end)
        is_loose = kind.is_loose or (kind.km is KmUse.EXPECTED and kinds is _WITHOUT_KM)
        if match and (is_lookahead or not is_loose or _may_end(text, match.end(), end)):
            return kind, match
    return None


def _may_end(text: Text, at: int, end: int) -> bool:
    """Whether the line ends here or another entry starts, labels aside."""
    at = _past_punctuation(text, at)
    for _ in range(8):
        if at >= end or text.is_break_before(at) or _KM_FIRST.match(text.plain, at, end):
            return True
        if not text.gap_before(at):
            return False
        if _entry_at(text, at, end, is_lookahead=True):
            return True
        if (after := label_end(text, at)) is None:
            return False
        at = after
    return True


def _past_punctuation(text: Text, at: int) -> int:
    punctuation = _PUNCTUATION.match(text.plain, at)
    return punctuation.end() if punctuation else at


def _trimmed(entry: Entry, end: int, places: Places) -> Entry:
    """An entry that ends in a known place gives back the words that ran on after it."""
    text, match = entry.span.text, entry.match
    name = _OPEN_NAME.search(text.plain, max(match.start(), match.end() - 120), match.end())
    words = name[1].split() if name else []
    known = places.leading(words)
    if not name or known in (0, len(words)) or text.is_break_before(match.end() + 1) or match.end() >= end:
        return entry
    if text.plain[match.end()] in ".,;" or places.fuller(" ".join(words)):
        return entry
    shorter = entry.kind.pattern.match(
        text.plain, match.start(), name.start(1) + len(" ".join(words[:known]))
    )
    return (
        Entry(entry.kind, text.span(entry.span.start, shorter.end()), shorter, entry.km) if shorter else entry
    )


def _km_closing_an_item(text: Text, at: int, end: int) -> re.Match[str] | None:
    """An icon in mid-line is a bullet too, so the next item must be on another line."""
    km = _KM_LAST.match(text.plain, at, end)
    is_last = km and (km.end() == end or text.locate(km.end() - 1)[0] is not text.locate(km.end() + 1)[0])
    return km if is_last else None


def _with_km_after(entry: Entry, end: int) -> Entry:
    """An item may give its km last, and the next item must not take it."""
    text, span = entry.span.text, entry.span
    if entry.km or entry.kind.km is KmUse.NEVER or not text.is_break_before(span.start):
        return entry
    if km := _km_closing_an_item(text, span.end, end):
        return Entry(entry.kind, text.span(span.start, km.end()), entry.match, read_km(span.at(km, "km")))
    return entry


def _unread_at(text: Text, at: int, end: int) -> Entry:
    km = _KM_FIRST.match(text.plain, at, end)
    words = km.end() if km else at
    stop = next((start for start in _possible_starts(text, words + (not km), end, words)), end)
    match = UNREAD.pattern.match(text.plain, words, max(words, stop))
    assert match
    span = text.span(at, stop)
    return Entry(UNREAD, span, match, read_km(span.at(km, "km")) if km else None)


def _possible_starts(text: Text, at: int, end: int, words: int) -> Iterator[int]:
    for candidate in _POSSIBLE_START.finditer(text.plain, at, end):
        start = candidate.start()
        if text.is_break_before(start):
            yield start
        elif entry := _entry_at(text, start, end):
            is_cited = _IN_A_SENTENCE.search(text.plain, max(words, start - 9), start)
            if not (is_cited and (entry.kind.is_loose or not entry.km)):
                yield start
        elif _KM_FIRST.match(text.plain, start, end) and not _IN_A_SENTENCE.search(
            text.plain, max(0, start - 9), start
        ):
            yield start
