"""Puts what a file holds in reading order, and finds in it the title, parts and furniture of an NLA."""

from pathlib import Path

from nlagraph.read.formats import format_of
from nlagraph.read.formats.limits import check_length, within_limits
from nlagraph.read.formats.text import decode_text
from nlagraph.read.layout.document import lay_out
from nlagraph.read.model.line import Line

__all__ = ["lay_out", "lines_in"]


def lines_in(data: bytes, source: Path) -> list[Line]:
    """The lines of a PDF, Word or text file. Only the modules for its format are loaded."""
    form = format_of(data, source)
    if form == "pdf":
        from nlagraph.read.formats.pdf import read_pages
        from nlagraph.read.layout.pdf import lines_of_pages

        return within_limits(lambda: _checked(lines_of_pages(read_pages(data, source)), source), source)
    if form == "word":
        from nlagraph.read.formats.word import read_word
        from nlagraph.read.layout.word import lines_of_word

        return within_limits(lambda: _checked(lines_of_word(read_word(data, source)), source), source)
    lines = decode_text(data, source)
    if lines[0].page is None:
        return lines
    from nlagraph.read.layout.converted import lines_of_converted

    return lines_of_converted(lines)


def _checked(lines: list[Line], source: Path) -> list[Line]:
    check_length("\n".join(line.text for line in lines), source)
    return lines
