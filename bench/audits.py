"""Measures the audit of one size of network."""

import json
import sys
from collections import Counter
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from bench.corpus import count_found, write_corpus, write_finished_graph
from bench.processes import NLA, Cost, measure
from nlagraph import Network
from nlagraph.audit.passes import plan_passes

_LOAD = "import sys, pyoxigraph; pyoxigraph.Store().load(path=sys.argv[1], lenient=True)"


@dataclass(frozen=True)
class Measured:
    folder: Path
    audit: Cost
    report: dict
    found: int
    quads: int
    # How many editions the audit's passes load whole, as subjects or as neighbours.
    loads: int
    floor: Cost
    # By stage or rule: CPU seconds a run over all processes, and the peak of any one process.
    seconds: dict[str, float]
    megabytes: dict[str, float]


def measure_size(scratch: Path, size: int) -> Measured:
    folder, graph, costs = scratch / str(size), scratch / "finished.nq", scratch / f"costs-{size}"
    runs = 5 if size <= 100 else 1
    planted = write_corpus(folder, size)
    costs.mkdir()
    audit, report = audited(folder, runs, command=[sys.executable, "-m", "bench.stages", costs])
    holdings = Network.load(folder).holdings
    loads = sum(len(plan.editions) for plan in plan_passes(holdings, holdings.editions, date.today()))
    quads = write_finished_graph(holdings.editions, graph)
    floor = measure([sys.executable, "-c", _LOAD, graph], runs, exits=(0,))
    graph.unlink()
    found = count_found(planted, report)
    return Measured(folder, audit, report, found, quads, loads, floor, *_summed(costs, runs))


def audited(folder: Path, runs: int, *options: str, command: list = NLA) -> tuple[Cost, dict]:
    output = folder.with_name("report.json")
    cost = measure([*command, "audit", folder, "--format", "json", "-o", output, *options], runs)
    return cost, json.loads(output.read_text(encoding="utf-8"))


def _summed(costs: Path, runs: int) -> tuple[Counter, Counter]:
    seconds, megabytes = Counter(), Counter()
    for file in costs.iterdir():
        process = json.loads(file.read_text())
        seconds.update({name: taken / runs for name, taken in process["seconds"].items()})
        megabytes |= Counter(process["megabytes"])
    return seconds, megabytes
