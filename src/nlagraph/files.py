"""Reads the text files that users write, and writes files without losing any."""

import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Any

from nlagraph.errors import InputError
from nlagraph.prose import UNFILLED_REASONS, listed
from nlagraph.resources import DATA, QUERIES

# What editors and spreadsheets save English in. A wider choice turns one accent into Baltic or Cyrillic.
_ENCODINGS = (
    "ascii",
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "cp1252",
    "mac-roman",
)


def read_text(path: Path) -> str:
    try:
        # Detection takes a tenth of a second to start, and what is shipped is known to be UTF-8.
        if path.is_relative_to(QUERIES) or path.is_relative_to(DATA):
            return path.read_bytes().decode(errors="replace")
        return decoded(path.read_bytes(), path)
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror or error}") from error


def decoded(content: bytes, source: object) -> str:
    return content.decode(encoding_of(content, source), "replace")


def encoding_of(content: bytes, source: object) -> str:
    """The encoding of a text, from all of it or from the start of a stream."""
    import chardet

    found = chardet.detect(
        content, max_bytes=len(content) + 1, prefer_superset=True, include_encodings=_ENCODINGS
    )
    if found["encoding"] is None:
        raise InputError(source, "holds binary data, not text")
    return found["encoding"]


def read_toml(path: Path) -> dict[str, Any]:
    return parse_toml(read_text(path), path)


def parse_toml(text: str, source: object) -> dict[str, Any]:
    import tomllib

    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(source, f"not valid TOML: {error}") from error


def parse_tables(
    text: str, source: object, name: str, version: int, keys: Sequence[str]
) -> Iterator[tuple[dict[str, Any], str]]:
    """The tables of a file that is a list of `[[name]]`, each with the name that an error should give it.

    Each must have the first of the keys, and a reason.
    """
    document = parse_toml(text, source)
    if document.get("format_version", version) != version:
        raise InputError(source, f"is not in format version {version}; a newer nlagraph may read it")
    if unknown := sorted(set(document) - {"format_version", name}):
        raise InputError(source, f"has the unknown key '{unknown[0]}'; each {name} is a [[{name}]] table")
    tables = document.get(name, [])
    if not isinstance(tables, list):
        raise InputError(source, f"each {name} is a [[{name}]] table, with two brackets")
    for number, table in enumerate(tables, 1):
        place = f"{source}: {name} {number}"
        if not isinstance(table, dict):
            raise InputError(place, f"is not a [[{name}]] table")
        if unknown := sorted(table.keys() - keys):
            raise InputError(place, f"has the unknown key '{unknown[0]}'; the keys are {listed(keys)}")
        for key in (keys[0], "reason"):
            if not isinstance(table.get(key), str) or not table[key].strip():
                raise InputError(place, f"has no {key}")
        if table["reason"].strip() == UNFILLED_REASONS[name]:
            raise InputError(place, f"still has the placeholder '{table['reason']}' as its reason")
        yield table, place


def parse_date(text: str, source: object) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError as error:
        raise InputError(source, f"'{text}' is not a date (YYYY-MM-DD)") from error


def refuse_overwriting(output: Path | list[Path] | None, inputs: Iterable[str | Path | None]) -> None:
    taken = {os.path.realpath(each) for each in inputs if each}
    for path in output if isinstance(output, list) else [output]:
        if path is not None and os.path.realpath(path) in taken:
            raise InputError(path, "is also an input, and would be overwritten")


def write_atomically(path: Path, content: bytes) -> None:
    try:
        if path.exists() and not path.is_file() and not path.is_dir():
            path.write_bytes(content)  # a device or a pipe must not be replaced
        else:
            _replace(path.resolve(), content)
    except OSError as error:
        raise InputError(path, f"cannot be written: {error.strerror}") from error


def _replace(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        draft.write_bytes(content)
        if path.is_file():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
