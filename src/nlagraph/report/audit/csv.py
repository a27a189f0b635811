"""An audit as a spreadsheet, a row a finding."""

from nlagraph.audit.finding import Finding
from nlagraph.audit.result import Audit
from nlagraph.report.audit.sentences import fixes_heading, notes_of, suggestion_words, verdict_line
from nlagraph.report.places import locate
from nlagraph.report.spreadsheet import as_spreadsheet

_COLUMNS = (
    "id",
    "rule",
    "class",
    "severity",
    "edition",
    "superseded",
    "subject",
    "message",
    "km",
    "evidence",
    "quotes",
    "blocked_by",
    "advice",
    "waiver",
    "verdict",
    "new",
    "cause",
    "cause_summary",
    "suggestions",
)


def audit_as_csv(audit: Audit) -> str:
    """The file may travel alone, so rows with no id come first to say what its findings leave out."""
    rows: list[dict[str, str]] = []
    if audit.errors or audit.unread or not audit.findings:
        rows.append({"message": verdict_line(audit)})
    for error in audit.errors:
        rows.append({"severity": "error", "subject": error.source, "message": f"Not audited: {error}"})
    rows += [{"message": f"Note: {note}"} for note in notes_of(audit)]
    rows += [_row(finding, audit) for finding in audit.findings]
    rows += [{"subject": each.subject, "message": f"Fixed: {each.message}"} for each in audit.fixed]
    verdict = {"verdict": audit.verdict}
    return as_spreadsheet([_COLUMNS, *(map((verdict | row).get, _COLUMNS) for row in rows)])


def _row(finding: Finding, audit: Audit) -> dict[str, str]:
    cause = audit.causes[finding.cause]
    fixes = [suggestion_words(each) for each in cause.suggestions if finding.id in each.clears]
    return {
        "id": finding.id,
        "rule": finding.rule,
        "class": finding.finding_class,
        "severity": finding.severity,
        "edition": audit.editions[finding.edition].name,
        "superseded": "yes" if finding.superseded else "no",
        "subject": finding.subject,
        "message": finding.message,
        "km": "" if finding.km is None else f"{finding.km:.3f}",
        "evidence": "; ".join(dict.fromkeys(locate(place, audit.editions) for place in finding.evidence)),
        # Excel's limit for a cell.
        "quotes": " | ".join(dict.fromkeys(place.quote for place in finding.evidence if place.quote))[
            :32_000
        ],
        "blocked_by": "; ".join(blocker.name for blocker in finding.blocked_by),
        "advice": audit.rules[finding.rule].advice,
        "waiver": finding.waiver.reason if finding.waiver else "",
        "new": {True: "yes", False: "no", None: ""}[finding.is_new],
        "cause": cause.id,
        "cause_summary": cause.summary if cause.summary != finding.message else "",
        "suggestions": " ".join([f"{fixes_heading(cause)}.", *fixes]) if fixes else "",
    }
