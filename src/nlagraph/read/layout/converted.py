"""Text that a converter made of a PDF, which is known by its form feeds.

Where it keeps the layout of its pages, as `pdftotext -layout` does, it is read as the pages themselves are.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from nlagraph.read.layout.pdf.diagram import separate_diagrams
from nlagraph.read.layout.pdf.geometry import Phrase, phrases_in, rows_of, words_in
from nlagraph.read.layout.pdf.margins import Sheet, split_margins
from nlagraph.read.layout.pdf.regions import Region, RegionFinder
from nlagraph.read.model.line import Line
from nlagraph.read.model.page import Word

# Any type would do: this one is 10 points high, and its characters are 4 wide.
_SIZE, _WIDTH, _LEADING = 10, 4, 12
_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"\S+")
_TEXT = re.compile(r"(?!to$|from$)[A-Za-z][a-z]\S*")
_OF_AN_ENTRY = re.compile(r"(?!.{0,12}(?:to|from) ?[A-Z]).*[a-z]{3}")
_FEWEST_LABELS = 5


def lines_of_converted(lines: list[Line]) -> list[Line]:
    """The same lines, with the margins marked and the labels of diagrams blanked."""
    pages = [list(page) for _, page in groupby(lines, key=lambda line: line.page)]
    sheets = split_margins([rows_of(_phrases(page)) for page in pages])
    finder = RegionFinder()
    kept: list[Line] = []
    for page, sheet in zip(pages, sheets, strict=True):
        regions = finder.regions(sheet.body)
        for region in filter(_is_only_a_diagram, regions):
            region.labels, region.rows = phrases_in(region.rows), []
        # Each page is set out to a scale of its own, so one says nothing of another.
        separate_diagrams([regions])
        kept += _without_labels(page, sheet, regions)
    return kept


def _is_only_a_diagram(region: Region) -> bool:
    """A diagram may run on over a page that has no entries to show where their column is."""
    phrases = phrases_in(region.rows)
    is_scattered = len({phrase.left for phrase in phrases}) >= _FEWEST_LABELS
    return region.is_details and is_scattered and not any(_OF_AN_ENTRY.match(p.text) for p in phrases)


def _phrases(page: list[Line]) -> Iterator[Phrase]:
    starts = Counter(phrase.start() for line in page for phrase in _PHRASE.finditer(line.text))
    order = 0
    for row, line in enumerate(page):
        for phrase in _PHRASE.finditer(line.text):
            words: list[Word] = []
            for word in _WORD.finditer(line.text, *phrase.span()):
                # A label may end just one space short of the next column.
                is_label = 0 < len(words) < 3 and not _TEXT.fullmatch(words[0].text)
                if is_label and starts[word.start()] >= starts[phrase.start()]:
                    yield Phrase(words)
                    words = []
                left, right = (column * _WIDTH for column in word.span())
                words.append(Word(word[0], left, right, row * _LEADING, _SIZE, False, order, 1))
                order += 1
            yield Phrase(words)


def _without_labels(page: list[Line], sheet: Sheet, regions: list[Region]) -> Iterator[Line]:
    """What is left of a line keeps its columns."""
    texts = [list(line.text) for line in page]
    for word in words_in(label for region in regions for label in region.labels):
        start = round(word.left / _WIDTH)
        texts[round(word.baseline / _LEADING)][start : start + len(word.text)] = " " * len(word.text)
    # Beside a diagram, an empty line may be only the room that a label took.
    spans = [(r.rows[0].baseline, r.rows[-1].baseline) for r in regions if r.labels and r.rows]
    margins = {row.baseline for row in [*sheet.header, *sheet.footer]}
    for row, (line, text) in enumerate(zip(page, map("".join, texts), strict=True)):
        if text.strip() or not any(top < row * _LEADING < bottom for top, bottom in spans):
            yield replace(line, text=text, is_margin=row * _LEADING in margins)
