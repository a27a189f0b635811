"""Finds the words that differ between two wordings. Case, punctuation, dashes and spacing do not count."""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from operator import xor

from nlagraph.compare.result import Words

_WORD = re.compile(r"[^\W_]+(?:\.\d[^\W_]*)*(?:/h\b)?|[&%<>]")
_STRAY = re.compile(r"[\d.]+m?|.")
_JOINERS = {"&", "and", "are", "is"}
_CONTEXT = 4
_SHORTEST_MOVE = 4
_MISREADINGS = str.maketrans("0158ic", "olsble")


@dataclass(frozen=True)
class Edit:
    """A run of words that differs, as indexes into each side's words."""

    old: range
    new: range


def differences(old: Sequence[Hashable], new: Sequence[Hashable], *, is_long: bool = False) -> list[Edit]:
    """In a long sequence, what is very common is not used to align the two, which would be slow."""
    codes = SequenceMatcher(None, old, new, autojunk=is_long).get_opcodes()
    return [Edit(range(a, b), range(c, d)) for code, a, b, c, d in codes if code != "equal"]


def tokens(text: str) -> list[str]:
    return [unicodedata.normalize("NFKC", word).casefold() for word in _WORD.findall(text)]


def stems(text: str) -> set[str]:
    """The same whether a list has one member or several. A figure is parted from its unit."""
    words = (part for word in tokens(text) for part in re.findall(r"[\d.]+|[^\W\d]+", word))
    return {word.removesuffix("s") for word in words if word not in _JOINERS}


class Rewording:
    def __init__(self, old: str, new: str, respelt: Callable[[str], str]) -> None:
        """`respelt` makes an old name and its replacement read alike."""
        self._texts, self._respelt = (old, new), respelt
        self._old, self._new = tokens(old), tokens(new)
        self.edits = list(filter(self._is_real, differences(self._old, self._new)))

    def differing(self, edit: Edit) -> set[str]:
        old, new = self._words(edit)
        return set(old) ^ set(new)

    def pass_over(self, shown: str) -> None:
        """Drop the edits that changed facts explain: those with a figure, or with a word that they show."""
        differing = {edit: xor(*(stems(" ".join(side)) for side in self._words(edit))) for edit in self.edits}
        self.edits = [
            edit
            for edit, words in differing.items()
            if "".join(words).isalpha() and words.isdisjoint(stems(shown))
        ]

    def misreading(self, edit: Edit) -> str | None:
        old, new = ("".join(side) for side in self._words(edit))
        readings = {side.replace("rn", "m").translate(_MISREADINGS) for side in (old, new)}
        # A letter or figure that stands alone is a name or a count, and any other would fit as well.
        return "the words look alike, so one may be misread" if len(readings) == 1 and len(old) > 1 else None

    def displacement(self, edit: Edit, all_old: str, all_new: str) -> str | None:
        """How conversion could have dropped or added the words, given all the instructions' on each side."""
        old, new = self._words(edit)
        run = " ".join(old or new)
        if old and new:
            return None
        if all(map(_STRAY.fullmatch, old or new)):
            return "a stray number or letter is often a diagram label, or lost at a line break"
        if len(old or new) >= _SHORTEST_MOVE and all_old.count(run) == all_new.count(run):
            return "the words have only moved, as they do when a heading is lost"
        return None

    def marked(self, edits: Sequence[Edit]) -> Iterator[Words]:
        """Each edit with a few words around it."""
        end = 0
        for number, edit in enumerate(edits):
            lead = _CONTEXT if number else 0
            if edit.new.start - end > lead + _CONTEXT:
                before = self._quote(1, edit.new.start - _CONTEXT, edit.new.start)
                yield Words("same", f"{self._quote(1, end, end + lead)} … {before}".strip())
            elif end < edit.new.start:
                yield Words("same", self._quote(1, end, edit.new.start))
            if edit.old:
                yield Words("removed", self._quote(0, edit.old.start, edit.old.stop))
            if edit.new:
                yield Words("added", self._quote(1, edit.new.start, edit.new.stop))
            end = edit.new.stop
        if end < len(self._new):
            more = " …" if end + _CONTEXT < len(self._new) else ""
            yield Words("same", self._quote(1, end, end + _CONTEXT) + more)

    def _is_real(self, edit: Edit) -> bool:
        """Not if it only moves a space, or is part of a renaming."""
        before = self._old[max(0, edit.old.start - _CONTEXT) : edit.old.start]
        after = self._old[edit.old.stop : edit.old.stop + _CONTEXT]
        texts = [" ".join([*before, *side, *after]) for side in self._words(edit)]
        return all(
            len({"".join(tokens(spelt(text))) for text in texts}) > 1 for spelt in (str, self._respelt)
        )

    def _words(self, edit: Edit) -> tuple[list[str], list[str]]:
        return self._old[edit.old.start : edit.old.stop], self._new[edit.new.start : edit.new.stop]

    def _quote(self, side: int, start: int, stop: int) -> str:
        """The words as printed, with the punctuation that follows them."""
        text = self._texts[side]
        starts = [*(word.start() for word in _WORD.finditer(text)), len(text)]
        return text[starts[start] : starts[min(stop, len(starts) - 1)]].strip()
