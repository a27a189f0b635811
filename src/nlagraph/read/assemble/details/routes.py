"""Tells the branches of an NLA from its main line, since each has km of its own."""

import re
from collections import deque
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.things import location_iri
from nlagraph.read.model.claims import Claim
from nlagraph.vocabulary import NLA, slug

_BRANCH_LINE = re.compile(r"(?:(?:up|down|and|&) )*(.*\bbranch)\b", re.IGNORECASE)
_JUNCTION = re.compile(r"\b(?:junction|jct|branch)\b", re.IGNORECASE)


@dataclass
class _Branch:
    junction: NamedNode
    sections: list[NamedNode]
    # Those beyond the junction.
    locations: list[NamedNode]


class Routes:
    """Knows the route of each heading and entry."""

    def __init__(self, builder: Builder, claims: list[Claim]) -> None:
        self._facts, self._things = builder.facts, builder.things
        self._main = builder.things.route
        self._headings = [claim for claim in claims if claim.kind == "heading"]
        self._of_location: dict[NamedNode, NamedNode] = {}
        self._junctions: dict[NamedNode, NamedNode] = {}
        has_branch_line = any(
            self._branch_name(line) for claim in claims for line in claim.texts("line") + claim.texts("to")
        )
        for branch in _branches(builder, has_branch_line=has_branch_line):
            route = self._things.named_route(self._name(branch, claims))
            self._of_location |= dict.fromkeys(branch.locations, route)
            self._junctions[route] = branch.junction
            self._facts.add(route, branchesAt=branch.junction)
            for section in branch.sections:
                self._facts.replace(section, onRoute=route)
        self._of_heading = dict(self._routes_of_headings())

    def of_heading(self, heading: Claim) -> NamedNode:
        return self._of_heading[heading.span.start]

    def of_entry(self, claim: Claim, under: NamedNode, location: NamedNode | None) -> NamedNode:
        """An entry is on the route of its heading, unless it stands on a branch line that starts there."""
        name = self._branch_name(claim["line"] or claim["from"]) if claim.km else ""
        if not name or under != self._main:
            return under
        leaving = [route for route, junction in self._junctions.items() if junction == location]
        route = leaving[0] if len(leaving) == 1 else self._things.named_route(name)
        self._facts.add(route, branchesAt=None if self._facts.has(route, "branchesAt") else location)
        return route

    def _branch_name(self, line: str) -> str:
        """Empty unless it names a branch line other than the NLA's own."""
        named = _BRANCH_LINE.match(line)
        is_own = named and slug(named[1]).removesuffix("-branch") == slug(
            self._facts.label(self._main)
        ).removesuffix("-branch")
        return named[1] if named and not is_own and " " in named[1] else ""

    def _name(self, branch: _Branch, claims: list[Claim]) -> str:
        """The one branch line that is named under its headings or at its junction, or else its two ends."""
        names: dict[NamedNode | None, set[str]] = {}
        location = None
        for claim in claims:
            location = self._things.location(claim["name"]) if claim.kind == "heading" else location
            lines = claim.texts("line") + claim.texts("from") + claim.texts("to")
            names.setdefault(location, set()).update(filter(None, map(self._branch_name, lines)))
        beyond = {name for location in branch.locations for name in names.get(location, ())}
        found = beyond or names.get(branch.junction, set())
        ends = "–".join(map(self._facts.label, (branch.junction, branch.locations[-1])))
        return next(iter(found)) if len(found) == 1 else ends

    def _routes_of_headings(self) -> list[tuple[int, NamedNode]]:
        """A junction is headed once for the main line, and may be again just above its branch."""
        routes, seen = [], set()
        locations = [self._things.location(heading["name"]) for heading in self._headings]
        for heading, (location, following) in zip(self._headings, pairwise([*locations, None]), strict=False):
            assert location
            next_route = self._of_location.get(following) if following else None
            is_again = location in seen and next_route is not None and self._junctions[next_route] == location
            routes.append(
                (
                    heading.span.start,
                    next_route if next_route and is_again else self._of_location.get(location, self._main),
                )
            )
            seen.add(location)
        return routes

    def note_where_branches_start(self) -> None:
        """Unless the junction has a km on the branch, km that are all higher go on from the main line's."""
        facts = self._facts
        km: dict[NamedNode, list[Decimal]] = {}
        for position in facts.members(NLA.Position) if self._junctions else []:
            km.setdefault(facts.nodes(position, "route")[0], []).extend(
                facts.numbers(position, "kilometrage")
            )
        for route, junction in self._junctions.items():
            positions = facts.nodes(junction, "hasPosition")
            stated = {facts.nodes(one, "route")[0]: facts.numbers(one, "kilometrage")[0] for one in positions}
            before = next(iter(stated.values()), None)
            goes_on = before is not None and all(before <= one for one in km.get(route, []))
            facts.add(route, fromKm=stated.get(route, before if goes_on else None))


def _branches(builder: Builder, *, has_branch_line: bool) -> list[_Branch]:
    """A row that starts in mid-chain may be a slip, so it is a branch only if something bears that out."""
    facts = builder.facts
    rows = [section for section in facts.members(NLA.Section) if facts.has(section, "tabledIn")]
    ends = {row: (facts.nodes(row, "from")[0], facts.nodes(row, "to")[0]) for row in rows}
    main = _main_line(ends, [location_iri(builder.places.spelling(end)) for end in builder.title.split("–")])
    reached = {end for row in main for end in ends[row]}
    passed = {ends[row][0] for row in main}
    branches: list[_Branch] = []
    for index, row in enumerate(rows):
        start, end = ends[row]
        if row in main or end in reached:
            continue
        branch = next((branch for branch in branches if branch.locations[-1] == start), None)
        is_borne_out = has_branch_line or index > rows.index(main[-1]) or _JUNCTION.search(facts.label(start))
        if not branch and start in passed and is_borne_out:
            branches.append(branch := _Branch(start, [], []))
        if branch:
            branch.sections.append(row)
            branch.locations.append(end)
            reached.add(end)
            passed.add(start)
    return branches


def _main_line(ends: dict[NamedNode, tuple[NamedNode, NamedNode]], title: list[NamedNode]) -> list[NamedNode]:
    """The rows from the table's first place to the title's last. Failing that, the first from each place."""
    leaving: dict[NamedNode, list[NamedNode]] = {}
    for row, (start, _) in ends.items():
        leaving.setdefault(start, []).append(row)
    arrived_by: dict[NamedNode, NamedNode | None] = dict.fromkeys(list(leaving)[:1])
    waiting, last = deque(arrived_by), next(iter(arrived_by), None)
    while waiting:
        place = waiting.popleft()
        for row in leaving.get(place, []):
            if (end := ends[row][1]) not in arrived_by:
                arrived_by[end] = row
                waiting.append(end)
                last = end if place == last else last
    path: list[NamedNode] = []
    end_of_path = title[-1] if len(title) > 1 and arrived_by.get(title[-1]) else last
    while end_of_path and (by := arrived_by[end_of_path]):
        path.append(by)
        end_of_path = ends[by][0]
    return path[::-1]
