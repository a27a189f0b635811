"""Says why an answer may be incomplete. Not stated is not "none"."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

from nlagraph.graph.sparql_text import Bindings
from nlagraph.graph.view import Term, as_number
from nlagraph.prose import listed
from nlagraph.query.caveats.gaps import Damage, NotHeld, damage_in, not_held_in
from nlagraph.query.caveats.scope import Scope
from nlagraph.query.index.other_editions import OtherEditions
from nlagraph.query.index.route_coverage import Stretch
from nlagraph.query.index.store_index import Index
from nlagraph.query.questions.library import caveat_queries
from nlagraph.query.sparql.store import rows_about
from nlagraph.vocabulary import Part, text_of

# The parts in which an NLA describes its location.
_DESCRIPTIVE = {Part.DETAILS, Part.INSTRUCTIONS}
_MOST = 6


class Caveats:
    def __init__(self, index: Index, others: OtherEditions | None) -> None:
        self._index = index
        self._others = others
        self._sentences: dict[Term, str] = {}

    @cached_property
    def _damage(self) -> list[Damage]:
        return damage_in(self._index)

    @cached_property
    def _not_held(self) -> list[NotHeld]:
        return list(not_held_in(self._index))

    def of_scope(self, scope: Scope, parts: Collection[str] | None = None) -> list[str]:
        """What may be missing there, from those parts of the NLAs or from any."""
        damage = self._damage_in(scope, parts)
        lost = [each for each in damage if each.is_a("LostPages")]
        caveats = [self._lost_pages(each) for each in lost[:_MOST]]
        if lost[_MOST:]:
            caveats.append(f"Pages are lost in {len(lost[_MOST:])} more places: ask the question `damage`.")
        caveats += self._unread([each for each in damage if not each.is_a("LostPages")])
        if parts is None or not _DESCRIPTIVE.isdisjoint(parts):
            caveats += self._described_elsewhere(scope)
        in_order = [edition for edition in self._index.editions if edition in scope.editions]
        return caveats + (self._others.caveats_on(in_order) if self._others else [])

    def of_absence(self, scope: Scope, parts: Collection[str] | None) -> list[str]:
        """Why a name may be unknown. With no clue to its place, the damaged editions are only named."""
        if not scope.is_everywhere:
            return self.of_scope(scope, parts)
        damaged = {each.citation.edition for each in self._damage_in(scope, parts)}
        names = [self._index.label(edition) for edition in self._index.editions if edition in damaged]
        caveats = [f"It may be in the lost pages or unread text of {listed(names, 'or')}."] if names else []
        return caveats + (self._others.caveats_on([]) if self._others else [])

    def _damage_in(self, scope: Scope, parts: Collection[str] | None) -> list[Damage]:
        in_parts = (each for each in self._damage if parts is None or each.text("inPart") in (None, *parts))
        return [each for each in in_parts if _bears_on(each, scope)]

    def of_stretch(self, stretch: Stretch) -> list[str]:
        route = self._index.label(stretch.route)
        return [
            f"No edition in force covers the {route} route {gap}."
            for gap in self._index.coverage.uncovered(stretch)
        ]

    def of_things(self, things: Collection[Term], names: Iterable[str], bindings: Bindings) -> list[str]:
        """What the named files of queries/caveats/ say of them. Those may use the question's parameters."""
        rows = []
        for query in map(caveat_queries().__getitem__, names):
            used = {name: bindings.get(name, ()) for name in query.slots if name != "thing"}
            rows += rows_about(self._index.store, query, things, **used)
        return sorted({text_of(row["caveat"]) for row in rows})

    def of_repairs(self, things: Collection[Term], shown: str | None = None) -> list[str]:
        """No silent repair: the things' damaged values, less repaired ones that are not in the text shown."""
        damaged = [
            (damage, thing)
            for damage in self._damage
            if (damage.is_a("MalformedValue") or damage.is_a("CopyDisagreement"))
            and damage.node not in things
            for thing in damage.all("concerns")
            if thing in things and (shown is None or _is_in(damage, shown))
        ]
        caveats = list(dict.fromkeys(self._repair(damage, thing) for damage, thing in damaged))
        more = f"{len(caveats[_MOST:])} more values are damaged: ask the question `damage`."
        return caveats[:_MOST] + [more] * bool(caveats[_MOST:])

    def _repair(self, damage: Damage, thing: Term) -> str:
        printed, other, read = map(damage.text, ("printed", "otherReading", "readAs"))
        words = f"'{printed}' in one copy and '{other}' in another" if other else f"'{printed}'"
        reading = f", read as {read}" if read else ""
        return f"{self._index.label(thing)}: {self._index.cite(damage.citation)} prints {words}{reading}."

    def _lost_pages(self, pages: Damage) -> str:
        if pages.node not in self._sentences:
            label, edition, part = self._index.label, pages.citation.edition, pages.text("inPart")
            where = pages.stretch or (f"in its {part}" if part else "")
            near = f" (near line {pages.citation.line})" if pages.citation.line else ""
            things = (self._index.names.get(text_of(each)) for each in pages.all("obscures"))
            places = sorted(thing.label for thing in things if thing and "Location" in thing.classes)
            hidden = f", which may describe {listed(places)}" if places else ""
            other = self._others and self._others.with_pages(edition, part, pages.stretch)
            sentence = f"{label(edition)} has lost pages {where}".rstrip() + f"{near}{hidden}."
            self._sentences[pages.node] = sentence + (f" They are in {other}." if other else "")
        return self._sentences[pages.node]

    def _unread(self, texts: list[Damage]) -> list[str]:
        lines = defaultdict(list)
        for text in texts:
            lines[text.citation.edition].append(str(text.citation.line or "unknown"))
        places = [
            f"{self._index.label(edition)} at line {listed(list(dict.fromkeys(each)))}"
            for edition, each in lines.items()
        ]
        return [f"Text that may matter could not be read: {listed(places, most=_MOST)}."] if places else []

    def _described_elsewhere(self, scope: Scope) -> Iterator[str]:
        near = [
            each
            for each in self._not_held
            if scope.is_everywhere or each.location in scope.places or any(map(scope.meets, each.stretches))
        ]
        names = [f"{self._index.label(each.location)} ({each.appendix})" for each in near]
        if len(names) == 1:
            yield f"{names[0]} is described in an NLA of its own, which is not held for this date."
        elif names:
            yield f"{listed(names)} are described in NLAs of their own, which are not held for this date."


def _bears_on(damage: Damage, scope: Scope) -> bool:
    could_be_anything = damage.is_a("LostPages") or damage.is_a("UnreadText")
    if not could_be_anything and not damage.all("obscures"):
        return False
    if damage.citation.edition in scope.whole_editions or not scope.places.isdisjoint(damage.all("obscures")):
        return True
    if damage.stretch:
        return scope.meets(damage.stretch)
    kms = [km for km in map(as_number, damage.all("citedKm")) if km is not None]
    if kms and not scope.places and damage.text("inPart") == Part.DETAILS:
        # An unread entry still shows where it lies.
        could_be_anything = any(
            Stretch(each.route, min(kms), max(kms)).meets(each) for each in scope.stretches
        )
    return could_be_anything and damage.citation.edition in scope.editions


def _is_in(damage: Damage, shown: str) -> bool:
    readings = [damage.text("readAs"), damage.text("otherReading")]
    if not any(readings):
        return True
    # A store drops a km's trailing zeros.
    taken = (
        re.sub(r"(?<=\d)(\.\d*?)0*$", r"\1", each).rstrip(".")
        for each in filter(None, [*readings, damage.text("printed")])
    )
    return any(re.search(rf"(?<![\w.]){re.escape(each)}(?![1-9])", shown) for each in taken)
