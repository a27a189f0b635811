"""Finds the frame that best reads the words at a place in the location details.

A frame's phrases may come in any order, with only fillers and punctuation between them. So a claim
accounts for every word in its span, and stops at the first one that it cannot.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from nlagraph.read.extract.details.residue import label_end
from nlagraph.read.extract.details.telltales import is_misspelt
from nlagraph.read.extract.mentions import slots_in
from nlagraph.read.model.claims import Claim, Slots, slots_of
from nlagraph.read.model.text import BREAKS, LINE_END, Text
from nlagraph.read.wordings import Frame, Phrase, Wordings, one_of
from nlagraph.vocabulary import Part

_MARK = re.compile(r"\s?[-.,;:()]")
_AFTER_THE_KM = re.compile(r"(?: ?[-:,.](?=\s))?(?:\s|$)")
_PUNCTUATION = re.compile(r"[.;,]?\s?")
_NEW_SENTENCE = re.compile(r"(?!Up\b|Down\b)[A-Z][a-z]")
# To the end of the item, or in text that runs on, to the second km that has a word after it.
_REACH = re.compile(
    r"(?:(?:[^\v\r]|(?<=[:,;])[\v\r]){1,700}?"
    r"(?:km [A-Za-z](?![a-z]{0,2} \d)|$|[\v\r][^\v\r]{0,12})){1,2}|.{1,700}",
    re.DOTALL,
)
_BREAK = re.compile(f"[{BREAKS}]")
_KM_AND_WORDS = re.compile(r"\d ?(?i:km) [A-Z\d]")
_LONGEST_LINE = 300
_MOST_FILLERS = 8
_PLACING = {"km", "line", "whereabouts"}


class Reading(NamedTuple):
    """A frame as far as it has been matched."""

    end: int
    slots: Slots
    used: frozenset[Phrase] = frozenset()
    is_triggered: bool = False
    # Whether it has gone on to another line or item, which only a reading that ends well may do.
    is_continued: bool = False


class Entry(NamedTuple):
    frame: Frame
    claim: Claim


class Matcher:
    """Matches the frames of entries to one text."""

    def __init__(self, wordings: Wordings, text: Text) -> None:
        self.wordings, self.text = wordings, text
        km = wordings.choices("@km_elsewhere")
        frames = wordings.frames["entry"]
        self._phrases = {
            frame: [*frame.triggers, *(km if frame.km != "never" else ()), *frame.phrases] for frame in frames
        }
        self._triggers = {frame: one_of(frame.triggers) for frame in frames}
        lowered = text.plain.lower()
        phrases = (phrase for frame in frames for phrase in [*self._phrases[frame], *frame.leads])
        self._keywords = [
            word for word in {word for phrase in phrases for word in phrase.keywords} if word in lowered
        ]
        self._filler = wordings.pattern("@filler")
        self._denial = wordings.pattern("@denial")
        self._matches: dict[tuple[Phrase, int, int], tuple[int, Slots] | None] = {}
        self._near: dict[int, set[str]] = {}
        self._starts: dict[tuple[int, int], list[tuple[int, str]]] = {}

    def _keywords_from(self, at: int) -> set[str]:
        """The keywords in as much of the text as one phrase, or the words up to a trigger, can span."""
        if at not in self._near:
            reach = _REACH.match(self.text.plain, at)
            lowered = reach[0].lower() if reach else ""
            self._near[at] = {word for word in self._keywords if word in lowered}
        return self._near[at]

    def _frames_at(self, at: int) -> list[Frame]:
        keywords = self._keywords_from(at)
        return [frame for frame, trigger in self._triggers.items() if trigger.may_occur_with(keywords)]

    def entry_at(self, at: int, end: int) -> Entry | None:
        """The reading that covers most. Others that cover as much are its alternatives."""
        self._matches.clear()
        self._starts.clear()
        self._near.clear()
        entries = self._entries_at(at, end)
        if not entries:
            return None
        best, *others = entries
        rivals = tuple(
            other.claim for other in others if other.claim.span == best.claim.span and not other.frame.loose
        )
        return Entry(best.frame, replace(best.claim, alternatives=rivals))

    def starts_an_entry(self, at: int, *, with_km: bool, loosely: bool = True) -> bool:
        """Whether words of some frame start here, given that a km does or does not stand before them."""
        given: Slots = {"km": ()} if with_km else {}
        while not any(
            loosely or not frame.loose
            for frame, _ in self._candidates(at, Reading(at, given), len(self.text))
        ):
            if with_km or (after := label_end(self.text, at)) is None:
                return False
            at = after
        return True

    def km_first(self, at: int, end: int) -> Reading | None:
        found = self._match(self.wordings.phrase("@km_first"), at, end)
        after = found and _AFTER_THE_KM.match(self.text.plain, found[0], end)
        return Reading(after.end(), found[1]) if found and after else None

    def runs_on(self, at: int) -> bool:
        """Whether the line is so long here that its end cannot be what parts the entries."""
        before, after = (
            self.text.printed[max(0, at - _LONGEST_LINE) : at],
            self.text.printed[at : at + _LONGEST_LINE],
        )
        line = _BREAK.split(before)[-1] + _BREAK.split(after)[0]
        return len(line) >= _LONGEST_LINE or len(_KM_AND_WORDS.findall(line)) > 1

    def past_punctuation(self, at: int) -> int:
        punctuation = _PUNCTUATION.match(self.text.plain, at)
        return punctuation.end() if punctuation else at

    def _entries_at(self, at: int, end: int) -> list[Entry]:
        found = list(self._candidates(at, self.km_first(at, end) or Reading(at, {}), end))
        found.sort(key=lambda pair: (-pair[1].end, pair[0].loose, self._unlisted_length(pair[1])))
        return [Entry(frame, self._claim(frame, at, reading, end)) for frame, reading in found]

    def _candidates(
        self, at: int, begun: Reading, end: int, *, is_lookahead: bool = False
    ) -> Iterator[tuple[Frame, Reading]]:
        for frame in self._frames_at(begun.end):
            if (frame.km != "never" or not begun.slots) and (
                reading := self._best(frame, at, begun, end, is_lookahead)
            ):
                yield frame, reading

    def _unlisted_length(self, reading: Reading) -> int:
        """Of two readings that cover the same words, the one whose lexicon knows more of them is better."""
        mentions = (mention for slot in reading.slots.values() for mention in slot)
        return sum(len(mention.span) for mention in mentions if mention.type not in self.wordings.terms)

    def _best(self, frame: Frame, at: int, begun: Reading, end: int, is_lookahead: bool) -> Reading | None:
        readings = [one for one in self._readings(frame, begun, end) if self._is_complete(frame, at, one)]
        for reading in sorted(
            readings, key=lambda one: (-one.end, -len(one.slots), self._unlisted_length(one))
        ):
            is_loose = frame.loose or (frame.km == "expected" and "km" not in reading.slots)
            if reading.is_continued and not self._ends_a_sentence(reading.end, end):
                continue
            if is_lookahead or not is_loose or self._may_end(reading.end, end):
                return reading
        return None

    def _readings(self, frame: Frame, reading: Reading, end: int) -> Iterator[Reading]:
        for start, passed in self._phrase_starts(reading.end, end):
            if not self._may_join(reading, start, passed):
                continue
            keywords = self._keywords_from(start)
            for phrase in self._phrases[frame] if reading.used else [*frame.leads, *self._phrases[frame]]:
                if phrase in reading.used or not phrase.may_occur_with(keywords):
                    continue
                if (found := self._match(phrase, start, end)) and reading.slots.keys().isdisjoint(found[1]):
                    # After a line that may only be wrapped, it is a place that could start the next entry.
                    is_continued = (
                        "\v" in passed
                        or "\r" in passed
                        or (LINE_END in passed and not _PLACING.isdisjoint(found[1]))
                    )
                    longer = Reading(
                        found[0],
                        {**reading.slots, **found[1]},
                        reading.used | {phrase},
                        reading.is_triggered or phrase in frame.triggers,
                        reading.is_continued or is_continued,
                    )
                    yield longer
                    yield from self._readings(frame, longer, end)

    def _may_join(self, reading: Reading, start: int, passed: str) -> bool:
        """Whether a phrase may follow the reading, across the fillers and punctuation that are passed."""
        if not reading.used:
            return not any(mark in passed for mark in ".;)" + BREAKS)
        if (
            not passed.strip()
            and self.text.plain[start].islower()
            and _NEW_SENTENCE.match(self.text.printed, start)
        ):
            return any(gap in passed for gap in BREAKS) and reading.is_triggered
        return reading.is_triggered or not any(mark in passed for mark in "." + BREAKS.replace(LINE_END, ""))

    def _phrase_starts(self, at: int, end: int) -> list[tuple[int, str]]:
        """Each place at which the next phrase may start, with the words that lie before it."""
        if (at, end) not in self._starts:
            plain, place = self.text.plain, at
            starts: list[tuple[int, str]] = []
            while len(starts) < _MOST_FILLERS and (start := self.text.span(place, end).start) < end:
                starts.append((start, plain[at:start]))
                passed = _MARK.match(plain, place, end) or self._filler.match(plain, place, end)
                if not passed:
                    break
                place = passed.end()
            self._starts[at, end] = starts
        return self._starts[at, end]

    def _match(self, phrase: Phrase, at: int, end: int) -> tuple[int, Slots] | None:
        key = phrase, at, end
        if key not in self._matches:
            match = phrase.pattern.match(self.text.plain, at, end)
            span = self.text.span(at, match.end()) if match else None
            slots = slots_in(self.wordings, phrase, match, self.text) if match and span else {}
            self._matches[key] = (span.end, slots) if span and self._is_trusted(slots) else None
        return self._matches[key]

    def _is_trusted(self, slots: Slots) -> bool:
        """A form takes words that no lexicon lists, so it may have taken a denial or a misspelt term."""
        for name, mentions in slots.items():
            for mention in mentions:
                is_free = mention.type not in self.wordings.terms and name != "wording"
                if is_free and self._denial.search(self.text.plain, mention.span.start, mention.span.end):
                    return False
                if name == "unlisted" and is_misspelt(self.wordings, mention.text):
                    return False
        return True

    def _is_complete(self, frame: Frame, at: int, reading: Reading) -> bool:
        slots = reading.slots
        if not reading.is_triggered or any(slot not in slots for slot in frame.needs):
            return False
        if "km" not in slots:
            # Without its km, a thing that is named in mid-sentence is only spoken of.
            is_spoken_of = "unlisted" in slots or self._filler.match(self.text.plain, at)
            return frame.km != "needed" and not (frame.km == "expected" and is_spoken_of)
        # Several km are those of as many numbered things.
        return len(slots["km"]) < 2 or len(slots["km"]) == len(slots.get("numbers", ()))

    def _claim(self, frame: Frame, at: int, reading: Reading, end: int) -> Claim:
        span = self.text.span(at, self._with_last_words(at, reading.end, end))
        lacks = "km" if frame.km == "expected" and "km" not in reading.slots else ""
        return Claim(frame.kind, Part.DETAILS, span, {**reading.slots, **slots_of(span, lacks=lacks)})

    def _with_last_words(self, at: int, stop: int, end: int) -> int:
        """A claim takes the bracket that it opened, and fillers that only finish its sentence."""
        plain = self.text.plain
        if plain.count("(", at, stop) > plain.count(")", at, stop) and plain.startswith(")", stop):
            stop += 1
        after = stop
        while (filler := self._filler.match(plain, after, end)) and filler[0][0] not in BREAKS:
            after = filler.end()
        return after if after >= end or plain[after] in ".;" + BREAKS else stop

    def _ends_a_sentence(self, at: int, end: int) -> bool:
        at = self._with_last_words(at, at + self.text.plain.startswith(")", at), end)
        after = self.past_punctuation(at)
        return (
            after >= end
            or self.text.plain[at] == "."
            or self.text.is_break_before(after)
            or bool(self.km_first(after, end))
        )

    def _may_end(self, at: int, end: int) -> bool:
        """Whether the sentence ends here or another entry starts, labels aside."""
        if self._ends_a_sentence(at, end):
            return True
        at = self.past_punctuation(at)
        for _ in range(8):
            if at >= end or self.text.is_break_before(at) or self.km_first(at, end):
                return True
            if not self.text.gap_before(at):
                return False
            if any(self._candidates(at, Reading(at, {}), end, is_lookahead=True)):
                return True
            if (after := label_end(self.text, at)) is None:
                return False
            at = after
        return True
