"""Describes each thing that a brief lists."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from pyoxigraph import Literal, NamedNode

from nlagraph.brief.result import Item
from nlagraph.graph.evidence import Evidence, evidence_for
from nlagraph.graph.view import Term, View, as_number
from nlagraph.prose import listed, natural
from nlagraph.query.index.store_index import Index
from nlagraph.query.questions.library import brief_query
from nlagraph.query.sparql.store import rows_about
from nlagraph.vocabulary import NLA, text_of

# Each heading, in order, with the classes that go under it. The last takes all others.
_GROUPS = {
    "Sections": ["Section"],
    "Yards and control": ["Location"],
    "Signals": ["Signal", "SignalKeySwitch", "YardLimit", "InterfaceBoundary"],
    "Points and sidings": [
        "Points",
        "CatchPoints",
        "Derail",
        "Frame",
        "FrameConnection",
        "TimeRelease",
        "Line",
    ],
    "Level crossings": ["LevelCrossing"],
    "Detectors": ["Detector", "MonitoredArea"],
    "Keys and staffs": ["XYZKeys", "HalfPilotStaff", "EmergencyReleaseKey"],
    "Access points": ["AccessPoint"],
    "Worksite plans": ["Worksite", "Sensor"],
    "Instructions": ["SpecialInstruction", "Duty"],
    "Stations and other things": [],
}
_PLACES_CITED = 3
# A monitor may state one area several times, and each statement's name ends with its purpose.
_AREA = "monitored area"


@dataclass(frozen=True)
class ListedThing:
    """A thing, with what the query that found it knows."""

    thing: Term
    relation: str | None = None
    # Of several km, the one for which it is listed.
    km: Decimal | None = None
    # For a location, its yard.
    yard: Term | None = None
    duty_of: Term | None = None


def items_of(things: Iterable[ListedThing], view: View, index: Index) -> tuple[Item, ...]:
    things = list(things)
    details = _details([each.thing for each in things], index)
    items: dict[object, Item] = {}
    described = (_item(each, details[each.thing], view, index) for each in things)
    for item in sorted(described, key=lambda item: _order(item, view)):
        items.setdefault((item.label, item.details) if item.kind == _AREA else item.iri, item)
    return tuple(items.values())


def absences(items: Collection[Item]) -> Iterator[str]:
    """A heading that is left out would otherwise read as "none"."""
    relations = " ".join(item.relation or "" for item in items)
    if ways := [way for way in ("Down", "Up") if f"nearest known on the {way} approach" not in relations]:
        yield f"No signal with a km is known on the {listed(ways, 'or')} approach."
    groups = {item.group for item in items}
    if empty := [heading.lower() for heading, kinds in _GROUPS.items() if kinds and heading not in groups]:
        headings = "; ".join(empty)
        yield f"Nothing is listed under these headings, which does not prove that there is none: {headings}."


def _item(listing: ListedThing, details: list[str], view: View, index: Index) -> Item:
    node, named = listing.thing, index.names.get(text_of(listing.thing))
    classes = named.classes if named else frozenset()
    starts, ends = (view.numbers(listing.yard or node, term) for term in (NLA.coversFromKm, NLA.coversToKm))
    kms = [] if starts else view.numbers(node, NLA.km)
    if len(kms) > 1:
        details = [*details, f"given {listed([f'{km:.3f}' for km in kms])} km"]
    km = listing.km if listing.km in kms else min(kms, default=None)
    positions = [each.node for each in index.coverage.positions(node) if each.km == km]
    kind = "yard" if listing.yard else "section" if "Section" in classes else named.kind if named else "thing"
    return Item(
        iri=text_of(node),
        kind=kind,
        label=index.label(node).partition(" (")[0] if kind == _AREA else index.label(node),
        group=next(heading for heading, kinds in _GROUPS.items() if not kinds or classes.intersection(kinds)),
        relation=listing.relation,
        km=km,
        from_km=min(starts, default=None),
        to_km=max(ends, default=None),
        km_at_least=None if starts else min(view.numbers(node, NLA.kmAtLeast), default=None),
        km_at_most=None if starts else max(view.numbers(node, NLA.kmAtMost), default=None),
        details=tuple(details),
        evidence=tuple(evidence_for(view, [*positions, node][0])[:_PLACES_CITED])
        or tuple(Evidence(each.id) for each in view.editions_stating(node)),
        duty_of=text_of(listing.duty_of) or None,
    )


def _details(things: list[Term], index: Index) -> dict[Term, list[str]]:
    values: dict[tuple[Term, str], set[str]] = defaultdict(set)
    rows = rows_about(index.store, brief_query("details").text, things)
    for row in sorted(rows, key=lambda row: as_number(row["rank"]) or 0):
        value = "" if row["value"] == Literal(True) else index.label(row["value"])
        # The names of points with no number already give their lines.
        is_in_name = text_of(row["phrase"]) in ("from", "to", "on") and value in index.label(row["thing"])
        if row["value"] != Literal(False) and not is_in_name:
            values[row["thing"], text_of(row["phrase"])].add(value)
    phrases = defaultdict(list)
    for (thing, phrase), each in values.items():
        pattern = phrase if "{}" in phrase else f"{phrase} {{}}"
        phrases[thing].append(pattern.format(", ".join(sorted(each, key=natural))).strip())
    return phrases


def _order(item: Item, view: View) -> tuple[object, ...]:
    """Within a group, stated places come before inferred ones."""
    start = next((km for km in (item.km, item.from_km, item.km_at_least) if km is not None), math.inf)
    line = item.evidence[0].order[:2] if item.evidence and start == math.inf else ()
    group = list(_GROUPS).index(item.group)
    step = view.numbers(NamedNode(item.iri), NLA.step) if item.duty_of else []
    return group, item.is_approximate, start, item.km_at_most or 0, line, step, natural(item.label)
