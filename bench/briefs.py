"""Measures how fast a running server answers briefs: `python -m bench.briefs [FOLDER]`."""

import sys
import time
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from random import Random
from urllib.parse import urlencode

from bench.endpoint_load import percentiles, server
from bench.tables import table
from nlagraph import Network
from nlagraph.resources import DATA

_BRIEFS = 30


def brief_times(folder: Path) -> dict[str, str]:
    """Pages for stretches of 1 to 5 km, from stations picked at random. Each is asked for twice.

    The first brief in an NLA may wait for its audit, which the server then keeps.
    """
    random = Random(1)
    stations = [
        each for each in Network.load(folder).query("list", {"kind": "station"}).records() if each["km"]
    ]
    paths = [
        "/brief?"
        + urlencode(
            {"from": each["km"], "to": round(each["km"] + random.randint(1, 5), 3), "route": each["route"]}
        )
        for each in random.choices(stations, k=_BRIEFS)
    ]
    with server(folder) as port, closing(HTTPConnection("127.0.0.1", port, timeout=600)) as connection:
        _time(connection, paths[0])  # waits for the view to be built
        first, again = ([_time(connection, path) for path in paths] for _ in range(2))
    return percentiles("Briefs, asked first", first) | percentiles("Briefs, once audited", again)


def _time(connection: HTTPConnection, path: str) -> float:
    started = time.perf_counter()
    connection.request("GET", path)
    response = connection.getresponse()
    response.read()
    if response.status != 200:
        raise RuntimeError(f"{path} gave HTTP {response.status}")
    return time.perf_counter() - started


if __name__ == "__main__":
    figures = brief_times(Path(sys.argv[1]) if sys.argv[1:] else DATA)
    print(table(["`nla serve`", ""], list(figures.items())))
