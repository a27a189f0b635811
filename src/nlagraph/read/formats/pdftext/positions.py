"""Takes the diagrams out of text that keeps its page's layout, by reading it as the page itself is read."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from nlagraph.read.formats.pdf.diagram import separate_diagrams
from nlagraph.read.formats.pdf.geometry import Phrase, Word, phrases_in, rows_of
from nlagraph.read.formats.pdf.margins import split_margins
from nlagraph.read.formats.pdf.regions import Region, RegionFinder
from nlagraph.read.model.line import Doubt, Line

# Any type would do: this one is 10 points high, and its characters are 4 wide.
_SIZE, _WIDTH, _LEADING = 10, 4, 12
_PHRASE = re.compile(r"\S+(?: \S+)*")
_TEXT = re.compile(r"(?!to$|from$)[A-Za-z][a-z]\S*")
_OF_AN_ENTRY = re.compile(r"(?!.{0,12}(?:to|from) ?[A-Z]).*[a-z]{3}")
_BARE_KM = re.compile(r"\d+\.\d{3} ?km(?: [A-Z]{1,3})*")
_FEWEST_LABELS = 5
_WORD = re.compile(r"\S+")


def without_diagrams(lines: list[Line]) -> list[Line]:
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
        kept += _without_labels(page, regions)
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


def _without_labels(page: list[Line], regions: list[Region]) -> Iterator[Line]:
    """Labels are blanked, so that what is left of a line keeps its columns."""
    texts = [list(line.text) for line in page]
    for word in (word for region in regions for label in region.labels for word in label.words):
        start = round(word.left / _WIDTH)
        texts[round(word.baseline / _LEADING)][start : start + len(word.text)] = " " * len(word.text)
    # Beside a diagram, an empty line may be only the room that a label took.
    spans = [(r.rows[0].baseline, r.rows[-1].baseline) for r in regions if r.labels and r.rows]
    doubts = {
        row.baseline: Doubt("A km", row.text, "it stands alone, and may be a label of the diagram")
        for region in regions
        if region.is_details and not region.labels
        for row in region.rows
        if _BARE_KM.fullmatch(row.text)
    }
    for row, (line, text) in enumerate(zip(page, map("".join, texts), strict=True)):
        if text.strip() or not any(top < row * _LEADING < bottom for top, bottom in spans):
            yield replace(line, text=text, doubt=doubts.get(row * _LEADING))
