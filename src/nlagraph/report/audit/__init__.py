"""An audit in each of its formats."""

from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from nlagraph.audit.result import Audit

AuditFormat = Literal["text", "json", "csv", "html", "shacl", "sarif"]


def render_audit(audit: "Audit", format: AuditFormat = "text", *, colour: bool = False) -> str:
    """Each format is imported on demand, since the templates are slow to load."""
    match format:
        case "text":
            from nlagraph.report.audit.text import audit_as_text

            return audit_as_text(audit, colour=colour)
        case "json":
            from nlagraph.report.audit.json import audit_as_json

            return audit_as_json(audit)
        case "csv":
            from nlagraph.report.audit.csv import audit_as_csv

            return audit_as_csv(audit)
        case "shacl":
            from nlagraph.report.audit.shacl import audit_as_shacl

            return audit_as_shacl(audit)
        case "sarif":
            from nlagraph.report.audit.sarif import audit_as_sarif

            return audit_as_sarif(audit)
        case "html":
            from nlagraph.report.audit.html import audit_as_html

            return audit_as_html(audit)
