"""The file of waivers, which may change while the server runs."""

from collections.abc import Callable
from pathlib import Path
from threading import Lock
from typing import Generic, TypeVar

from nlagraph.errors import InputError
from nlagraph.files import read_text
from nlagraph.sources import Stamp, stamp_of

T = TypeVar("T")


class Decisions(Generic[T]):
    """If the file becomes unreadable, its last good entries are kept, and `error` says why."""

    def __init__(self, path: Path | None, parse: Callable[[str, object], list[T]]) -> None:
        self.path = path
        self._parse = parse
        self._lock = Lock()
        self._stamp: Stamp | None = None
        self._entries: tuple[T, ...] = ()
        self.error: InputError | None = None
        if path:
            self._read(path)

    def current(self) -> tuple[T, ...]:
        with self._lock:
            if self.path and stamp_of(self.path) != self._stamp:
                try:
                    self._read(self.path)
                except InputError as error:
                    source = error.source.replace(str(self.path), self.path.name)
                    self.error = InputError(source, f"{error.cause}. Its last good state is used")
            return self._entries

    def _read(self, path: Path) -> None:
        self._stamp = stamp_of(path)
        self._entries, self.error = tuple(self._parse(read_text(path), path)), None
