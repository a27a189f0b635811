"""Knows what a header or footer holds besides an NLA's own furniture: a protective marking, a file's name."""

import re
from collections.abc import Callable, Iterable

from nlagraph.read.formats.blocks import FURNITURE, ISSUE

_DATE_OR_VERSION = re.compile(r"[a-z] \d{4}$|\bV(?:ersion)? ?\d", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]{3,}")


def extras_test(body: Iterable[str]) -> Callable[[str], bool]:
    """The title is told from them by its words, which the body has too."""
    words = set(_WORD.findall(" ".join(body).lower()))

    def is_extra(text: str) -> bool:
        is_furniture = FURNITURE.search(text) or ISSUE.search(text) or _DATE_OR_VERSION.search(text)
        return not is_furniture and not words.issuperset(_WORD.findall(text.lower()))

    return is_extra
