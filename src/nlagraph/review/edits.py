"""Finds the edits that turned the old text into the new, word by word."""

from collections.abc import Iterator
from itertools import groupby

from nlagraph.compare.words import Edit, differences
from nlagraph.review.guesses.slips import in_common
from nlagraph.review.words import Span, Text

# Matching takes quadratic time at worst, and so many changed words in a row are a new text and not an edit.
_MOST_WORDS = 20_000


def edits_between(old: Text, new: Text) -> list[Edit]:
    """Rewrapping, punctuation and letter case make no edit."""
    (old_lines, old_starts), (new_lines, new_starts) = _lines(old), _lines(new)
    edits = []
    for lines in differences(old_lines, new_lines, is_long=True):
        before = range(old_starts[lines.old.start], old_starts[lines.old.stop])
        after = range(new_starts[lines.new.start], new_starts[lines.new.stop])
        one, other = [old.words[at].key for at in before], [new.words[at].key for at in after]
        for edit in differences(one, other, is_long=True) if max(len(one), len(other)) <= _MOST_WORDS else ():
            out, in_ = slice(edit.old.start, edit.old.stop), slice(edit.new.start, edit.new.stop)
            if " ".join(one[out]) != " ".join(other[in_]):
                edits.append(Edit(before[out], after[in_]))
    return edits


def undoings(old: Text, new: Text) -> Iterator[tuple[Span, str]]:
    """For each edit within one line, the span of the new text and what the old has there."""
    joined: list[tuple[range, range]] = []
    for edit in edits_between(old, new):
        before, after = edit.old, edit.new
        # Edits within a phrase are undone together.
        if joined and [each.kind for each in new.words[joined[-1][1].stop : after.start][:2]] == ["word"]:
            first = joined.pop()
            before, after = range(first[0].start, before.stop), range(first[1].start, after.stop)
        joined.append((before, after))
    for before, after in joined:
        span_of = span_in if before and after else _gap_round
        start, end = span_of(new, after)
        printed, meant = new.string[start:end], old.string[slice(*span_of(old, before))]
        if span_of is _gap_round:
            head = in_common(printed, meant)
            tail = in_common(printed[head:][::-1], meant[head:][::-1])
            start, end, meant = start + head, end - tail, meant[head : len(meant) - tail]
        # An empty line of a PDF or Word file has no number of its own.
        if "\n" not in new.string[start:end] and new.span_of(new.place(start, end))[0] == start:
            yield (start, end), meant


def span_in(text: Text, words: range) -> Span:
    """Where there are no words, the gap between their neighbours."""
    if words:
        return text.words[words.start].start, text.words[words.stop - 1].end
    return _gap_round(text, words)


def _gap_round(text: Text, words: range) -> Span:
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
