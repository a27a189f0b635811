"""Finds the edits that turned the old text into the new, word by word."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import groupby

from nlagraph.review.words import Text, Word

# Matching takes quadratic time at worst, and so many changed words in a row are a new text and not an edit.
_MOST_WORDS = 20_000


@dataclass(frozen=True)
class Edit:
    """The indexes of the words that were taken out, and of those that stand in their place."""

    old: range
    new: range
    removed: Sequence[Word]
    added: Sequence[Word]


def edits_between(old: Text, new: Text) -> list[Edit]:
    """Rewrapping, punctuation and letter case make no edit."""
    (old_lines, old_starts), (new_lines, new_starts) = _lines(old), _lines(new)
    edits = []
    for before, after in _differences(old_lines, new_lines):
        first, second = old_starts[before.start], new_starts[after.start]
        one, other = old.words[first : old_starts[before.stop]], new.words[second : new_starts[after.stop]]
        if max(len(one), len(other)) > _MOST_WORDS:
            continue
        for out, in_ in _differences([word.key for word in one], [word.key for word in other]):
            removed, added = one[out.start : out.stop], other[in_.start : in_.stop]
            if _joined(removed) != _joined(added):
                old_range = range(first + out.start, first + out.stop)
                edits.append(Edit(old_range, range(second + in_.start, second + in_.stop), removed, added))
    return edits


def span_in(text: Text, words: range) -> tuple[int, int]:
    """Where there are no words, the gap between their neighbours."""
    if words:
        return text.words[words.start].start, text.words[words.stop - 1].end
    return gap_round(text, words)


def gap_round(text: Text, words: range) -> tuple[int, int]:
    """The span from the word before these to the word after them."""
    start = text.words[words.start - 1].end if words.start else 0
    return start, text.words[words.stop].start if words.stop < len(text.words) else len(text.string)


def _lines(text: Text) -> tuple[list[tuple[str, ...]], list[int]]:
    """Each line's keys, and the index of its first word."""
    lines, starts = [], [0]
    for _, words in groupby(text.words, lambda word: text.line_at(word.start)):
        lines.append(tuple(word.key for word in words))
        starts.append(starts[-1] + len(lines[-1]))
    return lines, starts


def _differences(old: Sequence[Hashable], new: Sequence[Hashable]) -> Iterator[tuple[range, range]]:
    for tag, start, stop, other_start, other_stop in SequenceMatcher(None, old, new).get_opcodes():
        if tag != "equal":
            yield range(start, stop), range(other_start, other_stop)


def _joined(words: Sequence[Word]) -> str:
    return " ".join(word.key for word in words)
