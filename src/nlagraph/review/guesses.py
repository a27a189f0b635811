"""Guesses what one signal, km or word was meant to be, from the others of its kind."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from nlagraph.audit.finding import Finding
from nlagraph.review.slips import is_misspelling, is_one_slip, one_digit_off
from nlagraph.review.words import Text, Word, signal_parts

ELSEWHERE = "the document has it so elsewhere"

# What to put in a word's place, how likely that is on a scale of about 0 to 1, and why.
Guess = tuple[str, float, str]


def guesses_for(word: Word, named: Sequence[Word], finding: Finding, text: Text) -> Iterator[Guess]:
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
        for rival in (each for each in rivals if is_one_slip(word.key, each.key)):
            yield rival.text, 1, "the other statement has it so"


def _spelling_guesses(word: Word, text: Text) -> Iterator[Guess]:
    if text.counts[word.key] > 2 or len(word.key) < 4:
        return
    known = {each.key: each.text for each in (*text.by_kind["word"], *text.by_kind["name"])}
    for key in known:
        if is_misspelling(word.key, key) and text.counts[key] >= text.counts[word.key]:
            spelt = " ".join(known[key].split())
            is_plain = word.text.islower()
            yield spelt.lower() if is_plain else spelt[0].upper() + spelt[1:], 1, ELSEWHERE


def _signal_guesses(word: Word, rivals: Sequence[Word], text: Text) -> Iterator[Guess]:
    """A signal is likely if the document names it elsewhere, or its number is near those beside it."""
    prefix, number, suffix = signal_parts(word.key)
    beside = [signal_parts(each.key) for each in _beside(word, text, 3)]
    listed = [signal_parts(each.key) for each in _listed_with(word, text)]
    numbers = [int(each[1]) for each in beside if each[1].isdigit()]
    known = {signal_parts(each.key) for each in text.by_kind["signal"]} - {(prefix, number, suffix)}
    options = {(prefix, other, suffix) for other in one_digit_off(number)}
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
            ELSEWHERE if is_known else "it fits the signals beside it",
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
    for other in one_digit_off(word.key):
        km = Decimal(other)
        if other in near and is_astray:
            yield other, 0.9, ELSEWHERE
        elif is_astray and before < km < after:
            off_centre = float(abs(2 * km - before - after) / (after - before))
            yield other, 0.7 - 0.2 * off_centre, "it then lies between the km before and after it"
        elif (
            (step := min(abs(km - each) for each in beside)) < 1 < min(abs(own - each) for each in beside) / 2
        ):
            yield other, 0.5 - 0.2 * float(step), "it then lies near the km beside it"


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


def _spaced_like(printed: str, parts: Sequence[str]) -> str:
    return (" " if " " in printed else "." if re.match(r"[A-Z]+\.", printed) else "").join(
        filter(None, parts)
    )
