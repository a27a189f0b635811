"""Findings as a page lists them: outlined, numbered, and pinned on their editions' diagrams."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nlagraph.audit.finding import Cause, Finding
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
    def of(cls, findings: Sequence[Finding], causes: Mapping[str, Cause], first: int = 1) -> "Listing":
        outline = outline_of(findings, causes)
        items = enumerate((*outline.faults, *outline.unread, *outline.damage), first)
        return cls(findings, outline, {item.finding: number for number, item in items})

    @property
    def faults(self) -> list[Finding]:
        return [each for each in self.findings if each.is_fault and not each.waiver]

    @property
    def unread(self) -> list[Finding]:
        return [each for each in self.findings if each.is_unread and not each.waiver]

    @property
    def damage(self) -> list[Finding]:
        return [each for each in self.findings if each.is_damage and not each.waiver]

    @property
    def uncheckable(self) -> list[Finding]:
        return [each for each in self.findings if each.finding_class == "uncheckable" and not each.waiver]

    def diagram(self, view: View) -> Diagram:
        """The view is of one edition."""
        own = {
            number: finding for finding, number in self.numbers.items() if finding.edition in view.editions
        }
        return diagram_of(view, own)
