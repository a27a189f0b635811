"""Words that findings, answers and reports share, and the order in which they list names."""

import re
from collections.abc import Sequence

DISCLAIMER = "An aid to auditing, never an authority for train movements or worksite protection."
# What a report gives as the reason in a table that is to be pasted. A file that still has it is refused.
UNFILLED_REASONS = {"correction": "Say why it is read so.", "waiver": "Say how it was checked."}

_DIGITS = re.compile(r"(\d+)")


def count(number: int, noun: str) -> str:
    """Such as `1 error` or `1,200 errors`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(words: Sequence[str], conjunction: str = "and", most: int | None = 8) -> str:
    """Such as `a, b and c`, or `a, b and 7 more`."""
    shown = [*words[: most - 1], f"{len(words) - most + 1} more"] if most and len(words) > most else words
    return f" {conjunction} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def natural(text: str) -> tuple[list[str], str]:
    """A sort key under which 9 comes before 10."""
    return [part.zfill(9) if part.isdigit() else part for part in _DIGITS.split(text)], text


def without_folder(caveat: str) -> str:
    """A caveat may open with a file's path, of which a graph that is passed on should hold only the name."""
    return re.sub(r"^(?:[A-Za-z]:)?[^:]*[/\\](?=[^:]*: )", "", caveat)


def edition_name(number: str | None, title: str, effective: object) -> str:
    """Such as `NLA 900 Ash–Birch (2021-05-09)`."""
    prefix = f"NLA {number} " if number else ""
    return f"{prefix}{title} ({effective or 'undated'})"
