"""Text that a converter made of a PDF, which is known by its form feeds.

Where it keeps the layout of its pages, as `pdftotext -layout` does, labels are found as they are in a PDF.
Otherwise a page comes out a block at a time: labels among the entries, and tables by column.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from nlagraph.read.layout.blocks import with_items
from nlagraph.read.layout.converted.paragraphs import hangs_under_a_bullet, paragraphs, with_orders_as_items
from nlagraph.read.layout.converted.tables import tables_in
from nlagraph.read.layout.landmarks import KM, LOCATION_HEADING
from nlagraph.read.layout.pdf.asides import separate_asides
from nlagraph.read.layout.pdf.broken_words import vocabulary_of
from nlagraph.read.layout.pdf.diagram import separate_diagrams
from nlagraph.read.layout.pdf.geometry import Phrase, Row, phrases_in, pitch, rows_of, words_in
from nlagraph.read.layout.pdf.margins import split_margins
from nlagraph.read.layout.pdf.regions import Region, RegionFinder
from nlagraph.read.layout.repeats import recurring
from nlagraph.read.model.line import Doubt, Line
from nlagraph.read.model.page import Word

# Any type would do: this one is 10 points high, and its characters are 4 wide.
_SIZE, _WIDTH, _LEADING = 10, 4, 12
_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"\S+")
_TEXT = re.compile(r"(?!to$|from$)[A-Za-z][a-z]\S*")
_OF_AN_ENTRY = re.compile(r"(?!.{0,12}(?:to|from) ?[A-Z]).*[a-z]{3}")
_FEWEST_LABELS = 5
_FULL, _NARROWEST_COLUMN = 0.85, 50
_SET_OUT = re.compile(r"\S {6,}\S")
_LETTERS = re.compile(r"(?<!\S)(?<!\S )(?!YL|SL|[XYZ]\b)[A-Z]{1,2}(?: [A-Z]{1,2})?(?! ?\S)")
# On a line of its own: a diagram's heading, a table's heading, or a mark that has lost its entry.
_OUT_OF_PLACE = re.compile(r"diagram\b.{0,20}|system|details|line|limits|worksite limit|[•\d]{1,3}", re.I)
_SCRAMBLED = Doubt(
    "The order of the text",
    "",
    "it was converted from a PDF in a way that mixes labels, cells and entries, so give the PDF itself",
    "ScrambledText",
)
_WIDE_GAP = re.compile(r"(?<=[a-z:;,.]) {2,20}(?=[A-Za-z])")
_NUMBERED = re.compile(r" *(\d{1,3})  ")
_OPENS_A_CELL = re.compile(r"[A-Z][A-Za-z]")
# Stands for a line that is left out.
_GONE = Line("", 0)


def lines_of_converted(lines: list[Line]) -> list[Line]:
    """The lines with the margins marked and the labels blanked, and with a doubt if they are out of order."""
    pages = [list(page) for _, page in groupby(lines, key=lambda line: line.page)]
    sheets = split_margins([rows_of(_phrases(page)) for page in pages])
    is_set_out = sum(bool(_SET_OUT.search(line.text)) for line in lines) > 1
    signs = [line for line in lines if not is_set_out and _OUT_OF_PLACE.fullmatch(line.text.strip())]
    signs += lines[:1] * _has_a_watermark(pages)
    finder = RegionFinder()
    prose: list[Line] = []
    loose: list[Line] = []
    for page, sheet in zip(pages, sheets, strict=True):
        for row in [*sheet.header, *sheet.footer]:
            page[_index(row)] = replace(page[_index(row)], is_margin=True)
        regions = finder.regions(sheet.body) if is_set_out else []
        for region in filter(_is_only_a_diagram, regions):
            region.labels, region.rows = phrases_in(region.rows), []
        # Each page is set out to a scale of its own, so one says nothing of another.
        separate_diagrams([regions])
        separate_asides([region for region in regions if region.is_details])
        for region in regions:
            if region.is_details:
                _blank_labels(page, region)
                _mark_wraps(page, region)
            else:
                prose += [page[_index(row)] for row in region.rows]
                loose += [page[_index(row)] for row in _loose_cells(region)]
    kept = [line for page in pages for line in page if line is not _GONE]
    vocabulary = vocabulary_of(line.text for line in kept)
    # An entry has one mark, so a number under a bullet opens another.
    mended = {
        below: [replace(below, text=""), below]
        for line, below in pairwise(kept)
        if (number := _NUMBERED.match(below.text)) and line.text[number.start(1) :].startswith("• ")
    }
    for table in tables_in(prose, vocabulary):
        mended |= {line: [] for line in table.lines}
        mended |= {line: [replace(line, text=text)] for line, text in table.rows}
        mended[table.lines[0]].insert(0, replace(table.lines[0], text=""))
        signs += table.lines[:1] * (not table.is_sure)
    signs += [line for line in loose if line not in mended]
    mended |= paragraphs([line for line in prose if line not in mended], vocabulary)
    kept = [each for line in kept for each in mended.get(line, [line])]
    if signs:
        first = next(n for n, line in enumerate(kept) if line.number >= signs[0].number and line.text.strip())
        kept[first] = replace(kept[first], doubt=_SCRAMBLED)
    return with_orders_as_items(with_items(_with_whole_names(kept)), vocabulary) if is_set_out else kept


def _loose_cells(region: Region) -> Iterator[Row]:
    """The lines of a table that may belong to the row above or to the row below."""
    for above, row, below in zip(region.rows, region.rows[1:], region.rows[2:], strict=False):
        beside = [each for each in (above, below) if _has_cells(each) and abs(pitch(each, row)) < 3]
        if not beside:
            continue
        is_indented = any(row.left >= each.phrases[1].left - 2 * _WIDTH for each in beside)
        if _OPENS_A_CELL.match(row.text) if is_indented else len(beside) == 2 > len(row.phrases):
            yield row


def _has_cells(row: Row) -> bool:
    """A bullet is no cell."""
    return len(row.phrases) > 1 and len(row.phrases[0].text) > 2


def _with_whole_names(lines: list[Line]) -> list[Line]:
    """A line that ends inside the name of a location was wrapped."""
    names = vocabulary_of(name[0] for line in lines for name in LOCATION_HEADING.finditer(line.text[-200:]))
    body = (line for line in lines if line.text.strip() and line.is_body)
    wrapped = {
        line
        for line, below in pairwise(body)
        if f"{line.text.split()[-1]} {re.split(r'[^A-Za-z]', below.text.strip())[0]}" in names
    }
    return [replace(line, is_wrapped=True) if line in wrapped else line for line in lines]


def _has_a_watermark(pages: list[list[Line]]) -> bool:
    """The letters of a slanting watermark come out a few at a time, scattered over every page."""
    found = [{letters for line in page for letters in _LETTERS.findall(line.text)} for page in pages]
    return len(found[0] & recurring(found, max(3, 0.6 * len(pages)))) >= 3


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


def _index(printed: Phrase | Word) -> int:
    return round(printed.baseline / _LEADING)


def _mark_wraps(page: list[Line], region: Region) -> None:
    """A line was wrapped if it is nearly full, and the next is in small letters or lacks an entry's mark."""
    width = max((len(phrase.text) for phrase in phrases_in(region.rows)), default=0)
    for row, below in pairwise(region.rows):
        is_full = len(f"{row.text} {below.words[0].text}") > _FULL * width and not row.text.endswith(":")
        is_unmarked = len(row.phrases) > 1 and below.left == row.phrases[-1].left
        is_unmarked = is_unmarked or hangs_under_a_bullet(page[_index(row)], page[_index(below)])
        is_unmarked = is_unmarked and len(row.text) > _NARROWEST_COLUMN and not KM.search(below.text)
        is_wrapped = is_full and (below.text[0].islower() or is_unmarked) and pitch(row, below) < 2
        is_rest = below.text[0].islower() and below.left == row.phrases[-1].left
        line = page[_index(row)]
        # Justifying widens the gaps of a line, which would then be taken for cells.
        text = _WIDE_GAP.sub(" ", line.text) if len(_WIDE_GAP.findall(line.text)) > 1 else line.text
        page[_index(row)] = replace(line, text=text, is_wrapped=is_wrapped or is_rest)


def _blank_labels(page: list[Line], region: Region) -> None:
    """What is left of a line keeps its columns."""
    for word in words_in(region.labels):
        line, start = page[_index(word)], round(word.left / _WIDTH)
        text = line.text[:start] + " " * len(word.text) + line.text[start + len(word.text) :]
        page[_index(word)] = replace(line, text=text)
    # Beside a diagram, an empty line may be only the room that a label took.
    for index in (
        range(_index(region.rows[0]), _index(region.rows[-1])) if region.labels and region.rows else ()
    ):
        page[index] = page[index] if page[index].text.strip() else _GONE
