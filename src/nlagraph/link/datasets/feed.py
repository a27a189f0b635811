"""The files of a GTFS feed other than its stops: who made it and when, and which modes call where."""

import csv
import io
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Set
from functools import partial
from itertools import islice
from operator import itemgetter

from nlagraph.errors import InputError
from nlagraph.files import encoding_of
from nlagraph.link.datasets.limits import File, ReadingLimit, TooLarge
from nlagraph.link.datasets.modes import REPLACEMENT_BUS, mode_of_route_type
from nlagraph.link.datasets.table import Row, Table
from nlagraph.link.options import About, is_date

_AGENCIES_CREDITED = 3
_TRIPS_LIMIT = 150, 1_500_000
_STOP_TIMES_LIMIT = 600, 8_000_000


class Feed:
    def __init__(self, files: Mapping[str, File], allowance: ReadingLimit) -> None:
        """`files` is by the names in the standard. The allowance covers all but the timetable."""
        self.files = files
        self.caveats: list[str] = []
        self._allowance = allowance

    def about(self) -> About:
        info = next(iter(self._first_rows("feed_info.txt", 1)), {})
        agencies = self._first_rows("agency.txt", _AGENCIES_CREDITED + 1)
        names = ", ".join(row.get("agency_name", "") for row in agencies)
        operators = names if len(agencies) <= _AGENCIES_CREDITED else ""
        start = info.get("feed_start_date", "").replace("-", "")
        day = f"{start[:4]}-{start[4:6]}-{start[6:]}"
        return About(
            date=day if is_date(day) else None,
            credit=info.get("feed_publisher_name") or operators or None,
            url=info.get("feed_publisher_url"),
        )

    def modes_at(self, stops: Set[str]) -> dict[str, set[str]]:
        """The modes that call at each of the stops, as far as the feed has a timetable to tell."""
        if not stops or not self.files.keys() >= {"routes.txt", "trips.txt", "stop_times.txt"}:
            return {}
        try:
            return self._modes_at(stops)
        except TooLarge:
            raise
        except InputError as error:
            self.caveats.append(f"{error}, so modes are judged by name alone")
            return {}

    def _modes_at(self, stops: Set[str]) -> dict[str, set[str]]:
        routes = {row.get("route_id"): _mode_of_route(row) for row in self._rows("routes.txt")}
        if len(only := set(routes.values())) == 1:
            # That spares the reading of stop_times.txt, which is most of a feed.
            return dict.fromkeys(stops, only - {""})
        # Trips are known by their hashes, which take less memory than their ids.
        pairs = _columns(self.files["trips.txt"], _TRIPS_LIMIT, "trip_id", "route_id")
        trips = {hash(trip.strip()): routes.get(route.strip()) for trip, route in pairs}
        modes = defaultdict(set)
        for trip, stop in _columns(self.files["stop_times.txt"], _STOP_TIMES_LIMIT, "trip_id", "stop_id"):
            if stop in stops and (mode := trips.get(hash(trip.strip()))):
                modes[stop].add(mode)
        return modes

    def _rows(self, name: str) -> Iterator[Row]:
        file = self.files[name]
        return (row for _, row in Table(file.name, self._allowance.read(file)).fold_header().rows())

    def _first_rows(self, name: str, count: int) -> list[Row]:
        try:
            return list(islice(self._rows(name), count)) if name in self.files else []
        except InputError as error:
            self.caveats.append(str(error))
            return []


def _mode_of_route(route: Row) -> str:
    mode = mode_of_route_type(route.get("route_type", ""))
    # The basic route types have no code for these, so the route's name says it.
    return REPLACEMENT_BUS if mode == "bus" and "replace" in " ".join(route.values()).casefold() else mode


def _columns(file: File, limit: tuple[int, int], *headings: str) -> Iterator[tuple[str, ...]]:
    """Streams some columns of a file that may have millions of rows, with no report of malformed ones."""
    advice = "to link by names alone, put stops.txt in its own folder"
    blocks = ReadingLimit(*limit, advice=advice).blocks(file)
    encoding = encoding_of(next(blocks, b""), file.name)
    deque(blocks, 0)  # so that a file past the limit is refused before it is parsed
    with io.TextIOWrapper(file.open(), encoding, "replace") as text:
        rows = csv.reader(iter(partial(text.readline, 2**16), ""), skipinitialspace=True)
        try:
            header = [heading.strip().casefold() for heading in next(rows, [])]
            if missing := [heading for heading in headings if heading not in header]:
                raise InputError(file.name, f"has no {missing[0]} column")
            last = max(places := list(map(header.index, headings)))
            yield from map(itemgetter(*places), (cells for cells in rows if len(cells) > last))
        except csv.Error as error:
            raise InputError(file.name, f"is malformed: {error}") from error
