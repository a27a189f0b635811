"""Turns a phrase in the notation of the wordings files into a regular expression.

word          the word in any case, singular or plural; a hyphen in it may be a gap or nothing
[a|b]  <a|b>  one of these or nothing; one of these
@term         any phrase of that term
{slot:term}   the same, kept in a slot; {slot:term+} keeps a list, and {term} is short for {term:term}
!a            not followed by this
"""

import re
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from nlagraph.read.model.grammar import list_of, pattern

_TOKEN = re.compile(r"\{\w+(?::\w+)?\+?\}|@\w+|\w[\w']*(?:-[\w']+)*|\S")
_NO_GAP = r"(?=\S)"
_OPENING = re.compile(r"\w{1,2}|\S|", re.ASCII)
# Among the openings of a phrase, these say that it may start in any way, and that it may be empty.
_ANYHOW, _EMPTY = "...", ""
_ONE_WORD = re.compile(r" \?\\b([^\\]+)\\b")
_CLOSERS = {"[": "]", "<": ">"}
# What may be left out must not take the start of the next item or paragraph.
_IN_THIS_ITEM = r"(?:(?![\v\r])|(?<=[:;,]))"


class NotationError(Exception):
    pass


class Slot(NamedTuple):
    name: str
    term: str
    is_list: bool


@dataclass(frozen=True, eq=False)
class Phrase:
    regex: str
    # One for each group of the regular expression.
    slots: tuple[Slot, ...] = ()
    # If there are any, every match holds one of them.
    keywords: frozenset[str] = frozenset()
    # How many letters and marks it is sure to take.
    least: int = 0
    # How a match may start, as `opening_at` gives it.
    openings: frozenset[str] = frozenset({_ANYHOW})
    # Like `keywords`, for each of the words and choices that it must hold.
    all_keywords: tuple[frozenset[str], ...] = ()

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        return pattern(self.regex)

    def may_occur_with(self, keywords: Set[str]) -> bool:
        """A quick test, given the keywords that a text holds. It spares most phrases even being compiled."""
        return not self.keywords or not self.keywords.isdisjoint(keywords)

    def may_open_with(self, opening: str) -> bool:
        return not self.openings.isdisjoint((opening, _ANYHOW))


def opening_at(text: str, at: int) -> str:
    """The first two letters of the word that starts here, or else the mark."""
    return next(_OPENING.finditer(text, at))[0].lower()


def parse(template: str, term: Callable[[str], Phrase]) -> Phrase:
    tokens = _TOKEN.findall(template.replace("’", "'").replace("–", "-"))[::-1]
    return _choice(tokens, "", term)


def one_of(options: Sequence[Phrase]) -> Phrase:
    """The one that demands most is tried first, since a regular expression takes the first that fits."""
    if len(options) == 1:
        return options[0]
    options = sorted(options, key=lambda option: -option.least)
    keywords = [option.keywords for option in options]
    # Single words share their gap and their ends, which halves the time to compile and to match.
    matches = [_ONE_WORD.fullmatch(option.regex) for option in options]
    others = [option for option, word in zip(options, matches, strict=True) if not word]
    regexes = [option.regex for option in others if option.least]
    regexes += [rf" ?\b(?:{words})\b"] if (words := "|".join(word[1] for word in matches if word)) else []
    regexes += [option.regex for option in others if not option.least]
    return Phrase(
        f"(?:{'|'.join(regexes)})" if len(regexes) > 1 else regexes[0],
        tuple(slot for option in options for slot in option.slots),
        frozenset().union(*keywords) if all(keywords) else frozenset(),
        options[-1].least,
        frozenset().union(*(option.openings for option in options)),
    )


def _choice(tokens: list[str], closer: str, term: Callable[[str], Phrase]) -> Phrase:
    options: list[list[Phrase]] = [[]]
    while tokens and tokens[-1] != closer:
        if tokens[-1] == "|":
            tokens.pop()
            options.append([])
        else:
            options[-1].append(_element(tokens, term))
    if closer and not (tokens and tokens.pop()):
        raise NotationError(f"a '{closer}' is missing")
    if not all(options):
        raise NotationError("a phrase or one of its choices is empty")
    return one_of([_sequence(option) for option in options])


def _sequence(elements: list[Phrase]) -> Phrase:
    openings = frozenset({_EMPTY})
    for element in elements:
        openings = openings - {_EMPTY} | element.openings if _EMPTY in openings else openings
    return Phrase(
        "".join(element.regex for element in elements),
        tuple(slot for element in elements for slot in element.slots),
        max((element.keywords for element in elements), key=lambda words: min(map(len, words), default=0)),
        sum(element.least for element in elements),
        openings,
        tuple(words for element in elements for words in element.all_keywords or [element.keywords] if words),
    )


def _element(tokens: list[str], term: Callable[[str], Phrase]) -> Phrase:
    token = tokens.pop()
    if token in _CLOSERS:
        inner = _choice(tokens, _CLOSERS[token], term)
        return (
            inner
            if token == "<"
            else Phrase(f"(?:{_IN_THIS_ITEM}{inner.regex})?", inner.slots, openings=inner.openings | {_EMPTY})
        )
    if token == "!" and tokens:
        inner = _element(tokens, term)
        return Phrase(f"(?!{inner.regex})", inner.slots, openings=frozenset({_EMPTY}))
    if token in "]>{}@!":
        raise NotationError(f"a '{token}' is out of place")
    if token[0] == "@":
        return term(token[1:])
    if token[0] == "{":
        name, _, kind = token.strip("{+}").partition(":")
        slot = Slot(name, kind or name, "+" in token)
        inner = term(slot.term)
        regex = f" ?({list_of(_NO_GAP + inner.regex)})" if slot.is_list else f"({inner.regex})"
        return Phrase(regex, (slot, *inner.slots), inner.keywords, inner.least, inner.openings)
    return (
        _word(token.lower())
        if token[0].isalnum()
        else Phrase(rf" ?\{token}", least=1, openings=frozenset({token}))
    )


def _word(word: str) -> Phrase:
    plural = "" if len(word) < 3 else "(?:es)?" if word.endswith(("ch", "sh", "ss", "x")) else "s?"
    regex = word.replace("-", "~").replace("'", "'?")
    return Phrase(
        rf" ?\b{regex}{plural}\b",
        (),
        frozenset({max(re.split("[-']", word), key=len)}),
        len(word),
        frozenset({opening_at(word, 0)}),
    )
