"""The mistakes that a typist makes in one word or number."""


def one_digit_off(number: str) -> list[str]:
    """Each number that has one other digit, or two neighbouring digits swapped."""
    places = [index for index, character in enumerate(number) if character.isdigit()]
    options = {number[:at] + digit + number[at + 1 :] for at in places for digit in "0123456789"}
    options |= {
        number[:at] + number[at + 1] + number[at] + number[at + 2 :] for at in places if at + 1 in places
    }
    return sorted(option for option in options - {number} if option[0] != "0" or number[0] == "0")


def is_one_slip(one: str, other: str) -> bool:
    """Whether one character is wrong, missing or extra, or two are swapped."""
    head = in_common(one, other)
    one, other = one[head:], other[head:]
    is_swapped = one[:2] == other[1::-1] and one[2:] == other[2:]
    return one != other and (one[1:] in (other, other[1:]) or one == other[1:] or is_swapped)


def is_misspelling(one: str, other: str) -> bool:
    if abs(len(one) - len(other)) > 1:
        return False
    is_respaced = one != other and one.replace(" ", "") == other.replace(" ", "")
    return is_respaced or (min(len(one), len(other)) > 3 and is_one_slip(one, other))


def in_common(one: str, other: str) -> int:
    """How many characters they open with in common."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(one), len(other)))
