"""Text that can be edited stage by stage, and still knows the line and column of every character."""

import re
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, groupby
from operator import itemgetter

from nlagraph.read.model.casing import is_caseless, with_name_case
from nlagraph.read.model.line import Box, Line

# Once tidied, each gap between words is one of these characters, listed from the weakest.
SPACE, CELL, LINE_END, PARAGRAPH, ITEM = GAPS = " \t\n\v\r"
BREAKS = LINE_END + PARAGRAPH + ITEM

Edit = tuple[int, int, str]

_WORD = re.compile(f"[^{GAPS}]+")
_ROW, _CELL = re.compile(f"[^{LINE_END}{PARAGRAPH}]+"), re.compile(f"[^{CELL}]+")
_STEP = re.compile(r"\s*(\d{1,2})[.)]")
_DIGIT = re.compile(r"[0-9]")
_STRETCHED = re.compile(r"  (?<=[a-z]  ) ?[a-z]")
_UNTIDY_GAP = re.compile(r"\s\s+")
_TYPOGRAPHY = {"-": "‐‑‒–—―−﹘﹣", "'": "‘’‚‛ʼ′´`", '"': "“”„‟″«»"}


class Original:
    """The lines as they were decoded. An origin is an offset in their joined text."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        texts = ["" if line.is_diagram else line.text for line in lines]
        self.joined = "\n".join(texts)
        self.starts = array("i", accumulate((len(text) + 1 for text in texts[:-1]), initial=0))
        self.is_caseless = is_caseless(self.joined)
        is_justified = len(_STRETCHED.findall(self.joined, 0, 100_000)) > len(self.joined[:100_000]) // 200
        # The fewest spaces that part two cells.
        self.cell_gap = " " * (6 if is_justified else 3)
        self.unusual_names: re.Pattern[str] | None = None
        # The origins of words that are read in a fuller form than they are printed in.
        self.reworded: set[int] = set()


class Text:
    def __init__(self, printed: str, original: Original, origins: "array[int]") -> None:
        """`origins` has one for each character, and one for the end."""
        self.printed = printed
        self.original = original
        self.origins = origins

    @classmethod
    def of(cls, lines: Sequence[Line]) -> "Text":
        original = Original(lines)
        return cls(original.joined, original, array("i", range(len(original.joined) + 1)))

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

    @cached_property
    def _lowered(self) -> bytes:
        return self.printed.encode("ascii", "replace").lower()

    def starting_with(self, word: str, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        """Matches that start with the word. It is found far faster than a pattern that ignores case."""
        for found in re.finditer(word.encode(), self._lowered):
            if match := pattern.match(self.folded, found.start()):
                yield match

    def locate(self, offset: int) -> tuple[Line, int]:
        """The line, and the column counted from 1."""
        origin, original = self.origin(offset), self.original
        index = bisect_right(original.starts, origin) - 1
        return original.lines[index], origin - original.starts[index] + 1

    def origin(self, offset: int) -> int:
        return self.origins[offset if offset < len(self.origins) else -1]

    def gap_before(self, offset: int) -> str:
        """The gap that ends at the offset; empty inside a word. The text's ends count as paragraph breaks."""
        gap = self.printed[offset - 1] if 0 < offset <= len(self.printed) else PARAGRAPH
        return gap if gap in GAPS else ""

    def is_break_before(self, offset: int) -> bool:
        return not 0 < offset <= len(self.printed) or self.printed[offset - 1] in BREAKS

    def span(self, start: int = 0, end: int | None = None) -> "Span":
        """The stretch between two offsets, less any gap at its ends."""
        printed = self.printed
        if end is None or end > len(printed):
            end = len(printed)
        while start < end and printed[start] in GAPS:
            start += 1
        while start < end and printed[end - 1] in GAPS:
            end -= 1
        return Span(self, start, end if end > start else start)

    def edited(self, edits: Iterable[Edit]) -> "Text":
        """Apply edits given in text order. One that overlaps an earlier edit is passed over."""
        pieces, origins, done = [], array("i"), 0
        for start, end, replacement in edits:
            if start < done:
                continue
            pieces += [self.printed[done:start], replacement]
            # What a replacement has over the length of the old text comes from its last character.
            extra = len(replacement) - (end - start)
            origins += self.origins[done : end + min(extra, 0)]
            if extra > 0:
                origins.extend([self.origins[max(0, end - 1)]] * extra)
            done = end
        if not pieces:
            return self
        origins += self.origins[done:]
        return Text("".join([*pieces, self.printed[done:]]), self.original, origins)

    def reworded(self, edits: Sequence[Edit]) -> "Text":
        """Like `edited`, but a quotation still gives the words that were lengthened as they are printed."""
        for start, end, words in edits:
            self.original.reworded.update(self.origins[start:end] if len(words) > end - start else ())
        return self.edited(edits)

    def rows(self) -> Iterator[tuple["Span", list["Span"]]]:
        """Each line, with its cells. A line that is in no table has one."""
        for row in map(self.span().at, _ROW.finditer(self.folded)):
            yield row, list(map(row.at, row.find_all(_CELL)))

    def numbers_a_step(self, at: int) -> bool:
        """Whether a number was printed first on its line, and is 1 or follows the number of a line above."""
        index = bisect_right(self.original.starts, self.origin(at))
        *above, own = (_STEP.match(line.text) for line in self.original.lines[max(0, index - 40) : index])
        if not own or own.end() < self.locate(at)[1]:
            return False
        return own[1] == "1" or any(step and int(step[1]) + 1 == int(own[1]) for step in above)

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
        words, original = self.text.printed[self.start : self.end], self.text.original
        if original.reworded:
            runs = groupby(zip(self.text.origins[self.start : self.end], words, strict=True), itemgetter(0))
            words = "".join(
                original.joined[at] if at in original.reworded else "".join(map(itemgetter(1), run))
                for at, run in runs
            )
        return " ".join(words.split())

    @property
    def plain(self) -> str:
        return " ".join(self.text.plain[self.start : self.end].split())

    @property
    def origin(self) -> int:
        return self.text.origin(self.start)

    @property
    def line(self) -> int:
        return self.text.locate(self.start)[0].number

    @property
    def column(self) -> int:
        return self.text.locate(self.start)[1]

    def stretches(self) -> list[tuple[Line, int, int]]:
        """Each printed line that holds some of its words, with the slice of the line that they take."""
        (first, start), (last, end) = self.text.locate(self.start), self.text.locate(self.end - 1)
        if first is last and self.end > self.start:
            return [(first, start - 1, end)]
        slices: dict[int, tuple[Line, int, int]] = {}
        for offset in self._word_ends():
            line, column = self.text.locate(offset)
            slices[id(line)] = line, slices[id(line)][1] if id(line) in slices else column - 1, column
        return list(slices.values())

    def _word_ends(self) -> Iterator[int]:
        """A word that was joined over a line's end has more ends inside it, so it gives all its offsets."""
        for start, end in (word.span() for word in _WORD.finditer(self.text.printed, self.start, self.end)):
            is_whole = self.text.origin(end - 1) - self.text.origin(start) == end - 1 - start
            yield from (start, end - 1) if is_whole else range(start, end)

    @property
    def page(self) -> int | None:
        return self.text.locate(self.start)[0].page

    @property
    def boxes(self) -> list[Box]:
        """Where its words stand in a PDF: a box for each printed line. Other formats have none."""
        return [box for line, start, end in self.stretches() for box in line.boxes_in(start, end)]

    @property
    def has_cells(self) -> bool:
        return CELL in self.text.printed[self.start : self.end]

    @property
    def has_digit(self) -> bool:
        """A quick test that spares most sentences the patterns for figures and signals."""
        return bool(_DIGIT.search(self.text.printed, self.start, self.end))

    def bears_on(self, other: "Span", statement: "Span") -> bool:
        """Whether these words are in the lead of the statement's list, or in the same item as the others."""
        printed, (first, last) = self.text.printed, sorted((self.start, other.start))
        return printed.find(ITEM, statement.start, self.start) < 0 or printed.find(ITEM, first, last) < 0

    def holds(self, other: "Span") -> bool:
        return self.start <= other.start and other.end <= self.end

    def find(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.search(self.text.plain, self.start, self.end)

    def find_all(self, pattern: re.Pattern[str]) -> Iterable[re.Match[str]]:
        return pattern.finditer(self.text.plain, self.start, self.end)

    def at(self, match: re.Match[str], group: int | str = 0) -> "Span":
        """The span of a match in the same text; empty where the group took no part."""
        start, end = match.span(group)
        return self.text.span(start, end) if start >= 0 else Span(self.text, match.end(), match.end())

    def as_text(self) -> Text:
        text = self.text
        return Text(
            text.printed[self.start : self.end], text.original, text.origins[self.start : self.end + 1]
        )
