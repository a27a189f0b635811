"""The part of the railway that a question is about."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from nlagraph.graph.sparql_text import SparqlText
from nlagraph.graph.view import Term, as_number
from nlagraph.query.index.names import Thing
from nlagraph.query.index.route_coverage import Stretch
from nlagraph.query.index.store_index import Index
from nlagraph.query.sparql.store import rows_about

_REACH = SparqlText("""
SELECT ?thing ?edition ?end ?route ?km
WHERE {
  { VALUES ?thing { UNDEF } ?thing nla:statedIn ?edition }
  UNION { VALUES ?thing { UNDEF } ?thing nla:hasEnd ?end }
  UNION { VALUES ?thing { UNDEF } ?thing nla:hasYard ?yard . ?yard nla:route ?route ; nla:fromKm ?km }
  UNION { VALUES ?thing { UNDEF } ?thing nla:hasYard ?yard . ?yard nla:route ?route ; nla:toKm ?km }
  UNION { VALUES ?thing { UNDEF } ?thing nla:hasSensor ?end }
}
""")
# Things of other kinds, such as a line or a control point, may be named anywhere.
_LOCAL = ("Feature", "Location", "Section", "Siding")


@dataclass
class Scope:
    is_everywhere: bool = False
    # The things asked about, with the ends of sections and the sensors of worksites.
    places: set[Term] = field(default_factory=set)
    stretches: list[Stretch] = field(default_factory=list)
    # The editions that speak of those.
    editions: set[Term] = field(default_factory=set)
    # The editions in which any page could bear on the answer.
    whole_editions: set[Term] = field(default_factory=set)

    def meets(self, stretch: Stretch | None) -> bool:
        return stretch is not None and any(stretch.meets(own) for own in self.stretches)


def scope_of(
    things: Sequence[Thing], stretch: Stretch | None, index: Index, *, is_journey: bool = False
) -> Scope:
    local = [thing for thing in things if thing.is_any(_LOCAL)]
    if not local and not stretch:
        return Scope(is_everywhere=True, editions=set(index.editions), whole_editions=set(index.editions))
    scope = Scope(stretches=[stretch] if stretch else [])
    rows = rows_about(index.store, _REACH, (thing.iri for thing in local))
    for thing in local:
        own = [row for row in rows if row["thing"] == thing.iri]
        places = [thing.iri, *(row["end"] for row in own if "end" in row)]
        kms: dict[Term, list[Decimal]] = defaultdict(list)
        for position in (position for place in places for position in index.coverage.positions(place)):
            kms[position.route].append(position.km)
        for row in own:
            if (km := as_number(row.get("km"))) is not None:
                kms[row["route"]].append(km)
        for bounds in filter(None, map(index.coverage.bounds.get, places)):
            kms[bounds.route] += bounds.start, bounds.end
        editions = {row["edition"] for row in own if "edition" in row}
        scope.places.update(places)
        scope.stretches += [Stretch(route, min(each), max(each)) for route, each in kms.items()]
        scope.editions |= editions
        # What names a signal may stand a long way from it.
        if "Signal" in thing.classes or (thing.is_any(["Feature", "Siding"]) and not kms):
            scope.whole_editions |= editions
    # A question about two things is also about the way between them.
    for route in {each.route for each in scope.stretches} if is_journey else ():
        ends = [km for each in scope.stretches if each.route == route for km in (each.start, each.end)]
        scope.stretches.append(Stretch(route, min(ends), max(ends)))
    scope.editions.update(edition for each in scope.stretches for edition in index.coverage.editions_on(each))
    return scope
