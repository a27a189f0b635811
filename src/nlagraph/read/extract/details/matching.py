"""Finds the frame that best reads the words at a place in the location details."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from nlagraph.read.extract.details.lists import list_heading_at
from nlagraph.read.extract.details.residue import label_end
from nlagraph.read.extract.details.walking import Path, Walker
from nlagraph.read.layout.flow import is_heading
from nlagraph.read.model.claims import Claim, Slots, slots_of
from nlagraph.read.model.text import BREAKS, LINE_END, Text
from nlagraph.read.wordings import Frame, Wordings, possible
from nlagraph.vocabulary import Part

_AFTER_THE_KM = re.compile(r"(?: ?[-:,.](?=\s))?(?:\s|$)")
_BEFORE_A_LAST_KM = re.compile(r"(?:[-,:@]|\bat)\x20$|\t$")
_BETWEEN_TWO_THINGS = re.compile(
    r"(?<=[A-Za-z)] )(?<!\bat )[\d.]+ ?km(?:,| and) [^\d\n\v\r.]{3,60}\d{1,3}\.\d"
)
_PUNCTUATION = re.compile(r"(?:[;,] and(?=\r)|[.;,])?\s?")
_BREAK = re.compile(f"[{BREAKS}]")
_ITEM_BREAK = re.compile(r"[\v\r](?<!:.)")
_NEXT_SENTENCE = re.compile(r"(?<!\bno)\.[ \n](?=(?:at )?the )|(?<![:,;])\.?(?:\r|\n- )")
_OPENS_A_REMARK = re.compile(r"[,;:\t]| ?\(| -(?= )")
_KM_AND_WORDS = re.compile(r"\d ?(?i:km) [A-Z\d]")
# A sentence ends in a full stop. A row's empty first cell may hold a dash.
_FULL_STOP = re.compile(r"(?:(?<!\bno)(?<!\bnos)(?<!\b[sm]t)\.|[\n\v]-)$", re.IGNORECASE)
_LONGEST_LINE = 300
_MOST_LABELS = 8


class Entry(NamedTuple):
    frame: Frame
    claim: Claim


class Matcher:
    """Matches the frames of entries to one text. The frame that covers most wins."""

    def __init__(self, wordings: Wordings, text: Text) -> None:
        self.wordings, self.text = wordings, text
        self._walker = Walker(wordings, text)

    def entry_at(self, at: int, end: int) -> Entry | None:
        """Readings that cover as much as the best are its alternatives."""
        self._walker.forget()
        entries = self._entries_at(at, end, freely=False)
        if (
            self._starts_a_clause(at)
            and not (entries and self._is_whole(entries[0], end))
            and not self.runs_on(at)
        ):
            line_end = _BREAK.search(self.text.plain, at, end)
            free = self._entries_at(at, line_end.start() if line_end else end, freely=True)
            if free and (not entries or len(free[0].claim.span) > len(entries[0].claim.span)):
                entries = free
        if not entries:
            return None
        best, *others = entries
        if cut := self._where_it_overran(best, end):
            return self.entry_at(at, cut)
        rivals = [
            other.claim for other in others if other.claim.span == best.claim.span and not other.frame.loose
        ]
        return Entry(best.frame, replace(best.claim, alternatives=tuple(rivals)))

    def _where_it_overran(self, entry: Entry, end: int) -> int:
        """It may not take in a heading, an item with a km of its own, or only the start of a sentence."""
        span = entry.claim.span
        for gap in span.find_all(_ITEM_BREAK):
            others = [
                one.claim for one in self._entries_at(gap.end(), end, freely=False)[:1] if not one.frame.loose
            ]
            heads = is_heading(self.text, gap.start() - 1) or list_heading_at(
                self.wordings, self.text, gap.end()
            )
            if heads or any(one.km and one.span.end >= span.end for one in others):
                return gap.start()
        stops = [stop.start() for stop in span.find_all(_NEXT_SENTENCE)]
        is_ended = (
            not stops or self.starts_a_sentence(self.past_punctuation(span.end)) or self.runs_on(span.start)
        )
        return 0 if is_ended or span.end >= end else stops[-1]

    def starts_an_entry(self, at: int, *, with_km: bool, loosely: bool = True) -> bool:
        """Whether words of some frame start here, given that a km does or does not stand before them."""
        given: Slots = {"km": ()} if with_km else {}
        while not any(
            loosely or not frame.loose for frame, _ in self._candidates(at, Path(at, given), len(self.text))
        ):
            if with_km or (after := label_end(self.text, at)) is None:
                return False
            at = after
        return True

    def km_first(self, at: int, end: int) -> Path | None:
        found = self._walker.match(self.wordings.phrase("@km_first"), at, end)
        after = found and _AFTER_THE_KM.match(self.text.plain, found[0], end)
        is_an_aside = self.text.plain.startswith(("(", "["), at) and not self.text.is_break_before(at)
        if not (found and after) or is_an_aside or self._ends_other_words(at, after[0]):
            return None
        return Path(after.end(), found[1])

    def _ends_other_words(self, km_start: int, gap: str) -> bool:
        """A km that ends a line of words is theirs, even if they are unread. It must not pass to the next."""
        if self.text.is_break_before(km_start):
            return False
        if not _BREAK.search(gap):
            # As in "Oak tunnel 22.000km, Elm tunnel 23.000km".
            return bool(_BETWEEN_TWO_THINGS.match(self.text.plain, km_start)) and not self.runs_on(km_start)
        is_introduced = _BEFORE_A_LAST_KM.search(self.text.plain, max(0, km_start - 4), km_start)
        return bool(is_introduced) or (LINE_END not in gap and not self.runs_on(km_start))

    def runs_on(self, at: int) -> bool:
        """Whether the line holds so much that its end cannot be what parts the entries."""
        printed = self.text.printed
        line = _BREAK.split(printed[max(0, at - _LONGEST_LINE) : at])[-1]
        line += _BREAK.split(printed[at : at + _LONGEST_LINE])[0]
        return len(line) >= _LONGEST_LINE or len(_KM_AND_WORDS.findall(line)) > 1

    def starts_a_sentence(self, at: int) -> bool:
        return self.text.is_break_before(at) or bool(
            _FULL_STOP.search(self.text.plain, max(0, at - 6), at - 1)
        )

    def _starts_a_clause(self, at: int) -> bool:
        return self.starts_a_sentence(at) or self.text.plain[at - 2 : at] == "; "

    def past_punctuation(self, at: int) -> int:
        punctuation = _PUNCTUATION.match(self.text.plain, at)
        return punctuation.end() if punctuation else at

    def _is_whole(self, entry: Entry, end: int) -> bool:
        after = self.past_punctuation(entry.claim.span.end)
        return (
            after >= end
            or self.text.is_break_before(after)
            or (
                self.starts_a_sentence(after)
                and not entry.claim["lacks"]
                and self._is_entry_next(after, end, entry.claim.kind)
            )
        )

    def _entries_at(self, at: int, end: int, *, freely: bool) -> list[Entry]:
        begun = self.km_first(at, end) or Path(at, {})
        found = sorted(
            self._candidates(at, begun, end, freely=freely),
            key=lambda pair: (-pair[1].end, pair[0].loose, *self._doubts(pair[1])),
        )
        return [Entry(frame, self._claim(frame, at, path)) for frame, path in found]

    def _rank(self, path: Path) -> tuple[int, ...]:
        """The best of a frame's paths covers most, and fills most slots with fewest phrases."""
        return -path.end, path.describing, -len(path.slots), len(path.used), *self._doubts(path)

    def _doubts(self, path: Path) -> tuple[int, int]:
        """Of two paths that cover the same words, the one whose lexicon knows more of them is better."""
        mentions = (mention for slot in path.slots.values() for mention in slot)
        return path.describing, sum(
            len(mention.span) for mention in mentions if mention.type not in self.wordings.terms
        )

    def _candidates(
        self, at: int, begun: Path, end: int, *, freely: bool = False, is_lookahead: bool = False
    ) -> Iterator[tuple[Frame, Path]]:
        # A trigger's most telling word is in this item, though a page break may part it from the rest.
        near, ahead = (self._walker.words_from(begun.end, items) for items in (1, 2))
        for frame in self.wordings.frames["entry"]:
            if frame.cue.isdisjoint(near) or (frame.km == "never" and begun.slots):
                continue
            if not possible(frame.triggers, ahead):
                continue
            paths = self._walker.paths(frame, begun, end, freely=freely)
            whole = [
                path._replace(end=self._with_last_words(frame, at, path, end, freely))
                for path in paths
                if self._is_complete(frame, at, path)
            ]
            for path in sorted(whole, key=self._rank):
                if self._ends_well(frame, path, end, freely, is_lookahead) and self._shares_out(
                    frame, at, path
                ):
                    yield frame, path
                    break

    def _is_complete(self, frame: Frame, at: int, path: Path) -> bool:
        slots = path.slots
        # Words such as "alarm" show that the entry gives a value, which must then have been found.
        needs = [*frame.needs, *(name.removeprefix("possible_") for name in slots if "possible_" in name)]
        if not path.is_triggered or any(slots.keys().isdisjoint(need.split("|")) for need in needs):
            return False
        if "km" not in slots:
            # Without its km, a thing that is named in mid-sentence is only spoken of.
            is_spoken_of = path.describing or "unlisted" in slots or self._walker.gaps.filler_at(at, path.end)
            return frame.km != "needed" and not (frame.km == "expected" and is_spoken_of)
        is_km_inside = slots["km"] and slots["km"][0].span.start > at
        return not (frame.loose and frame.km == "needed" and is_km_inside and not self.starts_a_sentence(at))

    def _shares_out(self, frame: Frame, at: int, path: Path) -> bool:
        """Whether it is clear which of several things each value belongs to."""
        things = path.slots.get(frame.each[0], ()) if frame.each else ()
        lists = {name: slot for name, slot in path.slots.items() if len(slot) > 1}
        shared = {name for name in frame.each if name in lists and len(lists[name]) == len(things)}
        word = self.text.plain.rfind("respectively", at, path.end)
        before = [name for name in lists if lists[name][-1].span.end <= word]
        if before and max(before, key=lambda name: lists[name][-1].span.end) not in frame.each:
            return False
        several = [name for name in lists if name in ("km", *frame.each)]
        # Km alone tell apart only things with no names, and what is common to things cannot stand among them.
        is_told = shared != {"km"} or frame.each == ("km",)
        is_counted = is_told and shared >= {*several} if len(things) > 1 else {*several} <= {*frame.lists}
        common = [one.span.start for name in path.slots.keys() - {*several} for one in path.slots[name]]
        runs = [things] if len(things) > 1 else [lists[name] for name in several]
        return is_counted and not any(
            run[0].span.start < at < run[-1].span.start for run in runs for at in common
        )

    def _claim(self, frame: Frame, at: int, path: Path) -> Claim:
        span = self.text.span(at, path.end)
        lacks = "km" if frame.km == "expected" and "km" not in path.slots else ""
        is_several = frame.each and len(path.slots.get(frame.each[0], ())) > 1
        said = slots_of(span, lacks=lacks, each=" ".join(frame.each) if is_several else "")
        return Claim(frame.kind, Part.DETAILS, span, {**path.slots, **said})

    def _with_last_words(self, frame: Frame, at: int, path: Path, end: int, freely: bool) -> int:
        """A claim takes the bracket that it opened, and the words that only finish its sentence."""
        plain, walker, is_open = self.text.plain, self._walker, freely and frame.open
        stop = after = path.end
        while after < end and plain[after] not in BREAKS:
            words, before = plain[at:after], plain[path.end : after]
            if plain[after] in ")]" and words.count("(") + words.count("[") > words.count(")"):
                stop, after = after + 1 if stop == after else stop, after + 1
                continue
            is_free = is_open and walker.may_remark(path, before)
            stop = after if plain[after] == ";" else stop
            word = (
                walker.gaps.filler_at(after, end, freely=freely)
                or (is_open and _OPENS_A_REMARK.match(plain, after, end))
                or (
                    is_open
                    and (is_free or not path.ends_in_a_relation)
                    and walker.gaps.describing_word_at(after, end)
                )
                or (is_free and walker.gaps.unlisted_word_at(after, end))
            )
            if not word:
                break
            after = word.end()
        return after if after >= end or plain[after] in ".;" + BREAKS else stop

    def _ends_well(self, frame: Frame, path: Path, end: int, freely: bool, is_lookahead: bool) -> bool:
        after = self.past_punctuation(path.end)
        if after >= end or self.starts_a_sentence(after):
            return True
        if freely:
            return (self._starts_a_clause(after) and not frame.loose) or bool(
                self.wordings.pattern("[;|,|-|/|(] <@see_instructions|see>").match(
                    self.text.plain, path.end, end
                )
            )
        is_loose = frame.loose or (frame.km == "expected" and "km" not in path.slots)
        if path.is_continued:
            return bool(self.km_first(after, end))
        goes_on = self.text.plain[path.end] == "," or (
            self.text.printed[after].islower() and not self.text.original.is_caseless
        )
        return (
            is_lookahead
            or not is_loose
            or (not (frame.loose and goes_on) and self._is_entry_next(after, end))
        )

    def _is_entry_next(self, at: int, end: int, kind: str = "") -> bool:
        """Whether the line ends, or an entry with a km or of another kind starts, labels aside."""
        for _ in range(_MOST_LABELS):
            if at >= end or self.text.is_break_before(at) or self.km_first(at, end):
                return True
            if not self.text.gap_before(at):
                return False
            kinds = (frame.kind for frame, _ in self._candidates(at, Path(at, {}), end, is_lookahead=True))
            if first := next(kinds, ""):
                return not kind or kind not in (first, *kinds)
            if (after := label_end(self.text, at)) is None:
                return False
            at = after
        return True
