"""A comparison as JSON."""

from dataclasses import asdict

from nlagraph.compare.result import Change, Comparison, NotCompared
from nlagraph.prose import DISCLAIMER
from nlagraph.report.audit.json import finding_data
from nlagraph.report.data import as_json, edition_data, evidence_data


def comparison_as_json(comparison: Comparison) -> str:
    return as_json(_data(comparison))


def _data(comparison: Comparison) -> dict[str, object]:
    return {
        "old": edition_data(comparison.old),
        "new": edition_data(comparison.new),
        "complete": comparison.is_complete,
        "changes": [
            {
                "kind": change.kind,
                "topic": change.topic,
                "subject": change.subject,
                "old": change.old,
                "new": change.new,
                "certain": change.certain,
                "doubt": change.doubt,
                "effects": change.effects,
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
