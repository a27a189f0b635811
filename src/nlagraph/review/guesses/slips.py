"""The mistakes that a typist makes in one word or number."""

from typing import NamedTuple

ELSEWHERE = "the document has it so elsewhere"


class Guess(NamedTuple):
    text: str
    odds: float
    # Where the idea comes from, as a clause.
    reason: str = ELSEWHERE
    # Whether it gives back words that are known to be meant, whatever other findings then say of them.
    is_restoring: bool = False


def slips_for(number: str) -> dict[str, float]:
    """Each number that one slip would turn into this one, with the chance of that slip."""
    places = [at for at, character in enumerate(number) if character.isdigit()]
    options = {number[:at] + digit + number[at + 1 :]: 0.02 for at in places for digit in "0123456789"}
    for at in (at for at in places if at + 1 in places):
        options[number[:at] + number[at + 1] + number[at] + number[at + 2 :]] = 0.08
    if number.isdigit():
        options |= {str(int(number) + step): 0.04 for step in (-1, 1) if int(number)}
        spots = range(len(number) + 1)
        options |= {number[:at] + digit + number[at:]: 0.03 for at in spots for digit in "0123456789"}
        options |= {number[:at] + number[at + 1 :]: 0.03 for at in places if len(places) > 1}
    return {each: odds for each, odds in options.items() if each != number and not _has_leading_zero(each)}


def is_one_slip(one: str, other: str) -> bool:
    """Whether one character is wrong, missing or extra, or two are swapped."""
    head = in_common(one, other)
    one, other = one[head:], other[head:]
    is_swapped = one[:2] == other[1::-1] and one[2:] == other[2:]
    return one != other and (one[1:] in (other, other[1:]) or one == other[1:] or is_swapped)


def is_misspelling(one: str, other: str) -> bool:
    is_alike = (one[0] == other[0] or one[-1] == other[-1]) and abs(len(one) - len(other)) < 2
    return is_alike and max(len(one), len(other)) > 3 and is_one_slip(one, other)


def in_common(one: str, other: str) -> int:
    """How many characters they open with in common."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(one), len(other)))


def _has_leading_zero(number: str) -> bool:
    return number[0] == "0" and number[1:2].isdigit()
