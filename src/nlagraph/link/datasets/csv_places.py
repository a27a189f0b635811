"""Reads CSV files in which each row is a place with coordinates."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from typing import Any

from nlagraph.errors import InputError
from nlagraph.link.datasets.columns import choose_columns, implied_mode, says_stations
from nlagraph.link.datasets.dataset import Dataset
from nlagraph.link.datasets.modes import mode_of_name, mode_of_route_type, other_stop_in, rail_in, with_stated
from nlagraph.link.datasets.naming import Naming
from nlagraph.link.datasets.records import PlatformRecord, RailCertainty, Record, SignalRecord, StationRecord
from nlagraph.link.datasets.table import Row, Table
from nlagraph.link.geography import Point, point_from, point_in
from nlagraph.link.names import SignalName, station_name
from nlagraph.link.options import Columns

_WIKIDATA = re.compile(r"https?://(?:www\.)?wikidata\.org/(?:entity|wiki)/(Q[0-9]+)")
_NO_POINT = "the coordinates are not WGS84 degrees, so the row is left out"


class PlaceTable:
    def __init__(self, table: Table, given: Columns) -> None:
        self.table = table
        self.columns = choose_columns(table, given)
        guessed = ((role, each) for role, each in asdict(self.columns).items() if not getattr(given, role))
        self.guesses = ", ".join(f"{role} from {heading}" for role, heading in guessed if heading)
        self._implied_mode = "" if self.columns.mode or given.name else implied_mode(table, self.columns)

    def points(self) -> dict[str, Point]:
        return {record.id: record.point for record, _ in self._records({})}

    def read_into(self, dataset: Dataset, naming: Naming, corrected: Mapping[str, Point]) -> None:
        dataset.lists_stations |= says_stations(self.table, self.columns)
        # A query's download repeats a row for each of the thing's types.
        wanted: dict[Record, set[str]] = defaultdict(set)
        for record, mode in self._records(corrected):
            fields: dict[str, Any] = vars(record)
            is_other = rail_in(mode) == RailCertainty.NO
            if not is_other and (names := _signal_names(record, mode, naming)):
                dataset.add_signal(SignalRecord(**fields, names=names))
            elif platform := naming.platform_in(record.name):
                if not is_other and not other_stop_in(record.name):
                    dataset.add_loose_platform(PlatformRecord(**fields, numbers=platform[1:]), platform[0])
            elif station_name(record.name).key in dataset.wanted_keys:
                dataset.count(f"rows named {record.name}")
                wanted[record].add(mode)
            elif self.columns.name:
                dataset.add_station(_station(record, {mode}))
        for record, modes in wanted.items():
            dataset.add_station(_station(record, modes))
        dataset.report_faults(self.table)

    def _records(self, corrected: Mapping[str, Point]) -> Iterator[tuple[Record, str]]:
        columns, is_empty = self.columns, True
        for line, row in self.table.rows():
            key, name, mode = (_cell(row, heading) for heading in (columns.id, columns.name, columns.mode))
            point = corrected.get(key) or self._point(row)
            if not key or point is None:
                self.table.faults[line] = _NO_POINT if key else "the row has no id, and is left out"
                continue
            is_empty, mode = False, mode or self._implied_mode
            record = Record(id=key, name=name or key, point=point, wikidata=_wikidata(row, key))
            yield replace(record, url=key) if _is_other_url(key) else record, mode_of_route_type(mode) or mode
        if is_empty:
            first = min(self.table.faults.items(), default=None)
            detail = f"; line {first[0]}: {first[1]}" if first else ""
            detail += f". The guess was {self.guesses}" if first and self.guesses else ""
            raise InputError(self.table.name, f"has no row that can be used{detail}")

    def _point(self, row: Row) -> Point | None:
        if self.columns.point:
            return point_in(row[self.columns.point])
        return point_from(_cell(row, self.columns.lat), _cell(row, self.columns.lon))


def _signal_names(record: Record, mode: str, naming: Naming) -> tuple[SignalName, ...]:
    """A row that says it is a signal may have the signal's name as its id."""
    says_signal = re.search(r"\bsignal\b", f"{mode} {record.name}".casefold()) and not record.id.isdigit()
    return naming.signals(record.name) or (naming.signals(record.id) if says_signal else ())


def _station(record: Record, modes: set[str]) -> StationRecord:
    return StationRecord(**vars(record), mode=with_stated(mode_of_name(station_name(record.name)), modes))


def _cell(row: Row, heading: str | None) -> str:
    return "" if heading is None else row[heading]


def _wikidata(row: Row, key: str) -> str | None:
    """The row's own item: other columns may hold the items of its type or its operator."""
    cells = [text for heading, text in row.items() if heading.casefold().startswith(("wikidata", "qid"))]
    items = (match[1] for text in (key, *cells) if (match := _WIKIDATA.fullmatch(text)))
    bare = (text for text in cells if re.fullmatch(r"Q[0-9]+", text))
    return next(items, None) or next(bare, None)


def _is_other_url(key: str) -> bool:
    return key.startswith(("http://", "https://")) and not _WIKIDATA.fullmatch(key)
