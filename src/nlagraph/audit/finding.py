"""What an audit finds."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

from nlagraph.graph.evidence import Evidence

Severity = Literal["error", "warning", "info"]
FindingClass = Literal["contradiction", "gap", "conversion", "uncheckable"]
# A finding's edition and id.
Key = tuple[str, str]

# Gravest first.
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info")
CLASSES: tuple[FindingClass, ...] = ("contradiction", "gap", "conversion", "uncheckable")


@dataclass(frozen=True, order=True)
class Blocker:
    """What would settle an uncheckable finding: an NLA that is not held, or damaged text."""

    kind: Literal["document", "damage"]
    name: str
    # For damage, its IRI, which is the `subject_iri` of the finding that reports it.
    iri: str | None = None


@dataclass(frozen=True)
class Waiver:
    id: str
    reason: str
    # The last day on which it holds.
    expires: date | None = None


@dataclass(frozen=True)
class Finding:
    # Survives rewrapping and a new edition. With `edition`, it is unique.
    id: str
    rule: str
    finding_class: FindingClass
    severity: Severity
    edition: str
    subject: str
    subject_iri: str
    message: str
    evidence: tuple[Evidence, ...]
    # The SHACL shape that gave it, the kind of constraint, and the value in N-Triples if there is one.
    shape: str
    component: str
    value: str | None = None
    # Where on the line it lies, if anywhere.
    km: Decimal | None = None
    blocked_by: tuple[Blocker, ...] = ()
    superseded: bool = False
    waiver: Waiver | None = None
    # Whether it reports something that was not read and that a rule might have needed.
    leaves_incomplete: bool = False
    # The id of its cause, which it shares with the findings that come from the same words.
    cause: str = field(default="", compare=False)
    # Whether the baseline lacks it; None without a baseline.
    is_new: bool | None = None

    @property
    def key(self) -> Key:
        return self.edition, self.id

    @property
    def is_fault(self) -> bool:
        """Whether it is for the document's owner."""
        return self.finding_class in ("contradiction", "gap")

    @property
    def is_unread(self) -> bool:
        """Whether it reports something that was not read. Unfamiliar wording is no fault of the copy."""
        return self.leaves_incomplete or self.rule == "unread-text"

    @property
    def is_damage(self) -> bool:
        """Whether it reports a fault of the copy that the reader got past."""
        return self.finding_class == "conversion" and not self.is_unread

    @property
    def counts(self) -> bool:
        """Whether it bears on the verdict."""
        return not self.superseded and self.waiver is None

    def fails(self, threshold: Severity) -> bool:
        return (
            self.counts
            and self.is_new is not False
            and SEVERITIES.index(self.severity) <= SEVERITIES.index(threshold)
        )


@dataclass(frozen=True)
class Suggestion:
    """An edit to one line, with which an audit cleared findings and added none."""

    # Where `printed` stands. It is the first such text on its line.
    place: Evidence
    printed: str
    suggested: str
    # Where the idea comes from, as a clause.
    reason: str
    # The ids of the findings that it clears.
    clears: tuple[str, ...] = ()


@dataclass(frozen=True)
class Cause:
    """The findings that come from the same words."""

    id: str
    summary: str
    # The words to look at first.
    place: Evidence
    # The gravest comes first.
    findings: tuple[Key, ...]
    # The best comes first.
    suggestions: tuple[Suggestion, ...] = ()
    # Whether the best suggestions are rivals between which the documents do not decide.
    is_undecided: bool = False
