"""Walks along the text, matching the phrases of one frame in whatever order they come."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nlagraph.read.extract.details.telltales import is_misspelt
from nlagraph.read.extract.mentions import slots_in
from nlagraph.read.model.claims import Slots
from nlagraph.read.model.text import BREAKS, CELL, ITEM, LINE_END, PARAGRAPH, Text
from nlagraph.read.wordings import Frame, Phrase, Wordings

_MARK = re.compile(r"\s?[-.,;:()]")
_ANY_MARK = re.compile(r"\s?(?:[-.,;:()\[\]@/=+&#]|'s?\b)")
_PLAIN_WORD = re.compile(r"\s?([A-Za-z][a-z]+)\b")
_NEW_SENTENCE = re.compile(r"(?!Up\b|Down\b)[A-Z][a-z]")
# How far a trigger may lie: in this item, or where text runs on, before the next entry with a km.
_REACH = re.compile(
    r"(?:[^\v\r]|(?<=[:,;])[\v\r]){1,700}?"
    r"(?:(?<!at )(?<!d )(?<![\d.(])\d+\.\d+ ?km [A-Z\d]|$|[\v\r].{0,12})|.{1,700}",
    re.DOTALL,
)
_MOST_FILLERS = 14
_MOST_UNKNOWN = 3
# After a line end, these could as well start the next entry.
_PLACING = {"km", "line", "whereabouts"}


class Path(NamedTuple):
    """A frame as far as it has been matched."""

    end: int
    slots: Slots
    used: frozenset[Phrase] = frozenset()
    is_triggered: bool = False
    # Whether it has gone on to another item, which only a path that ends a sentence may do.
    is_continued: bool = False
    # How many words that no lexicon lists it has passed over.
    unknown: int = 0


class Walker:
    """Between phrases it passes only fillers and punctuation, unless it walks freely.

    A free walk is for a sentence that stands by itself. It also passes harmless words, takes bare values, and
    for an open frame passes a few unknown words. No walk passes a figure, a name, a denial or a condition.
    """

    def __init__(self, wordings: Wordings, text: Text) -> None:
        self._wordings, self._text = wordings, text
        frames, lowered = wordings.frames["entry"], text.plain.lower()
        km = wordings.choices("@km_elsewhere"), wordings.choices("@km_bare")
        # For each frame, the phrases that may open it, those that may follow, and those of a free walk.
        self._phrases: dict[Frame, tuple[list[Phrase], list[Phrase], list[Phrase]]] = {}
        for frame in frames:
            placed, bare = km if frame.km != "never" else ([], [])
            later = [*frame.triggers, *placed, *frame.phrases]
            self._phrases[frame] = [*frame.leads, *later], later, [*frame.leads, *later, *frame.bare, *bare]
        keywords = {
            word for _, _, every in self._phrases.values() for phrase in every for word in phrase.keywords
        }
        self._keywords = [word for word in keywords if word in lowered]
        self._nouns = {
            word for frame in frames if not frame.loose for one in frame.triggers for word in one.keywords
        }
        self._matches: dict[tuple[Phrase, int, int], tuple[int, Slots] | None] = {}
        self._near: dict[int, set[str]] = {}
        self._starts: dict[tuple[int, int, bool], list[tuple[int, str, int]]] = {}

    def forget(self) -> None:
        """What was worked out for one entry is of no use to the next."""
        self._matches.clear()
        self._near.clear()
        self._starts.clear()

    def keywords_from(self, at: int) -> set[str]:
        if at not in self._near:
            reach = _REACH.match(self._text.plain, at)
            lowered = reach[0].lower() if reach else ""
            self._near[at] = {word for word in self._keywords if word in lowered}
        return self._near[at]

    def paths(self, frame: Frame, begun: Path, end: int, *, freely: bool = False) -> Iterator[Path]:
        waiting, seen = [begun], set()
        while waiting:
            for path in self._steps(frame, waiting.pop(), end, freely):
                if (
                    key := (
                        path.end,
                        path.is_triggered,
                        *((slot, len(filled)) for slot, filled in path.slots.items()),
                    )
                ) not in seen:
                    seen.add(key)
                    waiting.append(path)
                    yield path

    def _steps(self, frame: Frame, path: Path, end: int, freely: bool) -> Iterator[Path]:
        phrases = self._phrases[frame][2 if freely else bool(path.used)]
        for start, passed, unknown in self._phrase_starts(path.end, end, freely):
            if unknown and (not frame.open or path.unknown + unknown > _MOST_UNKNOWN):
                return
            if not (freely or self._may_join(path, start, passed)):
                continue
            keywords = self.keywords_from(start)
            for phrase in phrases:
                if phrase.keywords and phrase.keywords.isdisjoint(keywords):
                    continue
                if (found := self.match(phrase, start, end)) is None:
                    continue
                stop, slots = found
                again = path.slots.keys() & slots.keys()
                # A list goes on only after a word or mark that joins to it.
                goes_on = again <= set(frame.lists) and passed != " " and not _parts_sentences(passed)
                if (not goes_on) if again else phrase in path.used:
                    continue
                is_apart = (
                    PARAGRAPH in passed
                    or ITEM in passed
                    or (LINE_END in passed and not _PLACING.isdisjoint(slots))
                )
                yield Path(
                    stop,
                    {**path.slots, **slots, **{slot: path.slots[slot] + slots[slot] for slot in again}},
                    path.used | {phrase},
                    path.is_triggered or phrase in frame.triggers,
                    path.is_continued or is_apart,
                    path.unknown + unknown,
                )

    def _may_join(self, path: Path, start: int, passed: str) -> bool:
        """Whether a phrase may follow the path, across the fillers and punctuation that are passed."""
        if not path.used:
            return not _parts_sentences(passed) and ")" not in passed and LINE_END not in passed
        text = self._text
        if (
            not passed.strip()
            and passed != CELL
            and text.plain[start].islower()
            and _NEW_SENTENCE.match(text.printed, start)
        ):
            return path.is_triggered and passed in BREAKS
        return path.is_triggered or not _parts_sentences(passed)

    def _phrase_starts(self, at: int, end: int, freely: bool) -> list[tuple[int, str, int]]:
        """Each place where a phrase may start, with the words before it and how many are unknown."""
        if (at, end, freely) not in self._starts:
            plain, place, unknown = self._text.plain, at, 0
            starts = self._starts[at, end, freely] = []
            while len(starts) < _MOST_FILLERS and (start := self._text.span(place, end).start) < end:
                starts.append((start, plain[at:start], unknown))
                passed = self.filler_at(place, end, freely=freely) or (_ANY_MARK if freely else _MARK).match(
                    plain, place, end
                )
                if not passed and freely and (passed := self._unknown_word_at(place, end)):
                    unknown += 1
                if not passed:
                    break
                place = passed.end()
        return self._starts[at, end, freely]

    def filler_at(self, at: int, end: int, *, freely: bool = False) -> re.Match[str] | None:
        plain, pattern = self._text.plain, self._wordings.pattern
        if freely and pattern("@denial|@condition").match(plain, at, end):
            return None
        return pattern("@filler").match(plain, at, end) or (
            pattern("@harmless").match(plain, at, end) if freely else None
        )

    def _unknown_word_at(self, at: int, end: int) -> re.Match[str] | None:
        """One that is no name, and could not be the trigger of another entry."""
        text = self._text
        word = _PLAIN_WORD.match(text.plain, at, end)
        if word is None or self._wordings.pattern("@denial|@condition").match(text.plain, at, end):
            return None
        is_name = word[1][0].isupper() and not text.is_break_before(word.start(1))
        lowered = word[1].lower()
        return (
            None
            if is_name or lowered.removesuffix("s") in self._nouns or is_misspelt(self._wordings, lowered)
            else word
        )

    def match(self, phrase: Phrase, at: int, end: int) -> tuple[int, Slots] | None:
        key = phrase, at, end
        if key not in self._matches:
            self._matches[key] = None
            if (match := phrase.pattern.match(self._text.plain, at, end)) and (
                span := self._text.span(at, match.end())
            ):
                slots = slots_in(self._wordings, phrase, match, self._text)
                self._matches[key] = (span.end, slots) if self._is_trusted(slots) else None
        return self._matches[key]

    def _is_trusted(self, slots: Slots) -> bool:
        """A form takes words that no lexicon lists, so it may have taken a denial or a misspelt term."""
        wordings, plain = self._wordings, self._text.plain
        for name, mentions in slots.items():
            for one in mentions:
                is_free = one.type not in wordings.terms and name != "wording" and not one.text[-1:].isdigit()
                if is_free and wordings.pattern("@denial").search(plain, one.span.start, one.span.end):
                    return False
                if name == "unlisted" and (
                    is_misspelt(wordings, one.text) or one.span.find(wordings.pattern("@listed_thing"))
                ):
                    return False
        return True


def _parts_sentences(passed: str) -> bool:
    return "." in passed or PARAGRAPH in passed or ITEM in passed
