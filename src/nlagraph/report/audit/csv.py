"""An audit as a spreadsheet, a row a finding."""

from nlagraph.audit.finding import Finding
from nlagraph.audit.result import Audit
from nlagraph.report.audit.sentences import fixes_heading, notes_of, suggestion_words, verdict_line
from nlagraph.report.data import Data, data_of
from nlagraph.report.places import locate
from nlagraph.report.spreadsheet import as_table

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


def render(audit: Audit) -> str:
    """The file may travel alone, so rows with no id come first to say what its findings leave out."""
    rows: list[Data] = []
    if audit.errors or audit.unread or not audit.findings:
        rows.append({"message": verdict_line(audit)})
    for error in audit.errors:
        rows.append({"severity": "error", "subject": error.source, "message": f"Not audited: {error}"})
    rows += [{"message": f"Note: {note}"} for note in notes_of(audit)]
    rows += [_row(finding, audit) for finding in audit.findings]
    rows += [{"subject": each.subject, "message": f"Fixed: {each.message}"} for each in audit.fixed]
    return as_table(_COLUMNS, (row | {"verdict": audit.verdict} for row in rows))


def _row(finding: Finding, audit: Audit) -> Data:
    cause = audit.causes[finding.cause]
    fixes = [suggestion_words(each) for each in cause.suggestions if finding.id in each.clears]
    return {
        **data_of(finding),
        "edition": audit.editions[finding.edition].name,
        "evidence": [locate(place, audit.editions) for place in finding.evidence],
        "quotes": " | ".join(dict.fromkeys(place.quote for place in finding.evidence if place.quote)),
        "blocked_by": [blocker.name for blocker in finding.blocked_by],
        "advice": audit.rules[finding.rule].advice,
        "waiver": finding.waiver and finding.waiver.reason,
        "cause_summary": cause.summary if cause.summary != finding.message else "",
        "suggestions": " ".join([f"{fixes_heading(cause)}.", *fixes]) if fixes else "",
    }
