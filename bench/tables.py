"""The results as Markdown."""

from itertools import pairwise

from bench.audits import Measured
from bench.processes import Cost

_RULE = "rule "


def table(header: list, rows: list[list]) -> str:
    lines = [header, ["---", *["--:"] * (len(header) - 1)], *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def whole_audits(results: dict[int, Measured]) -> str:
    growth = [f"{b.audit.cpu_seconds / a.audit.cpu_seconds:.1f}" for a, b in pairwise(results.values())]
    cells = {
        "Quads in the finished graph": lambda each: f"{each.quads:,}",
        "Editions loaded, as subjects or neighbours": lambda each: f"{each.loads:,}",
        "Planted faults found": lambda each: f"{each.found:,}",
        "Whole audit": lambda each: seconds(each.audit),
        "The release": lambda each: seconds(each.release) if each.release else "not run",
        "With no shared centres": lambda each: seconds(each.plain),
        "The release, with no shared centres": lambda each: seconds(each.plain_release),
        "Peak memory of all its processes, MB": lambda each: f"{each.audit.megabytes:,.0f}",
        "Floor": lambda each: seconds(each.floor),
        "Times the floor, by the clock": lambda each: f"{each.audit.seconds / each.floor.seconds:.1f}",
    }
    rows = [[name, *map(cell, results.values())] for name, cell in cells.items()]
    header = _header("Editions; CPU s (wall s)", results)
    return table(header, [*rows, ["Times the CPU of the size before", "", *growth]])


def seconds(cost: Cost) -> str:
    return f"{cost.cpu_seconds:.2f} ({cost.seconds:.2f})"


def stages(results: dict[int, Measured]) -> str:
    def cell(each: Measured, stage: str) -> str:
        return f"{sum(value for name, value in each.seconds.items() if name.startswith(stage)):.2f}"

    largest = list(results.values())[-1].seconds
    names = dict.fromkeys(
        _RULE if name.startswith(_RULE) else name for name in sorted(largest, key=largest.get, reverse=True)
    )
    rows = [
        [name.replace(_RULE, "rule queries"), *(cell(each, name) for each in results.values())]
        for name in names
    ]
    return table(_header("Stage, CPU s", results), rows)


def rules(results: dict[int, Measured]) -> str:
    """The slowest first. Growth is from each size to the next."""
    columns = list(results.values())
    largest = columns[-1]
    rows = []
    for name in sorted(largest.seconds, key=largest.seconds.get, reverse=True):
        if name.startswith(_RULE):
            times = [column.seconds[name] for column in columns]
            rows.append(
                [
                    name.removeprefix(_RULE),
                    *(f"{1000 * time:,.1f}" for time in times),
                    *(f"{after / before:.1f}" if before else "" for before, after in pairwise(times)),
                ]
            )
    steps = [f"Growth to {size:,}" for size in results][1:]
    return table([*_header("Rule, ms", results), *steps], rows)


def _header(first: str, results: dict[int, Measured]) -> list[str]:
    return [first, *(f"{size:,}" for size in results)]
