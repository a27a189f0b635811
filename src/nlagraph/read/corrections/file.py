"""Reads a corrections file."""

from pathlib import Path
from typing import Any

from nlagraph.errors import InputError
from nlagraph.files import parse_tables, read_text
from nlagraph.read.model.reading import Correction

FORMAT_VERSION = 1

_KEYS = ("printed", "read_as", "reason", "nla", "heading", "all")
_LONGEST = 5000


def read_corrections(path: Path) -> tuple[Correction, ...]:
    return parse_corrections(read_text(path), path)


def parse_corrections(text: str, source: object) -> tuple[Correction, ...]:
    tables = parse_tables(text, source, "correction", FORMAT_VERSION, _KEYS)
    return tuple(dict.fromkeys(_correction(table, place) for table, place in tables))


def _correction(table: dict[str, Any], source: str) -> Correction:
    if not isinstance(table.get("read_as"), str):
        raise InputError(source, 'has no read_as; to ignore the words, write read_as = ""')
    if not isinstance(table.get("all", False), bool):
        raise InputError(source, "has all, which is true or false without quotes")
    if max(len(table["printed"]), len(table["read_as"])) > _LONGEST:
        raise InputError(source, f"is over the limit of {_LONGEST:,} characters; quote fewer words")
    printed, reason, nla, heading = (
        " ".join(str(table.get(key, "")).split()) for key in ("printed", "reason", "nla", "heading")
    )
    return Correction(
        printed, table["read_as"].strip(), reason, nla, heading, table.get("all", False), source
    )
