"""Knows what a header or footer holds besides an NLA's own furniture: a protective marking, a file's name."""

import re
from collections.abc import Callable, Iterable

from nlagraph.read.formats.blocks import FURNITURE, ISSUE

_DATE_OR_VERSION = re.compile(r"[a-z] \d{4}$|\bV(?:ersion)? ?\d", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]{3,}")


def title_test(body: Iterable[str]) -> Callable[[str], bool]:
    """The title is told from them by its words, which the body has too."""
    words = set(_WORD.findall(" ".join(body).lower()))

    def could_be_title(text: str) -> bool:
        own = _WORD.findall(text.lower())
        return bool(own) and words.issuperset(own)

    return could_be_title


def extras_test(body: Iterable[str]) -> Callable[[str], bool]:
    could_be_title = title_test(body)

    def is_extra(text: str) -> bool:
        is_furniture = FURNITURE.search(text) or ISSUE.search(text) or _DATE_OR_VERSION.search(text)
        return not is_furniture and bool(_WORD.search(text)) and not could_be_title(text)

    return is_extra
