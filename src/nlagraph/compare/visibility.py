"""What one copy cannot show: where its pages are lost, and where its text is damaged."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from pyoxigraph import NamedNode

from nlagraph.audit.finding import Finding
from nlagraph.compare.things import Side, Thing
from nlagraph.graph.evidence import evidence_for
from nlagraph.graph.view import Term
from nlagraph.vocabulary import NLA, RDF, Part

_FAR = Decimal("Infinity")


class Visibility:
    """The damage in one copy, against which the other's things are judged.

    Damage that both copies have cannot explain a difference between them, so it is left out.
    """

    def __init__(self, name: str, side: Side, other: Side, findings: Sequence[Finding]) -> None:
        """`findings` are those that only this copy has."""
        self._name = f"the {name} edition"
        self._side, self._other = side, other
        self._view = view = side.view
        self._lost = view.subjects(RDF.type, NLA.LostPages)
        own = _damage_in(side)
        extra = Counter(own.values()) - Counter(_damage_in(other).values())
        self._damage = [node for node in own if own[node] in extra and node not in self._lost]
        self._reported = [finding for finding in findings if finding.finding_class == "conversion"]
        self._parts = {part for node in view.subjects(NLA.hasPart) for part in self._texts(node, NLA.hasPart)}
        # Unread text alone may be only a wording that is new to us.
        self.is_damaged = not all(view.is_a(each, NLA.UnreadText) for each in (*self._lost, *self._damage))

    def lost(self, thing: Thing) -> str | None:
        """The lost pages on which the other side's thing would lie, if any."""
        for pages in self._lost:
            is_in_part = thing.part in self._lost_parts(pages)
            if is_in_part and (thing.part != Part.DETAILS or self._would_hold(pages, thing)):
                return f"{self._view.label(pages)} in {self._name}"
        return None

    def doubt_of_absence(self, thing: Thing) -> str | None:
        """Why the other side's thing may be missing here through conversion alone."""
        if self.is_damaged and self._parts and thing.part not in {"", *self._parts}:
            return f"{self._name} has no {thing.part} at all"
        is_cited = any(each.key == thing.key and not each.is_entered for each in self._side.things)
        return self._damage_near(thing, of_any_kind=is_cited)

    def doubt_of_loss(self, thing: Thing) -> str | None:
        """Why some of what the other side says of a thing may be missing here through conversion alone."""
        is_spread = thing.kind in (NLA.Edition, NLA.LevelCrossing) or "sees instruction" in thing.aspects
        for pages in self._lost:
            if thing.km in self._ends(pages) or (is_spread and self._lost_parts(pages) != [Part.DETAILS]):
                return f"the rest may be on pages that {self._name} has lost"
        return self._damage_near(thing, of_any_kind=False)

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

    def _damage_near(self, thing: Thing, *, of_any_kind: bool) -> str | None:
        """Damage where the other side's thing would stand."""
        view = self._view
        first, last = _kms_around(self._other, thing)
        for damage in self._damage:
            obscured, places = view.objects(damage, NLA.obscures), evidence_for(view, damage)
            is_at_large = not obscured and view.is_a(damage, NLA.UnreadText)
            is_in_part = thing.part in self._texts(damage, NLA.inPart)
            may_hide = thing.heading in obscured or (is_at_large and is_in_part)
            spans = [self._side.kms_around(place) for place in places if thing.heading]
            is_there = any(start <= last and first <= end for start, end in spans)
            if thing.node in obscured or (may_hide and (is_there or not spans)) or (of_any_kind and is_there):
                lines = [f" at line {place.line}" for place in places]
                return f"{self._name} has damaged or unread text{''.join(lines[:1])}"
        return None

    def _would_hold(self, pages: Term, thing: Thing) -> bool:
        first, last = self._ends(pages)
        is_obscured = not {thing.node, thing.heading}.isdisjoint(self._view.objects(pages, NLA.obscures))
        if thing.km is not None:
            # A location's first entries lie before the km in its heading, at which the loss may start.
            entries = (each for each in self._side.things if each.kind != NLA.Heading)
            held = [each.km for each in entries if each.heading == thing.heading]
            return first <= thing.km <= last or (is_obscured and not any(held))
        if is_obscured:
            return True
        known = [km for km in _kms_around(self._other, thing) if km.is_finite()]
        return bool(known) and max(known) > first and min(known) < last

    def _ends(self, pages: Term) -> tuple[Decimal, Decimal]:
        first, last = (self._view.numbers(pages, end) for end in (NLA.fromKm, NLA.toKm))
        return min(first, default=-_FAR), max(last, default=_FAR)

    def _lost_parts(self, pages: Term) -> list[str]:
        parts = self._texts(pages, NLA.inPart) or [Part.DETAILS]
        # Pages lost after the last km may also have held the start of the instructions.
        is_last = parts == [Part.DETAILS] and not self._view.objects(pages, NLA.toKm)
        lacks_instructions = self._parts and Part.INSTRUCTIONS not in self._parts
        return [*parts, Part.INSTRUCTIONS] if is_last and lacks_instructions else parts

    def _texts(self, node: Term, predicate: NamedNode) -> list[str]:
        return [self._view.label(value) for value in self._view.objects(node, predicate)]


def _kms_around(side: Side, thing: Thing) -> tuple[Decimal, Decimal]:
    if thing.km is not None:
        return thing.km, thing.km
    return side.kms_around(thing.evidence[0]) if thing.evidence else (-_FAR, _FAR)


def _damage_in(side: Side) -> dict[Term, tuple[str, ...]]:
    """Each piece of damage, described in a way that is the same in any copy that has it."""
    view, terms = side.view, (RDF.type, NLA.cause, NLA.printed, NLA.digest, NLA.concerns)
    return {
        node: tuple(
            side.respelt(view.label(value)).casefold() for t in terms for value in view.objects(node, t)
        )
        for node in view.subjects(RDF.type, NLA.Damage)
    }
