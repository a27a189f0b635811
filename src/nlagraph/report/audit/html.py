"""An audit as one HTML file."""

from collections import defaultdict
from typing import Any

from nlagraph.audit.result import Audit
from nlagraph.report.audit.outline import Outline
from nlagraph.report.diagram import diagram_of
from nlagraph.report.html.environment import environment


def render(audit: Audit) -> str:
    return environment().get_template("audit.html").render(audit_context(audit))


def audit_context(audit: Audit) -> dict[str, Any]:
    """What the template needs."""
    current = Outline([finding for finding in audit.findings if not finding.superseded], audit.causes)
    found = defaultdict(list)
    for finding in audit.findings:
        found[finding.edition].append(finding)
    # Editions in force share the main outline. A superseded one has its own, numbered on from there.
    outlines = dict.fromkeys(audit.editions, current)
    first = len(current.numbers) + 1
    for edition in audit.editions:
        if edition in audit.superseded:
            outlines[edition] = Outline(found[edition], audit.causes, first)
            first += len(outlines[edition].numbers)
    diagrams = {
        name: diagram_of(audit.holdings.view_of(edition), outlines[name].numbered_in(name))
        for name, edition in audit.editions.items()
    }
    return {
        "audit": audit,
        "editions": {edition.id: edition for edition in audit.holdings.editions},
        "rules": audit.rules,
        "current": current,
        "outlines": outlines,
        "totals": {name: Outline(found[name], audit.causes) for name in audit.editions},
        "diagrams": diagrams,
    }
