"""Arranges an audit's findings for a reader, in the same way for the terminal and the page."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from nlagraph.audit.coverage import BlindRange
from nlagraph.audit.finding import SEVERITIES, Cause, Finding
from nlagraph.prose import count


@dataclass(frozen=True)
class Item:
    """One cause: its gravest finding, and the others that fold beneath it."""

    cause: Cause | None
    finding: Finding
    others: tuple[Finding, ...] = ()

    @property
    def is_group(self) -> bool:
        """Whether there is more to it than one finding and the checks that it blocks."""
        return self.cause is not None and any(each.finding_class != "uncheckable" for each in self.others)


@dataclass(frozen=True)
class Outline:
    faults: tuple[Item, ...]
    # Lost pages, and text or values that the reader could not take in.
    unread: tuple[Item, ...]
    damage: tuple[Item, ...]
    # The checks that no other finding explains, under the NLAs that they need; under "" where none is known.
    uncheckable: dict[str, list[Finding]]
    # Those that the baseline has too.
    old: tuple[Finding, ...]
    waived: tuple[Finding, ...]


def outline_of(findings: Sequence[Finding], causes: Mapping[str, Cause]) -> Outline:
    """Each finding appears once."""
    by_cause, old = defaultdict(list), []
    for finding in (each for each in findings if not each.waiver):
        if finding.is_new is False and not finding.leaves_incomplete:
            old.append(finding)
        else:
            by_cause[finding.cause].append(finding)
    items, waiting = [], defaultdict(list)
    for name, (first, *others) in by_cause.items():
        if first.finding_class != "uncheckable":
            items.append(Item(causes.get(name), first, tuple(others)))
            continue
        for finding in (first, *others):
            waiting[" or ".join(blocker.name for blocker in finding.blocked_by)].append(finding)
    return Outline(
        faults=tuple(item for item in items if item.finding.is_fault),
        unread=tuple(item for item in items if item.finding.is_unread),
        damage=tuple(item for item in items if item.finding.is_damage),
        uncheckable=dict(sorted(waiting.items(), key=lambda item: (not item[0], -len(item[1]), item[0]))),
        old=tuple(old),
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
