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
# The release takes many minutes on a larger network with shared centres.
_MOST_FOR_THE_RELEASE = 30


@dataclass(frozen=True)
class Measured:
    folder: Path
    audit: Cost
    release: Cost | None
    # Of the same network with no shared centres, by this code and by the release.
    plain: Cost
    plain_release: Cost
    report: dict
    found: int
    quads: int
    # How many editions the audit's passes load whole, as subjects or as neighbours.
    loads: int
    floor: Cost
    # By stage or rule: CPU seconds a run, over all processes.
    seconds: dict[str, float]


def measure_size(scratch: Path, size: int, release: list[str], runs: int) -> Measured:
    folder, plain, costs = (scratch / f"{name}-{size}" for name in ("centres", "plain", "costs"))
    planted = write_corpus(folder, size)
    write_corpus(plain, size, has_centres=False)
    costs.mkdir()
    audit, report = audited(folder, runs, command=[sys.executable, "-m", "bench.stages", costs])
    holdings = Network.load(folder).holdings
    quads = write_finished_graph(holdings.editions, graph := scratch / "finished.nq")
    return Measured(
        folder=folder,
        audit=audit,
        release=audited(folder, runs, command=release)[0] if size <= _MOST_FOR_THE_RELEASE else None,
        plain=audited(plain, runs)[0],
        plain_release=audited(plain, runs, command=release)[0],
        report=report,
        found=count_found(planted, report),
        quads=quads,
        loads=sum(len(plan.editions) for plan in plan_passes(holdings, holdings.editions, date.today())),
        floor=measure([sys.executable, "-c", _LOAD, graph], runs, exits=(0,)),
        seconds=_summed(costs, runs),
    )


def audited(folder: Path, runs: int, *options: str, command: list = NLA) -> tuple[Cost, dict]:
    output = folder.with_name("report.json")
    cost = measure([*command, "audit", folder, "--format", "json", "-o", output, *options], runs)
    return cost, json.loads(output.read_text(encoding="utf-8"))


def _summed(costs: Path, runs: int) -> Counter:
    seconds = Counter()
    for file in costs.iterdir():
        seconds.update({name: taken / runs for name, taken in json.loads(file.read_text()).items()})
    return seconds
