"""Reads an NLA, in stages that have a folder each.

    bytes -> formats -> layout -> Document -> extract -> claims -> assemble -> triples

`model` has the values that pass between them. `wordings` and `corrections` say how to take the words.
"""

import hashlib
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from nlagraph.errors import InputError
from nlagraph.read import assemble, extract
from nlagraph.read.corrections import find_corrected, parse_corrections, read_corrections, with_corrections
from nlagraph.read.extract.memory import Memory
from nlagraph.read.formats.limits import MAX_FILE_BYTES
from nlagraph.read.layout import lay_out, lines_in
from nlagraph.read.model.claims import PROSE
from nlagraph.read.model.line import Line
from nlagraph.read.model.reading import Corrected, Correction, Reading
from nlagraph.read.wordings import Wordings, load_wordings

__all__ = [
    "Correction",
    "Line",
    "Reader",
    "Reading",
    "contents_of",
    "lines_in",
    "parse_corrections",
]


@dataclass(frozen=True)
class Reader:
    wordings: Wordings = field(default_factory=load_wordings)
    corrections: tuple[Correction, ...] = ()

    @classmethod
    def load(cls, wordings: Iterable[Path] = (), corrections: Path | None = None) -> "Reader":
        """A reader with the user's own files, beside the shipped wordings."""
        return cls(load_wordings(wordings), read_corrections(corrections) if corrections else ())

    def read_file(self, path: Path) -> Reading:
        return self.read_bytes(contents_of(path), str(path))

    def read_bytes(self, data: bytes, source: str) -> Reading:
        """The one edition in a PDF, Word or text file. The source names it in errors."""
        return self.read_lines(lines_in(data, Path(source)), source, data)

    def read_lines(
        self, lines: list[Line], source: str, data: bytes = b"", remembered: bytes = b""
    ) -> Reading:
        """The same for lines that are already decoded from the data.

        With what was `remembered` from an earlier reading by the same wordings, it takes less time.
        """
        sha256 = hashlib.sha256(
            data or "\n".join(line.text for line in lines).encode(errors="replace")
        ).hexdigest()
        read = partial(self._read, lines, source, sha256, remembered)
        if not self.corrections:
            return read(())
        plain = None
        # A correction may mend what the document would be refused for.
        with suppress(InputError):
            plain = lay_out(lines, source)
        claims = read(()).claims if plain and any(one.heading for one in self.corrections) else ()
        return read(find_corrected(self.corrections, lines, source, plain, claims))

    def _read(
        self,
        lines: list[Line],
        source: str,
        sha256: str,
        remembered: bytes,
        corrected: Sequence[Corrected],
    ) -> Reading:
        document = lay_out(lines, source, partial(with_corrections, corrected))
        memory = Memory(remembered)
        claims, places = extract.extract(document, self.wordings, source, memory)
        triples, unread = assemble.assemble(document, claims, places, corrected, source, sha256)
        rejected = {one.span for one in unread}
        claims = sorted((one for one in claims if one.span not in rejected), key=lambda one: one.span.origin)
        kept = tuple(claim for claim in claims if claim.kind != PROSE)
        prose = tuple(claim.span for claim in claims if claim.kind == PROSE)
        in_order = tuple(sorted(unread, key=lambda one: one.span.origin))
        return Reading(source, document, kept, prose, in_order, tuple(corrected), triples, memory.packed())


def contents_of(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            # One byte more than the limit is enough for the file to be refused.
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from error
