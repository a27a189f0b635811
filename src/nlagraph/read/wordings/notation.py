"""Turns a phrase in the notation of the wordings files into a regular expression.

word          the word in any case, singular or plural; a hyphen in it may be a gap or nothing
[a|b]  <a|b>  one of these or nothing; one of these
@term         any phrase of that term
{slot:term}   the same, kept in a slot; {slot:term+} keeps a list, and {term} is short for {term:term}
!a            not followed by this
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from nlagraph.read.model.grammar import list_of, pattern

_TOKEN = re.compile(r"\{\w+(?::\w+)?\+?\}|@\w+|\w[\w']*(?:-[\w']+)*|\S")
_NO_GAP = r"(?=\S)"
_WORD_OR_MARK = re.compile(r"\w+|\S|$", re.ASCII)
_OPENING = re.compile(r"\w{1,2}|\S", re.ASCII)
# Among the openings of a phrase, these say that it may start in any way, and that it may be empty.
_ANYHOW, _EMPTY = "...", ""
_ONE_WORD = re.compile(r" \?\\b([^\\]+)\\b")
# Patterns are quicker to compile without the endings that these never take.
_NO_PLURAL = re.compile(
    r".{1,2}|.*[^s]s|.{2,}[^eh]ed|.*ly|the|and|for|from|are|with|when|that|which|but|not|been"
)
_CLOSERS = {"[": "]", "<": ">"}
# What may be left out must not take the start of the next item or paragraph.
_IN_THIS_ITEM = r"(?![\v\r](?<![:;,].))"


class NotationError(Exception):
    pass


class Slot(NamedTuple):
    name: str
    term: str
    is_list: bool


# Never changed, but a frozen class is several times slower to make.
@dataclass(eq=False)
class Phrase:
    regex: str
    # One for each group of the regular expression.
    slots: tuple[Slot, ...] = ()
    # Every match holds a word or mark from each of these sets. The most telling set is first.
    needs: tuple[frozenset[str], ...] = ()
    # How many letters and marks it is sure to take.
    least: int = 0
    # How a match may start, as `opening_at` gives it.
    openings: frozenset[str] = frozenset({_ANYHOW})
    # Whether it has no word of a user's, so that its compiled form may be kept on disk.
    is_shipped: bool = False

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        return pattern(self.regex, is_shipped=self.is_shipped)

    @cached_property
    def searcher(self) -> re.Pattern[str]:
        """No phrase starts at a gap or inside a word, and a search is quicker if it says so first."""
        is_known = all(opening.isalpha() for opening in self.openings)
        start = rf"\b(?={'|'.join(sorted(self.openings))})" if is_known else r"(?=\S)(?:(?<!\w)|(?!\w))"
        return pattern(f"{start}(?:{self.regex})", is_shipped=self.is_shipped)

    @cached_property
    def cue(self) -> frozenset[str]:
        return self.needs[0] if self.needs else frozenset({_EMPTY})

    def may_open_with(self, opening: str) -> bool:
        return not self.openings.isdisjoint((opening, _ANYHOW))


def words_in(text: str) -> frozenset[str]:
    """Its words and marks in lower case, with the empty word that every text holds."""
    return frozenset(_WORD_OR_MARK.findall(text.lower()))


def possible(phrases: Iterable[Phrase], words: frozenset[str]) -> list[Phrase]:
    """Those that may occur among `words_in` a text. This spares most phrases even being compiled."""
    lacks = words.isdisjoint
    return [phrase for phrase in phrases if not (lacks(phrase.cue) or any(map(lacks, phrase.needs)))]


def opening_at(text: str, at: int) -> str:
    """The first two letters of the word that starts here, or else the mark."""
    return found[0].lower() if (found := _OPENING.match(text, at)) else ""


def parse(template: str, term: Callable[[str], Phrase]) -> Phrase:
    tokens = _TOKEN.findall(template.replace("’", "'").replace("–", "-"))[::-1]
    return _choice(tokens, "", term)


def one_of(options: Sequence[Phrase]) -> Phrase:
    """The one that demands most is tried first, since a regular expression takes the first that fits."""
    if len(options) == 1:
        return options[0]
    options = sorted(options, key=lambda option: -option.least)
    # Each option gives its most telling set to one union, and its next to another.
    ranks = range(min(2, max(len(option.needs) for option in options)))
    needs = [option.needs for option in options]
    unions = (frozenset().union(*(own[: rank + 1][-1] for own in needs)) for rank in ranks)
    # Single words share their gap and their ends, which halves the time to compile and to match.
    matches = [_ONE_WORD.fullmatch(option.regex) for option in options]
    others = [option for option, word in zip(options, matches, strict=True) if not word]
    regexes = [option.regex for option in others if option.least]
    regexes += [rf" ?\b(?:{words})\b"] if (words := "|".join(word[1] for word in matches if word)) else []
    regexes += [option.regex for option in others if not option.least]
    return Phrase(
        f"(?:{'|'.join(regexes)})" if len(regexes) > 1 else regexes[0],
        tuple(slot for option in options for slot in option.slots),
        tuple(unions) if all(needs) else (),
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
    if len(elements) == 1:
        return elements[0]
    openings = frozenset({_EMPTY})
    for element in elements:
        openings = openings - {_EMPTY} | element.openings if _EMPTY in openings else openings
    return Phrase(
        _regex_of(elements),
        tuple(slot for element in elements for slot in element.slots),
        tuple(sorted((words for one in elements for words in one.needs), key=_rarity, reverse=True)),
        sum(element.least for element in elements),
        openings,
    )


def _regex_of(elements: list[Phrase]) -> str:
    """Between two words stands just one gap, which is quicker to compile than both their ends."""
    regexes = [element.regex for element in elements]
    for at in range(1, len(regexes)):
        if _ONE_WORD.fullmatch(elements[at - 1].regex) and _ONE_WORD.fullmatch(regexes[at]):
            regexes[at - 1 : at + 1] = regexes[at - 1][:-2], r"\s" + regexes[at][4:]
    return "".join(regexes)


@cache
def _rarity(words: frozenset[str]) -> tuple[int, int]:
    return min(map(len, words)), -len(words)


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
        return Phrase(regex, (slot, *inner.slots), inner.needs, inner.least, inner.openings)
    return (
        _word(token.lower())
        if token[0].isalnum()
        else Phrase(rf" ?\{token}", (), (frozenset({token}),), 1, frozenset({token}))
    )


@cache
def _word(word: str) -> Phrase:
    plural = "" if _NO_PLURAL.fullmatch(word) else "es" if word.endswith(("ch", "sh", "ss", "x")) else "s"
    regex = word.replace("-", "~").replace("'", "'?") + {"": "", "s": "s?", "es": "(?:es)?"}[plural]
    # The longest part of "hot-axle-box" may stand alone, or be joined to those on either side.
    parts = re.split(r"\W", word, flags=re.ASCII)
    at = parts.index(max(parts, key=len))
    joined = ("".join(parts[start : end + 1]) for start in range(at + 1) for end in range(at, len(parts)))
    spellings = frozenset(one + ending for one in joined for ending in ("", plural))
    return Phrase(rf" ?\b{regex}\b", (), (spellings,), len(word), frozenset({opening_at(word, 0)}))
