"""Reads a km, given as a figure or as the name of a thing that has one, and settles its route."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from nlagraph.graph.view import Term
from nlagraph.prose import listed
from nlagraph.query.index.names import Thing
from nlagraph.query.index.route_coverage import Stretch
from nlagraph.query.index.store_index import Index
from nlagraph.query.questions.errors import DifferentRoutes, UnclearValue, UnknownName
from nlagraph.query.questions.lookup import Lookup

_KM = re.compile(r"(?:km ?)?([0-9]{1,6}(?:\.[0-9]{0,6})?|\.[0-9]{1,6}) ?(km|m)?", re.IGNORECASE)


class _Place(NamedTuple):
    thing: Thing
    stretch: Stretch
    position: Term | None = None
    is_approximate: bool = False


def as_km(text: str) -> Decimal | None:
    """Such as `51`, `51.000km` or `250 m`."""
    found = _KM.fullmatch(text.strip())
    return Decimal(found[1]) / (1000 if found[2] in ("m", "M") else 1) if found else None


def place_on_one_route(
    values: Mapping[str, str], route: Term | None, index: Index, lookup: Lookup, *, is_range: bool
) -> tuple[Term, dict[str, Decimal], list[str]]:
    """The route, each parameter's km on it, and a note of each km that came from a name.

    As one end of a range, a thing that has only bounds will do: the range is made to hold them both.
    """
    kms = {name: km for name, value in values.items() if (km := as_km(value)) is not None}
    named = {name: _places(name, values[name], index, lookup) for name in values if name not in kms}
    routes = [route] if route else index.coverage.routes
    for name, places in named.items():
        own = {place.stretch.route for place in places}
        if own.isdisjoint(routes):
            on, wanted = (listed(sorted(map(index.label, each)), "or") for each in (own, routes))
            cause = f"lies on the {on} route, not the {wanted}, and km on different routes cannot be compared"
            raise DifferentRoutes(values[name], cause, name)
        routes = [each for each in routes if each in own]
    if not kms:
        # A junction alone is meant on its own route, and not on its branches.
        stated = {place.stretch.route for places in named.values() for place in places if place.position}
        routes = [each for each in routes if each in stated] or routes
    if len(routes) != 1:
        routes = [_only_route(" to ".join(values.values()), routes, list(kms.values()), index)]
    notes, ends = [], {name: (km, km) for name, km in kms.items()}
    for name, places in named.items():
        place = _only_place(name, values[name], [each for each in places if each.stretch.route == routes[0]])
        thing, stretch = f"{place.thing.label} ({place.thing.kind})", place.stretch
        ends[name] = stretch.start, stretch.end
        if not place.is_approximate:
            cited = "".join(
                f": {index.cite(each)}"
                for each in index.citations.of([place.position or place.thing.iri]).values()
            )
            notes.append(f"{thing} is {stretch}{cited}.")
        elif is_range:
            notes.append(
                f"{thing} has no stated km. It is inferred to lie {stretch}, and all of that is included."
            )
        else:
            cause = f"has no stated km. It is inferred to lie {stretch}; give a km instead"
            raise UnclearValue(values[name], cause, name, [f"{km:.3f}" for km in ends[name]])
    first = min(ends, key=ends.__getitem__)
    last = max(end for _, end in ends.values())
    kms = {name: last if is_range and name != first else start for name, (start, _) in ends.items()}
    if not route:
        notes.append(f"The km are on the {index.label(routes[0])} route.")
    return routes[0], kms, notes


def _places(parameter: str, name: str, index: Index, lookup: Lookup) -> list[_Place]:
    if not re.search(r"[^\W\d]", name):
        raise UnclearValue(name, "not a km, such as 12.345", parameter)
    things = lookup.things(name, ("Location", "Station", "Feature", "Line"), parameter)
    places = [
        _Place(thing, Stretch(position.route, position.km, position.km), position.node)
        for thing in things
        for position in index.coverage.positions(thing.iri)
    ] or [
        _Place(thing, bounds, is_approximate=True)
        for thing in things
        if (bounds := index.coverage.bounds.get(thing.iri))
    ]
    places += [
        _Place(thing, start) for thing in things for start in index.coverage.junctions.get(thing.iri, ())
    ]
    if not places:
        raise UnknownName(name, f"the editions in force give it no km.{lookup.elsewhere(name)}", parameter)
    return places


def _only_place(parameter: str, name: str, places: list[_Place]) -> _Place:
    choices = [f"{km:.3f}" for km in sorted({place.stretch.start for place in places})]
    if len(choices) > 1:
        cause = f"is given more than one km. Which is meant: {listed(choices, 'or')}?"
        raise UnclearValue(name, cause, parameter, choices)
    return places[0]


def _only_route(typed: str, routes: list[Term], kms: list[Decimal], index: Index) -> Term:
    if kms:
        covering = [
            route for route in routes if index.coverage.editions_on(Stretch(route, min(kms), max(kms)))
        ]
    else:
        covering = routes
    if len(covering) == 1:
        return covering[0]
    choices = sorted(map(index.label, covering or routes))
    if covering:
        cause = f"lies on more than one route. Which route is meant: {listed(choices, 'or')}?"
    else:
        cause = f"lies outside every edition in force. The routes held are: {listed(choices) or 'none'}"
    raise UnclearValue(typed, cause, "route", choices)
