"""The place names that a document uses, which tell where a name ends when the layout does not."""

import re
from collections.abc import Iterable
from functools import lru_cache

from nlagraph.vocabulary import folded_words, slug

_QUALIFIER = re.compile(r" ?[(\[][^()\[\]]*[)\]]$")
_DASH = re.compile(r" ?- ?(?![a-z])| ?- ?(?=the )| to ")
_SHORT_WORDS = {"mount": "mt", "saint": "st", "street": "st", "road": "rd", "junction": "jct"}
_NUMBERED = re.compile(r"\b[Nn]o\.? ?(?=\d)")


@lru_cache(maxsize=4096)
def tidy_name(plain: str) -> str:
    name = " ".join(plain.split()).replace("[", "(").replace("]", ")").strip(" .,;:")
    return _NUMBERED.sub("No ", name[:1].upper() + name[1:])


def tidy_title(plain: str) -> str:
    """With an en dash between its ends, and round brackets."""
    title = _DASH.sub("–", " ".join(plain.split())).replace("[", "(").replace("]", ")").strip(" .,;")
    return title[:1].upper() + title[1:]


def lacks_one_word(short: str, full: str) -> bool:
    words, all_words = slug(short).split("-"), slug(full).split("-")
    return len(words) + 1 == len(all_words) and any(
        words == all_words[:index] + all_words[index + 1 :] for index in range(len(all_words))
    )


def shortened(name: str) -> set[str]:
    """The keys of the name with any one word dropped."""
    words = slug(name).split("-")
    return {"-".join(words[:index] + words[index + 1 :]) for index in range(len(words))} - {""}


@lru_cache(maxsize=4096)
def _key(name: str) -> str:
    """The same for Mt Keira and Mount Keira."""
    return "-".join(_SHORT_WORDS.get(word, word) for word in slug(name).split("-"))


class Places:
    def __init__(self) -> None:
        self._names: dict[str, str] = {}
        self._aliases: dict[str, str] = {}
        self._first_words: set[str] = set()
        self._fuller: dict[str, set[str]] = {}
        # Each name that was added or joined, in order, with the keys of its words.
        self._history: dict[tuple[str, ...], set[str]] = {}

    def add(self, names: Iterable[str]) -> None:
        for name in map(tidy_name, names):
            self._history[(name,)] = set(folded_words(name))
            self._names.setdefault(_key(name), name)
            self._aliases.setdefault(_key(_QUALIFIER.sub("", name)), name)
            self._first_words.add(_key(name).partition("-")[0])
            for key in shortened(_key(name)):
                self._fuller.setdefault(key, set()).add(name)

    def join(self, variant: str, full: str) -> None:
        self._history[variant, full] = set(folded_words(f"{variant} {full}"))
        self._names[_key(variant)] = self.spelling(full)

    def bearing_on(self, text: str) -> list[tuple[str, ...]]:
        """All that the answers for any words of the text depend on."""
        words = set(folded_words(text))
        return [names for names, own in self._history.items() if not own.isdisjoint(words)]

    @property
    def count(self) -> int:
        return len(self._history)

    def __contains__(self, name: str) -> bool:
        return (key := _key(name)) in self._names or key in self._aliases

    def spelling(self, name: str) -> str:
        """As the document first spells it, with any bracketed part."""
        key = _key(name)
        return self._names.get(key) or self._aliases.get(key) or tidy_name(name)

    def fuller(self, name: str) -> str | None:
        """The one known name that is this name with one more word."""
        names = self._fuller.get(_key(name), set())
        return next(iter(names)) if len(names) == 1 else None

    def leading(self, words: list[str]) -> int:
        """How many of the words, from the first, make the longest known name."""
        if not words or _key(words[0]).partition("-")[0] not in self._first_words:
            return 0
        return next((n for n in range(min(len(words), 7), 0, -1) if " ".join(words[:n]) in self), 0)

    def trailing(self, words: list[str]) -> int:
        return next((n for n in range(min(len(words), 7), 0, -1) if " ".join(words[-n:]) in self), 0)
