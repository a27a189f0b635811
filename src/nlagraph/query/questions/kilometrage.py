"""Reads a km, given as a figure or as the name of a thing that has one, and settles its route."""

import re
from collections.abc import Mapping
from decimal import Decimal

from nlagraph.graph.view import Term
from nlagraph.prose import listed
from nlagraph.query.index.names import Thing
from nlagraph.query.index.route_coverage import Position, Stretch
from nlagraph.query.index.store_index import Index
from nlagraph.query.questions.errors import UnclearValue, UnknownName
from nlagraph.query.questions.lookup import Lookup

_KM = re.compile(r"(?:km ?)?([0-9]{1,6}(?:\.[0-9]{0,6})?|\.[0-9]{1,6}) ?(km|m)?", re.IGNORECASE)


def as_km(text: str) -> Decimal | None:
    """Such as `51`, `51.000km` or `250 m`."""
    found = _KM.fullmatch(text.strip())
    return Decimal(found[1]) / (1000 if found[2] in ("m", "M") else 1) if found else None


def place_on_one_route(
    values: Mapping[str, str], route: Term | None, index: Index, lookup: Lookup
) -> tuple[Term, dict[str, Decimal], list[str]]:
    """The route, each parameter's km on it, and a note of each km that came from a name."""
    kms = {name: km for name, value in values.items() if (km := as_km(value)) is not None}
    named = {name: _positions(name, values[name], index, lookup) for name in values if name not in kms}
    routes = [route] if route else index.coverage.routes
    for name, placed in named.items():
        own = {position.route for _, position in placed}
        if own.isdisjoint(routes):
            on, wanted = (listed(sorted(map(index.label, each)), "or") for each in (own, routes))
            cause = f"lies on the {on} route, not the {wanted}, and km on different routes cannot be compared"
            raise UnclearValue(values[name], cause, name)
        routes = [each for each in routes if each in own]
    if len(routes) != 1:
        routes = [_only_route(" to ".join(values.values()), routes, list(kms.values()), index)]
    notes = []
    for name, placed in named.items():
        thing, position = _only_position(name, values[name], [p for p in placed if p[1].route == routes[0]])
        kms[name] = position.km
        cited = "".join(f": {index.cite(each)}" for each in index.citations.of([position.node]).values())
        notes.append(f"{thing.label} ({thing.kind}) is at {position.km:.3f} km{cited}.")
    if not route:
        notes.append(f"The km are on the {index.label(routes[0])} route.")
    return routes[0], kms, notes


def _positions(parameter: str, name: str, index: Index, lookup: Lookup) -> list[tuple[Thing, Position]]:
    if not re.search(r"[^\W\d]", name):
        raise UnclearValue(name, "not a km, such as 12.345", parameter)
    things = lookup.things(name, ("Location", "Station", "Feature"), parameter)
    placed = [(thing, position) for thing in things for position in index.coverage.positions(thing.iri)]
    if not placed:
        cause = "the editions in force give it no km."
        raise UnknownName(name, cause + lookup.elsewhere(name), parameter)
    return placed


def _only_position(parameter: str, name: str, placed: list[tuple[Thing, Position]]) -> tuple[Thing, Position]:
    choices = [f"{km:.3f}" for km in sorted({position.km for _, position in placed})]
    if len(choices) > 1:
        cause = f"is given more than one km. Which is meant: {listed(choices, 'or')}?"
        raise UnclearValue(name, cause, parameter, choices)
    return placed[0]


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
