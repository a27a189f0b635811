"""Runs the `nla` command with a clock round each stage and rule. Each process writes its costs to a folder.

python -m bench.stages FOLDER ARGUMENT...
"""

import atexit
import json
import os
import sys
import time
from collections import Counter
from pathlib import Path

from nlagraph import cli, report, review, sources
from nlagraph.audit import checking, run, validation
from nlagraph.audit.catalogue import shipped_catalogue
from nlagraph.audit.shacl import pyshacl_report
from nlagraph.review import suggestions

seconds = Counter()
# The stage that is running. All that it starts counts towards it, even in a worker.
running = []


def timed(function, name_of):
    def call(*arguments, **options):
        if running:
            return function(*arguments, **options)
        running.append(name_of(*arguments) if callable(name_of) else name_of)
        start = time.process_time()
        try:
            result = function(*arguments, **options)
            return list(result) if hasattr(result, "__next__") else result
        finally:
            seconds[running.pop()] += time.process_time() - start

    return call


def main(folder: Path) -> None:
    def save() -> None:
        rest = {running[0] if running else "imports and the rest": time.process_time() - seconds.total()}
        (folder / f"{os.getpid()}.json").write_text(json.dumps({**seconds, **rest}))

    def saving(job):
        """A worker has no chance to save as it exits."""
        return lambda *arguments, **options: (job(*arguments, **options), save())[0]

    rule_of = shipped_catalogue().rule_of
    sources.read_file = saving(timed(sources.read_file, "reading"))
    checking.stated_store = timed(checking.stated_store, "loading stores")
    checking.infer = timed(checking.infer, "inference")
    for name in ("_run_queries", "_screened"):
        method = getattr(validation.Validator, name)
        setattr(validation.Validator, name, timed(method, lambda _, shape: f"rule {rule_of(shape).id}"))
    validation.Validator.subjects = timed(validation.Validator.subjects, "wording and coverage")
    pyshacl_report.run_pyshacl = timed(pyshacl_report.run_pyshacl, "pyshacl")
    for name in ("findings_of", "coverage_of"):
        setattr(checking, name, timed(getattr(checking, name), "wording and coverage"))
    review.with_suggestions = timed(review.with_suggestions, "suggesting fixes")
    report.render_audit = timed(report.render_audit, "reporting")
    run.check, suggestions.outcomes_of = saving(run.check), saving(suggestions.outcomes_of)
    sources.OriginalText.with_lines = saving(sources.OriginalText.with_lines)
    os.register_at_fork(after_in_child=seconds.clear)
    atexit.register(save)
    cli.main()


if __name__ == "__main__":
    main(Path(sys.argv.pop(1)))
