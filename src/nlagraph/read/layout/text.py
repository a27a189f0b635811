"""Text that can be edited stage by stage, and still knows the line and column of every character."""

import re
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from itertools import accumulate

from nlagraph.read.layout.casing import is_caseless, with_name_case
from nlagraph.read.line import Line

# Once tidied, each gap between words is one of these characters, listed from the weakest.
SPACE, CELL, LINE_END, PARAGRAPH, ITEM = GAPS = " \t\n\v\r"
BREAKS = LINE_END + PARAGRAPH + ITEM

Edit = tuple[int, int, str]
# Where each stretch of an edited text starts, and where it started before the edit.
Shifts = tuple[Sequence[int], Sequence[int]]

_DIGIT = re.compile(r"[0-9]")
_UNTIDY_GAP = re.compile(r"\s\s+")
_TYPOGRAPHY = {"-": "‐‑‒–—―−﹘﹣", "'": "‘’‚‛ʼ′´`", '"': "“”„‟″«»"}


class Original:
    """The lines as they were decoded. An origin is an offset in their joined text."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        texts = ["" if line.is_diagram else line.text for line in lines]
        self.joined = "\n".join(texts)
        self.starts = array("q", accumulate((len(text) + 1 for text in texts), initial=0))
        self.is_caseless = is_caseless(self.joined)
        self.unusual_names: re.Pattern[str] | None = None

    def locate(self, origin: int) -> tuple[Line, int]:
        """The line, and the column counted from 1."""
        index = min(bisect_right(self.starts, origin), len(self.lines)) - 1
        return self.lines[index], origin - self.starts[index] + 1


def _origin(shifts: tuple[Shifts, ...], offset: int) -> int:
    for starts, sources in shifts:
        index = bisect_right(starts, offset)
        offset += sources[index - 1] - starts[index - 1]
        # A replacement may be longer than what it replaced.
        if offset >= sources[index]:
            offset = sources[index] - 1
    return offset


class Text:
    def __init__(self, printed: str, original: Original, shifts: tuple[Shifts, ...] = ()) -> None:
        """`shifts` lead back to the original, from the latest edit."""
        self.printed = printed
        self.original = original
        self._shifts = shifts
        # The ends of a span are looked up again for each of its facts.
        self.origin = lru_cache(maxsize=64)(partial(_origin, shifts))

    @classmethod
    def of(cls, lines: Sequence[Line]) -> "Text":
        original = Original(lines)
        return cls(original.joined, original)

    def __len__(self) -> int:
        return len(self.printed)

    @cached_property
    def folded(self) -> str:
        """With one kind of dash and straight quotes."""
        folded = self.printed
        for plain, forms in _TYPOGRAPHY.items():
            for form in forms:
                folded = folded.replace(form, plain)
        return folded

    @cached_property
    def plain(self) -> str:
        """Folded, and with capitals only on words that may belong to a name."""
        return with_name_case(self.folded, self.original.unusual_names, caseless=self.original.is_caseless)

    def locate(self, offset: int) -> tuple[Line, int]:
        return self.original.locate(self.origin(offset))

    def gap_before(self, offset: int) -> str:
        """The gap that ends at the offset; empty inside a word. The text's ends count as paragraph breaks."""
        gap = self.printed[offset - 1] if 0 < offset <= len(self.printed) else PARAGRAPH
        return gap if gap in GAPS else ""

    def is_break_before(self, offset: int) -> bool:
        return self.gap_before(offset) in tuple(BREAKS)

    def span(self, start: int = 0, end: int | None = None) -> "Span":
        """The stretch between two offsets, less any gap at its ends."""
        printed = self.printed
        if end is None or end > len(printed):
            end = len(printed)
        while start < end and printed[start] in GAPS:
            start += 1
        while start < end and printed[end - 1] in GAPS:
            end -= 1
        return Span(self, start, max(start, end))

    def edited(self, edits: Iterable[Edit]) -> "Text":
        """Apply edits given in text order. One that overlaps an earlier edit is passed over."""
        pieces = []
        starts, sources = array("q", [0]), array("q", [0])
        done = length = 0
        for start, end, replacement in edits:
            if start < done:
                continue
            pieces += [self.printed[done:start], replacement]
            length += start - done + len(replacement)
            done = end
            if len(replacement) != end - start:
                starts.append(length)
                sources.append(end)
        if not pieces:
            return self
        printed = "".join([*pieces, self.printed[done:]])
        if len(starts) == 1:
            return Text(printed, self.original, self._shifts)
        sources.append(len(self) + 1)
        return Text(printed, self.original, ((starts, sources), *self._shifts))

    def cut(self, start: int, end: int) -> "Text":
        shift = (0,), (start, len(self) + 1)
        return Text(self.printed[start:end], self.original, (shift, *self._shifts))

    def replaced(self, pattern: re.Pattern[str], by: str | Callable[[re.Match[str]], str]) -> "Text":
        matches = pattern.finditer(self.printed)
        return self.edited((*match.span(), by if isinstance(by, str) else by(match)) for match in matches)

    def tidied(self) -> "Text":
        """With each run of gaps made one: the strongest of them."""
        return self.replaced(_UNTIDY_GAP, lambda run: next(gap for gap in GAPS[::-1] if gap in run[0]))


# Never changed, but a frozen class is several times slower to make.
@dataclass(slots=True, unsafe_hash=True)
class Span:
    text: Text
    start: int
    end: int

    def __len__(self) -> int:
        return self.end - self.start

    @property
    def printed(self) -> str:
        return " ".join(self.text.printed[self.start : self.end].split())

    @property
    def plain(self) -> str:
        return " ".join(self.text.plain[self.start : self.end].split())

    @property
    def origin(self) -> int:
        return self.text.origin(self.start)

    @property
    def has_digit(self) -> bool:
        """A quick test that spares most sentences the patterns for figures and signals."""
        return bool(_DIGIT.search(self.text.printed, self.start, self.end))

    def find(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.search(self.text.plain, self.start, self.end)

    def find_all(self, pattern: re.Pattern[str]) -> Iterable[re.Match[str]]:
        return pattern.finditer(self.text.plain, self.start, self.end)

    def at(self, match: re.Match[str], group: int | str = 0) -> "Span":
        """The span of a match in the same text; empty where the group took no part."""
        start, end = match.span(group)
        return self.text.span(start, end) if start >= 0 else Span(self.text, match.end(), match.end())

    def as_text(self) -> Text:
        return self.text.cut(self.start, self.end)
