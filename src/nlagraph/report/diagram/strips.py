"""Reads from an edition's view what lies along each route."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from nlagraph.audit.coverage import BlindRange
from nlagraph.graph.view import Term, View, as_number
from nlagraph.prose import natural
from nlagraph.report.audit.sentences import blind_words
from nlagraph.report.diagram.model import BLIND_RANK, Phrase, Stop, Stretch, Strip
from nlagraph.report.diagram.stops import place_stop, stops_at, track_of
from nlagraph.vocabulary import NLA, RDF, text_of

_POSITIONS = """
    SELECT DISTINCT ?thing ?km ?route WHERE {
        ?thing nla:hasPosition ?position .
        ?position nla:kilometrage ?km .
        OPTIONAL { ?position nla:route ?route }
    }
"""
_FAR = Decimal("Infinity")

# The things at each km of one route.
Placed = dict[Decimal, list[Term]]


def strips_of(view: View) -> list[Strip]:
    """A strip for each route, the fullest first; then one for the sections that cannot be placed by km."""
    routes: dict[Term | None, Placed] = defaultdict(lambda: defaultdict(list))
    for row in view.select(_POSITIONS):
        if (km := as_number(row["km"])) is not None:
            routes[row.get("route")][km].append(row["thing"])
    sections = _in_table_order(view)
    strips = []
    drawn: set[Term] = set()
    for route, placed in sorted(routes.items(), key=lambda item: (-len(item[1]), str(item[0]))):
        tracks = _tracks(view, sections, placed)
        drawn |= tracks.keys()
        strips.append(_strip(view, route, placed, tuple(tracks.values())))
    strips.append(_schematic(view, [section for section in sections if section not in drawn]))
    return [strip for strip in strips if strip.stops]


def _strip(view: View, route: Term | None, placed: Placed, tracks: tuple[Stretch, ...]) -> Strip:
    blind = dict(_blind(view, route))
    stops = list(blind)
    for km, things in placed.items():
        stops += stops_at(view, km, sorted(things, key=lambda each: (natural(view.label(each)), str(each))))
    yards = (
        Stretch("yard", start, end)
        for yard in view.subjects(RDF.type, NLA.Yard)
        if route in view.objects(yard, NLA.route)
        for start in view.numbers(yard, NLA.fromKm)
        for end in view.numbers(yard, NLA.toKm)
    )
    title = f"{view.label(route)} route" if route else "Route not stated"
    return Strip(title, tuple(sorted(stops, key=lambda stop: stop.order)), tracks, (*blind.values(), *yards))


def _tracks(view: View, sections: list[Term], placed: Placed) -> dict[Term, Stretch]:
    where = {thing: km for km in sorted(placed, reverse=True) for thing in placed[km]}
    ends = {section: [where[end] for end in _ends(view, section) if end in where] for section in sections}
    return {
        section: Stretch(track_of(view, section), min(kms), max(kms))
        for section, kms in ends.items()
        if len(kms) > 1
    }


def _blind(view: View, route: Term | None) -> Iterator[tuple[Stop, Stretch]]:
    """Its stop stands after the last thing that is held or, where there is none, before the first."""
    for pages in view.subjects(RDF.type, NLA.LostPages):
        start, end = (next(iter(view.numbers(pages, term)), None) for term in (NLA.fromKm, NLA.toKm))
        routes, iri = view.objects(pages, NLA.route), text_of(pages)
        km, rank = (end, -BLIND_RANK) if start is None else (start, BLIND_RANK)
        if (route in routes or not routes) and km is not None:
            words = f"blind {blind_words(BlindRange(None, start, end))}"
            phrases = Phrase("Pages lost", "name", iri), Phrase(words, "note")
            stretch = Stretch("blind", -_FAR if start is None else start, _FAR if end is None else end)
            yield Stop(km, "blind", phrases, frozenset({iri}), rank), stretch


def _schematic(view: View, sections: list[Term]) -> Strip:
    places = dict.fromkeys(end for section in sections for end in _ends(view, section))
    counts = {place: Decimal(count) for count, place in enumerate(places)}
    stops = (
        place_stop(view, count, place, [s for s in view.subjects(NLA["from"], place) if s in sections])
        for place, count in counts.items()
    )
    spans = {section: sorted(counts[end] for end in _ends(view, section)) for section in sections}
    tracks = (Stretch(track_of(view, section), at[0], at[-1]) for section, at in spans.items() if at)
    return Strip("Sections whose km are not held, in table order", tuple(stops), tuple(tracks), has_km=False)


def _in_table_order(view: View) -> list[Term]:
    def order(section: Term) -> tuple[object, ...]:
        rows = view.objects(section, NLA.hasEntry)
        places = [(view.numbers(row, NLA.line), view.numbers(row, NLA.column)) for row in rows]
        # Turtle written by hand has no lines, but its sections still join end to end.
        earlier = [len(view.subjects(NLA.precedes, start)) for start in view.objects(section, NLA["from"])]
        return sorted(places), earlier

    return sorted(view.subjects(RDF.type, NLA.Section), key=order)


def _ends(view: View, section: Term) -> list[Term]:
    return view.objects(section, NLA["from"]) + view.objects(section, NLA.to)
