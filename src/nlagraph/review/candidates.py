"""Guesses what the words behind a finding were meant to be. No guess is offered before it has been tried."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from pyoxigraph import NamedNode

from nlagraph.audit.finding import Finding
from nlagraph.review.edits import Edit, gap_round, span_in
from nlagraph.review.leftovers import LEFTOVER
from nlagraph.review.words import Text, Word, signal_parts
from nlagraph.vocabulary import NLA

_OPPOSITES = (("Down", "Up"), ("YL/EYL", "EYL/YL"))
# Of those that one finding cites.
_MOST_WORDS = 150
_ELSEWHERE = "the document has it so elsewhere"

# What to put in a word's place, how likely that is on a scale of about 0 to 1, and why.
Guess = tuple[str, float, str]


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
        head = _in_common(printed, suggested)
        tail = _in_common(printed[head:][::-1], suggested[head:][::-1])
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
                for suggested, score, reason in _guesses(word, named, finding, text):
                    # What is written the same way several times is seldom a slip.
                    count = text.counts[word.key]
                    is_restoring = count == 1 and _is_plain_slip(word, suggested, score)
                    yield Candidate(word.start, word.end, suggested, score / count, reason, is_restoring)


def _guesses(word: Word, named: Sequence[Word], finding: Finding, text: Text) -> Iterator[Guess]:
    rivals = list(
        {each.key: each for each in named if each.kind == word.kind and each.key != word.key}.values()
    )
    if word.kind == "signal":
        # Of many signals in a message, the first is at fault and the others are there for comparison.
        weight = 1 if len(rivals) < 5 or next(e.key for e in named if e.kind == "signal") == word.key else 0.3
        yield from ((name, score * weight, why) for name, score, why in _signal_guesses(word, rivals, text))
        yield from _in_place_of_a_repeat(word, text)
        return
    if word.kind == "km":
        yield from _km_guesses(word, text)
    elif word.kind in ("name", "word"):
        yield from _spelling_guesses(word, text)
    if word.is_distinctive and finding.finding_class == "contradiction" and len(rivals) < 3:
        for rival in (each for each in rivals if _is_one_slip(word.key, each.key)):
            yield rival.text, 1, "the other statement has it so"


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
        for name in (each for each in names if _is_misspelling(word.key, each.key)):
            yield Candidate(word.start, word.end, name.text, 1, _ELSEWHERE, is_restoring=True)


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


def _spelling_guesses(word: Word, text: Text) -> Iterator[Guess]:
    if text.counts[word.key] > 2 or len(word.key) < 4:
        return
    known = {each.key: each.text for each in (*text.by_kind["word"], *text.by_kind["name"])}
    for key in known:
        if _is_misspelling(word.key, key) and text.counts[key] >= text.counts[word.key]:
            spelt = " ".join(known[key].split())
            is_plain = word.text.islower()
            yield spelt.lower() if is_plain else spelt[0].upper() + spelt[1:], 1, _ELSEWHERE


def _signal_guesses(word: Word, rivals: Sequence[Word], text: Text) -> Iterator[Guess]:
    """A signal is likely if the document names it elsewhere, or its number is near those beside it."""
    prefix, number, suffix = signal_parts(word.key)
    beside = [signal_parts(each.key) for each in _beside(word, text, 3)]
    listed = [signal_parts(each.key) for each in _listed_with(word, text)]
    numbers = [int(each[1]) for each in beside if each[1].isdigit()]
    known = {signal_parts(each.key) for each in text.by_kind["signal"]} - {(prefix, number, suffix)}
    options = {(prefix, other, suffix) for other in _one_digit_off(number)}
    options |= {(each[0], number, suffix) for each in beside}
    options |= {
        (prefix, number, each[2])
        for each in (*beside, *known)
        if each[2] and (each in beside or each[1] == number)
    }

    def distance(digits: str) -> int:
        return min((abs(int(digits) - other) for other in numbers), default=0) if digits.isdigit() else 0

    for option in sorted(options - {(prefix, number, suffix)}):
        is_rival = any(signal_parts(each.key) == option for each in rivals)
        is_known = option in known or (not suffix and any(each[:2] == option[:2] for each in known))
        is_known = is_known or (option[1] != number and (*option[:2], "") in known)
        is_repeat = option in listed and not is_rival
        # An inscription rightly has no suffix, and nor have those beside it.
        if is_repeat or (option[2] and not suffix and not any(each[2] for each in listed)):
            continue
        if option[1] == number:
            is_likely = is_known or option[0] != prefix or not suffix
            score = (0.9 if is_likely else 0.3) if is_known or option[2] in ("D", "U", suffix) else 0
        else:
            gain = (distance(number) + 4) / (distance(option[1]) + 4)
            is_partner = any(abs(int(option[1].replace(".", "")) - other) == 2 for other in numbers)
            score = min(gain, 2) / 2 * (0.1 + 0.6 * is_known + 0.35 * is_partner + 0.1 * (gain > 3))
        written = _spaced_like(word.text, option)
        yield (
            written,
            score + 0.4 * (is_rival and len(rivals) < 3),
            _ELSEWHERE if is_known else "it fits the signals beside it",
        )


def _in_place_of_a_repeat(word: Word, text: Text) -> Iterator[Guess]:
    """A signal that a list names twice may stand for a neighbour that the list lacks."""
    listed = [each.key for each in _listed_with(word, text)]
    number = signal_parts(word.key)[1]
    if word.key in listed and number.isdigit():
        numbers = [int(digits) for key in listed if (digits := signal_parts(key)[1]).isdigit()]
        for other in {each.key: each for each in _beside(word, text, 20) if each.key not in listed}.values():
            _, digits, suffix = signal_parts(other.key)
            if suffix and digits.isdigit() and any(abs(int(digits) - each) == 2 for each in numbers):
                yield other.key, 0.5 * text.counts[word.key], "the list lacks this partner of a signal in it"


def _km_guesses(word: Word, text: Text) -> Iterator[Guess]:
    """One wrong digit, where the right one puts the km between those before and after it."""
    own, beside = Decimal(word.key), [Decimal(each.key) for each in _beside(word, text, 1)]
    if len(beside) < 2:
        return
    (before, after), near = beside, {each.key for each in _beside(word, text, 12)}
    is_astray = before <= after and not before <= own <= after
    for other in _one_digit_off(word.key):
        km = Decimal(other)
        if other in near and is_astray:
            yield other, 0.9, _ELSEWHERE
        elif is_astray and before < km < after:
            off_centre = float(abs(2 * km - before - after) / (after - before))
            yield other, 0.7 - 0.2 * off_centre, "it then lies between the km before and after it"
        elif (
            (step := min(abs(km - each) for each in beside)) < 1 < min(abs(own - each) for each in beside) / 2
        ):
            yield other, 0.5 - 0.2 * float(step), "it then lies near the km beside it"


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
        if is_related and not is_in_one_list and _is_one_slip(word.key, other.key):
            score = 1 if other.key in subjects else 0.6 if counts[other.key] < 2 else 0.2
            # Of two slips that would explain it, the one between near words is the likelier.
            score *= 1 - min(0.3, abs(other.start - word.start) / 3000)
            if 1 in (counts[word.key], counts[other.key]):
                is_plain = word.is_distinctive and text.counts[word.key] == text.counts[other.key] == 1
                yield Candidate(word.start, word.end, other.text, score, _ELSEWHERE, is_plain)
            if counts[word.key] == 1:
                yield Candidate(other.start, other.end, word.text, score, _ELSEWHERE)


def _is_alike(other: Word, word: Word, noun: str, text: Text) -> bool:
    """Long numbers are alike by their length, and short ones by the noun before them."""
    if word.is_distinctive and word.key.isdigit():
        return len(other.key) == len(word.key)
    index = text.index_of(other.start)
    return any(each.key.removesuffix("s") == noun for each in text.words[max(0, index - 4) : index])


def _listed_with(word: Word, text: Text) -> list[Word]:
    """The signals that stand in one run with it, with at most a word such as "and" between any two."""
    index, listed = text.index_of(word.start), []
    for side in (text.words[index + 1 : index + 30], text.words[max(0, index - 30) : index][::-1]):
        for each, following in pairwise([*side, word]):
            if each.kind == "signal":
                listed.append(each)
            elif following.kind != "signal":
                break
    return listed


def _beside(word: Word, text: Text, count: int) -> list[Word]:
    """So many words of its kind on each side of it."""
    words = text.by_kind[word.kind]
    index = words.index(word)
    return words[max(0, index - count) : index] + words[index + 1 : index + 1 + count]


def _one_digit_off(number: str) -> list[str]:
    """Each number that has one other digit, or two neighbouring digits swapped."""
    places = [index for index, character in enumerate(number) if character.isdigit()]
    options = {number[:at] + digit + number[at + 1 :] for at in places for digit in "0123456789"}
    options |= {
        number[:at] + number[at + 1] + number[at] + number[at + 2 :] for at in places if at + 1 in places
    }
    return sorted(option for option in options - {number} if option[0] != "0" or number[0] == "0")


def _is_one_slip(one: str, other: str) -> bool:
    """Whether one character is wrong, missing or extra, or two are swapped."""
    head = _in_common(one, other)
    one, other = one[head:], other[head:]
    is_swapped = one[:2] == other[1::-1] and one[2:] == other[2:]
    return one != other and (one[1:] in (other, other[1:]) or one == other[1:] or is_swapped)


def _is_misspelling(one: str, other: str) -> bool:
    if abs(len(one) - len(other)) > 1:
        return False
    is_respaced = one != other and one.replace(" ", "") == other.replace(" ", "")
    return is_respaced or (min(len(one), len(other)) > 3 and _is_one_slip(one, other))


def _in_common(one: str, other: str) -> int:
    """How many characters they open with in common."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(one), len(other)))


def _spaced_like(printed: str, parts: Sequence[str]) -> str:
    return (" " if " " in printed else "." if re.match(r"[A-Z]+\.", printed) else "").join(
        filter(None, parts)
    )
