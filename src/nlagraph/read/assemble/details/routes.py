"""Gives each heading and entry its route, since a branch has km of its own."""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.details.branches import Branch, find_branches
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.text import ITEM, PARAGRAPH
from nlagraph.vocabulary import NLA, slug

_HEADINGS = ("legend", "list-heading", "route-heading", "section-heading")
_DIRECTED = re.compile(r"(?:up|down) ")
_BETWEEN_ENDS = re.compile(r" ?[-/] ?| to | and ")
_BRANCH_LINE = re.compile(r"(?:(?:up|down|and|&) )*((?!(?:up|down) branch)\w.* branch)\b", re.IGNORECASE)


class Routes:
    def __init__(self, builder: Builder, claims: list[Claim], table: list[Claim]) -> None:
        self._facts, self._things, self._places = builder.facts, builder.things, builder.places
        self._main = builder.things.route
        self._of_location: dict[str, NamedNode] = {}
        self.junctions: dict[NamedNode, str] = {}
        self._headings = [claim for claim in claims if claim.kind == "heading"]
        named = self._branch_lines(claims)
        for branch in find_branches(table, self._places, builder.title, has_branch_line=bool(named)):
            route = self._things.named_route(_name_of(branch, named))
            self._of_location |= dict.fromkeys(branch.locations, route)
            self.junctions[route] = branch.junction
            start = [one.km.number for one in table if one.km and branch.line and one["line"] == branch.line]
            self._facts.add(route, branchesAt=self._things.location(branch.junction), fromKm=start[:1])
            for row in branch.rows:
                self._facts.replace(self._things.section(*row), onRoute=route)
        self._of_heading = self._routes_of_headings()
        self._restarts = dict(self._where_km_restart(claims, named))

    def after(self, claim: Claim, route: NamedNode) -> NamedNode:
        """The route of the entries that follow. The heading of a location, line or section sets it."""
        if (name := self._restarts.get(claim.span.start)) and self._of_heading.get(
            claim.span.start, route
        ) == self._main:
            return self._branch_named(name)
        if claim.kind == "heading":
            return self._of_heading[claim.span.start]
        if claim.kind == "section-heading":
            ends = (self._places.spelling(end) for end in _BETWEEN_ENDS.split(claim["section"]))
            return next((self._of_location[end] for end in ends if end in self._of_location), route)
        if not (claim["line"] and _is_a_lines_heading(claim)):
            return route
        if not (name := self._branch_name(claim["line"])):
            is_main = slug(claim["line"]).startswith(f"{slug(self._facts.label(self._main))}-")
            return self._main if is_main else route
        return self._branch_named(name)

    def _where_km_restart(self, claims: list[Claim], named: dict[str, set[str]]) -> Iterator[tuple[int, str]]:
        """At a junction, any heading is the branch's if the next km is below those of the location before."""
        location, own, floor = "", None, None
        for claim, following in pairwise(claims):
            is_heading = claim.kind == "heading"
            if is_heading and self._places.spelling(claim["name"]) != location:
                location, own, floor = self._places.spelling(claim["name"]), claim.km, own
                continue
            km = claim.km if is_heading else following.km if claim.kind in _HEADINGS else None
            is_low = km and floor and own and km.number < floor.number < own.number
            if is_low and len(named.get(location, ())) == 1 and (is_heading or following.kind != "heading"):
                yield claim.span.start, next(iter(named[location]))

    def _branch_named(self, name: str) -> NamedNode:
        branches = list(self.junctions)
        named = [branch for branch in branches if slug(self._facts.label(branch)) == slug(name)]
        return (named or branches)[0] if named or len(branches) == 1 else self._things.named_route(name)

    def of_entry(self, claim: Claim, under: NamedNode, location: NamedNode | None) -> NamedNode:
        """An entry is on the route of its heading, unless it stands on a branch line that starts there."""
        name = self._branch_name(claim["line"] or claim["from"]) if claim.km else ""
        if not (name or claim["branch"]) or under != self._main:
            return under
        here = self._facts.label(location) if location else ""
        leaving = [route for route, junction in self.junctions.items() if junction == here]
        route = leaving[0] if len(leaving) == 1 else self._things.named_route(name or f"{here} Branch")
        self._facts.add(route, branchesAt=None if self._facts.has(route, "branchesAt") else location)
        return route

    def _branch_name(self, line: str) -> str:
        """Empty unless it names a branch line other than the NLA's own."""
        named, own = _BRANCH_LINE.match(line), slug(self._facts.label(self._main))
        return named[1] if named and slug(named[1]) not in (own, f"{own}-branch") else ""

    def _branch_lines(self, claims: list[Claim]) -> dict[str, set[str]]:
        """The branch lines that are named under each heading."""
        named, location = defaultdict(set), ""
        for claim in claims:
            location = self._places.spelling(claim["name"]) if claim.kind == "heading" else location
            lines = claim.texts("line") + claim.texts("from") + claim.texts("to")
            for name in filter(None, map(self._branch_name, lines)):
                named[location].add(name)
        return dict(named)

    def _routes_of_headings(self) -> dict[int, NamedNode]:
        """A junction is headed once for the main line, and may be again just above its branch."""
        names = [self._places.spelling(heading["name"]) for heading in self._headings]
        routes, seen = {}, set()
        for heading, name, following in zip(self._headings, names, [*names[1:], ""], strict=False):
            is_again = (
                name in seen and self.junctions.get(self._of_location.get(following, self._main)) == name
            )
            routes[heading.span.start] = self._of_location.get(following if is_again else name, self._main)
            seen.add(name)
        return routes

    def note_where_branches_start(self) -> None:
        """Unless the junction has a km on the branch, km that are all higher go on from the main line's."""
        facts = self._facts
        km: dict[NamedNode, list[Decimal]] = defaultdict(list)
        for position in facts.members(NLA.Position) if self.junctions else []:
            km[facts.nodes(position, "route")[0]] += facts.numbers(position, "kilometrage")
        for route, junction in self.junctions.items():
            positions = facts.nodes(self._things.location(junction), "hasPosition")
            stated = {facts.nodes(one, "route")[0]: facts.numbers(one, "kilometrage")[0] for one in positions}
            before = next(iter(stated.values()), None)
            goes_on = before is not None and all(before <= one for one in km[route])
            if not facts.has(route, "fromKm"):
                facts.add(route, fromKm=stated.get(route, before if goes_on else None))


def _is_a_lines_heading(claim: Claim) -> bool:
    """A line's name alone is otherwise an entry in the diagram's legend."""
    span, text = claim.span, claim.span.text
    gaps = text.gap_before(span.start), text.gap_before(span.end + 1)
    stands_apart = (
        gaps in ((PARAGRAPH, ITEM), (PARAGRAPH, PARAGRAPH))
        or text.locate(span.start)[0].is_heading
        # A sentence may follow the heading of a branch, but not an entry of the legend.
        or (gaps[0] == PARAGRAPH and text.locate(span.end + 1)[0].text.endswith("."))
    )
    is_bare = claim.kind == "legend" and claim.slots.keys() == {"line"} and not _DIRECTED.match(claim["line"])
    return claim.kind == "route-heading" or (is_bare and stands_apart)


def _name_of(branch: Branch, named: dict[str, set[str]]) -> str:
    """The one branch line that is named under its headings or at its junction, or else its two ends."""
    beyond = {name for location in branch.locations for name in named.get(location, ())}
    found = {branch.line} if branch.line else beyond or named.get(branch.junction, set())
    return next(iter(found)) if len(found) == 1 else f"{branch.junction}–{branch.locations[-1]}"
