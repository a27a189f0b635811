"""An audit as one HTML file."""

from collections import defaultdict
from typing import Any

from nlagraph.audit.result import Audit
from nlagraph.report.audit.listing import Listing
from nlagraph.report.html.environment import environment


def audit_as_html(audit: Audit) -> str:
    return environment().get_template("audit.html").render(audit_context(audit))


def audit_context(audit: Audit) -> dict[str, Any]:
    """What the template needs."""
    current = Listing.of([finding for finding in audit.findings if not finding.superseded], audit.causes)
    found = defaultdict(list)
    for finding in audit.findings:
        found[finding.edition].append(finding)
    # Editions in force share the main listing. A superseded one has its own, numbered on from there.
    listings = dict.fromkeys(audit.editions, current)
    first = len(current.numbers) + 1
    for edition in audit.editions:
        if edition in audit.superseded:
            listings[edition] = Listing.of(found[edition], audit.causes, first)
            first += len(listings[edition].numbers)
    diagrams = {
        name: listings[name].diagram(audit.holdings.view_of(edition))
        for name, edition in audit.editions.items()
    }
    return {
        "audit": audit,
        "editions": {edition.id: edition for edition in audit.holdings.editions},
        "rules": audit.rules,
        "current": current,
        "listings": listings,
        "totals": {name: Listing.of(found[name], audit.causes) for name in audit.editions},
        "diagrams": diagrams,
    }
