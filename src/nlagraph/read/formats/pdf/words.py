"""Puts a page's characters together as words."""

import math
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from nlagraph.read.formats.note_marks import lowered
from nlagraph.read.formats.pdf.characters import Character, Direction, Pen
from nlagraph.read.formats.pdf.drawing import Drawing
from nlagraph.read.model.line import STRUCK_OUT, UNSEEN
from nlagraph.read.model.page import LETTER_GAP, Rect, Word

# Letters that are spaced out stand this far apart, in ems.
_SPACED_OUT = (0.08, 0.7)
_FEWEST_SPACED_LETTERS = 4


class _UprightCharacter(NamedTuple):
    character: Character
    left: float
    right: float
    baseline: float
    spaces: int


def words_by_direction(
    characters: list[Character], drawing: Drawing, hidden: str = ""
) -> dict[Direction, list[Word]]:
    """The words that run each way, in the order of drawing: those that show, or those hidden by a cause."""
    found: dict[Direction, list[tuple[Word, list[Rect]]]] = defaultdict(list)
    for stretch in _stretches(_with_patches_in_place(characters)):
        word, is_after_a_strike, owed = None, False, 0
        for character, left, right, baseline, spaces in _closed_up(stretch):
            pen = character.pen
            if character.hidden != hidden:
                is_after_a_strike = bool(
                    word and character.hidden == STRUCK_OUT and left < word.right + word.size
                )
                if word and is_after_a_strike:
                    # The word before takes up the room, so that no gap parts the phrase.
                    word.right, owed = right, max(owed, spaces)
                continue
            spaces, owed = min(1, spaces + owed) if is_after_a_strike else spaces, 0
            words, is_after_a_strike = found[pen.direction], False
            if word and not spaces and _extends(word, left):
                word.text += character.text
                word.right = max(word.right, right)
                words[-1][1].append(character.rect)
            else:
                word = Word(
                    character.text,
                    left,
                    right,
                    baseline,
                    pen.size,
                    pen.is_bold,
                    len(words),
                    spaces,
                    pen.is_pale,
                    pen.is_transcript,
                )
                words.append((word, [character.rect]))
    for word, rects in (pair for words in found.values() for pair in words):
        word.where = drawing.box(Rect.around((rects[0], rects[-1])))
    return {way: _without_note_marks(_cleaned([word for word, _ in words])) for way, words in found.items()}


def with_bullets(words: list[Word], dots: list[Rect]) -> list[Word]:
    """A dot that is drawn just before the first word of a line is its bullet."""
    dots = sorted(dots, key=lambda dot: dot.centre[1])
    levels = [dot.centre[1] for dot in dots]
    marked: list[Word] = []
    for word in words:
        is_first = not marked or not 0 <= word.left - marked[-1].right < word.size
        near = dots[bisect(levels, word.baseline - 0.6 * word.size) : bisect(levels, word.baseline)]
        for dot in near if is_first else ():
            if 0.2 < (word.left - dot.right) / word.size < 1.5 and dot.width < 0.55 * word.size:
                marked.append(
                    Word("•", dot.left, dot.left + 0.1, word.baseline, word.size, False, len(marked))
                )
                break
        word.order = len(marked)
        marked.append(word)
    return marked


def _with_patches_in_place(characters: list[Character]) -> list[Character]:
    """Text that is pasted over other text is drawn last, but is read in the place of what it covers."""
    covered = {_cell(each.origin): n for n, each in enumerate(characters) if each.hidden == UNSEEN}
    if not covered:
        return characters
    places: dict[Pen, int] = {}
    for index, character in enumerate(characters):
        if character.pen not in places:
            x, y = _cell(character.origin)
            near = (covered.get((x + across, y + down)) for across in (0, -1, 1) for down in (0, -1, 1))
            under = next((n for n in near if n is not None and n < index and not character.hidden), None)
            places[character.pen] = -1 if under is None else under
    order = [places[each.pen] if places[each.pen] >= 0 else n for n, each in enumerate(characters)]
    return [characters[n] for n in sorted(range(len(order)), key=order.__getitem__)]


def _cell(point: tuple[float, float]) -> tuple[int, int]:
    return round(point[0] / 3), round(point[1] / 3)


def _stretches(characters: list[Character]) -> Iterator[list[_UprightCharacter]]:
    """The runs of characters that follow each other along one baseline."""
    stretch: list[_UprightCharacter] = []
    for character in characters:
        way, size = character.pen.direction, character.pen.size
        left, baseline = way.upright(*character.origin)
        if stretch:
            last = stretch[-1]
            is_level = way is last.character.pen.direction and abs(baseline - last.baseline) < 0.2 * size
            if not (is_level and left - last.right < 2 * size):
                yield stretch
                stretch = []
        stretch.append(
            _UprightCharacter(
                character, left, way.upright_rect(character.rect).right, baseline, character.spaces_before
            )
        )
    yield stretch


def _closed_up(stretch: list[_UprightCharacter]) -> list[_UprightCharacter]:
    """Letters that are spaced out each take in the room after them."""
    gaps = [
        after.left - each.right
        for each, after in pairwise(stretch)
        if not after.spaces and after.character.text.isalnum()
    ]
    if len(gaps) < _FEWEST_SPACED_LETTERS:
        return stretch
    spacing, size = median(gaps), stretch[0].character.pen.size
    # Some files draw no spaces, so a few wide gaps are only those between short words.
    is_spaced = sorted(gaps)[len(gaps) // 8] > _SPACED_OUT[0] * size and spacing < _SPACED_OUT[1] * size
    if not is_spaced or sum(each.character.text.isalpha() for each in stretch) < _FEWEST_SPACED_LETTERS:
        return stretch
    closed = [each._replace(right=each.right + spacing) for each in stretch]
    is_apart = [False, *(after.left - each.right > LETTER_GAP * size for each, after in pairwise(closed))]
    return [each._replace(spaces=int(apart)) for each, apart in zip(closed, is_apart, strict=True)]


def _extends(word: Word, left: float) -> bool:
    # The letters of a ligature share one box, so a letter may start well before the last one's end.
    return max(word.left, word.right - 1.2 * word.size) - 0.01 <= left <= word.right + LETTER_GAP * word.size


def _without_note_marks(words: list[Word]) -> list[Word]:
    """A small raised number would otherwise become part of the name or the km before it."""
    kept: list[Word] = []
    for word in words:
        if kept and _is_superscript(word, kept[-1]):
            is_a_letter = len(mark := word.text.strip("()[],")) == 1 and mark.islower()
            if is_a_letter or not lowered(word.text, " ".join(each.text for each in kept[-2:]), ""):
                kept[-1].right = word.right
                kept[-1].cites += f" {word.text}"
                continue
            # The ending of an ordinal, say, belongs on its line.
            word.baseline, word.size = kept[-1].baseline, kept[-1].size
        word.order = len(kept)
        kept.append(word)
    return kept


def _is_superscript(word: Word, before: Word) -> bool:
    is_raised = word.size < 0.9 * before.size and 0.15 < (before.baseline - word.baseline) / before.size < 0.7
    return is_raised and -0.2 < (word.left - before.right) / before.size < 0.4


def _cleaned(words: list[Word]) -> list[Word]:
    """Pair the halves of characters beyond U+FFFF, and drop words drawn twice to look bold."""
    kept = []
    seen: dict[tuple[str, int], Word] = {}
    for word in words:
        word.text = word.text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        column = round(word.left / word.size)
        near = (seen.get((word.text, column + step)) for step in (-1, 0, 1))
        if not any(twin and _covers(twin, word) for twin in near):
            seen[word.text, column] = word
            kept.append(word)
    return kept


def _covers(one: Word, other: Word) -> bool:
    return math.dist((one.left, one.baseline), (other.left, other.baseline)) < 0.12 * one.size
