"""Puts the words of a PDF in reading order, by their positions."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from nlagraph.read.layout.blocks import Block, numbered
from nlagraph.read.layout.furniture import PAGE_NUMBER
from nlagraph.read.layout.pdf.asides import in_order, separate_asides
from nlagraph.read.layout.pdf.broken_words import doubtful_breaks, vocabulary_of
from nlagraph.read.layout.pdf.diagram import separate_diagrams
from nlagraph.read.layout.pdf.geometry import Phrase, Row, nearest, phrases_in, phrases_of, rows_of, words_in
from nlagraph.read.layout.pdf.margins import split_margins, stacks
from nlagraph.read.layout.pdf.notes import move_notes
from nlagraph.read.layout.pdf.panels import SIDE_BY_SIDE, Panel, is_prose, panels_of
from nlagraph.read.layout.pdf.paragraphs import Setting, paragraphs, with_whole_headings, wrapped_rows
from nlagraph.read.layout.pdf.pictures import PictureJudge, watermarks
from nlagraph.read.layout.pdf.regions import Region, RegionFinder
from nlagraph.read.layout.pdf.side_headings import under_side_headings
from nlagraph.read.layout.pdf.tables import Table, TableFinder
from nlagraph.read.layout.pdf.transcripts import evened_out
from nlagraph.read.model.line import Box, Doubt, Line
from nlagraph.read.model.page import CUT_OFF, Page, Rect, Word

_MOST_WORDS_OF_A_LABEL = 7


def lines_of_pages(pages: list[Page]) -> list[Line]:
    pages = evened_out(pages)
    phrases = with_whole_headings([phrases_of(page.words, page.walls) for page in pages])
    drawn = [phrase for each in phrases for phrase in each]
    vocabulary = vocabulary_of(phrase.text for phrase in drawn)
    faint = watermarks(phrases)
    sheets = split_margins([rows_of(p for p in each if p not in faint) for each in phrases])
    set_out = panels_of([Panel(sheet.body, page.rules) for sheet, page in zip(sheets, pages, strict=True)])
    move_notes([panel for each in set_out for panel in each])
    set_out = under_side_headings(set_out, vocabulary)
    panels = [panel for each in set_out for panel in each]
    finder = RegionFinder()
    bodies = [finder.regions(panel.rows) for panel in panels]
    separate_diagrams(bodies)
    separate_asides([region for regions in bodies for region in regions])
    reader, judge, remaining = _RegionReader(bodies), PictureJudge(pages, bodies), iter(bodies)
    found: list[tuple[int, Block | Table]] = []
    for page, sheet, columns, own in zip(pages, sheets, set_out, phrases, strict=True):
        regions = [(region, panel.rules) for panel in columns for region in next(remaining)]
        body = [part for region, rules in regions for part in reader.parts(region, rules)]
        body = judge.with_losses(page, [region for region, _ in regions], body)
        # The PDF shows that such a page is all diagram, or blank, so its furniture is no sign of a loss.
        is_blank = bool(found) and all(isinstance(part, Block) and part.is_diagram for part in body)
        header, footer = (reader.margin(rows, is_blank=is_blank) for rows in (sheet.header, sheet.footer))
        extras = [*_turned(page), *_labels([phrase for phrase in own if phrase in faint]), *_hidden(page)]
        found += [(page.number, part) for part in [*header, *body, *extras, *footer] or [Block([])]]
    # Tables are spelt out last, since a row may be finished on the next page.
    blocks = ((n, part.block(vocabulary) if isinstance(part, Table) else part) for n, part in found)
    doubts = doubtful_breaks(drawn, vocabulary)
    return numbered((n, _in_doubt(block, doubts)) for n, block in blocks)


def _in_doubt(block: Block, doubts: dict[Box | None, Doubt]) -> Block:
    found = [doubts[word.where] for word in block.words if isinstance(word, Word) and word.where in doubts]
    is_read = not (block.is_diagram or block.is_margin)
    return replace(block, doubt=block.doubt or found[0]) if found and is_read else block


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
        setting = self.details if region.is_details else self.prose
        for part in in_order(region, setting.style):
            if isinstance(part, Block):
                yield part
            elif region.is_details:
                rows = set(part)
                marks = [mark for mark in region.marks if nearest(region.rows, mark) in rows]
                yield from self._paragraphs(part, marks, setting)
            elif part:
                for each in self._tables.split(part, rules):
                    yield from [each] if isinstance(each, Table) else self._paragraphs(each, [], setting)

    def _paragraphs(self, rows: list[Row], marks: list[Phrase], setting: Setting) -> list[Block]:
        """Prose that is still side by side here has been read across, which cannot be right."""
        blocks = paragraphs(rows, marks, setting, self._wrapped)
        mixed = [row for row in rows if sum(map(is_prose, row.phrases)) > 1]
        # A justified line may have a wide gap too, but it is drawn at one go.
        is_apart = any(b.order != a.order + 1 for row in mixed for a, b in pairwise(row.words))
        if not is_apart and len(mixed) < max(4, len(rows) / 4):
            return blocks
        first = next(block for block in blocks if any(word is mixed[0].words[0] for word in block.words))
        return [replace(block, doubt=SIDE_BY_SIDE) if block is first else block for block in blocks]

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
