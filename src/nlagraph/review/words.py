"""An edition's text as a row of typed words, in which the same value always has the same key."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache, cached_property, lru_cache
from itertools import accumulate
from typing import Literal, NamedTuple, cast

from pyoxigraph import NamedNode, Store

from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence, evidence_for
from nlagraph.graph.view import View
from nlagraph.vocabulary import NLA, RDF, RDFS, SPEED_UNIT, with_kph

Kind = Literal["name", "signal", "quantity", "km", "number", "word"]
Span = tuple[int, int]

_NAMED = (NLA.Location, NLA.Place, NLA.Station, NLA.ControlPoint, NLA.LevelCrossing, NLA.Route)
_CAPITALISED = r"(?!(?:The|An?|When|If|See|Down|Up|Signals?|Slip)\b)[A-Z][a-z]+\b"
_WORD = r"""
    (?P<signal>\b(?:(?:{prefixes})[ .]?|[A-Z][A-Z](?=\d\d))\d{{1,6}}
      (?:\.\d\d?(?!\d))?(?:[A-Z]{{1,3}}|\ [DU])?\b)
  | (?P<name>\b(?=[A-Z])(?:(?i:{names})\b|{capitalised}(?:\ (?!(?i:{names})\b){capitalised})+))
  | (?P<quantity>\b\d+(?:\.\d+)?\s?(?:{per_hour}|mm|m|metres?|seconds?|minutes?|hours?|tonnes?)\b)
  | (?P<km>\b\d{{1,6}}\.\d{{3}}(?!\d))
  | (?P<number>\b\d{{1,9}}(?:[a-z]\b|\ [a-c]\b)?(?![\w])|[①-⑳])
  | (?P<word>[^\W_]+)
"""
_SIGNAL_PARTS = re.compile(r"([A-Z]*)\.?(\d[\d.]*)([A-Z]*)")


class Word(NamedTuple):
    kind: Kind
    key: str
    text: str
    start: int
    end: int

    @property
    def is_distinctive(self) -> bool:
        """Whether two places that share it are likely to speak of the same thing."""
        return self.kind != "word" and (self.kind != "number" or len(self.key) > 2)


@lru_cache(4096)
def signal_parts(name: str) -> tuple[str, str, str]:
    """A signal's prefix, number and suffix."""
    match = _SIGNAL_PARTS.fullmatch(name)
    return (match[1], match[2], match[3]) if match else (name, "", "")


def texts_of(*editions: Edition) -> list["Text"]:
    """Each is cut into words by the names of all, so that the same text gives the same words."""
    views = [View(Store(), [edition]) for edition in editions]
    for view, edition in zip(views, editions, strict=True):
        edition.graph.load_into(view.store)
    labels = {label for view in views for kind in _NAMED for label in _labels(view, kind)}
    names = {part.strip() for label in labels for part in re.split(r"[()]", label)}
    prefixes = {signal_parts(label)[0] for view in views for label in _labels(view, NLA.Signal)}
    pattern = _WORD.format(
        prefixes=_any_of(prefixes),
        names=_any_of(names),
        capitalised=_CAPITALISED,
        per_hour=SPEED_UNIT.replace(" ", r"\s"),
    )
    return [Text(*each, re.compile(pattern, re.VERBOSE)) for each in zip(editions, views, strict=True)]


class Text:
    """The lines of a document or, for RDF, the passages that it quotes. Offsets count through them all."""

    def __init__(self, edition: Edition, view: View, pattern: re.Pattern[str]) -> None:
        self.edition = edition
        # The stated facts, with no inferences.
        self.view = view
        self._pattern = pattern
        self._lines = edition.original.numbered() if edition.original else self._passages()
        self._starts = [0, *accumulate(len(text) + 1 for _, _, text in self._lines)]
        self._index = {number: index for index, (number, _, _) in reversed(list(enumerate(self._lines)))}
        self.string = "\n".join(text for _, _, text in self._lines)
        self.words_in = cache(self._words_in)
        self.words = self.words_in(self.string)
        self._offsets = [word.start for word in self.words]
        self.counts = Counter(word.key for word in self.words)

    def _words_in(self, string: str) -> list[Word]:
        return [_word(match) for match in self._pattern.finditer(string)]

    @cached_property
    def labels(self) -> list[str]:
        return [self.view.label(each) for each in self.view.subjects(RDFS.label)]

    @cached_property
    def by_kind(self) -> dict[Kind, list[Word]]:
        words = defaultdict(list)
        for word in self.words:
            words[word.kind].append(word)
        return words

    @cached_property
    def vocabulary(self) -> list[Word]:
        """One use of each name and plain word."""
        return list({each.key: each for each in self.words if each.kind in ("name", "word")}.values())

    @cached_property
    def quoted(self) -> set[Word]:
        spans = (match.span() for match in re.finditer(r'[“"][^“”"\n]{1,60}[”"]', self.string))
        return {word for span in spans for word in self.words[slice(*map(self.index_of, span))]}

    @cached_property
    def instructions(self) -> dict[str, Span]:
        """The line of each special instruction's title."""
        return {
            self.view.label(instruction): self.line_at(self.span_of(place)[0])
            for instruction in self.view.subjects(RDF.type, NLA.SpecialInstruction)
            for place in evidence_for(self.view, instruction)[:1]
        }

    def instruction_at(self, offset: int) -> int:
        """Its number, from 1. Before the first it is 0."""
        return sum(start <= offset for start, _ in self.instructions.values())

    def beside(self, word: Word, count: int) -> list[Word]:
        """So many words of its kind on each side of it."""
        words = self.by_kind[word.kind]
        index = bisect_left(words, word.start, key=lambda each: each.start)
        return words[max(0, index - count) : index] + words[index + 1 : index + 1 + count]

    def keys_before(self, word: Word, count: int) -> list[str]:
        index = self.index_of(word.start)
        return [each.key for each in self.words[max(0, index - count) : index]]

    def noun_before(self, number: Word) -> str:
        """Such as `detector` for the 4 of "detectors 3 and 4"."""
        nouns = (key for key in self.keys_before(number, 8)[::-1] if key != "and" and not key[0].isdigit())
        return next(nouns, "").removesuffix("s")

    def index_of(self, offset: int) -> int:
        """The index of the first word that starts at the offset or after it."""
        return bisect_left(self._offsets, offset)

    def words_at(self, place: Evidence) -> list[Word]:
        start, end = self.span_of(place)
        return self.words[self.index_of(start) : self.index_of(end)]

    def span_of(self, place: Evidence) -> Span:
        """Empty for a place in another edition."""
        first, last = (self._index.get(line or 0) for line in (place.line, place.end_line or place.line))
        if place.edition != self.edition.id or first is None or last is None:
            return 0, 0
        end = self._starts[last] + place.end_column if place.end_column else self._starts[last + 1] - 1
        return self._starts[first] + (place.column or 1) - 1, end

    def line_at(self, offset: int) -> Span:
        """The span of the line that holds the offset."""
        index = bisect_right(self._starts, offset) - 1
        return self._starts[index], self._starts[index + 1] - 1

    def place(self, start: int, end: int) -> Evidence:
        """It quotes the line on which the span starts."""
        index = bisect_right(self._starts, start) - 1
        number, page, text = self._lines[index]
        first, last = start - self._starts[index], min(end - self._starts[index], len(text))
        return Evidence(self.edition.id, number, first + 1, number, last, page, text, (first, last))

    def edited(self, edits: Iterable[tuple[int, int, str]]) -> dict[int, str]:
        """By their numbers, the lines as they read with words in place of some spans that do not overlap."""
        lines: dict[int, str] = {}
        for start, end, words in sorted(edits, reverse=True):
            number, (first, last) = self.place(start, end).line or 0, self.line_at(start)
            line = lines.get(number, self.string[first:last])
            lines[number] = line[: start - first] + words + line[end - first :]
        return lines

    def _passages(self) -> list[tuple[int, int | None, str]]:
        places = (place for each in self.view.subjects(NLA.text) for place in evidence_for(self.view, each))
        lines: dict[int, tuple[int, int | None, str]] = {}
        for place in sorted(places, key=lambda place: place.order):
            if place.line and place.quote:
                _, _, before = lines.get(place.line, (0, None, ""))
                if place.quote not in before:
                    lines[place.line] = place.line, place.page, f"{before} {place.quote}".lstrip()
        return list(lines.values())


def _labels(view: View, kind: NamedNode) -> list[str]:
    return [view.label(each) for each in view.subjects(RDF.type, kind)]


def _any_of(options: Iterable[str]) -> str:
    longest_first = sorted(filter(None, options), key=lambda option: (-len(option), option))
    return "|".join(r"\s+".join(map(re.escape, option.split())) for option in longest_first) or "(?!)"


def _word(match: re.Match[str]) -> Word:
    kind, text = cast(Kind, match.lastgroup), match[0]
    return Word(kind, _key(kind, text), text, *match.span())


@lru_cache(4096)
def _key(kind: Kind, text: str) -> str:
    key = "".join(text.split())
    if kind == "quantity":
        key = with_kph(" ".join(text.split())).replace(" ", "").removesuffix("s")
    elif kind == "km":
        key = f"{float(key):.3f}"
    elif kind == "number":
        key = unicodedata.normalize("NFKC", key)
    elif kind != "signal":
        key = " ".join(text.casefold().split()) if kind == "name" else key.casefold()
    return key
