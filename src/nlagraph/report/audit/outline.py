"""Arranges an audit's findings for a reader, in the same way for the terminal and the page."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from nlagraph.audit.finding import Cause, Finding

_PARTS: dict[str, Callable[[Finding], bool]] = {
    "faults": lambda finding: finding.is_fault,
    "unread": lambda finding: finding.is_unread,
    "damage": lambda finding: finding.is_damage,
    "uncheckable": lambda finding: finding.finding_class == "uncheckable",
}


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


class Outline:
    """Each finding appears once: in an item, or among those that are `waiting`, `old` or `waived`."""

    def __init__(self, findings: Sequence[Finding], causes: Mapping[str, Cause], first: int = 1) -> None:
        self.findings = findings
        self.waived = [each for each in findings if each.waiver]
        live = [each for each in findings if not each.waiver]
        # By part, the findings that are not waived, wherever they are listed.
        self.open = {part: list(filter(belongs, live)) for part, belongs in _PARTS.items()}
        # Those that the baseline has too.
        self.old: list[Finding] = []
        by_cause: dict[str, list[Finding]] = defaultdict(list)
        for finding in live:
            is_old = finding.is_new is False and not finding.leaves_incomplete
            (self.old if is_old else by_cause[finding.cause]).append(finding)
        items, waiting = [], defaultdict(list)
        for name, (gravest, *others) in by_cause.items():
            if gravest.finding_class != "uncheckable":
                items.append(Item(causes.get(name), gravest, tuple(others)))
                continue
            for finding in (gravest, *others):
                waiting[" or ".join(blocker.name for blocker in finding.blocked_by)].append(finding)
        self.items = {part: [item for item in items if _PARTS[part](item.finding)] for part in _PARTS}
        # The checks that no other finding explains, under the NLAs that they need, or else under "".
        self.waiting = dict(sorted(waiting.items(), key=lambda item: (not item[0], -len(item[1]), item[0])))
        # Items are numbered, so that a pin on a diagram can name one on paper too.
        self.numbers = {item.finding: n for n, item in enumerate(chain(*self.items.values()), first)}

    def numbered_in(self, edition: str) -> dict[int, Finding]:
        return {number: finding for finding, number in self.numbers.items() if finding.edition == edition}
