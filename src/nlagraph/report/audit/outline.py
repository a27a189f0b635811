"""Arranges an audit's findings for a reader, in the same way for the terminal and the page."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from nlagraph.audit.coverage import BlindRange
from nlagraph.audit.finding import SEVERITIES, Finding
from nlagraph.prose import count


@dataclass(frozen=True)
class Item:
    """One cause: a finding, with the checks that it blocks if it is damage."""

    finding: Finding
    blocks: tuple[Finding, ...] = ()


@dataclass(frozen=True)
class Outline:
    faults: tuple[Item, ...]
    # Lost pages, and text or values that the reader could not take in.
    unread: tuple[Item, ...]
    damage: tuple[Item, ...]
    # The checks that no damage explains, under the NLAs that they need; under "" where none is known.
    uncheckable: dict[str, list[Finding]]
    waived: tuple[Finding, ...]


def outline_of(findings: Sequence[Finding]) -> Outline:
    """Each finding appears once."""
    live = [finding for finding in findings if not finding.waiver]
    damage = [finding for finding in live if finding.finding_class == "conversion"]
    causes = {finding.subject_iri: finding for finding in reversed(damage)}
    blocked = defaultdict(list)
    waiting = defaultdict(list)
    for finding in live:
        if finding.finding_class != "uncheckable":
            continue
        if cause := next((causes[each.iri] for each in finding.blocked_by if each.iri in causes), None):
            blocked[cause].append(finding)
        else:
            waiting[" or ".join(blocker.name for blocker in finding.blocked_by)].append(finding)
    return Outline(
        faults=tuple(Item(finding) for finding in live if finding.is_fault),
        unread=tuple(Item(finding, tuple(blocked[finding])) for finding in damage if finding.is_unread),
        damage=tuple(Item(finding, tuple(blocked[finding])) for finding in damage if not finding.is_unread),
        uncheckable=dict(sorted(waiting.items(), key=lambda item: (not item[0], -len(item[1]), item[0]))),
        waived=tuple(finding for finding in findings if finding.waiver),
    )


def by_severity(findings: Iterable[Finding]) -> str:
    """Such as `2 errors, 1 warning, 3 info`, or `none`."""
    counts = Counter(finding.severity for finding in findings)
    parts = (
        f"{n:,} info" if name == "info" else count(n, name) for name in SEVERITIES if (n := counts[name])
    )
    return ", ".join(parts) or "none"


def blind_words(span: BlindRange) -> str:
    if span.from_km is not None and span.to_km is not None:
        return f"{span.from_km:.3f} to {span.to_km:.3f} km"
    if span.from_km is not None:
        return f"beyond {span.from_km:.3f} km"
    return "km unknown" if span.to_km is None else f"before {span.to_km:.3f} km"
