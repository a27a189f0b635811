"""The words that may stand between the phrases of an entry, and change nothing that it says."""

import re
from typing import NamedTuple

from nlagraph.read.extract.details.telltales import is_misspelt
from nlagraph.read.model.text import Text
from nlagraph.read.wordings import Wordings, opening_at

# After these, any word may limit the entry, as in "for wagons" and "to close".
LIMITS = re.compile(r"\b(?:for|for the|for an?|to)\s$")

_MARK = re.compile(r"\s?[-.,;:()]")
_ANY_MARK = re.compile(r"\s?(?:[-.,;:()\[\]@/=+&#]|'s?\b)")
_PLAIN_WORD = re.compile(r"\s?([A-Za-z][a-z]+)\b")
_FIRST_WORD = re.compile(r"\s?[A-Za-z][a-z]{2,20}(?:-[a-z]+)*(?= [a-z])")
_OPENS_AN_ENTRY = re.compile(r"(?:^|[\n\v\r\t]|km\)?:?\s(?:-\s)?|\.\s)$")
_BEFORE_A_STATE = re.compile(r"\b(?:is|are|been|now|now \w{1,2}|of the)\s$")
_DEFINITE = re.compile(r"\bthe (?:[A-Z]\w+ ){0,3}$")
_MOST_WORDS = 20


class Start(NamedTuple):
    """A place at which the next phrase may start."""

    at: int
    opening: str
    # The words before it, and how many of them are describing or unlisted words.
    passed: str
    describing: int
    # Those of the words that come before the first that no lexicon lists, and after the last.
    around_unlisted: tuple[str, str] | None


class Gaps:
    def __init__(self, wordings: Wordings, text: Text) -> None:
        self._wordings, self._text = wordings, text
        self._starts: dict[tuple[int, int, bool], list[Start]] = {}

    def forget(self) -> None:
        self._starts.clear()

    def starts(self, at: int, end: int, freely: bool) -> list[Start]:
        if (at, end, freely) not in self._starts:
            plain, place, describing, first, last = self._text.plain, at, 0, None, at
            starts = self._starts[at, end, freely] = []
            marks = _ANY_MARK if freely else _MARK
            while len(starts) < _MOST_WORDS and (start := self._text.span(place, end).start) < end:
                around = None if first is None else (plain[at:first], plain[last:start])
                starts.append(Start(start, opening_at(plain, start), plain[at:start], describing, around))
                passed = self.filler_at(place, end, freely=freely) or marks.match(plain, place, end)
                if not passed and freely and (passed := self.describing_word_at(place, end)):
                    describing += 1
                if not passed and freely and (passed := self.unlisted_word_at(place, end)):
                    describing, first, last = describing + 1, start if first is None else first, passed.end()
                if not passed:
                    break
                place = passed.end()
        return self._starts[at, end, freely]

    def filler_at(self, at: int, end: int, *, freely: bool = False) -> re.Match[str] | None:
        if freely and self._match(at, end, "@denial", "@condition"):
            return None
        return self._match(at, end, "@filler") or (self._match(at, end, "@harmless") if freely else None)

    def describing_word_at(self, at: int, end: int) -> re.Match[str] | None:
        """One that is no part of a name, a denial or a condition."""
        word = _PLAIN_WORD.match(self._text.plain, at, end)
        if word is None or word[1].lower() not in self._wordings.phrase("@describing").cue:
            return None
        before = self._text.plain[max(0, at - 9) : word.start(1)]
        is_name = word[1][0].isupper() and not _OPENS_AN_ENTRY.search(before)
        is_a_limit = LIMITS.search(before) or self._match(at, end, "@denial", "@condition")
        return None if is_name or is_a_limit else word

    def unlisted_word_at(self, at: int, end: int) -> re.Match[str] | None:
        """One that is neither known nor shaped to limit an entry, and stands where it could not."""
        plain = self._text.plain
        before = plain[max(0, at - 40) : at + (plain[at] == " ")]
        if LIMITS.search(before) or _BEFORE_A_STATE.search(before):
            return None
        if _OPENS_AN_ENTRY.search(before):
            word = _FIRST_WORD.match(plain, at, end)
        else:
            word = self._match(at, end, "@unlisted_word", "@name_of_a_landmark")
        if not word or self._match(at, end, "@denial", "@condition", "@limiting", "@limiting_shape"):
            return None
        # The name of another kind of thing starts its entry, unless it only says where this one is.
        is_a_kind = is_misspelt(self._wordings, word[0].lower()) or self._match(at, end, "@listed_thing")
        return None if is_a_kind and not _DEFINITE.search(before) else word

    def _match(self, at: int, end: int, *terms: str) -> re.Match[str] | None:
        for term in terms:
            if match := self._wordings.pattern(term).match(self._text.plain, at, end):
                return match
        return None
