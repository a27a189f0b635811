"""Walks along the text, matching the phrases of one frame in whatever order they come."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from nlagraph.read.extract.details.gaps import LIMITS, Gaps
from nlagraph.read.extract.details.telltales import is_misspelt
from nlagraph.read.extract.mentions import slots_in
from nlagraph.read.model.claims import Slots
from nlagraph.read.model.text import BREAKS, CELL, ITEM, LINE_END, PARAGRAPH, Text
from nlagraph.read.wordings import Frame, Phrase, Wordings, possible, words_in

_HAVING = re.compile(r"\b(?:has|have|with|whose|from)\b")
_NEW_CLAUSE = re.compile(r"(?:[.,;(-]|\band|\bthat|\bwhich)(?: (?:both|it|also))?\s?$")
_A_WORD = re.compile(r"[a-z]{2}", re.IGNORECASE)
_NEW_SENTENCE = re.compile(r"(?!Up\b|Down\b)[A-Z][a-z]")
# Two things with one of these between them may be the ends of a range.
_NO_JOINT = re.compile(r"\s|\x20?(?:-|to)\x20?")
# An item ends at a break that no list runs over or, where text runs on, at a km with a capital after it.
_ITEM_END = re.compile(r"[\v\r](?<![:,;].)|(?<!at )(?<!to )(?<!from )(?<![\d.])[\d.]+ ?km [A-Z\d]")
# The word that follows is taken too.
_OVERLAP = 12
_MOST_DESCRIBING = 8
# These slots say which thing it is and where, and no remark changes them.
_OF_THE_THING = {"km", "to_km", "type", "name", "number", "numbers", "unlisted", "whereabouts", "hut"}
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
    # How many describing words it has passed over.
    describing: int = 0

    @property
    def ends_in_a_relation(self) -> bool:
        """Then the words that come next may qualify it, as in "reports to Ash in the peak"."""
        return any(
            one.span.end == self.end for slot in ("reports", "speed") for one in self.slots.get(slot, ())
        )


class Walker:
    """Between phrases it passes only fillers and punctuation, unless it walks freely.

    A free walk is for a sentence that stands by itself. It also passes harmless words, takes bare values, and
    for an open frame passes a few describing words. It passes words that the lexicon lacks only in a remark
    that stands apart from the entry's values, and only if none of them is known or shaped to limit it.
    """

    def __init__(self, wordings: Wordings, text: Text) -> None:
        self._wordings, self._text = wordings, text
        self._item_ends = [0, *(end.end() for end in _ITEM_END.finditer(text.plain)), len(text)]
        self._words: dict[tuple[int, int], frozenset[str]] = {}
        self._matches: dict[tuple[Phrase, int, int], tuple[int, Slots] | None] = {}
        self.gaps = Gaps(wordings, text)

    def forget(self) -> None:
        """What was worked out for one entry is of no use to the next."""
        self._matches.clear()
        self.gaps.forget()

    def words_from(self, at: int, items: int) -> frozenset[str]:
        """The words of so many items, from the one that holds this place."""
        ends = self._item_ends
        index = min(bisect_right(ends, at + 2), len(ends) - 1)
        if (index, items) not in self._words:
            start, end = ends[index - 1], ends[min(index + items, len(ends)) - 1]
            self._words[index, items] = words_in(self._text.plain[max(0, start - 2) : end + _OVERLAP])
        return self._words[index, items]

    def paths(self, frame: Frame, begun: Path, end: int, *, freely: bool = False) -> Iterator[Path]:
        waiting, seen = [begun], set()
        while waiting:
            for path in self._steps(frame, waiting.pop(), end, freely):
                state = (
                    path.end,
                    path.is_triggered,
                    path.describing,
                    *path.slots,
                    *map(len, path.slots.values()),
                )
                if state not in seen:
                    seen.add(state)
                    waiting.append(path)
                    yield path

    def _steps(self, frame: Frame, path: Path, end: int, freely: bool) -> Iterator[Path]:
        words = self.words_from(path.end, 2)
        for start, opening, passed, describing, around in self.gaps.starts(path.end, end, freely):
            is_of_another = "name" in path.slots and not path.is_triggered and " for " in passed
            if is_of_another or (
                path.describing + describing and not self._may_pass(frame, path, passed, describing)
            ):
                return
            if around and not self.may_remark(path, around[0]):
                return
            if not (freely or self._may_join(path, start, passed)):
                continue
            for phrase in possible(_phrases(self._wordings, frame, opening, not path.used, freely), words):
                is_spent = phrase in path.used and (phrase.slots or phrase not in frame.bare)
                if is_spent and not (frame.lists or frame.each):
                    continue
                if (found := self.match(phrase, start, end)) is None:
                    continue
                stop, slots = found
                if path.describing + describing and self._is_in_doubt(path, slots, passed * bool(describing)):
                    continue
                if around and (
                    _is_only_a_figure(slots, stop - start)
                    or not self._may_follow(
                        path, slots, passed, around[1], is_trigger=phrase in frame.triggers
                    )
                ):
                    continue
                # A second sentence of the same kind may contradict the first, so it is a claim of its own.
                if frame.whole and path.is_triggered and "." in passed and phrase in frame.triggers:
                    continue
                if "whereabouts" in slots and passed == " " and path.ends_in_a_relation:
                    continue
                again = path.slots.keys() & slots.keys()
                # A list goes on only after a word or mark that joins to it.
                goes_on = again <= {*frame.lists, *frame.each} and not (
                    _NO_JOINT.fullmatch(passed) or _parts_sentences(passed)
                )
                if (not goes_on) if again else is_spent:
                    continue
                is_apart = (
                    PARAGRAPH in passed
                    or ITEM in passed
                    or (LINE_END in passed and not _PLACING.isdisjoint(slots))
                    or ("." in passed and phrase in frame.triggers)
                )
                yield Path(
                    stop,
                    {**path.slots, **slots, **{slot: path.slots[slot] + slots[slot] for slot in again}},
                    path.used | {phrase},
                    path.is_triggered or phrase in frame.triggers,
                    path.is_continued or is_apart,
                    path.describing + describing,
                )

    def _may_pass(self, frame: Frame, path: Path, passed: str, describing: int) -> bool:
        """Words before a thing may show that it is only spoken of: "the approach to a detector"."""
        is_spoken_of = not path.is_triggered and self._wordings.pattern("@spoken_of").search(passed)
        most = _MOST_DESCRIBING if path.is_triggered or path.slots.keys() - {"km"} else _MOST_DESCRIBING // 4
        return frame.open and path.describing + describing <= most and not is_spoken_of

    def may_remark(self, path: Path, before: str) -> bool:
        """Unlisted words straight after a value may limit it, and after a name make it that of a part."""
        ends = (one.span.end for slot in path.slots.keys() - _OF_THE_THING for one in path.slots[slot])
        term = "@new_remark" if path.end in ends else "@new_remark|@grammar"
        return not path.is_triggered or bool(self._wordings.pattern(term).search(before))

    def _may_follow(self, path: Path, slots: Slots, passed: str, last: str, *, is_trigger: bool) -> bool:
        """Unlisted words may stand before a noun or a km. Any other value must be in a remark of its own."""
        if last == " " and (is_trigger or slots.keys() == {"features"}):
            return True
        # In "has a cabinet at" and "is seen from the bridge at", the km is another thing's.
        is_placed = slots.keys() <= {"km", "to_km", "whereabouts"} and not _HAVING.search(passed)
        is_apart = "." in last or self._wordings.pattern("@new_remark").search(last)
        return path.is_triggered and bool(is_placed or is_apart)

    def _is_in_doubt(self, path: Path, slots: Slots, passed: str) -> bool:
        """Whether describing words, among those that are passed, may change what these slots say."""
        if not path.is_triggered:
            # In "a fence at 19.600km guards the derail", the km is the fence's.
            return slots.keys() == {"km"} and not path.slots
        # They may change a relation, as in "the pier reports to", or be one, as in "shows at Ash".
        names_a_place = any(not one.text.islower() for one in slots.get("whereabouts", ()))
        is_changed = "reports" in slots and not _NEW_CLAUSE.search(passed)
        return bool(passed and (names_a_place or is_changed or (slots and LIMITS.search(passed))))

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

    def match(self, phrase: Phrase, at: int, end: int) -> tuple[int, Slots] | None:
        key = phrase, at, end
        if key not in self._matches:
            self._matches[key] = None
            if (match := phrase.pattern.match(self._text.plain, at, end)) and (
                span := self._text.span(at, match.end())
            ):
                slots = slots_in(self._wordings, phrase, match, self._text)
                values = [(name, one.type, one.text) for name, filled in slots.items() for one in filled]
                # The names of places may stand among a list of signals.
                values += [("signals", "signals", span.plain)] if "signals" in slots else []
                if all(_is_trusted(self._wordings, *value) for value in values):
                    self._matches[key] = span.end, slots
        return self._matches[key]


@lru_cache(maxsize=16384)
def _phrases(wordings: Wordings, frame: Frame, opening: str, is_first: bool, freely: bool) -> list[Phrase]:
    phrases = [*(frame.leads if is_first or freely else ()), *frame.triggers]
    phrases += wordings.choices("@km_elsewhere") if frame.km != "never" else []
    phrases += frame.phrases + (frame.bare if freely else ())
    phrases += wordings.choices("@km_bare") if freely and frame.km != "never" else []
    return [phrase for phrase in phrases if phrase.may_open_with(opening)]


@lru_cache(maxsize=4096)
def _is_trusted(wordings: Wordings, slot: str, term: str, words: str) -> bool:
    """A form takes words that no lexicon lists, so it may have taken a qualification or a misspelt term."""
    is_listed = term in wordings.terms and term != "control_point"
    if is_listed or slot in ("wording", "heading") or not _A_WORD.search(words):
        return True
    if words.count(")") > words.count("(") and slot == "name":
        return False
    if slot == "unlisted" and is_misspelt(wordings, words, is_proper=term == "place"):
        return False
    if slot == "unlisted" and term != "detected_words" and wordings.pattern("@listed_thing").search(words):
        return False
    doubts = possible([*wordings.choices("@denial"), *wordings.choices("@not_a_name")], words_in(words))
    return not any(doubt.searcher.search(words) for doubt in doubts)


def _is_only_a_figure(slots: Slots, length: int) -> bool:
    """The words before it may say what it measures, as in "headroom: 4m"."""
    return any(length - len(one.span) < 4 for slot in ("speed", "length") for one in slots.get(slot, ()))


def _parts_sentences(passed: str) -> bool:
    return "." in passed or PARAGRAPH in passed or ITEM in passed
