"""The corrections or the waivers: in the file that was given, or else in memory until they are downloaded."""

import json
import os
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from threading import RLock
from typing import Generic, TypeVar

from nlagraph.errors import InputError
from nlagraph.files import read_text, write_atomically
from nlagraph.sources import Stamp, stamp_of

T = TypeVar("T")
Table = Mapping[str, str | bool]

_BEFORE_A_TABLE = re.compile(r"(?m)^(?=[ \t]*\[\[)")
_COMMENT_LINE = re.compile(r"(?m)^[ \t]*#.*\n?")


def token_of(entry: object) -> str:
    """Names an entry in a form. One that someone has edited since has another token."""
    return str(hash(entry))


class Decisions(Generic[T]):
    """The text is edited a table at a time, so that comments and all else in it stay as they are."""

    def __init__(
        self, table: str, parse: Callable[[str, object], Sequence[T]], path: Path | None, text: str = ""
    ) -> None:
        self.table = table
        self.path = path
        self.name = path.name if path else f"{table}s.toml"
        self._parse = parse
        self._lock = RLock()
        self._stamp: Stamp | None = None
        self._text, self._entries = text, tuple(parse(text, self.name))
        # Why the file cannot be read as it is now. Its last good entries are used meanwhile.
        self.error: InputError | None = None
        # Whether there are changes that are neither in a file nor downloaded.
        self.is_unsaved = False
        self.current()
        if self.error:
            raise self.error

    def current(self) -> tuple[T, ...]:
        with self._lock:
            if self.path and (stamp := stamp_of(self.path)) != self._stamp:
                self._stamp = stamp
                try:
                    text = read_text(self.path) if stamp else ""
                    self._entries, self._text, self.error = tuple(self._parse(text, self.name)), text, None
                except InputError as error:
                    self.error = InputError(error.source.replace(str(self.path), self.name), error.cause)
            return self._entries

    def private(self) -> "Decisions[T]":
        """What an upload's decisions go to: the file if there is one, and otherwise a copy of its own."""
        return self if self.path else Decisions(self.table, self._parse, None, self._text)

    def download(self, without: Collection[object]) -> bytes:
        self.is_unsaved = False
        omitted = [token_of(entry) for entry in self._entries if entry in without]
        note = f"# Entries for other documents are left out. {self.name} has them all.\n" if omitted else ""
        return (note + (self._edited([], omitted) if omitted or not self._text else self._text)).encode()

    def with_table(self, table: Table) -> tuple[T, ...]:
        """The entries as they would be with one more."""
        with self._lock:
            return tuple(self._parse(self._edited([table], []), self.name))

    def change(self, add: Sequence[Table] = (), remove: Collection[str] = ()) -> None:
        """Apply the change to the file as it is now, so that nobody else's change is lost."""
        with self._lock:
            text = self._edited(add, remove)
            entries = tuple(self._parse(text, self.name))
            if self.path:
                self._write(self.path, text)
            self._text, self._entries, self.is_unsaved = text, entries, bool(entries and not self.path)

    def _edited(self, add: Sequence[Table], remove: Collection[str]) -> str:
        self.current()
        if self.error:
            raise InputError(self.name, "cannot be read as it is now, so it is left alone; mend it first")
        text, missing = "", set(remove)
        for part in _BEFORE_A_TABLE.split(self._text):
            tokens = self._tokens_in(part).intersection(remove) if part.lstrip().startswith("[[") else set()
            text += "".join(_COMMENT_LINE.findall(part)) if tokens else part
            missing -= tokens
        if missing:
            raise InputError(self.name, f"no longer has that [[{self.table}]], so nothing was changed")
        newline = "\r\n" if "\r\n" in text else "\n"
        text = text.rstrip() + newline if text.strip() else f"format_version = 1{newline}"
        for table in add:
            pairs = (f"{key} = {_as_toml(value)}" for key, value in table.items())
            text += newline.join(["", f"[[{self.table}]]", *pairs, ""])
        return text

    def _tokens_in(self, part: str) -> set[str]:
        with suppress(InputError):
            return set(map(token_of, self._parse(part, self.name)))
        return set()

    def _write(self, path: Path, text: str) -> None:
        if stamp_of(path) != self._stamp:
            raise InputError(self.name, "was changed just now by someone else; try again")
        if path.exists() and not os.access(path, os.W_OK):
            raise InputError(self.name, "is read-only")
        try:
            write_atomically(path, text.encode())
        except InputError as error:
            raise InputError(self.name, error.cause) from error


def _as_toml(value: str | bool) -> str:
    """TOML takes JSON's strings and booleans, but not a raw DEL."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
