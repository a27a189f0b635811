"""Knows the lines of the running header and footer, which may come out anywhere on their page."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from nlagraph.read.formats.blocks import DETAILS_HEADING, DIAGRAM_HEADING, FURNITURE, ISSUE
from nlagraph.read.formats.extras import extras_test
from nlagraph.read.model.line import Line

_FIRST_PART = re.compile(r"network control|systems? of safeworking", re.IGNORECASE)
_LETTERS = re.compile(r"(?<!\S)(?<!\S )(?!YL|SL|[XYZ]\b)[A-Z]{1,2}(?: [A-Z]{1,2})?(?! ?\S)")

FurnitureTest = Callable[[Line], bool]


def furniture_test(lines: list[Line]) -> FurnitureTest:
    pages, counts = _page_counts(lines)

    def is_furniture(line: Line) -> bool:
        text = spaced(line)
        if DIAGRAM_HEADING.fullmatch(text) or DETAILS_HEADING.fullmatch(text):
            return False
        is_running = len(text) > 3 and counts[text] >= max(2, pages - 1, 0.9 * pages)
        return is_running or any(FURNITURE.search(part) or ISSUE.fullmatch(part) for part in _pieces(line))

    return is_furniture


def without_extras(lines: list[Line]) -> list[Line]:
    """Those before the first part stay, in case the title is among them."""
    pages, counts = _page_counts(lines)
    running = {text for text, count in counts.items() if count >= max(3, pages)}
    is_extra = extras_test(text for text in counts if text not in running)
    extras = set(filter(is_extra, running))
    front = next((index for index, line in enumerate(lines) if _FIRST_PART.match(spaced(line))), len(lines))
    return [*lines[:front], *(replace(x, text="") if spaced(x) in extras else x for x in lines[front:])]


def has_watermark(lines: list[Line]) -> bool:
    """The letters of a slanting watermark come out a few at a time, scattered over every page."""
    pages = len({line.page for line in lines})
    found = {(line.page, letters) for line in lines for letters in _LETTERS.findall(line.text)}
    counts = Counter(letters for _, letters in found)
    on_first = {letters for page, letters in found if page == lines[0].page}
    return sum(counts[letters] >= max(3, 0.6 * pages) for letters in on_first) >= 3


def _page_counts(lines: list[Line]) -> tuple[int, Counter[str]]:
    """How many pages there are, and on how many of them each text stands."""
    placed = {(line.page, spaced(line)) for line in lines}
    return len({page for page, _ in placed}), Counter(text for _, text in placed)


def _pieces(line: Line) -> list[str]:
    return re.split(r" {2,}", line.text.strip())


def spaced(line: Line) -> str:
    return " ".join(line.text.split())
