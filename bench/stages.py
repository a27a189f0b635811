"""Runs the `nla` command with a clock round each stage and rule. Each process writes its costs to a folder.

python -m bench.stages FOLDER ARGUMENT...
"""

import atexit
import json
import os
import re
import sys
import time
from collections import Counter
from pathlib import Path

import pyshacl

from nlagraph import cli, report, sources
from nlagraph.audit import checking, run, validation
from nlagraph.audit.catalogue import shipped_catalogue

seconds = Counter()
peak_megabytes = Counter()


def timed(function, name_of):
    def call(*arguments, **options):
        name = name_of(*arguments) if callable(name_of) else name_of
        Path("/proc/self/clear_refs").write_text("5")  # resets the peak
        start = time.process_time()
        result = function(*arguments, **options)
        result = list(result) if hasattr(result, "__next__") else result
        seconds[name] += time.process_time() - start
        peak = int(re.search(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())[1]) / 1024
        peak_megabytes[name] = max(peak_megabytes[name], peak)
        return result

    return call


def main(folder: Path) -> None:
    def save() -> None:
        rest = {"imports and the rest": time.process_time() - seconds.total()}
        costs = {"seconds": {**seconds, **rest}, "megabytes": peak_megabytes}
        (folder / f"{os.getpid()}.json").write_text(json.dumps(costs))

    def saving(job):
        """A worker has no chance to save as it exits."""
        return lambda *arguments, **options: (job(*arguments, **options), save())[0]

    rule_of = shipped_catalogue().rule_of
    sources.read_file = saving(timed(sources.read_file, "reading"))
    checking.stated_store = timed(checking.stated_store, "loading stores")
    checking.infer = timed(checking.infer, "inference")
    validation._run_once = timed(validation._run_once, lambda _, __, shape, ___: f"rule {rule_of(shape).id}")
    validation.screened = timed(validation.screened, lambda _, __, shape: f"rule {rule_of(shape).id}")
    pyshacl.validate = timed(pyshacl.validate, "pyshacl")
    checking.findings_of = timed(checking.findings_of, "wording findings")
    checking.count_subjects = timed(checking.count_subjects, "coverage")
    checking.coverage_of = timed(checking.coverage_of, "coverage")
    run.check = saving(run.check)
    report.render_audit = timed(report.render_audit, "reporting")
    os.register_at_fork(after_in_child=lambda: (seconds.clear(), peak_megabytes.clear()))
    atexit.register(save)
    cli.main()


if __name__ == "__main__":
    main(Path(sys.argv.pop(1)))
