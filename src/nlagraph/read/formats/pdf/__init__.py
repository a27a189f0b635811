"""Reads a PDF by the positions of its words."""

import re
from collections.abc import Iterator

from nlagraph.read.formats.blocks import PAGE_NUMBER, Block, numbered
from nlagraph.read.formats.pdf.diagram import separate_diagrams
from nlagraph.read.formats.pdf.geometry import Phrase, rows_of
from nlagraph.read.formats.pdf.margins import split_margins
from nlagraph.read.formats.pdf.pages import Page, read_pages
from nlagraph.read.formats.pdf.paragraphs import Setting, paragraphs, wrapped_rows
from nlagraph.read.formats.pdf.regions import Region, RegionFinder
from nlagraph.read.formats.pdf.running import RunningText
from nlagraph.read.formats.pdf.tables import Table, TableFinder
from nlagraph.read.model.line import Line

_MOST_WORDS_OF_A_LABEL = 7


def decode_pdf(data: bytes, source: object) -> list[Line]:
    """The lines of a PDF in reading order. A scanned page among others gives one empty line."""
    pages = read_pages(data, source)
    sheets = split_margins([rows_of(page.phrases) for page in pages])
    finder = RegionFinder()
    bodies = [finder.regions(sheet.body) for sheet in sheets]
    separate_diagrams(bodies)
    reader = _RegionReader(bodies)
    running = RunningText(sheets, reader.prose.style)
    found: list[tuple[int, Block | Table]] = []
    for page, sheet, regions in zip(pages, sheets, bodies, strict=True):
        parts = [
            # The first header stays whole, in case the title was taken for an extra.
            *running.blocks(sheet.header, is_kept_whole=not found),
            *(part for region in regions for part in reader.parts(region)),
            *_turned(page),
            *running.blocks(sheet.footer),
        ]
        found += [(page.number, part) for part in ([Block([])] if page.is_picture else parts)]
    # Tables are spelt out last, since a row may be finished on the next page.
    words = {word for page in pages for phrase in page.phrases for word in re.findall(r"\w+", phrase.text)}
    return numbered((n, Block(part.lines(words)) if isinstance(part, Table) else part) for n, part in found)


class _RegionReader:
    def __init__(self, pages: list[list[Region]]) -> None:
        regions = [region for regions in pages for region in regions]
        details = [region.rows for region in regions if region.is_details]
        prose = [region.rows for region in regions if not region.is_details]
        self.details, self.prose = Setting.of(details), Setting.of(prose)
        self._wrapped = wrapped_rows(pages, self.prose, self.details)
        self._tables = TableFinder(self.prose.style)

    def parts(self, region: Region) -> Iterator[Block | Table]:
        yield from (Block([heading.text], is_heading=True) for heading in region.headings)
        yield from _labels(region.labels)
        if region.is_details:
            self._tables = TableFinder(self.prose.style)
            yield from paragraphs(region.rows, region.marks, self.details, self._wrapped)
            return
        for part in self._tables.split(region.rows):
            yield from [part] if isinstance(part, Table) else paragraphs(part, [], self.prose, self._wrapped)


def _turned(page: Page) -> Iterator[Block]:
    """Text at an angle is a watermark or a label, unless it is a sentence or the page number."""
    for degrees, phrases in page.turned.items():
        is_text = degrees % 90 == 0 and any(
            len(phrase.words) > _MOST_WORDS_OF_A_LABEL or PAGE_NUMBER.search(phrase.text)
            for phrase in phrases
        )
        yield from (Block([row.text]) for row in rows_of(phrases)) if is_text else _labels(phrases)


def _labels(phrases: list[Phrase]) -> list[Block]:
    ordered = sorted(phrases, key=lambda phrase: (phrase.baseline, phrase.left))
    return [Block([phrase.text for phrase in ordered], is_diagram=True)] if phrases else []
