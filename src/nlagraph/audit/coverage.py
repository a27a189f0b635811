"""What an audit looked at in an edition, and what it could not see."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache

from pyoxigraph import NamedNode

from nlagraph.audit.finding import Finding
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence, evidence_for
from nlagraph.graph.view import Term, View
from nlagraph.vocabulary import NLA, RDF

# What the reader could not take in, and a rule might have needed. A section's garbled cell is left out,
# since the rules that need the cell name it as their blocker.
_MISSED = """
    SELECT DISTINCT ?damage WHERE {
        { ?damage a nla:LostPages }
        UNION { ?damage a nla:UnreadText ; nla:citedKm|nla:cites|nla:mayState [] }
        UNION {
            ?damage a nla:MalformedValue
            FILTER NOT EXISTS { ?damage nla:readAs [] }
            FILTER NOT EXISTS { ?damage nla:concerns [ a nla:Section ] }
        }
    }
"""


@dataclass(frozen=True, slots=True)
class Tally:
    """A rule's checks. A subject that passes counts once; one that does not counts once a finding."""

    id: str
    passed: int
    failed: int
    uncheckable: int

    @property
    def checked(self) -> int:
        return self.passed + self.failed + self.uncheckable

    def __reduce__(self) -> tuple[object, ...]:
        """Each edition has one for every rule, so those that come from a worker are shared to save memory."""
        return _shared_tally, (self.id, self.passed, self.failed, self.uncheckable)


@lru_cache(maxsize=4096)
def _shared_tally(id: str, passed: int, failed: int, uncheckable: int) -> Tally:
    return Tally(id, passed, failed, uncheckable)


@dataclass(frozen=True)
class BlindRange:
    """The km that lost pages may have covered. An end is None where no km is held on that side."""

    route: str | None
    from_km: Decimal | None
    to_km: Decimal | None


@dataclass(frozen=True)
class Wanted:
    """An NLA that is not held, and the number of checks that wait for it."""

    name: str
    checks: int


@dataclass(frozen=True)
class Correction:
    """Printed words that a corrections file had read as others. A facts-only graph has only the reason."""

    place: Evidence
    read_as: str | None
    reason: str


@dataclass(frozen=True)
class Coverage:
    edition: str
    rules: tuple[Tally, ...]
    unread: tuple[Evidence, ...]
    blind: tuple[BlindRange, ...]
    to_obtain: tuple[Wanted, ...]
    corrections: tuple[Correction, ...] = ()
    # The IRIs of the damage that leaves the audit incomplete.
    missed: frozenset[str] = field(default=frozenset(), repr=False)


def coverage_of(
    view: View, edition: Edition, subjects: dict[str, dict[str, int]], findings: Sequence[Finding]
) -> Coverage:
    def stated(kind: NamedNode) -> list[Term]:
        return [node for node in view.subjects(RDF.type, kind) if edition in view.editions_stating(node)]

    unread = {place for text in stated(NLA.UnreadText) for place in evidence_for(view, text, edition.id)}
    blind = {_blind_range(view, pages) for pages in stated(NLA.LostPages)}
    corrections = [
        Correction(place, view.text(node, NLA.wording), view.text(node, NLA.cause) or "")
        for node in stated(NLA.Correction)
        for place in evidence_for(view, node, edition.id)
    ]
    missed = {
        damage.value
        for row in view.select(_MISSED)
        if isinstance(damage := row["damage"], NamedNode) and edition in view.editions_stating(damage)
    }
    # Points that lack their number were read in full. Any other damage that blocks a check was not.
    blockers = {NamedNode(each.iri) for finding in findings for each in finding.blocked_by if each.iri}
    blocking = {each.value for each in blockers if not _is_unnumbered_points(view, each)}
    return Coverage(
        edition.id,
        tuple(_tally(rule, counts[edition.id], findings) for rule, counts in subjects.items()),
        tuple(sorted(unread, key=lambda place: place.order)),
        tuple(sorted(blind, key=lambda span: (span.route or "", span.from_km or 0, span.to_km or 0))),
        to_obtain(findings),
        tuple(sorted(corrections, key=lambda each: each.place.order)),
        frozenset(missed | blocking),
    )


def to_obtain(findings: Iterable[Finding]) -> tuple[Wanted, ...]:
    """The NLAs that would settle most come first."""
    names = Counter(
        blocker.name for finding in findings for blocker in finding.blocked_by if blocker.kind == "document"
    )
    return tuple(Wanted(*item) for item in sorted(names.items(), key=lambda item: (-item[1], item[0])))


def total(tallies: Sequence[Tally]) -> Tally:
    return Tally(
        tallies[0].id,
        passed=sum(tally.passed for tally in tallies),
        failed=sum(tally.failed for tally in tallies),
        uncheckable=sum(tally.uncheckable for tally in tallies),
    )


def _tally(rule: str, subjects: int, findings: Sequence[Finding]) -> Tally:
    own = [finding for finding in findings if finding.rule == rule]
    uncheckable = sum(finding.finding_class == "uncheckable" for finding in own)
    passed = max(0, subjects - len({finding.subject_iri for finding in own}))
    return _shared_tally(rule, passed, len(own) - uncheckable, uncheckable)


def _blind_range(view: View, pages: Term) -> BlindRange:
    route = next(map(view.label, view.objects(pages, NLA.route)), None)
    ends = (next(iter(view.numbers(pages, end)), None) for end in (NLA.fromKm, NLA.toKm))
    return BlindRange(route, *ends)


def _is_unnumbered_points(view: View, damage: Term) -> bool:
    is_of_points = any(view.is_a(each, NLA.Points) for each in view.objects(damage, NLA.concerns))
    return is_of_points and view.is_a(damage, NLA.IncompleteEntry)
