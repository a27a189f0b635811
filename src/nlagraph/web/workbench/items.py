"""The items to settle in a document: each cause with its findings, and the words that it stands beside."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from nlagraph.audit.finding import Cause, Finding, Suggestion
from nlagraph.audit.result import Audit
from nlagraph.graph.evidence import Evidence
from nlagraph.web.workbench.marks import CORRECTED, UNREAD, Mark


@dataclass(frozen=True, eq=False)
class Item:
    cause: Cause
    # The gravest first, without the checks that it blocks.
    findings: tuple[Finding, ...]
    place: Evidence
    # The words that a correction would quote.
    mark: Mark | None

    @property
    def id(self) -> str:
        return f"item-{self.findings[0].id}"

    @property
    def open(self) -> list[Finding]:
        """What the baseline had too is not the draft's to settle, unless it leaves the audit incomplete."""
        return [each for each in self.unwaived if each.is_new is not False or each.leaves_incomplete]

    @property
    def fixes(self) -> list[Suggestion]:
        """Those that edit this document, and clear one of these findings."""
        ids = {each.id for each in self.findings}
        own = (fix for fix in self.cause.suggestions if fix.place.edition == self.place.edition)
        return [fix for fix in own if ids.intersection(fix.clears)]

    @property
    def unwaived(self) -> list[Finding]:
        return [each for each in self.findings if not each.waiver]

    @property
    def lead(self) -> Finding:
        return (self.open or self.findings)[0]

    @property
    def tone(self) -> str:
        if not self.open:
            return "settled"
        return self.lead.severity if self.lead.is_fault else "conversion"


def items_of(audit: Audit, edition: str, marks: Sequence[Mark]) -> list[Item]:
    """In the order of a report."""
    by_cause = defaultdict(list)
    for finding in (each for each in audit.findings if each.edition == edition):
        # Each unread stretch is settled by itself, so that waiving one cannot hide another.
        by_cause[finding.cause, finding.id if finding.is_unread else ""].append(finding)
    by_line = marks_by_line(marks)
    items = []
    for (id, unread), findings in by_cause.items():
        cause = audit.causes[id]
        if made := tuple(each for each in findings if each.finding_class != "uncheckable"):
            places = (
                *([] if unread else [cause.place]),
                *(place for each in made for place in each.evidence),
            )
            own = (place for place in places if place.edition == edition and place.line)
            place = next(own, Evidence(made[0].edition))
            items.append(Item(cause, made, place, _correctable(by_line[place.line or 0], place)))
    return items


def marks_by_line(marks: Sequence[Mark]) -> dict[int, list[Mark]]:
    """Of marks that overlap, the first is shown: a correction, unread words, or the shortest claim."""
    by_line = defaultdict(list)
    for mark in sorted(
        marks, key=lambda mark: (mark.kind != CORRECTED, mark.kind != UNREAD, len(mark.words))
    ):
        for line in {stretch.line for stretch in mark.stretches}:
            by_line[line].append(mark)
    return by_line


def _correctable(marks: Sequence[Mark], place: Evidence) -> Mark | None:
    """Words that are corrected already cannot be corrected again."""
    mark = next((each for each in marks if each.holds(place)), None)
    return None if mark and any(each.correction and each.overlaps(mark) for each in marks) else mark
