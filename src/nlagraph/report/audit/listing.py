"""Findings as a page lists them: outlined, numbered, and pinned on their editions' diagrams."""

from collections.abc import Sequence
from dataclasses import dataclass

from nlagraph.audit.finding import Finding
from nlagraph.graph.view import View
from nlagraph.report.audit.outline import Outline, outline_of
from nlagraph.report.diagram import Diagram, diagram_of


@dataclass(frozen=True)
class Listing:
    findings: Sequence[Finding]
    outline: Outline
    # Faults and damage are numbered, so that a pin can name one on paper too.
    numbers: dict[Finding, int]

    @classmethod
    def of(cls, findings: Sequence[Finding], first: int = 1) -> "Listing":
        outline = outline_of(findings)
        items = enumerate((*outline.faults, *outline.unread, *outline.damage), first)
        return cls(findings, outline, {item.finding: number for number, item in items})

    @property
    def faults(self) -> list[Finding]:
        return [item.finding for item in self.outline.faults]

    @property
    def unread(self) -> list[Finding]:
        return [item.finding for item in self.outline.unread]

    @property
    def damage(self) -> list[Finding]:
        return [item.finding for item in self.outline.damage]

    @property
    def uncheckable(self) -> list[Finding]:
        return [each for each in self.findings if each.finding_class == "uncheckable" and not each.waiver]

    def diagram(self, view: View) -> Diagram:
        """The view is of one edition."""
        own = {
            number: finding for finding, number in self.numbers.items() if finding.edition in view.editions
        }
        return diagram_of(view, own)
