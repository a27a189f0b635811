"""Measures the audit of one size of network."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path

from bench.corpus import count_found, write_corpus, write_finished_graph
from bench.processes import NLA, Cost, measure

_LOAD = "import sys, pyoxigraph; pyoxigraph.Store().load(path=sys.argv[1], lenient=True)"


@dataclass(frozen=True)
class Measured:
    folder: Path
    audit: Cost
    report: dict
    found: int
    quads: int
    floor: Cost
    # CPU seconds and peak megabytes, by stage or rule.
    stages: dict


def measure_size(scratch: Path, size: int) -> Measured:
    folder, graph, stages = scratch / str(size), scratch / "finished.nq", scratch / "stages.json"
    runs = 3 if size <= 100 else 1
    planted = write_corpus(folder, size)
    audit, report = audited(folder, runs)
    measure([sys.executable, "-m", "bench.stages", folder, stages], exits=(0,))
    quads = write_finished_graph(folder, graph)
    floor = measure([sys.executable, "-c", _LOAD, graph], runs, exits=(0,))
    graph.unlink()
    return Measured(
        folder, audit, report, count_found(planted, report), quads, floor, json.loads(stages.read_text())
    )


def audited(folder: Path, runs: int, *options: str) -> tuple[Cost, dict]:
    output = folder.with_name("report.json")
    cost = measure([*NLA, "audit", folder, "--format", "json", "-o", output, *options], runs)
    return cost, json.loads(output.read_text(encoding="utf-8"))
