"""An audit as JSON."""

from dataclasses import asdict

from nlagraph.audit.coverage import Coverage, Tally
from nlagraph.audit.finding import Cause, Finding
from nlagraph.audit.result import Audit
from nlagraph.prose import DISCLAIMER
from nlagraph.report.data import as_json, edition_data, evidence_data


def audit_as_json(audit: Audit) -> str:
    return as_json(
        {
            "verdict": audit.verdict,
            "editions": [
                edition_data(edition) | {"superseded": edition.id in audit.superseded}
                for edition in audit.editions.values()
            ],
            "findings": [finding_data(finding) for finding in audit.findings],
            "causes": [_cause_data(cause) for cause in audit.causes.values()],
            "baseline": [edition_data(edition) for edition in dict.fromkeys(audit.baseline.values())],
            "fixed": [finding_data(finding) | {"cause": None} for finding in audit.fixed],
            "rules": [_tally_data(tally) for tally in audit.tallies],
            "coverage": [_coverage_data(coverage) for coverage in audit.coverage.values()],
            "to_obtain": [asdict(wanted) for wanted in audit.to_obtain],
            "unused_waivers": [asdict(waiver) for waiver in audit.unused_waivers],
            "expired_waivers": [asdict(waiver) for waiver in audit.expired_waivers],
            "corrections": [
                evidence_data(each.place) | {"read_as": each.read_as, "reason": each.reason}
                for each in audit.corrections
            ],
            "errors": [{"file": error.source, "cause": error.cause} for error in audit.errors],
            "caveats": audit.caveats,
            "notice": DISCLAIMER,
        }
    )


def finding_data(finding: Finding) -> dict[str, object]:
    return {
        "id": finding.id,
        "rule": finding.rule,
        "class": finding.finding_class,
        "severity": finding.severity,
        "edition": finding.edition,
        "subject": finding.subject,
        "subject_iri": finding.subject_iri,
        "message": finding.message,
        "km": finding.km,
        "evidence": [evidence_data(place) for place in finding.evidence],
        "blocked_by": [{"kind": blocker.kind, "name": blocker.name} for blocker in finding.blocked_by],
        "leaves_incomplete": finding.leaves_incomplete,
        "cause": finding.cause,
        "new": finding.is_new,
        "superseded": finding.superseded,
        "waiver": asdict(finding.waiver) if finding.waiver else None,
    }


def _cause_data(cause: Cause) -> dict[str, object]:
    return {
        "id": cause.id,
        "summary": cause.summary,
        "place": evidence_data(cause.place),
        "findings": [name for _, name in cause.findings],
        "undecided": cause.is_undecided,
        "suggestions": [
            {
                "edition": each.place.edition,
                "line": each.place.line,
                "column": each.place.column,
                "page": each.place.page,
                "printed": each.printed,
                "suggested": each.suggested,
                "reason": each.reason,
                "clears": each.clears,
            }
            for each in cause.suggestions
        ],
    }


def _tally_data(tally: Tally) -> dict[str, object]:
    return {"id": tally.id, "checked": tally.checked} | asdict(tally)


def _coverage_data(coverage: Coverage) -> dict[str, object]:
    return {
        "edition": coverage.edition,
        "rules": [_tally_data(tally) for tally in coverage.rules if tally.checked],
        "unread": [evidence_data(place) for place in coverage.unread],
        "blind": [asdict(span) for span in coverage.blind],
        "to_obtain": [asdict(wanted) for wanted in coverage.to_obtain],
    }
