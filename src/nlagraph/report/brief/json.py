"""A brief as JSON."""

from nlagraph.brief.result import WARNING, Brief
from nlagraph.prose import DISCLAIMER
from nlagraph.report.data import as_json, edition_data, evidence_data

_OF_FINDING = ("id", "rule", "severity", "edition", "subject", "message", "km")


def brief_as_json(brief: Brief) -> str:
    return as_json(
        {
            "warning": WARNING,
            **{name: getattr(brief, name) for name in ("route", "from_km", "to_km", "line", "as_of")},
            "editions": list(map(edition_data, brief.editions.values())),
            "items": [
                vars(item)
                | {"approximate": item.is_approximate, "evidence": list(map(evidence_data, item.evidence))}
                for item in brief.items
            ],
            "findings": [
                {name: getattr(finding, name) for name in _OF_FINDING}
                | {"class": finding.finding_class, "evidence": list(map(evidence_data, finding.evidence))}
                for finding in brief.findings
            ],
            "notes": brief.notes,
            "caveats": brief.caveats,
            "disclaimer": DISCLAIMER,
        }
    )
