"""A finished audit."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Literal

from nlagraph.audit.catalogue import Rule
from nlagraph.audit.coverage import Correction, Coverage, Tally, Wanted, to_obtain, total
from nlagraph.audit.finding import Cause, Finding, Severity, Waiver
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings

Verdict = Literal["pass", "fail", "incomplete"]


@dataclass(frozen=True)
class Audit:
    # The date on which editions are taken to be in force or superseded.
    as_of: date
    # By id. Superseded editions come last.
    editions: dict[str, Edition]
    superseded: frozenset[str]
    # In the order of a report: editions in force first, faults first, safety first.
    findings: tuple[Finding, ...]
    rules: dict[str, Rule] = field(repr=False)
    coverage: dict[str, Coverage] = field(repr=False)
    # What was audited, for reports that draw it.
    holdings: Holdings = field(repr=False, compare=False)
    waivers: tuple[Waiver, ...] = ()
    unused_waivers: tuple[Waiver, ...] = ()
    expired_waivers: tuple[Waiver, ...] = ()
    # Inputs that could not be read, and so were not audited.
    errors: tuple[InputError, ...] = ()
    # Notes on the inputs, such as files that were passed over.
    caveats: tuple[str, ...] = ()
    # The least severity that fails the audit.
    fail_on: Severity = "error"
    # By id, in the order of their first findings.
    causes: dict[str, Cause] = field(default_factory=dict, repr=False)
    # For each edition that has a baseline, the old edition, and the findings of those that are now gone.
    baseline: dict[str, Edition] = field(default_factory=dict)
    fixed: tuple[Finding, ...] = ()
    # How many changes since the baseline bear on protection, duties or speeds.
    safety_changes: int = 0
    # The ids of all the findings that the baseline had.
    old_ids: frozenset[str] = field(default=frozenset(), repr=False)
    # The user's own shapes, which any further audit of these editions needs too.
    shapes: tuple[Path, ...] = ()

    @property
    def verdict(self) -> Verdict:
        if self.failures:
            return "fail"
        return "incomplete" if self.errors or self.unread else "pass"

    @property
    def failures(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.fails(self.fail_on)]

    @property
    def unread(self) -> list[Finding]:
        """The findings that leave the audit incomplete until they are mended or waived."""
        return [finding for finding in self.findings if finding.leaves_incomplete and finding.counts]

    @property
    def corrections(self) -> list[Correction]:
        return [correction for each in self.coverage.values() for correction in each.corrections]

    @property
    def old_editions(self) -> dict[str, Edition]:
        """The editions that fixed findings cite, by id. A draft that kept its date has its baseline's id."""
        return self.editions | {edition.id: edition for edition in self.baseline.values()}

    @property
    def waiver_notes(self) -> list[str]:
        return [
            *(f"the waiver of {each.id} expired on {each.expires}" for each in self.expired_waivers),
            *(f"the waiver of {each.id} is unused: no finding has that id" for each in self.unused_waivers),
        ]

    @property
    def tallies(self) -> list[Tally]:
        """Each rule's checks over all editions."""
        return [
            total(column) for column in zip(*(each.rules for each in self.coverage.values()), strict=True)
        ]

    @property
    def to_obtain(self) -> tuple[Wanted, ...]:
        return to_obtain(finding for finding in self.findings if not finding.superseded)

    def fails(self, threshold: Severity | None = None) -> bool:
        """Whether `nla audit` would exit with anything but 0, so an incomplete audit fails too."""
        return replace(self, fail_on=threshold or self.fail_on).verdict != "pass"

    def with_waivers(self, waivers: Sequence[Waiver]) -> "Audit":
        """The same audit under these waivers, in place of any that it had."""
        live = {waiver.id: waiver for waiver in waivers if (waiver.expires or date.max) >= self.as_of}
        ids = {finding.id for finding in self.findings}
        return replace(
            self,
            findings=tuple(replace(finding, waiver=live.get(finding.id)) for finding in self.findings),
            waivers=tuple(waivers),
            unused_waivers=tuple(waiver for waiver in waivers if waiver.id not in ids),
            expired_waivers=tuple(waiver for waiver in waivers if waiver.id in ids and waiver.id not in live),
        )

    def counting(self, editions: Collection[str]) -> "Audit":
        """The same audit, in which the findings of these editions count even if they are superseded."""
        findings = (replace(e, superseded=False) if e.edition in editions else e for e in self.findings)
        return replace(self, findings=tuple(findings), superseded=self.superseded.difference(editions))

    def of_edition(self, edition: Edition) -> "Audit":
        """The part that concerns one edition, with the verdict that it earns even if it is superseded."""
        own = [replace(each, superseded=False) for each in self.findings if each.edition == edition.id]
        return replace(
            self,
            editions={edition.id: edition},
            superseded=frozenset(),
            findings=tuple(own),
            coverage={edition.id: self.coverage[edition.id]},
            causes={each.cause: self.causes[each.cause] for each in own},
            unused_waivers=(),
            errors=(),
            caveats=self.holdings.caveats_on([edition]),
        )
