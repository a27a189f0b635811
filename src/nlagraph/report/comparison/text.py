"""A comparison for the terminal."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby
from operator import attrgetter

from nlagraph.compare.result import TOPIC_NAMES, Change, Comparison, NotCompared
from nlagraph.prose import DISCLAIMER, count
from nlagraph.report.places import locate
from nlagraph.report.terminal import Painter, wrapped

_COLOURS = {"added": "green", "removed": "red", "changed": "yellow", "renamed": "blue", "reworded": "cyan"}
_wrapped = partial(wrapped, rest="    ")
_MARKS = {"same": "{}", "removed": "[-{}-]", "added": "{{+{}+}}"}


def lines(comparison: Comparison, paint: Painter) -> Iterator[str]:
    certain = [change for change in comparison.changes if change.certain]
    doubtful = [change for change in comparison.changes if not change.certain]
    yield paint(f"Old: {comparison.old.name}, {comparison.old.file}")
    yield paint(f"New: {comparison.new.name}, {comparison.new.file}")
    yield paint(
        f"{count(len(certain), 'change')}; {len(doubtful)} more that conversion could explain;"
        f" {count(len(comparison.not_compared), 'thing')} not compared."
        f" Findings: {len(comparison.new_findings)} new, {len(comparison.resolved_findings)} resolved.",
        "bold",
    )
    sections = [
        (f"Changes to {TOPIC_NAMES[topic]}", list(group))
        for topic, group in groupby(certain, attrgetter("topic"))
    ]
    for title, changes in (*sections, ("Changes that conversion could explain", doubtful)):
        yield from paint.heading(title) if changes else ()
        for change in changes:
            yield from _change_lines(change, comparison, paint)
    for reason, group in groupby(comparison.not_compared, lambda each: each.reason):
        yield from (*paint.heading(f"Not compared: {reason}"), "")
        yield from (paint(f"  {each.subject}  {_places(each, comparison)}") for each in group)
    for title, findings, edition in (
        ("New findings", comparison.new_findings, comparison.new),
        ("Resolved findings", comparison.resolved_findings, comparison.old),
    ):
        yield from (*paint.heading(title), "") if findings else ()
        for finding in findings:
            yield from _wrapped(f"{finding.severity}[{finding.rule}]: {finding.message}", "  ")
            yield paint(f"    {locate(finding.evidence[0], {edition.id: edition})}", "dim")
    yield ""
    for caveat in comparison.caveats:
        yield from _wrapped(caveat, "Note: ")
    yield paint(DISCLAIMER, "dim")


def _change_lines(change: Change, comparison: Comparison, paint: Painter) -> Iterator[str]:
    yield ""
    yield f"{paint(change.kind, _COLOURS[change.kind], 'bold')}: {paint(change.subject, 'bold')}"
    for effect in change.effects:
        yield from _wrapped(effect[0].upper() + effect[1:], "  ! ")
    if change.words:
        yield from _wrapped(" ".join(_MARKS[run.kind].format(run.text) for run in change.words), "  ")
    else:
        for sign, text, colour in (("-", change.old, "red"), ("+", change.new, "green")):
            if text or change.kind == "changed":
                yield from (paint(line, colour) for line in _wrapped(text or "not stated", f"  {sign} "))
    if change.doubt:
        yield from _wrapped(change.doubt[0].upper() + change.doubt[1:], "  ? ")
    if places := _places(change, comparison):
        yield paint(f"  {places}", "dim")


def _places(item: Change | NotCompared, comparison: Comparison) -> str:
    sides = ((item.old_evidence, comparison.old), (item.new_evidence, comparison.new))
    return " -> ".join(locate(places[0], {edition.id: edition}) for places, edition in sides if places)
