"""A finished audit."""

from dataclasses import dataclass, field
from datetime import date

from nlagraph.audit.catalogue import Rule
from nlagraph.audit.coverage import Coverage, Tally, Wanted, to_obtain, total
from nlagraph.audit.finding import Finding, Severity, Waiver
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings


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
    unused_waivers: tuple[Waiver, ...] = ()
    expired_waivers: tuple[Waiver, ...] = ()
    # Inputs that could not be read, and so were not audited.
    errors: tuple[InputError, ...] = ()
    # Notes on the inputs, such as files that were passed over.
    caveats: tuple[str, ...] = ()

    @property
    def tallies(self) -> list[Tally]:
        """Each rule's checks over all editions."""
        return [
            total(column) for column in zip(*(each.rules for each in self.coverage.values()), strict=True)
        ]

    @property
    def to_obtain(self) -> tuple[Wanted, ...]:
        return to_obtain(finding for finding in self.findings if not finding.superseded)

    def fails(self, threshold: Severity = "error") -> bool:
        """Whether a finding is this grave, leaving out those that are waived or in a superseded edition."""
        return any(finding.fails(threshold) for finding in self.findings)
