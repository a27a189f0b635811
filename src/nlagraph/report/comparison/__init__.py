"""A comparison of editions as text and as JSON."""

import textwrap
from collections.abc import Iterator
from dataclasses import asdict
from itertools import groupby
from typing import Literal

from nlagraph.compare.result import Change, Comparison, NotCompared
from nlagraph.prose import DISCLAIMER, count
from nlagraph.report.audit.json import finding_data
from nlagraph.report.data import as_json, edition_data, evidence_data
from nlagraph.report.places import locate
from nlagraph.report.terminal import Painter, printable

_COLOURS = {"added": "green", "removed": "red", "changed": "yellow", "reworded": "cyan"}
_MARKS = {"same": "{}", "removed": "[-{}-]", "added": "{{+{}+}}"}


def render_comparison(
    comparison: Comparison, format: Literal["text", "json", "html"] = "text", *, colour: bool = False
) -> str:
    if format == "html":
        from nlagraph.report.comparison.html import comparison_as_html

        return comparison_as_html(comparison)
    if format == "json":
        return as_json(_data(comparison))
    return "".join(f"{line}\n" for line in _lines(comparison, Painter(colour)))


def _data(comparison: Comparison) -> dict[str, object]:
    return {
        "old": edition_data(comparison.old),
        "new": edition_data(comparison.new),
        "changes": [
            {
                "kind": change.kind,
                "subject": change.subject,
                "old": change.old,
                "new": change.new,
                "certain": change.certain,
                "doubt": change.doubt,
                "words": [asdict(run) for run in change.words],
                "evidence": _evidence_data(change),
            }
            for change in comparison.changes
        ],
        "not_compared": [
            {
                "subject": each.subject,
                "details": each.details,
                "reason": each.reason,
                "evidence": _evidence_data(each),
            }
            for each in comparison.not_compared
        ],
        "new_findings": list(map(finding_data, comparison.new_findings)),
        "resolved_findings": list(map(finding_data, comparison.resolved_findings)),
        "caveats": comparison.caveats,
        "notice": DISCLAIMER,
    }


def _evidence_data(item: Change | NotCompared) -> list[dict[str, object]]:
    sides = {"old": item.old_evidence, "new": item.new_evidence}
    return [evidence_data(place) | {"side": side} for side, places in sides.items() for place in places]


def _lines(comparison: Comparison, paint: Painter) -> Iterator[str]:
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
    for title, changes in (("Changes", certain), ("Changes that conversion could explain", doubtful)):
        yield from ("", paint(f"== {title} ==", "bold")) if changes else ()
        for change in changes:
            yield from _change_lines(change, comparison, paint)
    for reason, group in groupby(comparison.not_compared, lambda each: each.reason):
        yield from ("", paint(f"== Not compared: {reason} ==", "bold"), "")
        yield from (paint(f"  {each.subject}  {_places(each, comparison)}") for each in group)
    for title, findings, edition in (
        ("New findings", comparison.new_findings, comparison.new),
        ("Resolved findings", comparison.resolved_findings, comparison.old),
    ):
        yield from ("", paint(f"== {title} ==", "bold"), "") if findings else ()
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


def _wrapped(text: str, lead: str) -> list[str]:
    return textwrap.wrap(
        printable(text), 110, initial_indent=lead, subsequent_indent="    ", break_on_hyphens=False
    )
