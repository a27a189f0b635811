"""Reads a corrections file."""

from pathlib import Path

from nlagraph.errors import InputError
from nlagraph.files import parse_toml, read_text
from nlagraph.read.model.reading import Correction

FORMAT_VERSION = 1

_KEYS = ("printed", "read_as", "reason", "nla", "heading", "all")
_LONGEST = 5000


def read_corrections(path: Path) -> tuple[Correction, ...]:
    return parse_corrections(read_text(path), path)


def parse_corrections(text: str, source: object) -> tuple[Correction, ...]:
    document = parse_toml(text, source)
    if document.get("format_version", FORMAT_VERSION) != FORMAT_VERSION:
        raise InputError(source, f"is not in format version {FORMAT_VERSION}; a newer nlagraph may read it")
    if unknown := sorted(set(document) - {"format_version", "correction"}):
        raise InputError(
            source, f"has the unknown key '{unknown[0]}'; each correction is a [[correction]] table"
        )
    tables = document.get("correction", [])
    if not isinstance(tables, list):
        raise InputError(source, "each correction is a [[correction]] table, with two brackets")
    corrections = (_correction(table, f"{source}: correction {n}") for n, table in enumerate(tables, 1))
    return tuple(dict.fromkeys(corrections))


def _correction(table: object, source: str) -> Correction:
    if not isinstance(table, dict):
        raise InputError(source, "is not a [[correction]] table with printed, read_as and reason")
    if unknown := sorted(set(table) - set(_KEYS)):
        raise InputError(source, f"has the unknown key '{unknown[0]}'; the keys are {', '.join(_KEYS)}")
    for key in ("printed", "reason"):
        if not isinstance(table.get(key), str) or not table[key].strip():
            raise InputError(source, f"has no {key}")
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
