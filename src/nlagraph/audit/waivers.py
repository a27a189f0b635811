"""Reads a file of findings that their owner has accepted."""

from datetime import date, datetime
from pathlib import Path

from nlagraph.audit.finding import Waiver
from nlagraph.errors import InputError
from nlagraph.files import parse_tables, read_text

FORMAT_VERSION = 1


def read_waivers(path: Path) -> list[Waiver]:
    return parse_waivers(read_text(path), path)


def parse_waivers(text: str, source: object) -> list[Waiver]:
    waivers: dict[str, Waiver] = {}
    for table, place in parse_tables(text, source, "waiver", FORMAT_VERSION):
        waiver = _waiver(table, place)
        if waivers.setdefault(waiver.id, waiver) is not waiver:
            raise InputError(source, f"waives {waiver.id} twice")
    return list(waivers.values())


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
