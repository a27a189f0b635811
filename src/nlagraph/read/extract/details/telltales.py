"""Guesses what kind of entry some unknown words were meant to be, however they are misspelt."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

from nlagraph.read.wordings import Wordings

_WORD = re.compile(r"[a-z]{2,}")
_NEAR = 0.75
# A shorter telltale is inside, or near, too many other words and names.
_DISTINCT = 6


def possible_classes(wordings: Wordings, words: str) -> list[str]:
    """The ontology's classes that have a telltale near one of the words."""
    return [name for name, known in wordings.terms["telltale"].items() if _any_near(wordings, words, known)]


def is_misspelt(wordings: Wordings, name: str, *, is_proper: bool = False) -> bool:
    """Whether the name of an unlisted thing may be that of a listed one, which some rule looks for."""
    known = [word for group in wordings.terms["telltale"].values() for word in group]
    name = wordings.pattern("@no_telltale").sub("", name)
    return _any_near(wordings, name, (word for word in known if len(word) >= _DISTINCT or not is_proper))


def may_be_an_entry(wordings: Wordings, words: str) -> bool:
    """Whether the words hold a telltale that is more than a common word of any remark."""
    return is_misspelt(wordings, wordings.pattern("@common_telltale").sub("", words))


def _any_near(wordings: Wordings, words: str, known: Iterable[str]) -> bool:
    telltales = tuple(known)
    return any(_is_near(word, telltales, word in wordings.words) for word in _WORD.findall(words.lower()))


@lru_cache(maxsize=4096)
def _is_near(word: str, known: tuple[str, ...], is_listed: bool) -> bool:
    """A word that the lexicon lists is spelt rightly, so "second" is not taken for "section"."""
    alike = [one for one in known if abs(len(one) - len(word)) < 2 and (not is_listed or one[:-1] in word)]
    return any(len(one) >= _DISTINCT and one in word for one in known) or bool(
        get_close_matches(word, alike, 1, _NEAR)
    )
