"""Puts what a file holds in reading order, and finds in it the title, parts and furniture of an NLA."""

from dataclasses import replace
from pathlib import Path

from nlagraph.read.formats import format_of
from nlagraph.read.formats.limits import check_length, within_limits
from nlagraph.read.formats.text import decode_text
from nlagraph.read.layout.contents import without_contents
from nlagraph.read.layout.document import lay_out
from nlagraph.read.layout.landmarks import is_a_statement
from nlagraph.read.model.line import Line

__all__ = ["lay_out", "lines_in"]


def lines_in(data: bytes, source: Path) -> list[Line]:
    """The lines of a PDF, Word or text file."""
    return without_contents(_decoded(data, source))


def _decoded(data: bytes, source: Path) -> list[Line]:
    """Only the modules for the file's format are loaded."""
    form = format_of(data, source)
    if form == "pdf":
        from nlagraph.read.formats.pdf import read_pages
        from nlagraph.read.layout.pdf import lines_of_pages

        return within_limits(lambda: _checked(lines_of_pages(read_pages(data, source)), source), source)
    if form == "word":
        from nlagraph.read.formats.word import read_word
        from nlagraph.read.layout.word import lines_of_word

        return within_limits(lambda: _checked(lines_of_word(read_word(data, source)), source), source)
    lines = [replace(x, is_heading=False) if _is_stressed(x) else x for x in decode_text(data, source)]
    if lines[0].page is None:
        return lines
    from nlagraph.read.layout.converted import lines_of_converted

    return lines_of_converted(lines)


def _is_stressed(line: Line) -> bool:
    """A sentence in Markdown's bold is no heading."""
    return line.is_heading and line.text[0] == "*" and is_a_statement(line.text.strip("* "))


def _checked(lines: list[Line], source: Path) -> list[Line]:
    check_length("\n".join(line.text for line in lines), source)
    return lines
