"""What a comparison gives."""

from dataclasses import dataclass
from typing import Literal

from nlagraph.audit.finding import Finding
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence

ChangeKind = Literal["added", "removed", "changed", "renamed", "reworded"]
# What a change bears on, the gravest first. Text that could not be read may bear on anything.
Topic = Literal["protection", "duty", "speed", "unread", "control", "layout", "name", "wording", "document"]
TOPIC_NAMES: dict[Topic, str] = {
    "protection": "protection",
    "duty": "duties",
    "speed": "speeds",
    "unread": "text that was not read",
    "control": "control",
    "layout": "the layout",
    "name": "names and numbers",
    "wording": "other wording",
    "document": "the document itself",
}
TOPICS = tuple(TOPIC_NAMES)
SAFETY = TOPICS[: TOPICS.index("layout")]
FailOn = Literal["never", "safety", "change", "any"]


@dataclass(frozen=True)
class Words:
    """A run of an instruction's words. Long unchanged runs are cut short with an ellipsis."""

    kind: Literal["same", "removed", "added"]
    text: str


@dataclass(frozen=True)
class Change:
    kind: ChangeKind
    subject: str
    # What each edition says of the part that differs, such as `km: 12.300`; None where it says nothing.
    # For a renaming, the bare names.
    old: str | None
    new: str | None
    old_evidence: tuple[Evidence, ...] = ()
    new_evidence: tuple[Evidence, ...] = ()
    # How conversion damage could explain it.
    doubt: str | None = None
    # Where words were edited.
    words: tuple[Words, ...] = ()
    # The thing, as the new edition has it unless it was removed.
    subject_iri: str | None = None
    topic: Topic = "layout"
    # What follows from it, such as `weakened from 'must' to 'may'`.
    effects: tuple[str, ...] = ()

    @property
    def certain(self) -> bool:
        return self.doubt is None


@dataclass(frozen=True)
class NotCompared:
    """Something that one edition gives, and that would lie on a page which the other lacks."""

    subject: str
    # What the edition that has it says.
    details: str
    # Things with the same reason share one cause.
    reason: str
    old_evidence: tuple[Evidence, ...] = ()
    new_evidence: tuple[Evidence, ...] = ()
    subject_iri: str | None = None


Difference = Change | NotCompared


@dataclass(frozen=True)
class Comparison:
    """Two copies of one edition have the same id, so evidence is kept by side."""

    old: Edition
    new: Edition
    # Certain changes come first, and among them those that matter most to safety.
    changes: tuple[Change, ...]
    not_compared: tuple[NotCompared, ...]
    # Faults and conversion damage. One that may only have been hidden by damage is not resolved.
    new_findings: tuple[Finding, ...]
    resolved_findings: tuple[Finding, ...]
    caveats: tuple[str, ...] = ()
    # False where either copy has lost pages, or one has text that may matter and could not be read.
    is_complete: bool = True

    def failures(self, fail_on: FailOn) -> list[Change]:
        """The changes of that gravity. One that is not certain counts, since it may be real."""
        topics = {"never": (), "safety": SAFETY, "change": TOPICS[: TOPICS.index("wording")], "any": TOPICS}
        return [change for change in self.changes if change.topic in topics[fail_on]]
