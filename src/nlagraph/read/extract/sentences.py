"""Finds the phrases of the wordings anywhere in some words, and the claims that frames make of them.

A frame's phrases may stand in any order. It gives a claim only if they account for every km, signal,
quantity and negation that could change what the claim says.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from nlagraph.read.extract.mentions import slots_in
from nlagraph.read.model.claims import UNREAD, Claim, Mention, Slots, slots_of
from nlagraph.read.model.text import Span
from nlagraph.read.wordings import Frame, Phrase, Wordings, possible, words_in
from nlagraph.vocabulary import Part

# The character behind which each kind of thing is hidden, and by which the form of that name knows it.
_MARKS = {
    "named_signals": "\1",
    "named_detector": "\2",
    "named_crossing": "\3",
    "named_thing": "\4",
    "named_frame_or_station": "\5",
    "": " ",
}
_FIGURE = re.compile(r"\d")
_CLAUSE_END = re.compile(r"[,;:()\v\r]|\band (?:must|shall|should|may|are to)\b")
_QUALIFIED = "it denies or qualifies what it says"
_UNACCOUNTED = "it is not clear which signals are set at STOP, or by what"


class Sentence:
    def __init__(
        self, wordings: Wordings, part: Part, span: Span, present: frozenset[str] | None = None
    ) -> None:
        self.wordings, self.part, self.span = wordings, part, span
        self.words = span.text.plain[span.start : span.end]
        self.signals: list[Mention] = []
        self._present = present or words_in(self.words)

    def within(self, start: int, end: int) -> "Sentence":
        """A stretch of it, with the same things hidden."""
        span = self.span.text.span(start, min(end, self.span.end))
        inner = Sentence(self.wordings, self.part, span, self._present)
        inner.words = self.words[inner.span.start - self.span.start : inner.span.end - self.span.start]
        inner.signals = [signal for signal in self.signals if inner.span.holds(signal.span)]
        return inner

    def hide(self, spans: Iterable[Span], form: str = "") -> None:
        """From now on these words match only the form, so that no phrase need spell out a whole name."""
        for span in spans:
            start, end = span.start - self.span.start, span.end - self.span.start
            self.words = self.words[:start] + _MARKS[form] * (end - start) + self.words[end:]

    def find_all(self, phrase: str | Phrase, kind: str = "") -> Iterator[Claim]:
        phrase = self.wordings.phrase(phrase) if isinstance(phrase, str) else phrase
        for match in self._matches(phrase):
            span = self.span.text.span(self.span.start + match.start(), self.span.start + match.end())
            slots = slots_in(self.wordings, phrase, match, span.text, self.span.start) if phrase.slots else {}
            yield Claim(kind, self.part, span, {name: self._shown(slots[name]) for name in slots})

    def find(self, phrase: str) -> Claim | None:
        return next(self.find_all(phrase), None)

    def has(self, phrase: str) -> bool:
        return any(self._matches(self.wordings.phrase(phrase)))

    def tokens(self, **forms: str) -> list[Mention]:
        """Cuts the words by the first form that fits at each place. Each keyword is a type of token."""
        matches = self.span.find_all(_tokenizer(self.wordings, *forms.items()))
        return [Mention(match.lastgroup or "", (at := self.span.at(match)).plain, at) for match in matches]

    def scan(self, frames: Iterable[Frame]) -> list[Claim]:
        """The triggers of the frames, each as a claim. Of two that overlap, the longer is kept."""
        return [claim for _, claim in self._triggers(frames)]

    def claims(self, frames: Iterable[Frame]) -> Iterator[Claim]:
        """Words that nearly state a fact of some signals are given as unread."""
        for frame, trigger in self._triggers(frames):
            phrases = (claim for phrase in frame.phrases for claim in self.find_all(phrase))
            own = (one for one in phrases if not frame.loose or one.span.bears_on(trigger.span, self.span))
            pieces = _apart(own, [trigger])
            slots = merged(pieces)
            span = self.span.text.span(pieces[0].span.start, pieces[-1].span.end)
            lacking = [slot for slot in frame.needs if slot not in slots]
            if lacking and any(f"possible_{slot}" not in slots for slot in lacking):
                continue
            doubt = _UNACCOUNTED if lacking else self._doubt(frame, span, trigger, pieces)
            if not doubt:
                kept = {name: slots[name] for name in slots if not name.startswith("possible_")}
                yield Claim(frame.kind, self.part, span, kept)
            elif frame.kind == UNREAD or (self.signals and not frame.loose):
                yield Claim(UNREAD, self.part, self.span, slots_of(self.span, reason=doubt))
                return

    def _doubt(self, frame: Frame, span: Span, trigger: Claim, pieces: list[Claim]) -> str:
        """A loose frame answers only for the clause of its trigger."""
        if frame.kind == UNREAD:
            return _QUALIFIED
        rest = self.within(self.span.start, self.span.end)
        rest.hide(piece.span for piece in pieces)
        if frame.loose:
            before = self.words[: trigger.span.start - self.span.start]
            after = _CLAUSE_END.search(self.words, trigger.span.end - self.span.start)
            start = trigger.span.start - len(_CLAUSE_END.split(before)[-1])
            clause = rest.within(start, self.span.start + after.start() if after else self.span.end)
            return _QUALIFIED if trigger["denied"] or clause.has("@absence") else ""
        if rest.has("@denial") or rest.has("@qualification"):
            return _QUALIFIED
        is_unaccounted = rest.has("@named_signals") or _FIGURE.search(rest.within(span.start, span.end).words)
        return _UNACCOUNTED if is_unaccounted else ""

    def _triggers(self, frames: Iterable[Frame]) -> list[tuple[Frame, Claim]]:
        found = [
            (frame, claim)
            for frame in frames
            if not frame.cue.isdisjoint(self._present)
            for phrase in possible(frame.triggers, self._present)
            for claim in self.find_all(phrase, frame.kind)
        ]
        if len(found) < 2:
            return found
        kept = {id(claim) for claim in _apart(claim for _, claim in found)}
        return sorted((pair for pair in found if id(pair[1]) in kept), key=lambda pair: pair[1].span.start)

    def _matches(self, phrase: Phrase) -> Iterable[re.Match[str]]:
        return (
            () if any(map(self._present.isdisjoint, phrase.needs)) else phrase.searcher.finditer(self.words)
        )

    def _shown(self, mentions: tuple[Mention, ...]) -> tuple[Mention, ...]:
        """A hidden list of signals stands for each of them."""
        if mentions[0].type != "named_signals":
            return mentions
        return tuple(one for one in self.signals if any(run.span.holds(one.span) for run in mentions))


def merged(claims: Iterable[Claim]) -> Slots:
    slots: dict[str, tuple[Mention, ...]] = {}
    for claim in claims:
        for name, mentions in claim.slots.items():
            slots[name] = slots.get(name, ()) + mentions
    return slots


def with_slots(claim: Claim, **values: Mention | list[Mention] | str | None) -> Claim:
    """A slot that is given no value is taken away."""
    kept = {name: mentions for name, mentions in claim.slots.items() if name not in values}
    return replace(claim, slots={**kept, **slots_of(claim.span, **values)})


def _apart(claims: Iterable[Claim], chosen: Sequence[Claim] = ()) -> list[Claim]:
    """The longest that do not overlap one another or those already chosen, in the order of the text."""
    kept: list[Claim] = []
    taken: set[int] = set()
    for claim in [*chosen, *sorted(claims, key=lambda claim: (-len(claim.span), -len(claim.slots)))]:
        if taken.isdisjoint(covered := range(claim.span.start, claim.span.end)):
            taken.update(covered)
            kept.append(claim)
    return sorted(kept, key=lambda claim: claim.span.start)


@lru_cache(maxsize=64)
def _tokenizer(wordings: Wordings, *forms: tuple[str, str]) -> re.Pattern[str]:
    regex = "|".join(f"(?P<{kind}>{wordings.phrase(form).regex})" for kind, form in forms)
    return Phrase(regex, is_shipped=wordings.is_shipped).searcher
