"""Puts the words of a PDF in reading order, by their positions."""

import re
from collections.abc import Iterator
from dataclasses import replace

from nlagraph.read.layout.blocks import Block, numbered
from nlagraph.read.layout.furniture import PAGE_NUMBER
from nlagraph.read.layout.pdf.diagram import separate_diagrams
from nlagraph.read.layout.pdf.geometry import Phrase, Row, phrases_in, phrases_of, rows_of, words_in
from nlagraph.read.layout.pdf.margins import split_margins, stacks
from nlagraph.read.layout.pdf.paragraphs import Setting, paragraphs, with_clause_numbers, wrapped_rows
from nlagraph.read.layout.pdf.pictures import PictureJudge, watermarks
from nlagraph.read.layout.pdf.regions import Region, RegionFinder
from nlagraph.read.layout.pdf.tables import Table, TableFinder
from nlagraph.read.layout.pdf.transcripts import evened_out
from nlagraph.read.model.line import Doubt, Line
from nlagraph.read.model.page import CUT_OFF, Page, Rect

_MOST_WORDS_OF_A_LABEL = 7


def lines_of_pages(pages: list[Page]) -> list[Line]:
    pages = evened_out(pages)
    phrases = [phrases_of(page.words) for page in pages]
    faint = watermarks(phrases)
    sheets = split_margins(
        with_clause_numbers([rows_of(p for p in each if p not in faint) for each in phrases])
    )
    finder = RegionFinder()
    bodies = [finder.regions(sheet.body) for sheet in sheets]
    separate_diagrams(bodies)
    reader, judge = _RegionReader(bodies), PictureJudge(pages, bodies)
    found: list[tuple[int, Block | Table]] = []
    for page, sheet, regions, own in zip(pages, sheets, bodies, phrases, strict=True):
        body = [part for region in regions for part in reader.parts(region, page.rules)]
        body = judge.with_losses(page, regions, body)
        # The PDF shows that such a page is all diagram, or blank, so its furniture is no sign of a loss.
        is_blank = bool(found) and all(isinstance(part, Block) and part.is_diagram for part in body)
        header, footer = (reader.margin(rows, is_blank=is_blank) for rows in (sheet.header, sheet.footer))
        extras = [*_turned(page), *_labels([phrase for phrase in own if phrase in faint]), *_hidden(page)]
        found += [(page.number, part) for part in [*header, *body, *extras, *footer] or [Block([])]]
    # Tables are spelt out last, since a row may be finished on the next page.
    vocabulary = set(re.findall(r"\w+", " ".join(phrase.text for each in phrases for phrase in each)))
    return numbered((n, part.block(vocabulary) if isinstance(part, Table) else part) for n, part in found)


class _RegionReader:
    def __init__(self, pages: list[list[Region]]) -> None:
        regions = [region for regions in pages for region in regions]
        details = [region.rows for region in regions if region.is_details]
        prose = [region.rows for region in regions if not region.is_details]
        self.prose = Setting.of(prose)
        self.details = Setting.of(details, self.prose.leading)
        self._wrapped = wrapped_rows(pages, self.prose, self.details)
        self._tables = TableFinder(self.prose.style)

    def parts(self, region: Region, rules: list[Rect]) -> Iterator[Block | Table]:
        yield from (_block([heading], is_heading=True) for heading in region.headings)
        yield from _labels(region.labels)
        if region.is_details:
            self._tables = TableFinder(self.prose.style)
            yield from paragraphs(region.rows, region.marks, self.details, self._wrapped)
        elif region.rows:
            for part in self._tables.split(region.rows, rules):
                yield from (
                    [part] if isinstance(part, Table) else paragraphs(part, [], self.prose, self._wrapped)
                )

    def margin(self, rows: list[Row], *, is_blank: bool) -> Iterator[Block]:
        for stack in stacks(phrases_in(rows)):
            block = _block(stack, is_heading=self.prose.style.is_outdone_by(stack[0]))
            yield replace(block, is_margin=True, is_diagram=is_blank)


def _turned(page: Page) -> Iterator[Block]:
    """Text at an angle is a watermark or a label, unless it is a sentence or the page number."""
    for degrees, words in page.turned.items():
        phrases = phrases_of(words)
        is_text = degrees % 90 == 0 and any(
            len(phrase.words) > _MOST_WORDS_OF_A_LABEL or PAGE_NUMBER.search(phrase.text)
            for phrase in phrases
        )
        yield from (_block([row]) for row in rows_of(phrases)) if is_text else _labels(phrases)


def _hidden(page: Page) -> Iterator[Block]:
    for cause, words in page.hidden.items():
        rows: list[Phrase] = [row for row in rows_of(phrases_of(words)) if any(map(str.isalnum, row.text))]
        for stack in stacks(rows):
            doubt = Doubt("The end of a line", stack[0].text, cause) if cause == CUT_OFF else None
            yield replace(_block(stack), hidden=cause, doubt=doubt)


def _labels(phrases: list[Phrase]) -> list[Block]:
    ordered = sorted(phrases, key=lambda phrase: (phrase.baseline, phrase.left))
    return [replace(_block(ordered), is_diagram=True)] if phrases else []


def _block(lines: list[Phrase], *, is_heading: bool = False) -> Block:
    return Block([line.text for line in lines], words_in(lines), is_heading)
