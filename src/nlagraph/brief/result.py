"""A finished brief."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from nlagraph.audit.finding import Finding
from nlagraph.explain.explanation import Procedure
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence

WARNING = (
    "This brief is no authority for worksite protection or train movements. NLAs do not list every signal,"
    " and a signal that is shown here does not thereby protect anything."
)


@dataclass(frozen=True)
class Item:
    """A thing has a stated `km`, a stated range, inferred bounds, or none of these."""

    iri: str
    kind: str
    label: str
    # The heading under which it is shown.
    group: str
    # Why it is listed, unless it is known to lie in the stretch or to cover part of it.
    relation: str | None
    km: Decimal | None
    from_km: Decimal | None
    to_km: Decimal | None
    km_at_least: Decimal | None
    km_at_most: Decimal | None
    # Phrases such as `sets at STOP: AB1, AB2`.
    details: tuple[str, ...]
    evidence: tuple[Evidence, ...]
    # For a duty, the IRI of the instruction or the detector whose words lay it.
    duty_of: str | None = None

    @property
    def is_approximate(self) -> bool:
        return self.km_at_least is not None or self.km_at_most is not None

    @property
    def where(self) -> str:
        """Its km in words, in which an inferred place never looks like a stated one."""
        if self.km is not None:
            return f"{self.km:.3f}"
        if self.from_km is not None:
            return f"{self.from_km:.3f} to {self.to_km:.3f}"
        if self.km_at_least is not None and self.km_at_most is not None:
            return f"approx. {self.km_at_least:.3f}–{self.km_at_most:.3f}"
        if self.km_at_least is not None:
            return f"approx. after {self.km_at_least:.3f}"
        return "" if self.km_at_most is None else f"approx. before {self.km_at_most:.3f}"


@dataclass(frozen=True)
class Brief:
    route: str
    from_km: Decimal
    to_km: Decimal
    # Up or Down, where the brief is for those lines only.
    line: str | None
    as_of: date
    # By id.
    editions: Mapping[str, Edition]
    # In the order of their groups, and then of km.
    items: tuple[Item, ...]
    # By the IRI of an item, its duties with their words and conditions.
    procedures: Mapping[str, Procedure] = field(repr=False)
    # Those on the stretch, or on one of its items, that are not waived.
    findings: tuple[Finding, ...]
    # The parts of the stretch whose pages are lost.
    lost: tuple[tuple[Decimal, Decimal], ...]
    # How the request was read.
    notes: tuple[str, ...]
    # What is not known.
    caveats: tuple[str, ...]

    @property
    def title(self) -> str:
        lines = f", {self.line} lines" if self.line else ""
        return f"{self.route} route, {self.from_km:.3f} to {self.to_km:.3f} km{lines}"

    def groups(self) -> dict[str, list[Item]]:
        """By heading. A group with nothing in it is left out, and so are duties."""
        groups: dict[str, list[Item]] = {}
        for item in self.items:
            if not item.duty_of:
                groups.setdefault(item.group, []).append(item)
        return groups

    def duties_of(self, item: Item) -> list[Item]:
        """In the order of the text."""
        return [each for each in self.items if each.duty_of == item.iri]
