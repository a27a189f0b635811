"""Reads an NLA into triples.

The stages, a folder each: `formats` decodes a file to lines; `layout` strips the page furniture and finds the
parts; `front`, `details` and `instructions` read those parts; `graphing` names things and records the facts.
"""

import hashlib
from pathlib import Path

from pyoxigraph import Triple

from nlagraph.errors import InputError
from nlagraph.read.edition import read_edition
from nlagraph.read.layout import lay_out, lines_in
from nlagraph.read.model.line import Line

__all__ = ["MAX_FILE_BYTES", "Line", "contents_of", "lines_in", "read_document", "read_lines"]

MAX_FILE_BYTES = 200_000_000


def read_document(path: Path) -> list[Triple]:
    """The facts of the one edition in a PDF, Word, text or Markdown file."""
    data = contents_of(path)
    return read_lines(lines_in(data, path), path, data)


def read_lines(lines: list[Line], source: object, data: bytes = b"") -> list[Triple]:
    """The same for lines already decoded from the data. The source names them in errors."""
    data = data or "\n".join(line.text for line in lines).encode(errors="replace")
    return read_edition(lay_out(lines, source), source, hashlib.sha256(data).hexdigest())


def contents_of(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            # A pipe has no size to ask for.
            data = (
                b"" if (is_large := path.stat().st_size > MAX_FILE_BYTES) else file.read(MAX_FILE_BYTES + 1)
            )
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from error
    if is_large or len(data) > MAX_FILE_BYTES:
        raise InputError(path, f"is over the limit of {MAX_FILE_BYTES // 10**6} MB for any file")
    return data
