"""One date's view as points on a map: https://www.rfc-editor.org/rfc/rfc7946"""

import json
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from pyoxigraph import NamedNode

from nlagraph.errors import InputError
from nlagraph.graph.dataset_terms import DCTERMS
from nlagraph.graph.edition import Linkset
from nlagraph.graph.view import Term, View
from nlagraph.link.corridor import Anchor, Corridor
from nlagraph.link.geography import Point
from nlagraph.link.linked_points import linked_points, shipped_linksets
from nlagraph.prose import DISCLAIMER, count, listed, natural, without_folder
from nlagraph.vocabulary import NLA, RDF, RDFS


@dataclass(frozen=True)
class _Spot:
    """A thing at one of its km. A worksite has two, and so has a thing whose km is in dispute."""

    thing: NamedNode
    route: Term | None
    km: float | None


def as_geojson(view: View, linksets: Sequence[Linkset], caveats: Sequence[str]) -> bytes:
    linksets = linksets or shipped_linksets()
    points = linked_points(linksets)
    spots = _spots(view)
    anchors = _anchors(view, spots, points)
    features, unplaced = [], []
    for spot in spots:
        if point := points.get(spot.thing.value):
            features.append(_feature(view, spot, point, between=None))
        elif spot.km is not None and (placed := _interpolated(anchors.get(spot.route, ()), spot.km)):
            features.append(_feature(view, spot, *placed))
        elif spot.km is not None:
            unplaced.append(view.label(spot.thing))
    if not features:
        advice = "make a linkset with `nla link DATASET -o links.ttl`, and give it as a SOURCE"
        raise InputError("geojson", f"needs coordinates; {advice}")
    notes = list(map(without_folder, caveats))
    if names := list(dict.fromkeys(unplaced)):
        things = f"{count(len(names), 'thing')} ({listed(names)})"
        notes.append(f"Left out, with no linked station on both sides: {things}")
    credits = {
        getattr(value, "value", "")
        for linkset in linksets
        for _, term, value in linkset.graph
        if term in (DCTERMS.rights, DCTERMS.license)
    }
    collection = {
        "type": "FeatureCollection",
        "description": " ".join([DISCLAIMER, *(f"{note}." for note in notes)]),
        "attribution": "; ".join(sorted(credits)),
        "caveats": notes,
        "features": features,
    }
    return (json.dumps(collection, indent=2, ensure_ascii=False) + "\n").encode(errors="replace")


def _spots(view: View) -> list[_Spot]:
    spots: list[_Spot] = []
    for thing in {*view.subjects(RDF.type, NLA.Feature), *view.subjects(RDF.type, NLA.Location)}:
        if isinstance(thing, NamedNode) and not view.is_a(thing, NLA.Platform):
            own = [
                _Spot(thing, next(iter(view.objects(position, NLA.route)), None), float(km))
                for position in view.objects(thing, NLA.hasPosition)
                for km in view.numbers(position, NLA.kilometrage)
            ]
            spots += set(own) or [_Spot(thing, next(iter(view.objects(thing, NLA.onRoute)), None), None)]
    return sorted(spots, key=lambda s: (str(s.route), s.km is None, s.km, natural(s.thing.value)))


def _anchors(view: View, spots: list[_Spot], points: dict[str, Point]) -> dict[Term | None, Sequence[Anchor]]:
    """By route, the linked stations whose km suit their coordinates. A mistyped km would misplace others."""
    by_route = defaultdict(list)
    for spot in spots:
        iri = spot.thing.value
        if spot.route and spot.km is not None and iri in points and view.is_a(spot.thing, NLA.Station):
            by_route[spot.route].append(Anchor(spot.km, iri, view.label(spot.thing), points[iri]))
    return {
        route: Corridor.through(each).anchors or each * (len(each) == 1) for route, each in by_route.items()
    }


def _interpolated(anchors: Sequence[Anchor], km: float) -> tuple[Point, str] | None:
    """The point on the straight line between the stations either side, and their names."""
    at = bisect_left(anchors, km, key=lambda anchor: anchor.km)
    if at < len(anchors) and anchors[at].km == km:
        return anchors[at].point, anchors[at].label
    if not 0 < at < len(anchors):
        return None
    a, b = anchors[at - 1 : at + 1]
    share = (km - a.km) / (b.km - a.km)
    return a.point.towards(b.point, share), f"{a.label} and {b.label}"


def _feature(view: View, spot: _Spot, point: Point, between: str | None) -> dict[str, object]:
    kinds = view.objects(spot.thing, RDF.type)
    broader = {parent for kind in kinds for parent in view.objects(kind, RDFS.subClassOf) if parent != kind}
    return {
        "type": "Feature",
        "geometry": {"type": "Point", "coordinates": [round(point.lon, 7), round(point.lat, 7)]},
        "properties": {
            "label": view.label(spot.thing),
            "kind": next(view.label(kind).lower() for kind in kinds if kind not in broader),
            "route": spot.route and view.label(spot.route),
            "km": spot.km,
            "approximate": between is not None,
            "placed_between": between,
            "edition": "; ".join(edition.name for edition in view.editions_stating(spot.thing)),
            "iri": spot.thing.value,
        },
    }
