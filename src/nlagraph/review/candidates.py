"""Proposes edits that may clear a finding. None is offered before it has been tried."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import permutations

from pyoxigraph import NamedNode

from nlagraph.audit.finding import Finding, Key
from nlagraph.compare.words import differences
from nlagraph.review.edits import undoings
from nlagraph.review.guesses.kilometrages import KmGuesses
from nlagraph.review.guesses.numbers import number_guesses
from nlagraph.review.guesses.signals import signal_guesses
from nlagraph.review.guesses.slips import Guess
from nlagraph.review.guesses.spellings import (
    DIRECTIONS,
    OPPOSITES,
    TURNED,
    direction_odds,
    section_guesses,
    spelling_guesses,
    unread_guesses,
)
from nlagraph.review.leftovers import LEFTOVER
from nlagraph.review.words import Span, Text, Word, signal_parts
from nlagraph.vocabulary import NLA

Proposal = tuple[Span, Guess]

# Of those that one finding cites.
_MOST_WORDS = 150
_NEARLY_CERTAIN = 0.8
_CELLS = re.compile(r"(?m)[\t|] *+(?P<cell>[^\t|\n]*\w) *+[\t|] *+(?P<last>[^\t|\n]*\w)[ \t|]*+$")


@dataclass(frozen=True, eq=False)
class Candidate:
    text: Text
    start: int
    end: int
    suggested: str
    # Roughly the chance that it is what was meant.
    chance: float
    reason: str
    # The findings that led to it.
    grounds: tuple[Finding, ...]
    is_restoring: bool

    @property
    def keys(self) -> set[Key]:
        return {finding.key for finding in self.grounds}

    def is_apart_from(self, other: "Candidate") -> bool:
        """Whether the two edit different words of one text, for different findings."""
        is_elsewhere = self.end < other.start or other.end < self.start
        return self.text is other.text and is_elsewhere and self.keys.isdisjoint(other.keys)


def candidates_for(findings: Sequence[Finding], text: Text, old: Text | None = None) -> Iterator[Candidate]:
    """The guesses at one finding are rivals, which share its chance. One that explains several gains."""
    proposer = _Proposer(findings, text, old)
    proposals = defaultdict(list)
    for finding in findings:
        likely = sorted((each for each in proposer(finding) if each[1].odds > 0.02), key=lambda p: p[1].odds)
        for (span, words), guess in {(span, guess.text): guess for span, guess in likely}.items():
            if "\n" not in text.string[slice(*span)]:
                proposals[*span, words].append((finding, guess))
    guesses = {
        edit: max((g for _, g in own), key=lambda g: (g.is_restoring, g.odds))
        for edit, own in proposals.items()
    }
    odds = {edit: guesses[edit].odds * min(len(own), 4) for edit, own in proposals.items()}
    best = {edit[:2]: edit for edit in sorted(odds, key=odds.__getitem__)}
    # They start with the odds that no guess is right. An error is seldom meant.
    totals = {each.key: 0.3 if each.severity == "error" else 1 for each in findings}
    for edit, own in proposals.items():
        for finding, _ in own:
            totals[finding.key] += odds[edit]
    for edit, own in proposals.items():
        grounds, guess = tuple(finding for finding, _ in own), guesses[edit]
        is_restoring = guess.is_restoring and best[edit[:2]] == edit
        chance = odds[edit] / (min if is_restoring else max)(totals[each.key] for each in grounds)
        yield Candidate(text, *edit, chance, guess.reason, grounds, is_restoring or chance >= _NEARLY_CERTAIN)


class _Proposer:
    def __init__(self, findings: Sequence[Finding], text: Text, old: Text | None) -> None:
        self._text = text
        # Each edit since the old edition, undone, with the findings that it touches.
        self._undoings = {
            (span, Guess(words, 30, "the old edition has it so", True)): _touched(findings, span, words, text)
            for span, words in (undoings(old, text) if old else ())
        }
        self._at_fault = {
            word
            for each in findings
            if _is_about_numbers(each, text)
            for place in each.evidence
            for word in text.words_at(place)
            if word.kind == "number" and word.key in {one.key for one in text.words_in(each.subject)}
        }
        self._km_guesses = KmGuesses(text)
        self._names = [each for each in text.vocabulary if each.kind == "name"]
        self._rare_names = [e for e in text.vocabulary if text.counts[e.key] == 1 and e.text[0].isupper()]
        # Several findings may name one word.
        self._guesses = cache(lambda guess, word, *others: list(guess(word, others, text)))

    def __call__(self, finding: Finding) -> Iterator[Proposal]:
        text = self._text
        yield from self._other_readings(finding)
        yield from self._from_the_table(finding)
        # A finding of something that is missing cannot cite the edit which deleted it.
        touching = [edit for edit, touched in self._undoings.items() if finding in touched]
        idle = [edit for edit, touched in self._undoings.items() if not touched]
        yield from touching or ((span, guess._replace(odds=10 / len(idle))) for span, guess in idle)
        words = text.words_at(finding.evidence[0])
        if finding.rule == LEFTOVER.id and len(finding.evidence) == 2 and words:
            edited = text.string[words[0].start : words[-1].end]
            yield text.span_of(finding.evidence[1]), Guess(edited, 30, "it finishes the edit")
        named = list({word.key: word for word in text.words_in(finding.message)}.values())
        cited = list(dict.fromkeys(word for place in finding.evidence for word in text.words_at(place)))
        for word, guess in self._of_words(finding, named, cited[:_MOST_WORDS]):
            yield (word.start, word.end), guess
        for printed in (each for each in OPPOSITES if each in finding.message and finding.is_fault):
            for place in finding.evidence:
                for match in re.compile(rf"\b{printed}\b").finditer(text.string, *text.span_of(place)):
                    yield match.span(), Guess(OPPOSITES[printed], 0.7 if "/" in printed else 0.25, TURNED)

    def _of_words(
        self, finding: Finding, named: list[Word], cited: list[Word]
    ) -> Iterator[tuple[Word, Guess]]:
        text, keys = self._text, {word.key for word in named}
        is_about_numbers = _is_about_numbers(finding, text)
        names = [word for word in named if word.kind == "name" or word.text.istitle()]
        # A misspelling may show only in that the right spelling is found to have no entry.
        for word in self._rare_names:
            yield from ((word, guess) for guess in spelling_guesses(word, names, text) if names)
        cited += [word for word in text.by_kind["km"] if word.key in keys and text.counts[word.key] == 1]
        for word in dict.fromkeys(cited):
            rivals = [each for each in named if each.kind == word.kind and each.key != word.key]
            guesses: Iterable[Guess] = ()
            if finding.is_unread and word.kind in ("word", "name"):
                guesses = unread_guesses(word, text)
            elif word.text in DIRECTIONS and finding.is_fault:
                guesses = [Guess(DIRECTIONS[word.text], direction_odds(word, text), TURNED)]
            elif word.kind == "name" or word.text.istitle():
                if word.key in keys or text.counts[word.key] == 1:
                    guesses = spelling_guesses(word, (*self._names, *names), text)
                    guesses = [
                        *guesses,
                        *(section_guesses(word, text) if finding.severity == "error" else ()),
                    ]
            elif word.key not in keys or finding.is_unread:
                continue
            elif word.kind == "signal":
                if finding.severity == "error" and not rivals:
                    rivals = [each for each in cited if each.key == word.key and each != word][:1]
                guesses = self._guesses(signal_guesses, word, *(rivals if len(rivals) < 3 else ()))
            elif word.kind == "km" and (finding.finding_class != "gap" or finding.severity == "error"):
                guesses = self._km_guesses(word, rivals if len(rivals) < 2 else ())
            elif word.kind == "number" and is_about_numbers:
                yield from number_guesses(word, self._at_fault, text)
            elif word.kind == "quantity" and len(rivals) < 3:
                guesses = (Guess(each.text, 1, "the other statement has it so") for each in rivals)
            yield from ((word, guess) for guess in guesses)

    def _other_readings(self, finding: Finding) -> Iterator[Proposal]:
        """What the reader took a damaged value for, or what the other copy of the page says."""
        if finding.finding_class != "conversion" or not finding.subject_iri.startswith("http"):
            return
        text, damage = self._text, NamedNode(finding.subject_iri)
        printed, taken = (text.view.text(damage, term) for term in (NLA.printed, NLA.readAs))
        for place in finding.evidence if printed and taken else ():
            words = re.sub(r"(?i)(?<=[\dOISBl]) ?km$", "", printed or "")
            if (start := text.string.find(words, *text.span_of(place))) >= 0:
                yield (start, start + len(words)), Guess(taken or "", 5, "the reader took it so")
        copies = [text.words_at(place)[:_MOST_WORDS] for place in finding.evidence]
        for one, other in permutations(copies[:2] if text.view.text(damage, NLA.otherReading) else (), 2):
            for edit in differences([each.key for each in one], [each.key for each in other]):
                if len(edit.old) == len(edit.new) == 1:
                    word, meant = one[edit.old[0]], other[edit.new[0]]
                    odds = 0.8 * (min(text.counts[meant.key], 4) / min(text.counts[word.key], 4)) ** 2
                    yield (
                        (word.start, word.end),
                        Guess(meant.text, odds, "the other copy of the page has it so"),
                    )

    def _from_the_table(self, finding: Finding) -> Iterator[Proposal]:
        """Rows of a table that end alike tend to agree in the cell before."""
        text = self._text
        for place in finding.evidence[:1] if finding.is_fault else ():
            if row := _CELLS.search(text.string, *text.line_at(text.span_of(place)[0])):
                cells = Counter(
                    each["cell"] for each in _CELLS.finditer(text.string) if each["last"] == row["last"]
                )
                [(usual, count)] = cells.most_common(1)
                if count > 1 and cells[row["cell"]] == 1:
                    yield row.span("cell"), Guess(usual, 2, "the rows like it have it so")


def _touched(findings: Sequence[Finding], span: Span, words: str, text: Text) -> list[Finding]:
    """Those that cite the span, or name what stands in it or in the words. A signal's suffix is left out."""

    def stems(string: str) -> set[object]:
        return {signal_parts(each.key)[:2] for each in text.words_in(string) if each.is_distinctive}

    edited = stems(f"{text.string[slice(*span)]} ; {words}")
    return [
        each
        for each in findings
        if edited & stems(each.message)
        or any(start < span[1] and span[0] < end for start, end in map(text.span_of, each.evidence))
    ]


def _is_about_numbers(finding: Finding, text: Text) -> bool:
    """One that names a signal gives a detector's number only to say where."""
    words = text.words_in(finding.message)
    is_of_signals = finding.rule.startswith("signal") or any(word.kind == "signal" for word in words)
    return not finding.is_unread and not is_of_signals and (finding.is_fault or finding.severity == "info")
