"""Reads a dataset's files within limits, so that whatever is accepted fits in 1 GB and a minute."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO

from nlagraph.errors import InputError


@dataclass(frozen=True)
class File:
    """A file on disk or in an archive. `open` gives its content uncompressed."""

    name: str
    open: Callable[[], IO[bytes]]


@dataclass
class ReadingLimit:
    """Shared by all the files that are read through it. Memory follows their size, and time their lines."""

    megabytes: int
    items: int
    is_xml: bool = False
    advice: str = "cut it down to the region"
    _bytes_read: int = 0
    _items_read: int = 0

    def read(self, file: File) -> bytes:
        return b"".join(self.blocks(file))

    def blocks(self, file: File) -> Iterator[bytes]:
        with file.open() as stream:
            while block := stream.read(2**20):
                self._bytes_read += len(block)
                self._items_read += max(map(block.count, [b"<"] if self.is_xml else [b"\n", b"\r"]))
                if self._bytes_read > self.megabytes * 10**6 or self._items_read > self.items:
                    limit = f"{self.megabytes} MB or {self.items:,} {'tags' if self.is_xml else 'lines'}"
                    raise TooLarge(file.name, f"passes the limit of {limit}, uncompressed; {self.advice}")
                yield block


class TooLarge(InputError):
    """Unlike a fault in an optional file, it is never passed over."""
