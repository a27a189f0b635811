"""Finds the equipment that a sentence names among the entries. What has no entry is made, as only cited."""

from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal
from itertools import islice

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.instructions import crossings
from nlagraph.read.assemble.instructions.scope import MOST_SUBJECTS, InstructionScope, endings
from nlagraph.read.assemble.instructions.sidings import Sidings
from nlagraph.read.assemble.things import kind_name, location_iri
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.km import km_text
from nlagraph.vocabulary import NLA, slug

_MOST_STATIONS = 200


class Equipment:
    def __init__(self, builder: Builder) -> None:
        self.builder, self.facts, self.things = builder, builder.facts, builder.things
        self._sidings = Sidings(builder)
        self._frames: dict[str, list[NamedNode]] = defaultdict(list)
        for frame in self.facts.members(NLA.Frame):
            self._frames[self.facts.label(frame).split()[-1]].append(frame)
        # In an NLA for one location, whatever is named is there.
        detailed = [one for one in self.facts.members(NLA.Location) if self.facts.has(one, "detailedIn")]
        self._only = self.facts.label(detailed[0]) if len(detailed) == 1 else ""
        self._home = "" if self.things.sections else self._only

    def resolve(self, claims: list[Claim], scope: InstructionScope) -> list[NamedNode]:
        """Also moves the scope on to what is named. A siding or station is cited only for its values."""
        span, cited = scope.sentence.span, [claim for claim in claims if claim.kind in _RESOLVERS]
        opening = scope.sentence.one("places")
        if opening and span.text.plain[span.start : opening.span.end + 1] == f"at {opening.span.plain},":
            scope.location = opening.text
        for claim in cited:
            words = claim["place"].split()
            if claim.kind in ("cited-points", "cited-frame") and (
                count := self.builder.places.trailing(words)
            ):
                scope.location = self.builder.places.spelling(" ".join(words[-count:]))
        scope.named = [(claim.span, _RESOLVERS[claim.kind](self, claim, scope)) for claim in cited]
        # A heading about rainfall has all the monitors for its subjects, so its sentences do not cite them.
        subjects = set(self.facts.nodes(scope.node, "hasSubject"))
        own = (
            (claim, named)
            for claim, named in zip(cited, scope.named, strict=True)
            if claim["type"] != "RainfallMonitor" or (len(named[1]) == 1 and (claim.km or not subjects))
        )
        of_kind: dict[str, list[NamedNode]] = defaultdict(list)
        for claim, (_, things) in own:
            of_kind[claim.kind] += things
            is_again = not (claim["numbers"] or claim.km) and set(things) <= set(scope.detectors)
            for thing in () if is_again or claim.kind in ("cited-platform", "cited-siding") else things:
                if not self.facts.has(thing, "hasEntry"):
                    scope.state(thing)
            # The entry of a connection stands for that of its frame.
            if claim.km and len(things) == 1 and (claim["letters"] or self.facts.has(things[0], "hasEntry")):
                self._give_km(things[0], [km.number for km in claim.all("km")], scope)
        if scope.sentence["crossing_named"] or len(span) < 80:
            of_kind["cited-crossing"] += crossings.known(scope.sentence["crossing_named"], scope)
        scope.detectors = of_kind["cited-detector"] or scope.detectors
        scope.frames = of_kind["cited-frame"] or scope.frames
        scope.crossing = [scope.crossing, *of_kind["cited-crossing"]][-1]
        spots = of_kind["cited-structure"] + of_kind["cited-unlisted"] + of_kind.pop("cited-siding", [])
        scope.spot = [scope.spot, *spots][-1]
        of_kind.pop("cited-station", None)
        return [thing for things in of_kind.values() for thing in things]

    def _give_km(self, thing: NamedNode, kms: list[Decimal], scope: InstructionScope) -> None:
        """A thing whose entry has one km may be said to extend on either side of it."""
        is_around = kms[1:] and any(min(kms) <= own <= max(kms) for own in self.facts.numbers(thing, "km"))
        if self.facts.has(thing, "toKm") or not is_around:
            scope.give_value(thing, citedKm=kms)

    def _detectors(self, claim: Claim, scope: InstructionScope) -> list[NamedNode]:
        named, numbers = claim["type"] or claim["hazard"], claim.texts("numbers")
        if not named:
            return self._unlisted_detectors(claim, scope)
        kind, facts = NLA[named], self.facts
        if kind == NLA.RainfallMonitor:
            monitors, names = facts.members(kind)[:MOST_SUBJECTS], map(slug, endings(claim["place"]))
            labels = {f"{name}-rainfall-monitor" for name in names}
            if monitors or not claim["definite"]:
                return [one for one in monitors if slug(facts.label(one)) in labels] or monitors
        if numbers:
            return [self._cited(self.things.detector(kind, kind_name(kind), n)) for n in numbers]
        if at_km := claim.km and list(facts.holders("km", claim.km.number, kind))[:1]:
            return at_km
        listed = facts.members(kind)[:MOST_SUBJECTS]
        if claim.km and (len(listed) != 1 or claim["name"] or not facts.has(listed[0], "hasEntry")):
            name = f"{claim['name']} {kind_name(kind).lower()}" if claim["name"] else kind_name(kind)
            km = claim.km.number
            detector = self.things.keyed(kind, f"{name} at {km_text(km)}", f"{km:.3f}")
            self.builder.position(detector, claim.km, scope.sentence.span)
            return [self._cited(detector)]
        if above := [detector for detector in scope.detectors if facts.is_a(detector, kind)]:
            return above
        # Slip detectors are many, and each has instructions of its own.
        if listed or kind == NLA.SlipDetector or claim["hazard"]:
            return listed if kind != NLA.SlipDetector or len(listed) == 1 else []
        return [self._cited(self.things.keyed(kind, kind_name(kind)))] if claim["definite"] else []

    def _unlisted_detectors(self, claim: Claim, scope: InstructionScope) -> list[NamedNode]:
        """One of a kind that only this document lists. A bare "detector" is of the last kind named."""
        facts, numbers, word = (
            self.facts,
            claim.texts("numbers"),
            claim["unlisted"].lower().rpartition(" ")[2].replace("-", " "),
        )
        unlisted = facts.members(NLA.Detector)[:MOST_SUBJECTS]
        own = [one for one in unlisted if word and f"{word} detector" in facts.label(one).lower()]
        if claim.km and not (own or numbers):
            return list(facts.holders("km", claim.km.number, NLA.SlipDetector))[:1]
        like = own or ([] if word else scope.detectors)
        if not (numbers and like):
            return [] if numbers else [one for one in like if one in scope.detectors] or like
        kind = self.things.detector_kind(like[0]) or NLA.Detector
        name = facts.label(like[0]).partition(" detector")[0] + " detector"
        return [self._cited(self.things.detector(kind, name, number)) for number in numbers]

    def _cited(self, thing: NamedNode, scope: InstructionScope | None = None) -> NamedNode:
        if scope:
            scope.state(thing)
        self.facts.add(thing, citedOnlyIn=None if self.facts.has(thing, "hasEntry") else self.facts.edition)
        return thing

    def _points(self, claim: Claim, scope: InstructionScope) -> list[NamedNode]:
        """Listed points of that number, less its letters. Without a location, it must be the only match."""
        location, found = scope.location or self._home, []
        for number in claim.texts("numbers"):
            digits = number.upper().rstrip("ABCDE/")
            # Each end of the points may have an entry of its own.
            entered = self._entered(digits) or self._entered(f"{number}A")
            listed = self._at(location, entered, "atLocation")
            where = location if entered else self._location(scope)
            found.append(listed[0] if len(listed) == 1 else self.things.points(where, number))
        return found

    def _entered(self, number: str) -> list[NamedNode]:
        same = islice(self.facts.holders("pointsNumber", number, NLA.Points), MOST_SUBJECTS)
        return [points for points in same if self.facts.has(points, "hasEntry")]

    def _frames_named(self, claim: Claim, scope: InstructionScope) -> list[NamedNode]:
        """Without a location, a letter that several frames have names none of them."""
        location, found = self._location(scope), []
        for letter in claim.texts("letters"):
            listed = self._at(location, self._frames[letter.upper()], "atLocation")
            where = location or ("" if scope.sentence["places"] else self._only)
            found += listed[: len(listed) == 1] if listed else [self._cited(self.things.frame(where, letter))]
        return found

    def _platforms(self, claim: Claim, scope: InstructionScope) -> list[NamedNode]:
        """Only a station that lists its platforms can be known to lack one."""
        listed = (one for one in self.facts.members(NLA.Station) if self.facts.has(one, "hasPlatform"))
        stations = {slug(self.facts.label(one)): one for one in islice(listed, _MOST_STATIONS)}
        # One that it names beside the number, or the only one in its heading and sentence, or its location's.
        words = f"{self.facts.label(scope.node)} {scope.sentence.span.plain}"
        spoken_of = [name for name in stations if f"-{name}-" in f"-{slug(words)}-"]
        names = endings(claim["place"]) or (
            spoken_of if len(spoken_of) == 1 else [scope.location or self._home]
        )
        # A number that no station has is wrong, whichever is meant.
        if names == [""] and not scope.sentence["places"]:
            held = (one for each in stations.values() for one in self.facts.nodes(each, "hasPlatform"))
            numbers = {self.facts.label(one).split()[-1].lower() for one in held}
            if not numbers.isdisjoint(claim.texts("numbers")):
                return []
            is_placed = any(
                self.facts.is_a(one, NLA.Location) for one in self.facts.nodes(scope.node, "cites")
            )
            if stations and not (self._only or is_placed):
                unknown = (
                    self.things.keyed(NLA.Platform, f"Platform {n}", n) for n in claim.texts("numbers")
                )
                return [self._cited(platform, scope) for platform in unknown]
            names = [self._only]
        station = next((stations[name] for name in map(slug, names) if name in stations), None)
        platforms = [self.things.platform(station, n.upper()) for n in claim.texts("numbers") if station]
        for platform in platforms:
            if station and not self.facts.holds(station, "hasPlatform", platform):
                scope.state(platform, atLocation=self.things.place(self.facts.label(station)))
                self._cited(platform)
        return platforms

    def _station(self, claim: Claim, _: InstructionScope) -> list[NamedNode]:
        names = list(map(slug, endings(claim["name"])))
        listed = self.facts.members(NLA.Station)[:_MOST_STATIONS]
        named = [one for one in listed if slug(self.facts.label(one)) in names[:2]]
        return [one for one in named if len(named) == 1 and self.facts.has(one, "hasEntry")]

    def _structure(self, claim: Claim, scope: InstructionScope) -> list[NamedNode]:
        """By its name. "The tunnel" is the one last named, or else the only one."""
        listed = self.facts.members(NLA[claim["type"]])[:MOST_SUBJECTS]
        if at_km := [one for one in listed if claim.km and self.facts.holds(one, "km", claim.km.number)]:
            return at_km[:1]
        if claim["type"] == "Sign":
            named = [one for one in listed if slug(claim["name"]) in slug(self.facts.label(one))]
            return named[: len(named) == 1]
        for name in endings(claim["name"]):
            if named := [one for one in listed if slug(self.facts.label(one)).startswith(slug(name) + "-")]:
                return named[:1]
        if claim["name"] and claim["type"] != "Weighbridge":
            return []
        return [scope.spot] if scope.spot and scope.spot in listed else listed[: len(listed) == 1]

    def _unlisted(self, claim: Claim, _: InstructionScope) -> list[NamedNode]:
        name = slug(claim.span.plain).removeprefix("the-")
        listed = self.facts.members(NLA.UnidentifiedFeature)[:MOST_SUBJECTS]
        named = [
            one for one in listed if any(map(name.startswith, map(slug, endings(self.facts.label(one)))))
        ]
        return named[: len(named) == 1]

    def _siding(self, claim: Claim, scope: InstructionScope) -> list[NamedNode]:
        return self._sidings.named_by(claim, scope)

    def _location(self, scope: InstructionScope) -> str:
        """The one that the instruction names, or else that of the siding or structure that it is about."""
        beside = self.facts.nodes(scope.spot, "listedUnder") if scope.spot else []
        return scope.location or self._home or next(map(self.facts.label, beside), "")

    def _at(self, location: str, things: list[NamedNode], relation: str) -> list[NamedNode]:
        place = location_iri(self.builder.places.spelling(location))
        return [thing for thing in things if not location or self.facts.holds(thing, relation, place)]


_RESOLVERS: dict[str, Callable[[Equipment, Claim, InstructionScope], list[NamedNode]]] = {
    "cited-crossing": lambda _, claim, scope: crossings.named_by(claim, scope),
    "cited-detector": Equipment._detectors,
    "cited-frame": Equipment._frames_named,
    "cited-platform": Equipment._platforms,
    "cited-points": Equipment._points,
    "cited-siding": Equipment._siding,
    "cited-station": Equipment._station,
    "cited-structure": Equipment._structure,
    "cited-unlisted": Equipment._unlisted,
}
