"""The full measure: `python -m tests.support.mutation FOLDER…` prints a Markdown table, then the misses."""

import argparse
import re
from itertools import groupby
from pathlib import Path

from nlagraph.parallel import parallel_map
from tests.support.mutation import run_trial, sample


def _row(name, results):
    groups = [[each for each in results if each.fault.is_detectable == wanted] for wanted in (True, False)]
    cells = [f"{sum(each.is_caught for each in group)} of {len(group)}" if group else "" for group in groups]
    return f"| {name} | {' | '.join(cells)} |"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, help="folders of NLAs as .txt or .md")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--each", type=int, default=10, help="the most faults of one kind")
    parser.add_argument("--kind", default="", help="only the kinds whose name matches this pattern")
    parser.add_argument("--detectable", action="store_true", help="skip the undetectable faults")
    options = parser.parse_args()
    documents = sorted(path for folder in options.folders for path in folder.iterdir())
    faults = [
        (kind, document, fault)
        for kind, document, fault in sample(documents, options.seed, options.each)
        if re.search(options.kind, kind) and (fault.is_detectable or not options.detectable)
    ]

    print("| Kind of fault | Detectable: caught | Undetectable: caught |\n|---|--:|--:|")
    results = []
    for kind, group in groupby(parallel_map(lambda each: run_trial(*each), faults), lambda trial: trial.kind):
        results += (own := list(group))
        print(_row(kind, own), flush=True)
    print(_row("All", results))
    for trial in results:
        if trial.fault.is_detectable and not trial.is_caught:
            print("Uncheckable" if trial.findings else "Missed", trial)


main()
