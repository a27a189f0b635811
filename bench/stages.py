"""Runs one audit on one core with a clock round each stage and rule, and writes the costs as JSON.

python -m bench.stages FOLDER OUTPUT
"""

import json
import os
import re
import sys
import time
from collections import Counter
from pathlib import Path

import pyshacl

from nlagraph import Network, render_audit
from nlagraph.audit import checking, validation
from nlagraph.audit.catalogue import shipped_catalogue

seconds = Counter()
peak_megabytes = Counter()


def timed(function, name_of):
    def run(*arguments, **options):
        name = name_of(*arguments) if callable(name_of) else name_of
        Path("/proc/self/clear_refs").write_text("5")  # resets the peak
        start = time.process_time()
        result = function(*arguments, **options)
        result = list(result) if hasattr(result, "__next__") else result
        seconds[name] += time.process_time() - start
        peak = int(re.search(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())[1]) / 1024
        peak_megabytes[name] = max(peak_megabytes[name], peak)
        return result

    return run


def main(folder: str, output: str) -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    catalogue = shipped_catalogue()
    rule_of = {query.select: catalogue.rule_of(node).id for node, query in catalogue.queries.items()}
    validation._offenders = timed(validation._offenders, lambda _, select, *__: f"rule {rule_of[select]}")
    pyshacl.validate = timed(pyshacl.validate, "pyshacl")
    for name, stage in {
        "stated_store": "loading the store",
        "infer": "inference",
        "count_subjects": "coverage",
        "coverage_of": "coverage",
        "findings_of": "wording findings",
    }.items():
        setattr(checking, name, timed(getattr(checking, name), stage))
    audit = timed(Network.load, "reading")(folder).audit()
    timed(render_audit, "reporting")(audit, "json")
    seconds["imports and the rest"] = time.process_time() - seconds.total()
    Path(output).write_text(json.dumps({"seconds": seconds, "megabytes": peak_megabytes}))


if __name__ == "__main__":
    main(*sys.argv[1:])
