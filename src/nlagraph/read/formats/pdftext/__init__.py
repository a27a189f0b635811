"""Untangles the text that `pdftotext` and its like make of a PDF, which is known by its form feeds.

With `-layout`, a diagram's labels share lines with the entries. Without it, each block of a page comes out
by itself: labels between entries, the gutter before the entries, and tables a column at a time.
"""

import re
from dataclasses import replace

from nlagraph.errors import InputError
from nlagraph.read.formats.blocks import LOCATION_HEADING
from nlagraph.read.formats.pdftext.breaks import with_paragraph_breaks
from nlagraph.read.formats.pdftext.furniture import furniture_test, has_watermark
from nlagraph.read.formats.pdftext.order import checked_for_order
from nlagraph.read.formats.pdftext.scraps import REMEDY
from nlagraph.read.formats.pdftext.strays import detail_paragraphs, without_strays
from nlagraph.read.formats.pdftext.tables import with_whole_tables
from nlagraph.read.line import Line

_MOST_CHARACTERS = 2_000_000
_TWO_NAMES = re.compile(r"\b([A-Z][a-z]+)([A-Z][a-z]+)\b")
_SET_OUT = re.compile(r"\S {6,}\S")


def untangled(lines: list[Line], source: object) -> list[Line]:
    """The lines in the order of reading, each with its own number. Other text is returned as it is."""
    if not lines or lines[0].page is None or sum(len(line.text) + 1 for line in lines) > _MOST_CHARACTERS:
        return lines
    lines = [replace(line, text=line.text.lstrip("\f")) for line in lines]
    if has_watermark(lines):
        cause = (
            "the letters of a watermark are scattered through the text, and have put its lines out of order"
        )
        raise InputError(
            source, f"{cause}. Give the PDF itself, or convert it with `pdftotext -layout -nodiag`"
        )
    if sum(bool(_SET_OUT.search(line.text)) for line in lines) > 1:
        from nlagraph.read.formats.pdftext.positions import without_diagrams

        lines, remedy = without_diagrams(lines), "Give the PDF itself"
    else:
        lines, remedy = _with_hyphens(lines), REMEDY
        paragraphs = detail_paragraphs(lines, furniture_test(lines))
        lines = checked_for_order(without_strays(lines, paragraphs), paragraphs, source)
    return with_paragraph_breaks(with_whole_tables(lines, furniture_test(lines), source, remedy))


def _with_hyphens(lines: list[Line]) -> list[Line]:
    """A hyphen at the end of a line is dropped, even one between the two ends of a section."""
    places = {word for line in lines if LOCATION_HEADING.match(line.text) for word in line.text.split()}

    def parted(words: re.Match[str]) -> str:
        return "-".join(words.groups()) if places.issuperset(words.groups()) else words[0]

    return [replace(line, text=_TWO_NAMES.sub(parted, line.text)) for line in lines]
