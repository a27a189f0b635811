"""What one copy cannot show: where its pages are lost, and where its text is damaged."""

from bisect import bisect
from collections.abc import Sequence
from decimal import Decimal

from pyoxigraph import NamedNode

from nlagraph.audit.finding import Finding
from nlagraph.compare.things import Side, Thing
from nlagraph.graph.evidence import evidence_for
from nlagraph.graph.view import Term
from nlagraph.vocabulary import NLA, RDF, Part

# The part of an NLA that gives each kind of thing, unless it is listed under a location.
_PARTS: dict[Term, str] = {
    NLA.Edition: "",
    NLA.InterfaceBoundary: Part.INSTRUCTIONS,
    NLA.MonitoredArea: Part.INSTRUCTIONS,
    NLA.RelatedDocument: Part.RELATED,
    NLA.Route: Part.SYSTEMS,
    NLA.Section: Part.SYSTEMS,
    NLA.SignalKeySwitch: Part.INSTRUCTIONS,
    NLA.SpecialInstruction: Part.INSTRUCTIONS,
    NLA.Worksite: Part.INSTRUCTIONS,
}
_FAR = Decimal("Infinity")


class Sight:
    """The damage in one side, against which the other side's things are judged."""

    def __init__(self, name: str, side: Side, findings: Sequence[Finding], other: Side) -> None:
        self._name = f"the {name} edition"
        self._view = view = side.view
        self._lost = view.subjects(RDF.type, NLA.LostPages)
        self._damage = [node for node in view.subjects(RDF.type, NLA.Damage) if node not in self._lost]
        self._reported = [finding for finding in findings if finding.finding_class == "conversion"]
        self._cited = {thing.key for thing in side.things if not thing.is_entered}
        self._parts = {part for node in view.subjects(NLA.hasPart) for part in self._texts(node, NLA.hasPart)}
        listed = (each for each in other.things if each.heading and each.kind != NLA.Heading)
        self._other_kms = sorted(
            (t.evidence[0].order, t.km) for t in listed if t.evidence and t.km is not None
        )

    def lost(self, thing: Thing) -> str | None:
        """The lost pages on which the other side's thing would lie, if any."""
        part = _part(thing)
        for pages in self._lost:
            if part in self._lost_parts(pages) and (part != Part.DETAILS or self._blinds(pages, thing)):
                return f"{self._view.label(pages)} in {self._name}"
        return None

    def doubt_of_absence(self, thing: Thing) -> str | None:
        """Why the other side's thing may be missing here through conversion alone."""
        if thing.key in self._cited and thing.kind != NLA.Location:
            return f"{self._name} cites it, so its entry may have been lost"
        if self._parts and _part(thing) not in {"", *self._parts}:
            return f"{self._name} has no {_part(thing)} at all"
        return self._damage_near(thing)

    def doubt_of_loss(self, thing: Thing) -> str | None:
        """Why some of what the other side says of a thing may be missing here through conversion alone."""
        reaches_further = (
            thing.kind in (NLA.Edition, NLA.LevelCrossing) or "sees instruction" in thing.aspects
        )
        for pages in self._lost:
            if thing.km in self._ends(pages) or (
                reaches_further and self._lost_parts(pages) != [Part.DETAILS]
            ):
                return f"the rest may be on pages that {self._name} has lost"
        return self._damage_near(thing)

    def damage_to(self, own: Thing) -> str | None:
        """What is wrong with the entry of one of this side's things."""
        for damage in self._damage:
            if own.node in self._view.objects(damage, NLA.concerns):
                return f"in {self._name}, {self._view.text(damage, NLA.cause) or 'its entry is damaged'}"
        if any(self._ends(pages) == (own.km, _FAR) for pages in self._lost):
            return f"{self._name} breaks off at this entry"
        for finding in self._reported:
            if any(entry.contains(place) for entry in own.evidence for place in finding.evidence):
                return f"its entry in {self._name} has a {finding.rule} finding"
        return None

    def _damage_near(self, thing: Thing) -> str | None:
        for damage in self._damage:
            obscured = self._view.objects(damage, NLA.obscures)
            is_at_large = not obscured and self._view.is_a(damage, NLA.UnreadText)
            in_its_part = _part(thing) in self._texts(damage, NLA.inPart)
            if thing.heading in obscured or thing.node in obscured or (is_at_large and in_its_part):
                lines = [f" at line {place.line}" for place in evidence_for(self._view, damage)]
                return f"{self._name} has damaged or unread text{''.join(lines[:1])}"
        return None

    def _blinds(self, pages: Term, thing: Thing) -> bool:
        first, last = self._ends(pages)
        if thing.km is not None:
            return first <= thing.km <= last
        if not {thing.node, thing.heading}.isdisjoint(self._view.objects(pages, NLA.obscures)):
            return True
        if not thing.evidence or not self._other_kms:
            return False
        # An entry with no km lies between the entries around it.
        index = bisect(self._other_kms, (thing.evidence[0].order, _FAR))
        around = [km for _, km in self._other_kms[max(0, index - 1) : index + 1]]

        return max(around) > first and min(around) < last

    def _ends(self, pages: Term) -> tuple[Decimal, Decimal]:
        first, last = (self._view.numbers(pages, end) for end in (NLA.fromKm, NLA.toKm))
        return min(first, default=-_FAR), max(last, default=_FAR)

    def _lost_parts(self, pages: Term) -> list[str]:
        parts = self._texts(pages, NLA.inPart) or [Part.DETAILS]
        # Pages lost after the last km may also have held the start of the instructions.
        is_last = parts == [Part.DETAILS] and not self._view.objects(pages, NLA.toKm)
        return (
            [*parts, Part.INSTRUCTIONS]
            if is_last and self._parts and Part.INSTRUCTIONS not in self._parts
            else parts
        )

    def _texts(self, node: Term, predicate: NamedNode) -> list[str]:
        return [self._view.label(value) for value in self._view.objects(node, predicate)]


def _part(thing: Thing) -> str:
    return Part.DETAILS if thing.heading else _PARTS.get(thing.kind, Part.DETAILS)
