"""Finds the loops and sidings that a sentence names among those that the entries do."""

import re
from collections import defaultdict

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.instructions.scope import MOST_SUBJECTS, InstructionScope, endings
from nlagraph.read.assemble.things import line_key, location_iri
from nlagraph.read.model.claims import Claim
from nlagraph.vocabulary import NLA

# Any of these may mean a location's only loop, whatever its entry calls it.
_ANY_LOOP = ("loop", "crossing-loop", "passing-loop")
_REFUGE = re.compile(r"(?<=refuge)-(?:loop|siding)$")


class Sidings:
    def __init__(self, builder: Builder) -> None:
        self._facts, self._things, self._places = builder.facts, builder.things, builder.places
        self._by_key: dict[str, list[NamedNode]] = defaultdict(list)
        self._by_noun: dict[str, list[NamedNode]] = defaultdict(list)
        for line in self._facts.members(NLA.Siding) + self._facts.members(NLA.Line):
            if self._things.is_local(line) or self._facts.has(line, "length"):
                self._by_key[key := line_key(self._facts.label(line))].append(line)
                self._by_noun[key.rpartition("-")[2]].append(line)

    def named_by(self, claim: Claim, scope: InstructionScope) -> list[NamedNode]:
        """One at each location that is given for it, or every one that "any siding" may be."""
        keys = [line_key(name).removesuffix("s") for name in endings(claim["name"])]
        # The Up Refuge is the Up Refuge loop or siding.
        spellings = (
            each for key in keys for each in (key, f"{key}-loop", f"{key}-siding", _REFUGE.sub("", key))
        )
        named = next((self._by_key[key] for key in spellings if key in self._by_key), [])
        is_only_a_noun = not named and len(keys) == 1
        if is_only_a_noun and claim["every"]:
            named = self._by_noun[keys[0]]
        elif is_only_a_noun and scope.spot and self._things.is_local(scope.spot):
            return [scope.spot]
        spoken_of = scope.sentence.texts("places")
        in_its_name = [place for place in spoken_of if claim["name"].startswith(f"{place} ")]
        usual = next(iter(in_its_name), scope.location) or (spoken_of[0] if len(spoken_of) == 1 else "")
        found = []
        for location in [place for place in claim.texts("place") if place in self._places] or [usual]:
            lines = self._at(location, named)
            if keys[0] in _ANY_LOOP and not any(self._facts.has(line, "length") for line in lines):
                lines = self._only_loop_at(location) or lines
            found += lines if claim["every"] else lines[: len(lines) == 1]
        return found

    def _only_loop_at(self, location: str) -> list[NamedNode]:
        """The entries of its points may call it by one name, and that of its length by another."""
        loops = self._at(location, self._by_noun["loop"]) if location else []
        measured = [loop for loop in loops if self._facts.has(loop, "length")]
        connected = [loop for loop in loops if self._facts.is_held("leadsTo", loop)]
        return measured if len(measured) == 1 >= len(connected) and len(loops) <= 2 else []

    def _at(self, location: str, lines: list[NamedNode]) -> list[NamedNode]:
        """A road is one line throughout an NLA, and is listed under no location."""
        place, lines = location_iri(self._places.spelling(location)), lines[:MOST_SUBJECTS]
        if location and all(map(self._things.is_local, lines)):
            return [line for line in lines if self._facts.holds(line, "listedUnder", place)]
        return lines
