"""Proposes edits that may clear a finding. None is offered before it has been tried."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from pyoxigraph import NamedNode

from nlagraph.audit.finding import Finding
from nlagraph.review.edits import Edit, gap_round, span_in
from nlagraph.review.guesses import ELSEWHERE, guesses_for
from nlagraph.review.leftovers import LEFTOVER
from nlagraph.review.slips import in_common, is_misspelling, is_one_slip
from nlagraph.review.words import Text, Word, signal_parts
from nlagraph.vocabulary import NLA

_OPPOSITES = (("Down", "Up"), ("YL/EYL", "EYL/YL"))
# Of those that one finding cites.
_MOST_WORDS = 150


@dataclass(frozen=True)
class Candidate:
    start: int
    end: int
    suggested: str
    score: float
    reason: str
    # Whether it gives back a wording that is known to be meant, whatever other findings then say of it.
    is_restoring: bool = False


def undoings(edits: Sequence[Edit], old: Text, new: Text) -> Iterator[Candidate]:
    """Each edit undone, where that changes only one line. Edits within a phrase are undone together."""
    joined: list[Edit] = []
    for edit in edits:
        last = joined[-1] if joined else None
        between = new.words[last.new.stop : edit.new.start] if last else []
        if last and len(between) == 1 and between[0].kind == "word":
            before, after = range(last.old.start, edit.old.stop), range(last.new.start, edit.new.stop)
            edit = Edit(
                before, after, old.words[before.start : before.stop], new.words[after.start : after.stop]
            )
            joined.pop()
        joined.append(edit)
    return filter(None, (_undoing(edit, old, new) for edit in joined))


def _undoing(edit: Edit, old: Text, new: Text) -> Candidate | None:
    span_of = span_in if edit.removed and edit.added else gap_round
    start, end = span_of(new, edit.new)
    printed, suggested = new.string[start:end], old.string[slice(*span_of(old, edit.old))]
    if span_of is gap_round:
        head = in_common(printed, suggested)
        tail = in_common(printed[head:][::-1], suggested[head:][::-1])
        start, end, suggested = start + head, end - tail, suggested[head : len(suggested) - tail]
    # An empty line of a PDF or Word file has no number of its own.
    if "\n" in new.string[start:end] or new.span_of(new.place(start, end))[0] != start:
        return None
    return Candidate(start, end, suggested, 3, "the old edition has it so", is_restoring=True)


def candidates_for(findings: Sequence[Finding], text: Text) -> Iterator[Candidate]:
    grave = (each for each in findings if each.is_fault and each.severity != "info")
    subjects = {word.key for each in grave for word in text.words_in(each.subject)}
    for finding in findings:
        yield from _other_readings(finding, text)
        yield from _opposites(finding, text)
        yield from _finishings(finding, text)
        yield from _misspelt_names(finding, text)
        named = text.words_in(finding.message)
        keys = {word.key for word in named}
        cited = [word for place in finding.evidence for word in text.words_at(place)]
        cited += [word for word in text.by_kind["km"] if word.key in keys and text.counts[word.key] == 1]
        for word in list(dict.fromkeys(cited))[:_MOST_WORDS]:
            if word.kind == "number" and word.key in keys and finding.is_fault:
                yield from _renumberings(word, subjects, text)
            if word.key in keys or (finding.is_unread and word.kind == "word"):
                for suggested, score, reason in guesses_for(word, named, finding, text):
                    # What is written the same way several times is seldom a slip.
                    count = text.counts[word.key]
                    is_restoring = count == 1 and _is_plain_slip(word, suggested, score)
                    yield Candidate(word.start, word.end, suggested, score / count, reason, is_restoring)


def _is_plain_slip(word: Word, suggested: str, score: float) -> bool:
    """A name misspelt, a km out by whole km, or a known signal with a wrong prefix or suffix."""
    if word.kind == "km":
        return abs(Decimal(suggested) - Decimal(word.key)) >= 2
    if word.kind == "signal":
        return (
            score >= 0.9 and " " not in suggested and signal_parts(suggested)[1] == signal_parts(word.key)[1]
        )
    return word.kind == "name"


def _misspelt_names(finding: Finding, text: Text) -> Iterator[Candidate]:
    """A misspelling may show only in that the right spelling is found to have no entry."""
    names = [word for word in text.words_in(finding.message) if word.kind == "name"]
    for word in (each for each in text.words if text.counts[each.key] == 1 and each.text.istitle()):
        for name in (each for each in names if is_misspelling(word.key, each.key)):
            yield Candidate(word.start, word.end, name.text, 1, ELSEWHERE, is_restoring=True)


def _finishings(finding: Finding, text: Text) -> Iterator[Candidate]:
    """The edit behind a leftover, made in the one place that it missed."""
    if finding.rule == LEFTOVER.id and len(finding.evidence) == 2:
        edited, left = map(text.span_of, finding.evidence)
        if words := text.words[text.index_of(edited[0]) : text.index_of(edited[1])]:
            yield Candidate(*left, text.string[words[0].start : words[-1].end], 2, "it finishes the edit")


def _other_readings(finding: Finding, text: Text) -> Iterator[Candidate]:
    """What the reader took a damaged value for, or what the other copy of the page says."""
    if finding.finding_class != "conversion" or not finding.subject_iri.startswith("http"):
        return
    damage = NamedNode(finding.subject_iri)
    printed = text.view.text(damage, NLA.printed)
    taken, other = (text.view.text(damage, term) for term in (NLA.readAs, NLA.otherReading))
    reason = "the reader took it so" if taken else "the other copy of the page has it so"
    if printed and (reading := taken or (other if other and other[0].isdigit() else None)):
        printed = re.sub(r"(?i)(?<=[\dOISBl]) ?km$", "", printed)
        for place in finding.evidence:
            if (start := text.string.find(printed, *text.span_of(place))) >= 0:
                yield Candidate(start, start + len(printed), reading, 2, reason)


def _opposites(finding: Finding, text: Text) -> Iterator[Candidate]:
    """Where an entry has one word of a pair of opposites. A sign counts only if the finding quotes it."""
    for place in finding.evidence if finding.is_fault else ():
        for pair in _OPPOSITES:
            found = list(re.compile(rf"\b(?:{'|'.join(pair)})\b").finditer(text.string, *text.span_of(place)))
            is_named = any(each in finding.message for each in pair)
            score = 0.5 * is_named if "/" in pair[0] else 0.35 if finding.severity == "error" else 0.15
            if len(found) == 1 and score:
                opposite = pair[found[0][0] == pair[0]]
                yield Candidate(*found[0].span(), opposite, score, "it may be the wrong way round")


def _renumberings(word: Word, subjects: set[str], text: Text) -> Iterator[Candidate]:
    """A number that stands only once may be a slip for one nearby, or that one a slip for it."""
    index = text.index_of(word.start)
    nouns = (each.key for each in reversed(text.words[max(0, index - 6) : index]) if each.kind == "word")
    noun = next((each for each in nouns if each != "and"), "").removesuffix("s")
    alike = [each for each in text.by_kind["number"] if _is_alike(each, word, noun, text)]
    # Another location may use the same number.
    counts = Counter(
        each.key for each in alike if each.key in subjects or abs(each.start - word.start) < 1500
    )
    if word.key not in subjects:
        return
    for rank, other in enumerate(sorted(alike, key=lambda each: abs(each.start - word.start))):
        is_in_one_list = abs(text.index_of(other.start) - index) < 3
        is_related = (
            rank < 7 or other.key in subjects or (word.is_distinctive and text.counts[other.key] == 1)
        )
        if is_related and not is_in_one_list and is_one_slip(word.key, other.key):
            score = 1 if other.key in subjects else 0.6 if counts[other.key] < 2 else 0.2
            # Of two slips that would explain it, the one between near words is the likelier.
            score *= 1 - min(0.3, abs(other.start - word.start) / 3000)
            if 1 in (counts[word.key], counts[other.key]):
                is_plain = word.is_distinctive and text.counts[word.key] == text.counts[other.key] == 1
                yield Candidate(word.start, word.end, other.text, score, ELSEWHERE, is_plain)
            if counts[word.key] == 1:
                yield Candidate(other.start, other.end, word.text, score, ELSEWHERE)


def _is_alike(other: Word, word: Word, noun: str, text: Text) -> bool:
    """Long numbers are alike by their length, and short ones by the noun before them."""
    if word.is_distinctive and word.key.isdigit():
        return len(other.key) == len(word.key)
    index = text.index_of(other.start)
    return any(each.key.removesuffix("s") == noun for each in text.words[max(0, index - 4) : index])
