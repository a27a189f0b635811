"""A signal fits its place if the document names it elsewhere, and if it is like the signals beside it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from nlagraph.review.guesses.slips import ELSEWHERE, Guess, slips_for
from nlagraph.review.words import Text, Word, signal_parts

Parts = tuple[str, str, str]

_STATED_WAY = re.compile(r"\b(Down|Up) (?:\w+ )?(?:signal|home)s? $")


def signal_guesses(word: Word, rivals: Sequence[Word], text: Text) -> Iterator[Guess]:
    """`rivals` are the signals that a finding sets against it, which may be other uses of itself."""
    own = prefix, number, suffix = signal_parts(word.key)
    disputed = {signal_parts(each.key) for each in rivals}
    fit = _Fit(word, text, is_contested=own in disputed)
    likely = {each[1] for each in (*fit.known, *disputed)}
    likely |= {str(int(each[1]) + step) for each in fit.beside if each[1].isdigit() for step in range(-8, 9)}
    options = {
        (prefix, other, suffix): chance for other, chance in slips_for(number).items() if other in likely
    }
    options |= {(other, number, suffix): 0.2 for other, _, _ in (*fit.beside, *disputed) if other}
    endings = [each[2] for each in fit.beside] + [each[2] for each in fit.known if each[1] == number]
    if suffix or word not in text.quoted:
        options |= {(prefix, number, other): 0.15 for other in endings if other}
    if own in fit.listed:
        # The signal that was meant need not look like the one that is repeated.
        options = dict.fromkeys([*options, *(signal_parts(each.key) for each in text.beside(word, 20))], 0.01)
    gaps = re.fullmatch(r"[A-Z]*([ .]?)[\d.]+( ?)[A-Z]*", word.text)
    first, second = gaps.groups() if gaps else ("", "")
    printed = fit(own)
    for option, chance in options.items():
        if option != own:
            odds = chance * fit(option) / printed * (4 if option in disputed else 1)
            reason = ELSEWHERE if fit.known[option] else "it fits the signals beside it"
            yield Guess(f"{option[0]}{first}{option[1]}{second}{option[2]}".strip(), odds, reason)


def stated_way(word: Word, text: Text) -> str | None:
    """The direction that the words before a signal give it."""
    stated = _STATED_WAY.search(text.string, max(0, word.start - 30), word.start)
    return stated[1] if stated else None


def usual_way(number: str) -> str:
    return "Down" if number[-1:] in "13579" else "Up"


class _Fit:
    """How likely each name is in the place of one signal, to within a constant factor."""

    def __init__(self, word: Word, text: Text, *, is_contested: bool) -> None:
        others = (each for each in text.by_kind["signal"] if each != word)
        self.known = Counter(signal_parts(e.key) for e in others if e.key != word.key or not is_contested)
        self.beside = [signal_parts(each.key) for each in text.beside(word, 3)]
        self.listed = [signal_parts(each.key) for each in _listed_with(word, text)]
        self._adjacent = self.listed or [signal_parts(each.key) for each in _nearest(word, text)]
        self._way = stated_way(word, text)
        self._suffixes = Counter(each[2] for each in self.known)
        self._endings = defaultdict(set)
        for prefix, number, suffix in self.known:
            self._endings[prefix, number].add(suffix)

    def __call__(self, name: Parts) -> float:
        prefix, number, suffix = name
        endings = self._endings[prefix, number]
        gap = min((_gap(number, each[1]) for each in (*self._adjacent, *self.beside)), default=0)
        twins = [each for each in self._adjacent if _gap(number, each[1]) == 2]
        fit = max(0.005, 1 / (1 + (gap / 12) ** 2))
        # A staff's inscription names its signal without the suffix.
        is_akin = endings and "" in (suffix, *endings)
        fit *= 5 + min(self.known[name], 3) if suffix in endings else 4 if is_akin else 1
        fit *= 0.3 if suffix and endings - {suffix, ""} else 1
        fit *= 0.02 if name in self.listed else 1
        fit *= 6 if any(not suffix or each[2] != suffix for each in twins) else 1.5 if twins else 1
        fit *= (sum(each[0] == prefix for each in self.beside) + 0.1) / (len(self.beside) + 0.1)
        fit *= 0.1 if self._way and self._way != usual_way(number) else 1
        fit *= 1 if any(bool(each[2]) == bool(suffix) for each in self._adjacent) else 0.05
        return fit * (self._suffixes[suffix] + 0.3) / (self._suffixes[suffix] + 2)


def _nearest(word: Word, text: Text) -> list[Word]:
    return sorted(text.beside(word, 1), key=lambda each: abs(each.start - word.start))[:1]


def _gap(number: str, other: str) -> float:
    return abs(float(number) - float(other)) if number and other else float("inf")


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
