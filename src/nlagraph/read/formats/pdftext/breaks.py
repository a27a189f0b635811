"""Puts back the breaks between the instructions' paragraphs, without which a heading cannot be seen."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from nlagraph.read.formats.pdftext.furniture import spaced
from nlagraph.read.formats.pdftext.headings import heads_a_sentence, is_like_a_heading, with_whole_headings
from nlagraph.read.model.line import Doubt, Line

_INSTRUCTIONS = re.compile(r"special instructions", re.IGNORECASE)
_LATER_PART = re.compile(r"related documents?|effective date", re.IGNORECASE)
_RUNS_ON = re.compile(r"(?:\b[a-z]{1,4}|[,;:/–-])$")
_ENDS_IN_A_FIGURE = re.compile(r"\d[A-Z]{0,2}\)?$")
_OPENS_IN_WORDS = re.compile(r"[A-Z][a-z]+(?: [A-Za-z]|$)")
_CAUSE = "converted text does not show whether it is the rest of the line above"
_CELLS = re.compile(r"\t|\w\w {3,}\w")
# A line that leaves this much of the width unused was not wrapped.
_SPARE = 0.15
# In letters of the text. With `-layout` an indent takes more columns than that.
_WIDEST_INDENT = 5


def with_paragraph_breaks(lines: list[Line]) -> list[Line]:
    texts = [spaced(line) for line in lines]
    start = max((n for n, text in enumerate(texts) if _INSTRUCTIONS.fullmatch(text)), default=None)
    if start is None:
        return lines
    end = next((n for n in range(start, len(lines)) if _LATER_PART.fullmatch(texts[n])), len(lines))
    lengths = sorted(len(text) for text in texts[start:] if text)
    width = lengths[len(lengths) * 9 // 10]
    mended = [*with_whole_headings(lines[start:end], width), *lines[end:]]
    return [*lines[:start], *_parted(list(_with_close_lists(mended)), width)]


def _with_close_lists(lines: list[Line]) -> Iterator[Line]:
    """Bullets that were drawn as shapes leave only an indent, and the room between the items is no break."""
    filled = [index for index, line in enumerate(lines) if line.text.strip()]
    between: set[int] = set()
    in_list = False
    for above, below in pairwise(filled):
        is_level = _indent(lines[above]) == _indent(lines[below])
        if in_list and is_level and not lines[above].text.rstrip().endswith("."):
            between.update(range(above + 1, below))
        else:
            in_list = lines[above].text.rstrip().endswith(":") and _indent(lines[below]) > _indent(
                lines[above]
            )
            in_list = in_list and not _is_a_row(lines[below])
    return (line for index, line in enumerate(lines) if index not in between)


def _parted(lines: list[Line], width: int) -> Iterator[Line]:
    in_list = False
    ends = [Line("", 0)] * 2
    for line, below, third in zip(lines, [*lines[1:], *ends], [*lines[2:], *ends], strict=False):
        text, following = spaced(line), spaced(below)
        # The items of a list may have no bullets, and then only their closeness shows what they are.
        in_list = text.endswith(":") or (in_list and bool(text) and not text.endswith("."))
        is_short = _reach(line, below) < (1 - _SPARE) * width and not _RUNS_ON.search(text)
        is_last = (is_short and following[:1].isupper()) or heads_a_sentence(text, following)
        # A paragraph may fill its last line, and end without a full stop.
        may_be_last = _is_a_short_heading(below, third, width) and not _RUNS_ON.search(text)
        is_in_prose = text and not (in_list or "\t" in line.text)
        if is_in_prose and (is_last or (may_be_last and _ENDS_IN_A_FIGURE.search(text))):
            yield from (line, Line("", line.number, line.page))
        elif is_in_prose and may_be_last and not text.endswith(".") and not line.doubt:
            yield replace(line, doubt=Doubt("A line that may be a heading", following, _CAUSE))
        else:
            yield replace(line, is_wrapped=_is_wrapped(line, below, width))


def _is_a_short_heading(line: Line, below: Line, width: int) -> bool:
    text = spaced(line)
    is_whole = _reach(line, below) < (1 - _SPARE) * width and spaced(below)[:1].isupper()
    return is_whole and is_like_a_heading(text) and bool(_OPENS_IN_WORDS.match(text))


def _is_wrapped(line: Line, below: Line, width: int) -> bool:
    following = spaced(below)
    if _is_a_row(line) or spaced(line).endswith(":") or _indent(line) != _indent(below):
        return False
    reach = _reach(line, below) + min(_indent(line), _WIDEST_INDENT)
    if following[:1].isupper():
        return reach > width and not is_like_a_heading(following)
    return following[:1].isalnum() and reach > (1 - _SPARE) * width


def _reach(line: Line, below: Line) -> int:
    """How long the line would be with the next word on it."""
    return len(f"{spaced(line)} {spaced(below).partition(' ')[0]}")


def _indent(line: Line) -> int:
    return len(line.text) - len(line.text.lstrip())


def _is_a_row(line: Line) -> bool:
    return bool(_CELLS.search(line.text))
