import argparse
import os
import platform
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from bench import tables
from bench.audits import Measured, audited, measure_size
from bench.briefs import brief_times
from bench.corpus import write_document
from bench.endpoint_load import endpoint_load
from bench.processes import NLA, measure
from bench.release import install_release
from bench.workbench import workbench_table
from nlagraph import questions

PARTS = ("start", "reference", "endpoint", "workbench")


def main() -> None:
    parser = argparse.ArgumentParser("python -m bench", description="Prints the results as Markdown.")
    parser.add_argument("--sizes", type=int, nargs="*", default=[10, 100, 1000], help="numbers of editions")
    parser.add_argument("--skip", choices=PARTS, nargs="+", default=[])
    parser.add_argument("--runs", type=int, default=5, help="of each command, below 100 editions")
    options = parser.parse_args()
    show(hardware())
    if "workbench" not in options.skip and (shared := os.environ.get("NLA_SHARED")):
        show(workbench_table(Path(shared, "nla")))
    with TemporaryDirectory() as scratch:
        release = install_release(Path(scratch, "release"))
        if "start" not in options.skip:
            show(single_commands(Path(scratch), release, options.runs))
        results = {
            size: measure_size(Path(scratch), size, release, options.runs if size < 100 else 1)
            for size in options.sizes
        }
        for table in (tables.whole_audits, tables.stages, tables.rules) if results else ():
            show(table(results))
        if 100 in results and "endpoint" not in options.skip:
            show(endpoint(results[100].folder))
        if 10 in results and "reference" not in options.skip:
            show(against_reference(results[10]))


def show(text: str) -> None:
    print(text, flush=True)


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = model[1] if model else platform.machine()
    return f"{len(os.sched_getaffinity(0))} cores of {processor}, Python {platform.python_version()}\n"


def single_commands(scratch: Path, release: list[str], runs: int) -> str:
    question = questions()["what-stops"]
    example = [f"-p{key}={value}" for key, value in question.example.items()]
    commands = {
        "`nla --help`": ["--help"],
        "`nla query what-stops` on the shipped graph": ["query", "what-stops", *example],
        "`nla audit` of the shipped graph": ["audit"],
        "`nla audit` of one generated NLA": ["audit", write_document(scratch / "short", 1)],
        "`nla audit` of one that is ten times as long": ["audit", write_document(scratch / "long", 10)],
    }
    if shared := os.environ.get("NLA_SHARED"):
        commands["`nla audit` of the five real documents"] = ["audit", Path(shared, "nla")]
    rows = [
        [name, *(tables.seconds(measure([*nla, *arguments], runs)) for nla in (NLA, release))]
        for name, arguments in commands.items()
    ]
    return tables.table(["Command; CPU s (wall s)", "Now", "The release"], rows)


def against_reference(default: Measured) -> str:
    cost, report = audited(default.folder, 1, "--engine", "reference")
    rows = [
        ["Whole audit, s", f"{cost.seconds:,.0f}"],
        ["Peak memory, MB", f"{cost.megabytes:,.0f}"],
        ["Times the default engine", f"{cost.seconds / default.audit.seconds:.0f}"],
        ["Identical report", "yes" if report == default.report else "NO"],
    ]
    return tables.table(["`--engine reference`", "10 editions"], rows)


def endpoint(folder: Path) -> str:
    figures = endpoint_load(folder) | brief_times(folder)
    rows = [[name.replace("_", " "), figure] for name, figure in figures.items()]
    return tables.table(["`nla serve`", "100 editions"], rows)


main()
