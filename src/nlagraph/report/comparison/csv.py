"""A comparison as a spreadsheet, a row a change."""

from collections.abc import Iterator, Sequence

from nlagraph.compare.result import Comparison
from nlagraph.graph.evidence import Evidence
from nlagraph.report.spreadsheet import as_table

_OF_A_CHANGE = ("number", "kind", "topic", "subject", "old", "new", "effects", "certain")
_OF_ITS_SOURCE = ("old_line", "new_line", "note", "old_edition", "new_edition")


def render(comparison: Comparison) -> str:
    editions = {"old_edition": comparison.old.name, "new_edition": comparison.new.name}
    return as_table(_OF_A_CHANGE + _OF_ITS_SOURCE, (row | editions for row in _rows(comparison)))


def _rows(comparison: Comparison) -> Iterator[dict[str, object]]:
    """The file may travel alone, so rows with no number follow, to say what the changes leave out."""
    for number, change in enumerate(comparison.changes, 1):
        lines = _lines(change.old_evidence, change.new_evidence)
        yield vars(change) | lines | {"number": number, "certain": change.certain, "note": change.doubt}
    for each in comparison.not_compared:
        details = {"old" if each.old_evidence else "new": each.details}
        lines = _lines(each.old_evidence, each.new_evidence)
        yield {"kind": "not compared", "subject": each.subject, "note": each.reason, **details, **lines}
    for finding in comparison.new_findings:
        note, lines = f"{finding.severity}: {finding.message}", _lines((), finding.evidence)
        yield {"kind": "new finding", "subject": finding.subject, "note": note, **lines}
    for caveat in comparison.caveats:
        yield {"kind": "note", "note": caveat}


def _lines(old: Sequence[Evidence], new: Sequence[Evidence]) -> dict[str, object]:
    return {"old_line": old[0].line if old else None, "new_line": new[0].line if new else None}
