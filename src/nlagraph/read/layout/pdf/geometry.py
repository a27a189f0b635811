"""Words on a page, grouped into phrases and rows.

The y axis points down. Distances are judged in ems, so that nothing depends on the size of the type.
"""

from bisect import bisect
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import inf

from nlagraph.read.model.page import LETTER_GAP, Rect, Word

# The gap between two words of a phrase, without and with a space character to vouch for it.
_WORD_GAP, _SPACED_WORD_GAP = 0.4, 0.8
_BASELINE_DRIFT = 0.4
# Justifying a line widens its gaps alike, up to this.
_JUSTIFIED_GAP = 3
_NARROW_CELL, _MOST_WALLS = 18, 2000


@dataclass(eq=False)
class Phrase:
    """Words that follow each other at an ordinary spacing."""

    words: list[Word]

    @cached_property
    def text(self) -> str:
        parts = [self.words[0].text]
        for before, word in pairwise(self.words):
            touches = not word.spaces_before and abs(word.left - before.right) <= LETTER_GAP * word.size
            parts.append(word.text if touches else f" {word.text}")
        return "".join(parts)

    @cached_property
    def _longest(self) -> Word:
        return max(self.words, key=lambda word: len(word.text))

    @property
    def left(self) -> float:
        return self.words[0].left

    @property
    def right(self) -> float:
        return self.words[-1].right

    @property
    def baseline(self) -> float:
        return self._longest.baseline

    @property
    def size(self) -> float:
        return self._longest.size

    @property
    def is_bold(self) -> bool:
        return all(word.is_bold for word in self.words if any(map(str.isalnum, word.text)))


@dataclass(eq=False)
class Row(Phrase):
    """The phrases that share a baseline, from left to right."""

    phrases: list[Phrase]

    @classmethod
    def of(cls, phrases: list[Phrase]) -> "Row":
        return cls(words_in(phrases), phrases)


@dataclass(frozen=True)
class Style:
    size: float
    is_bold: bool

    @classmethod
    def commonest(cls, phrases: Iterable[Phrase]) -> "Style":
        letters: Counter[tuple[float, bool]] = Counter()
        for phrase in phrases:
            for word in phrase.words:
                # On a sparse page the headings may have more letters than the text.
                letters[round(word.size, 1), word.is_bold] += len(word.text) * (1 if word.is_bold else 5)
        return cls(*max(letters, key=letters.__getitem__, default=(1.0, False)))

    def is_outdone_by(self, phrase: Phrase) -> bool:
        """Whether the phrase is larger or bolder than text in this style, as a heading would be."""
        is_bolder = phrase.is_bold and not self.is_bold and phrase.size > 0.95 * self.size
        return is_bolder or phrase.size > 1.12 * self.size


def phrases_of(words: list[Word], walls: Sequence[Rect] = ()) -> list[Phrase]:
    """Follow the order of drawing, which keeps apart texts that overlap on the page."""
    runs: list[list[Word]] = []
    spread = _spread_out(words)
    for word in words:
        is_joined = _in_one_cell(runs[-1][-1], word, walls) if runs else False
        if is_joined or (is_joined is None and (word.order in spread or _follows(runs[-1][-1], word))):
            runs[-1].append(word)
        else:
            runs.append([word])
    return [Phrase(run) for run in runs]


def rows_of(phrases: Iterable[Phrase]) -> list[Row]:
    groups: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.baseline):
        if groups and is_level(groups[-1][0], phrase):
            groups[-1].append(phrase)
        else:
            groups.append([phrase])
    return [Row.of(_mended(sorted(group, key=lambda phrase: phrase.left))) for group in groups]


def moved(phrase: Phrase, across: float, margin: float) -> Phrase:
    """Its words still know where they are on the page."""
    return Phrase(
        [replace(w, left=w.left + across, right=w.right + across, margin=margin) for w in phrase.words]
    )


def phrases_in(rows: Iterable[Row]) -> list[Phrase]:
    return [phrase for row in rows for phrase in row.phrases]


def words_in(phrases: Iterable[Phrase]) -> list[Word]:
    return [word for phrase in phrases for word in phrase.words]


def text_extent(phrases: list[Phrase], style: Style) -> tuple[float, float]:
    """The left and right of the text itself, which is in the long lines."""
    long = [p for p in phrases if len(p.words) >= 6 and not style.is_outdone_by(p)]
    widest = max((phrase.right - phrase.left for phrase in long), default=0)
    long = [phrase for phrase in long if phrase.right - phrase.left > 0.6 * widest]
    return min((p.left for p in long), default=-inf), max((p.right for p in long), default=inf)


def nearest(rows: list[Row], phrase: Phrase) -> Row:
    index = bisect(rows, phrase.baseline, key=lambda row: row.baseline)
    return min(rows[max(index - 1, 0) : index + 1], key=lambda row: abs(row.baseline - phrase.baseline))


def is_level(one: Phrase | Word, other: Phrase | Word) -> bool:
    return abs(one.baseline - other.baseline) <= _BASELINE_DRIFT * max(one.size, other.size)


def is_ruled_across(rules: Iterable[Rect], area: Rect) -> bool:
    """Whether a level line in the area, or the sides of cells end to end, runs from one side to the other."""
    reached: dict[int, float] = {}
    for rule in sorted(rule for rule in rules if area.top < rule.top < area.bottom):
        if rule.left <= (end := reached.get(level := round(rule.top), area.left)) + 2:
            reached[level] = max(end, rule.right)
    return any(end > area.right for end in reached.values())


def is_same_size(one: Phrase, other: Phrase) -> bool:
    return abs(one.size - other.size) <= 0.06 * other.size


def pitch(above: Phrase | Word, below: Phrase | Word) -> float:
    """The distance from one baseline to the next."""
    return (below.baseline - above.baseline) / min(above.size, below.size)


def _gap(before: Word, word: Word) -> float:
    return (word.left - before.right) / max(before.size, word.size) if is_level(before, word) else inf


def _follows(before: Word, word: Word) -> bool:
    gap = _gap(before, word)
    # In type of a fixed width, a space is as wide as a letter.
    is_one_space = max(abs(each.letter_width - gap) for each in (before, word)) < 0.02
    return -0.3 <= gap <= (_SPACED_WORD_GAP if word.spaces_before == 1 or is_one_space else _WORD_GAP)


def _in_one_cell(before: Word, word: Word, walls: Sequence[Rect]) -> bool | None:
    """What the sides of cells show, if anything. A justified cell may have wider gaps than its table."""
    if not _WORD_GAP < _gap(before, word) < _NARROW_CELL or len(walls) > _MOST_WALLS:
        return None
    sides = sorted(wall.left for wall in walls if wall.top < word.baseline - word.size / 3 < wall.bottom)
    index = bisect(sides, before.right - 1)
    if not 0 < index < len(sides):
        return None
    if sides[index] < word.left:
        return False
    is_filled = word.spaces_before or word.text[0].islower() or sides[index] - word.right < word.size
    is_narrow = is_filled and sides[index] - sides[index - 1] < _NARROW_CELL * word.size
    return True if is_narrow else None


def _spread_out(words: list[Word]) -> set[int]:
    """The words of justified lines, but for the first of each. Cells of a table are seldom so even."""
    spread: set[int] = set()
    gaps = [*map(_gap, words, words[1:]), inf]
    start = 0
    for end, gap in enumerate(gaps):
        # A space may be kerned with the letter after it.
        if not abs(gap - gaps[start]) < (0.03 if end - start < 2 else 0.08):
            if end - start > 1 and 0 < gaps[start] < _JUSTIFIED_GAP and _is_running_text(words, start, end):
                spread.update(word.order for word in words[start + 1 : end + 1])
            start = end
    return spread


def _is_running_text(words: list[Word], start: int, end: int) -> bool:
    """It has small letters, or it wraps and its second word is in no column."""
    if any(word.text[0].islower() for word in words[start + 1 : end + 1]):
        return True
    first, second, following = words[start], words[start + 1], words[min(end + 1, len(words) - 1)]
    wraps = 0.8 < pitch(first, following) < 1.7 and abs(following.left - first.left) < 0.2 * first.size
    near = words[max(0, start - 9) : end + 9]
    return wraps and sum(abs(word.left - second.left) < 0.5 for word in near) == 1


def _mended(phrases: Sequence[Phrase]) -> list[Phrase]:
    """Join the pieces of phrases that were not drawn in reading order."""
    runs: list[list[Word]] = []
    for phrase in phrases:
        last, first = runs[-1][-1] if runs else None, phrase.words[0]
        if last and last.size == first.size and -0.1 <= (first.left - last.right) / first.size <= 0.34:
            runs[-1] += phrase.words
        else:
            runs.append(list(phrase.words))
    return [Phrase(run) for run in runs] if len(runs) < len(phrases) else list(phrases)
