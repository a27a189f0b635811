"""The files of a GTFS feed other than its stops: who made it and when, and which modes call where."""

from collections import defaultdict
from collections.abc import Mapping, Set
from itertools import islice

from nlagraph.errors import InputError
from nlagraph.link.datasets.modes import mode_of_route_type
from nlagraph.link.datasets.table import Opener, Row, Table
from nlagraph.link.options import About, is_date

_AGENCIES_CREDITED = 3


class Feed:
    def __init__(self, files: Mapping[str, tuple[str, Opener]]) -> None:
        """`files` gives the name to show and the opener of each file, by its name in the standard."""
        self.files = files
        self.caveats: list[str] = []

    def table(self, name: str) -> Table:
        table = Table(*self.files[name])
        table.fold_header()
        return table

    def about(self) -> About:
        info = next(iter(self._first_rows("feed_info.txt", 1)), {})
        agencies = [
            row.get("agency_name", "") for row in self._first_rows("agency.txt", _AGENCIES_CREDITED + 1)
        ]
        operators = ", ".join(agencies) if len(agencies) <= _AGENCIES_CREDITED else ""
        start = info.get("feed_start_date", "")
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
        except InputError as error:
            self.caveats.append(f"{error}, so modes are judged by name alone")
            return {}

    def _modes_at(self, stops: Set[str]) -> dict[str, set[str]]:
        types = self.table("routes.txt").pairs("route_id", "route_type")
        routes = {route: mode_of_route_type(code.strip()) for route, code in types}
        if len(only := set(routes.values())) == 1:
            # That spares the reading of stop_times.txt, which is most of a feed.
            return dict.fromkeys(stops, only - {""})
        trips = {
            trip: routes.get(route) for trip, route in self.table("trips.txt").pairs("trip_id", "route_id")
        }
        modes = defaultdict(set)
        for trip, stop in self.table("stop_times.txt").pairs("trip_id", "stop_id"):
            if stop in stops and (mode := trips.get(trip)):
                modes[stop].add(mode)
        return modes

    def _first_rows(self, name: str, count: int) -> list[Row]:
        try:
            return [row for _, row in islice(self.table(name).rows(), count)] if name in self.files else []
        except InputError as error:
            self.caveats.append(str(error))
            return []
