"""Reads a file of findings that their owner has accepted."""

from datetime import datetime
from pathlib import Path

from nlagraph.audit.finding import Waiver
from nlagraph.errors import InputError
from nlagraph.files import parse_date, parse_tables, read_text

FORMAT_VERSION = 1


def read_waivers(path: Path) -> list[Waiver]:
    return parse_waivers(read_text(path), path)


def parse_waivers(text: str, source: object) -> list[Waiver]:
    waivers: dict[str, Waiver] = {}
    for table, place in parse_tables(text, source, "waiver", FORMAT_VERSION, ("id", "reason", "expires")):
        day = table.get("expires")
        day = day.date() if isinstance(day, datetime) else day
        expires = None if day is None else parse_date(str(day), f"{place}: expires")
        waiver = Waiver(table["id"].strip(), table["reason"].strip(), expires)
        if waivers.setdefault(waiver.id, waiver) is not waiver:
            raise InputError(source, f"waives {waiver.id} twice")
    return list(waivers.values())
