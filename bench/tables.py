"""The results as Markdown."""

from itertools import pairwise

from bench.audits import Measured

_RULE = "rule "


def table(header: list, rows: list[list]) -> str:
    lines = [header, ["---", *["--:"] * (len(header) - 1)], *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def whole_audits(results: dict[int, Measured]) -> str:
    growth = [f"{b.audit.seconds / a.audit.seconds:.1f}" for a, b in pairwise(results.values())]
    cells = {
        "Quads in the finished graph": lambda size, each: f"{each.quads:,}",
        "Editions loaded, as subjects or neighbours": lambda size, each: f"{each.loads:,}",
        "Whole audit, s": lambda size, each: f"{each.audit.seconds:.1f}",
        "Peak memory of all its processes, MB": lambda size, each: f"{each.audit.megabytes:,.0f}",
        "Planted faults found": lambda size, each: f"{each.found:,} of {size:,}",
        "Floor, s": lambda size, each: f"{each.floor.seconds:.2f}",
        "Times the floor": lambda size, each: f"{each.audit.seconds / each.floor.seconds:.1f}",
    }
    rows = [[name, *(cell(*item) for item in results.items())] for name, cell in cells.items()]
    return table(_header("Editions", results), [*rows, ["Times the size before", "", *growth]])


def stages(results: dict[int, Measured]) -> str:
    def cell(each: Measured, stage: str) -> str:
        seconds = sum(value for name, value in each.seconds.items() if name.startswith(stage))
        peaks = [value for name, value in each.megabytes.items() if name.startswith(stage)]
        return f"{seconds:.2f} s" + (f", {max(peaks):,.0f} MB" if peaks else "")

    largest = list(results.values())[-1].seconds
    names = dict.fromkeys(
        _RULE if name.startswith(_RULE) else name for name in sorted(largest, key=largest.get, reverse=True)
    )
    rows = [
        [name.replace(_RULE, "rule queries"), *(cell(each, name) for each in results.values())]
        for name in names
    ]
    return table(_header("Stage: CPU time, peak of one process", results), rows)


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
                    *(f"{after / before:.1f}" for before, after in pairwise(times)),
                    f"{largest.megabytes[name]:.0f}",
                ]
            )
    steps = [f"Growth to {size:,}" for size in results][1:]
    return table([*_header("Rule, ms", results), *steps, "Peak MB"], rows)


def _header(first: str, results: dict[int, Measured]) -> list[str]:
    return [first, *(f"{size:,}" for size in results)]
