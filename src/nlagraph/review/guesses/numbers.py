"""The number of a detector, points or line fits its place if it is cited, and if it follows in sequence."""

from collections.abc import Iterator, Set

from nlagraph.review.guesses.slips import Guess, is_one_slip
from nlagraph.review.words import Text, Word

# In characters. Further off, another location may use the same number.
_NEAR = 1500


def number_guesses(word: Word, at_fault: Set[Word], text: Text) -> Iterator[tuple[Word, Guess]]:
    """It may be a slip for another number, or that one a slip for it. Findings name those `at_fault`."""
    numbers = text.by_kind["number"] if word in at_fault else ()
    alike = [each for each in numbers if each != word and _is_alike(each, word, text)]

    def uses(one: Word) -> int:
        near = (each for each in (word, *alike) if abs(each.start - one.start) < _NEAR)
        return sum(each.key == one.key for each in near)

    for other in (each for each in alike if is_one_slip(word.key, each.key)):
        odds = 2 if other in at_fault else 0.5 if uses(other) == 1 else 0.05
        odds /= 1 + (abs(other.start - word.start) / _NEAR) ** 2 * (other not in at_fault)
        for printed, meant in ((word, other), (other, word)):
            gain = _gain(meant.key, printed, _row(printed, text))
            index = text.index_of(printed.start)
            # A list does not name one thing twice.
            if all(each.key != meant.key for each in text.words[max(0, index - 3) : index + 4]):
                yield printed, Guess(_written(meant.key, printed), odds * gain / uses(printed) ** 2)
    row = _row(word, text)
    for number in sorted({each + step for each in row for step in (-1, 1)} - {0, *row}):
        # Only a number that is repeated, or far out of its sequence, is doubted for that alone.
        if word.key.isdigit() and (gain := _gain(str(number), word, row)) > 8:
            yield word, Guess(_written(str(number), word), 0.04 * gain, "it follows in sequence")


def _gain(meant: str, printed: Word, row: list[int]) -> float:
    def fit(key: str) -> float:
        gaps = [abs(int(key) - other) for other in row if key.isdigit()]
        return 0.1 if 0 in gaps else 3.0 ** gaps.count(1) * (1 if min(gaps, default=0) < 10 else 0.3)

    return fit(meant) / fit(printed.key)


def _row(word: Word, text: Text) -> list[int]:
    """The numbers of the like entries before and after it."""
    frame, near = _frame(word, text), text.beside(word, 12)
    sides = (
        [each for each in near[::-1] if each.start < word.start],
        [e for e in near if e.start > word.start],
    )
    like = (next((each for each in side if _frame(each, text) == frame), None) for side in sides)
    return [int(each.key) for each in like if each and each.key.isdigit()]


def _frame(word: Word, text: Text) -> object:
    following = text.string[word.end : word.end + 12].lstrip(" )-–")
    return following.startswith(("Up", "Down")) or text.keys_before(word, 3)[::2]


def _is_alike(other: Word, word: Word, text: Text) -> bool:
    """Long numbers are alike by their length, and short ones by the noun before them."""
    if word.is_distinctive and word.key.isdigit():
        return len(other.key) == len(word.key)
    return text.noun_before(other) == text.noun_before(word)


def _written(key: str, like: Word) -> str:
    is_circled = not like.text.isascii() and key.isdigit() and 0 < int(key) <= 20
    return chr(ord("①") + int(key) - 1) if is_circled else key
