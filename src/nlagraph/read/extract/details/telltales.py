"""Guesses what kind of entry some unknown words were meant to be, however they are misspelt."""

import re
from difflib import get_close_matches
from functools import lru_cache

from nlagraph.read.wordings import Wordings

_WORD = re.compile(r"[a-z]{2,}")
_NEAR = 0.75


def possible_classes(wordings: Wordings, words: str) -> list[str]:
    """The ontology's classes, in the order of the lexicon, that have a telltale near one of the words."""
    lowered = _WORD.findall(words.lower())
    telltales = wordings.terms["telltale"]
    return [
        name for name, known in telltales.items() if any(_is_near(word, tuple(known)) for word in lowered)
    ]


def is_misspelt(wordings: Wordings, name: str) -> bool:
    """Whether the name of an unlisted thing may be that of a listed one, which some rule looks for."""
    words = _WORD.findall(name.lower())
    known = [word for group in wordings.terms["telltale"].values() for word in group]
    return any(_is_near(word, tuple(one for one in known if abs(len(one) - len(word)) < 2)) for word in words)


@lru_cache(maxsize=4096)
def _is_near(word: str, known: tuple[str, ...]) -> bool:
    return bool(get_close_matches(word, known, 1, _NEAR))
