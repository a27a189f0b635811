"""Reads a file of findings that their owner has accepted."""

import tomllib
from datetime import date, datetime
from pathlib import Path

from nlagraph.audit.finding import Waiver
from nlagraph.errors import InputError

FORMAT_VERSION = 1


def read_waivers(path: Path) -> list[Waiver]:
    document = _parse(path)
    if document.get("format_version", FORMAT_VERSION) != FORMAT_VERSION:
        raise InputError(path, f"is not in format version {FORMAT_VERSION}; a newer nlagraph may read it")
    if unknown := sorted(set(document) - {"format_version", "waiver"}):
        raise InputError(path, f"has the unknown key '{unknown[0]}'; each waiver is a [[waiver]] table")
    tables = document.get("waiver", [])
    if not isinstance(tables, list):
        raise InputError(path, "each waiver is a [[waiver]] table, with two brackets")
    waivers: dict[str, Waiver] = {}
    for number, table in enumerate(tables, 1):
        waiver = _waiver(table, f"{path}: waiver {number}")
        if waivers.setdefault(waiver.id, waiver) is not waiver:
            raise InputError(path, f"waives {waiver.id} twice")
    return list(waivers.values())


def _parse(path: Path) -> dict[str, object]:
    try:
        content = path.read_bytes()
        # Windows editors add a byte order mark, and PowerShell redirects in UTF-16.
        is_utf16 = content[:2] in (b"\xff\xfe", b"\xfe\xff")
        return tomllib.loads(content.decode("utf-16" if is_utf16 else "utf-8-sig"))
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from error
    except UnicodeDecodeError as error:
        raise InputError(path, "is not UTF-8, which TOML must be; save it as UTF-8") from error
    except tomllib.TOMLDecodeError as error:
        raise InputError(path, f"not valid TOML: {error}") from error


def _waiver(table: object, source: str) -> Waiver:
    if not isinstance(table, dict):
        raise InputError(source, "is not a [[waiver]] table with an id and a reason")
    if unknown := sorted(set(table) - {"id", "reason", "expires"}):
        raise InputError(source, f"has the unknown key '{unknown[0]}'; the keys are id, reason and expires")
    for key in ("id", "reason"):
        if not isinstance(table.get(key), str) or not table[key].strip():
            raise InputError(source, f"has no {key}")
    return Waiver(table["id"].strip(), table["reason"].strip(), _date(table.get("expires"), source))


def _date(value: object, source: str) -> date | None:
    if isinstance(value, datetime):
        return value.date()
    try:
        return value if value is None or isinstance(value, date) else date.fromisoformat(str(value))
    except ValueError as error:
        raise InputError(source, f"expires on '{value}', which is not a date (YYYY-MM-DD)") from error
