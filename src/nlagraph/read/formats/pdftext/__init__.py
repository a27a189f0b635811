"""Untangles the text that `pdftotext` and its like make of a PDF, which is known by its form feeds.

With `-layout`, a diagram's labels share lines with the entries. Without it, each block of a page comes out
by itself: labels between entries, the gutter before the entries, and tables a column at a time.
"""

import re
from dataclasses import replace

from nlagraph.errors import InputError
from nlagraph.read.formats.pdftext.breaks import with_paragraph_breaks
from nlagraph.read.formats.pdftext.furniture import furniture_test, has_watermark, without_extras
from nlagraph.read.formats.pdftext.names import location_names, with_hyphens, with_wraps_in_names
from nlagraph.read.formats.pdftext.order import checked_for_order
from nlagraph.read.formats.pdftext.scraps import TangledError
from nlagraph.read.formats.pdftext.strays import detail_paragraphs, without_strays
from nlagraph.read.formats.pdftext.tables import with_whole_tables
from nlagraph.read.model.line import Line

_MOST_CHARACTERS = 2_000_000
_SET_OUT = re.compile(r"\S {6,}\S")
_REMEDY = "Give the PDF itself"


def untangled(lines: list[Line], source: object) -> list[Line]:
    """The lines in the order of reading, each with its own number. Other text is returned as it is."""
    if not lines or lines[0].page is None or sum(len(line.text) + 1 for line in lines) > _MOST_CHARACTERS:
        return lines
    lines = [replace(line, text=line.text.lstrip("\f"), is_converted=True) for line in lines]
    if has_watermark(lines):
        cause = "the letters of a watermark are scattered through the text"
        raise InputError(source, f"{cause}. {_REMEDY}, or convert it with `pdftotext -layout -nodiag`")
    is_set_out = sum(bool(_SET_OUT.search(line.text)) for line in lines) > 1
    try:
        return _untangled(without_extras(lines), is_set_out)
    except TangledError as error:
        remedy = _REMEDY if is_set_out else f"{_REMEDY}, or convert it with `pdftotext -layout`"
        raise InputError(source, f"{error}. {remedy}") from None


def _untangled(lines: list[Line], is_set_out: bool) -> list[Line]:
    names = location_names(lines)
    if is_set_out:
        from nlagraph.read.formats.pdftext.positions import without_diagrams

        lines = without_diagrams(lines)
    else:
        lines = with_hyphens(lines, names)
        paragraphs = detail_paragraphs(lines, furniture_test(lines))
        lines = checked_for_order(without_strays(lines, paragraphs), paragraphs)
    lines = with_whole_tables(lines, furniture_test(lines), names)
    return with_wraps_in_names(with_paragraph_breaks(lines), names)
