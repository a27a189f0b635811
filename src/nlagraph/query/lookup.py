"""Turns a name as typed into things, or into an error that helps."""

import re
from collections.abc import Sequence
from decimal import Decimal

from nlagraph.query.archive import Archive
from nlagraph.query.errors import UnclearValue
from nlagraph.query.index import Index
from nlagraph.query.kinds import kind_label
from nlagraph.query.names import Thing
from nlagraph.query.values import listed

_AT_KM = re.compile(r"(?P<name>.+) at (?P<km>\d{1,5}(\.\d+)?) ?(km)?", re.IGNORECASE)


class Lookup:
    def __init__(self, index: Index, archive: Archive | None) -> None:
        self._index = index
        self._archive = archive

    def things(self, name: str, classes: Sequence[str] = (), parameter: str = "") -> list[Thing]:
        """Those of the first class that has any. A name may end in `at KM`, to tell namesakes apart."""
        for each in [[kind] for kind in classes] or [[]]:
            if found := self._find(name, each):
                return found
        raise self._unknown(name, classes, parameter)

    def without_namesakes(self, name: str, things: list[Thing], parameter: str) -> list[Thing]:
        """A location and its station may share a name, but two things of one kind need a choice."""
        if len({thing.kind for thing in things}) == len(things):
            return things
        at_km = [self._at_km(thing) for thing in things]
        choices = [
            words if words and at_km.count(words) == 1 else thing.iri.value
            for thing, words in zip(things, at_km, strict=True)
        ]
        cause = f"{len(things)} things have this name. Which is meant: {listed(choices, 'or')}?"
        raise UnclearValue(name, cause, parameter, choices)

    def _at_km(self, thing: Thing) -> str | None:
        positions = self._index.atlas.positions(thing.iri)
        return f"{thing.label} at {positions[0].km:.3f}" if positions else None

    def _find(self, name: str, classes: Sequence[str]) -> list[Thing]:
        found = self._index.names.find(name, classes)
        if found or not (placed := _AT_KM.fullmatch(name.strip())):
            return found
        km, atlas = Decimal(placed["km"]), self._index.atlas
        named = self._index.names.find(placed["name"], classes)
        return [thing for thing in named if any(each.km == km for each in atlas.positions(thing.iri))]

    def _unknown(self, name: str, classes: Sequence[str], parameter: str) -> UnclearValue:
        wanted = listed([kind_label(kind) for kind in classes], "or") or "thing"
        cause = f"no {wanted} in the editions in force has this name."
        if others := self._index.names.find(name):
            cause += f" It names only: {listed(sorted({thing.kind for thing in others}))}."
        elif self._archive and (elsewhere := self._archive.naming(name)):
            cause += f" It is in {elsewhere}."
        choices = self._index.names.suggestions(name, classes)
        cause += f" Did you mean {listed(choices, 'or')}?" if choices else ""
        return UnclearValue(name, cause, parameter, choices)
