"""Makes an edition of a document, and keeps its lines so that an edit can be read again."""

import pickle
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, cast

from nlagraph.graph.edition import Edition, edition_from

if TYPE_CHECKING:
    # The reader compiles its patterns as it loads, and RDF needs none.
    from nlagraph.read import Correction, Line, Reader, Reading


@dataclass(frozen=True)
class OriginalText:
    file: str
    # The lines take over ten times the memory, and those of most editions are never wanted again.
    packed: bytes = field(repr=False)
    reader: "Reader"
    remembered: bytes = field(repr=False)
    corrected: "tuple[tuple[Correction, int], ...]" = ()

    @cached_property
    def lines(self) -> "list[Line]":
        return cast("list[Line]", pickle.loads(zlib.decompress(self.packed)))

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "lines"}

    def numbered(self) -> list[tuple[int, int | None, str]]:
        return [(line.number, line.page, line.text) for line in self.lines if line.is_body]

    def with_lines(self, lines: Mapping[int, str]) -> Edition:
        """A line that becomes several keeps its number, so that the others keep theirs."""
        edited, waiting = [], dict(lines)
        for line in self.lines:
            # The empty line that ends a paragraph may have the number of the one before.
            texts = waiting.pop(line.number).split("\n") if line.number in waiting and line.is_body else None
            edited += [replace(line, text=text) for text in texts] if texts else [line]
        return edition_of(
            self.reader.read_lines(edited, self.file, remembered=self.remembered), edited, self.reader
        )


def edition_of(reading: "Reading", lines: "list[Line]", reader: "Reader") -> Edition:
    """The edition that the reader has read from the lines."""
    corrected = tuple((one.correction, one.span.line) for one in reading.corrected)
    edition = edition_from(reading.triples, reading.source, is_document=True)
    packed = zlib.compress(pickle.dumps(lines))
    return replace(
        edition, original=OriginalText(reading.source, packed, reader, reading.remembered, corrected)
    )


def read_edition(
    data: bytes, name: str, reader: "Reader | None" = None, *, remembers: bool = True
) -> Edition:
    """The edition in the bytes of a PDF, Word or text file, which need not be on disk."""
    from nlagraph.read import Reader, lines_in

    lines, reader = lines_in(data, Path(name)), reader or Reader()
    reading = reader.read_lines(lines, name, data)
    return edition_of(reading if remembers else replace(reading, remembered=b""), lines, reader)
