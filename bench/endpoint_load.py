"""Measures `nla serve`: how fast named questions are, and whether runaways harm ordinary queries."""

import argparse
import json
import math
import random
import re
import subprocess
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import date
from http.client import HTTPConnection, HTTPException
from itertools import cycle, islice
from pathlib import Path
from statistics import median
from tempfile import TemporaryFile
from urllib.parse import urlencode

from pyoxigraph import QueryResultsFormat

from bench.processes import NLA as COMMAND
from bench.tables import table
from nlagraph import InputError, Network
from nlagraph.graph.holdings import Holdings
from nlagraph.query.asking import answerer_for, dataset_for
from nlagraph.query.questions.library import Question, questions
from nlagraph.vocabulary import NLA

_PRODUCT = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
# These meet the limits on time, memory and result size.
_RUNAWAYS = (
    f"SELECT (COUNT(*) AS ?n) {_PRODUCT}",
    f"SELECT * {_PRODUCT} ORDER BY ?l",
    f"SELECT * {_PRODUCT}",
)
_CASES_A_QUESTION = 5


@dataclass(frozen=True)
class Case:
    """A named question with values from the documents."""

    name: str
    values: dict[str, str]
    sparql: str
    # As this process, with no server, answers the SPARQL.
    rows: Counter[str]


def endpoint_load(
    folder: Path, *, clients: int = 16, runaway_clients: int = 4, seconds: float = 30
) -> dict[str, str]:
    """First the questions one at a time, through the query page's JSON download. Then the load on /sparql,
    in which `runaway_clients` of the clients send nothing but runaways.
    """
    cases = list(_cases(Network.load(folder).holdings))
    with server(folder) as port:
        with closing(HTTPConnection("127.0.0.1", port, timeout=600)) as connection:
            _time_question(connection, cases[0])  # waits for the view to be built
            timings = [(case.name, _time_question(connection, case)) for case in cases]
        deadline = time.monotonic() + seconds
        with ThreadPoolExecutor(clients) as pool:
            stopped = [pool.submit(_send_runaways, port, n, deadline) for n in range(runaway_clients)]
            asked = [
                pool.submit(_send_cases, port, cases, n, deadline) for n in range(runaway_clients, clients)
            ]
    outcomes = [outcome for client in asked for outcome in client.result()]
    verdicts = Counter(verdict for verdict, _ in outcomes)
    medians = {name: median(taken for each, taken in timings if each == name) for name, _ in timings}
    slowest = sorted(medians, key=medians.__getitem__, reverse=True)[:4]
    statuses = Counter(status for client in stopped for status in client.result())
    return {
        "Named questions asked, one at a time": f"{len(timings)}, of {len(medians)} kinds",
        **percentiles("Named questions", [taken for _, taken in timings]),
        "The slowest, median ms": ", ".join(f"`{name}` {1000 * medians[name]:.0f}" for name in slowest),
        f"Ordinary queries from {clients - runaway_clients} clients in {seconds:g} s": f"{len(outcomes):,}",
        "Ordinary queries wrong; lost": f"{verdicts['wrong']}; {verdicts['lost']}",
        **percentiles("Ordinary queries", [taken for _, taken in outcomes]),
        f"Runaways from {runaway_clients} clients meanwhile": ", ".join(
            f"{count} got {f'HTTP {status}' if status else 'no answer'}"
            for status, count in sorted(statuses.items())
        ),
    }


def _cases(holdings: Holdings) -> Iterator[Case]:
    chance = random.Random(0)
    for question in questions().values():
        for _ in range(_CASES_A_QUESTION):
            values = _values(question, holdings, chance)
            try:
                sparql = answerer_for(holdings).ask(question, values).sparql
            except InputError:
                continue  # these documents have nothing to ask it about
            rows = dataset_for(holdings).evaluate(sparql).serialize(format=QueryResultsFormat.JSON)
            yield Case(question.name, values, sparql, _rows(rows))


def _values(question: Question, holdings: Holdings, chance: random.Random) -> dict[str, str]:
    """The question's example, moved to a random place on these documents' railway."""
    view, names = holdings.view(date.today()), answerer_for(holdings).names
    position = chance.choice(view.subjects(NLA.kilometrage))
    [km, *_], [route, *_] = view.numbers(position, NLA.kilometrage), view.objects(position, NLA.route)
    values = {}
    for parameter in question.parameters:
        if parameter.terms == ("Route",):
            values[parameter.name] = route.value
        elif parameter.name not in question.example:
            continue
        elif parameter.type == "km":
            values[parameter.name] = str(km + len(values))
        elif parameter.type == "thing" and (things := names.all(parameter.terms)):
            values[parameter.name] = chance.choice(things).iri.value
        else:
            values[parameter.name] = question.example[parameter.name]
    return values


@contextmanager
def server(folder: Path) -> Iterator[int]:
    command = [*COMMAND, "serve", str(folder), "--port", "0"]
    with (
        TemporaryFile("w+") as log,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True) as process,
    ):
        try:
            yield int(re.search(r":(\d+)/", process.stdout.readline())[1])
        except Exception as error:
            log.seek(0)
            error.add_note(f"The server wrote:\n{log.read()}")
            raise
        finally:
            process.terminate()


def _time_question(connection: HTTPConnection, case: Case) -> float:
    started = time.perf_counter()
    connection.request("GET", f"/query/{case.name}?{urlencode(case.values | {'download': 'json'})}")
    response = connection.getresponse()
    response.read()
    if response.status != 200:
        raise RuntimeError(f"{case.name} {case.values} gave HTTP {response.status}")
    return time.perf_counter() - started


def _send_cases(port: int, cases: list[Case], seed: int, deadline: float) -> list[tuple[str, float]]:
    chance, outcomes = random.Random(seed), []
    while (started := time.monotonic()) < deadline:
        case = chance.choice(cases)
        status, body = _post(port, case.sparql)
        taken = time.monotonic() - started
        outcomes.append(
            ("lost" if status != 200 else "right" if _rows(body) == case.rows else "wrong", taken)
        )
    return outcomes


def _send_runaways(port: int, first: int, deadline: float) -> list[int]:
    runaways, statuses = islice(cycle(_RUNAWAYS), first, None), []
    while time.monotonic() < deadline:
        statuses.append(_post(port, next(runaways))[0])
    return statuses


def _post(port: int, sparql: str) -> tuple[int, bytes]:
    """The status is 0 if no answer came."""
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        try:
            connection.request(
                "POST", "/sparql", sparql.encode(), {"Content-Type": "application/sparql-query"}
            )
            response = connection.getresponse()
            return response.status, response.read()
        except (OSError, HTTPException):
            return 0, b""


def _rows(body: bytes) -> Counter[str]:
    return Counter(json.dumps(row, sort_keys=True) for row in json.loads(body)["results"]["bindings"])


def percentiles(of: str, seconds: list[float]) -> dict[str, str]:
    ranked = sorted(seconds)
    figures = (ranked[math.ceil(share * len(ranked)) - 1] for share in (0.5, 0.95, 1))
    return {f"{of}, ms: median; 95th percentile; worst": "; ".join(f"{1000 * each:,.1f}" for each in figures)}


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m bench.endpoint_load", description=__doc__)
    parser.add_argument("folder", type=Path, help="the NLAs to serve")
    parser.add_argument("seconds", type=float, nargs="?", default=30, help="how long the load lasts")
    options = parser.parse_args()
    results = endpoint_load(options.folder, seconds=options.seconds)
    print(table(["`nla serve`", "Result"], [list(row) for row in results.items()]), end="")
