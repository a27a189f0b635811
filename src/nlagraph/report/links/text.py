"""Links for the terminal."""

import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from nlagraph.link.datasets.records import Record
from nlagraph.link.result import KINDS, Link, Links, Unlinked, Verdict
from nlagraph.prose import DISCLAIMER
from nlagraph.report.terminal import WIDTH, Painter, printable


def lines(links: Links, paint: Painter) -> Iterator[str]:
    yield paint(f"Links to {links.about.name}", "bold")
    outcomes: dict[str, Sequence[Verdict]] = {
        "linked": links.links,
        "ambiguous": links.ambiguous,
        "unmatched": links.unmatched,
    }
    for kind in KINDS:
        counts = {name: sum(each.kind == kind for each in things) for name, things in outcomes.items()}
        if any(counts.values()):
            totals = ", ".join(f"{n:,} {name}" for name, n in counts.items())
            yield f"  {kind.capitalize() + 's':10} {totals}"
    if not any(outcomes.values()):
        yield "  The editions have nothing of the kinds that the dataset holds."
    yield from (paint(f"Note: {caveat}") for caveat in links.caveats)
    sections = {"Ambiguous": _ambiguous(links.ambiguous, paint), "Unmatched": _unmatched(links.unmatched)}
    for kind, own in groupby(links.links, lambda link: link.kind):
        sections[f"Linked {kind}s"] = _linked(list(own), paint)
    for title, section in sections.items():
        if body := list(section):
            yield from (*paint.heading(title), *body)
    yield ""
    if credit := "; ".join(filter(None, [links.about.credit, links.about.licence])):
        yield paint(f"Data: {credit}", "dim")
    yield paint(DISCLAIMER, "dim")


def _linked(links: Sequence[Link], paint: Painter) -> Iterator[str]:
    rows = [(printable(link.label), printable(_shown(link.target)), link.reason) for link in links]
    labels, targets = (max(len(row[column]) for row in rows) for column in (0, 1))
    for label, target, reason in rows:
        yield f"{label:{labels}}  {target:{targets}}  {paint(reason, 'dim')}"


def _ambiguous(things: Sequence[Unlinked], paint: Painter) -> Iterator[str]:
    for thing in things:
        yield paint(f"{thing.kind.capitalize()} {thing.label}", "yellow") + paint(f": {thing.reason}")
        for record in thing.candidates:
            yield printable(f"  ? {_shown(record)} at {record.point.lat:.5f}, {record.point.lon:.5f}")


def _unmatched(things: Sequence[Unlinked]) -> Iterator[str]:
    groups = defaultdict(list)
    for thing in things:
        groups[thing.kind, thing.reason].append(thing.label)
    for (kind, reason), labels in groups.items():
        yield printable(f"{kind.capitalize()}: {reason}")
        # A name is never broken across lines.
        names = ", ".join(printable(label).replace(" ", "\0") for label in labels)
        rows = textwrap.wrap(names, WIDTH - 2, break_on_hyphens=False)
        yield from ("  " + line.replace("\0", " ") for line in rows)


def _shown(record: Record) -> str:
    name = "" if record.name == record.id else f" {record.name}"
    item = f" (Wikidata {record.wikidata})" if record.wikidata and record.wikidata not in record.id else ""
    return record.id + name + item
