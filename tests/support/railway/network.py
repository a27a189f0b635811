"""A tree of routes, each a chain of line NLAs that meet at places with NLAs of their own."""

from copy import deepcopy
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from itertools import cycle
from random import Random

from tests.support.railway.line import LineBuilder
from tests.support.railway.model import Access, LegendEntry, Location, SlipDetector
from tests.support.railway.names import Names
from tests.support.railway.prose import general_instructions
from tests.support.railway.size import SMALL

_MOST_AT_A_BOUNDARY = 4
_FURTHEST_JUNCTION_KM = 500


@dataclass
class _Boundary:
    name: str
    km: Decimal
    number: str
    nlas: list = field(default_factory=list)

    def heading(self):
        return Location(self.name, self.km, own_nla=self.number)


def generate(seed, editions=3, size=SMALL):
    """Exactly so many editions of one connected railway, NLA by NLA and oldest first."""
    random = Random(seed)
    names = Names(random)
    counts = _edition_counts(random, editions)
    boundaries = [_Boundary(names.place(), Decimal("0.000"), names.nla_number())]
    nlas = []
    while len(nlas) < len(counts):
        start = random.choice([boundary for boundary in boundaries if _has_room(boundary)])
        route = names.word()
        for _ in range(min(random.randint(2, 4), len(counts) - len(nlas))):
            nla = LineBuilder(random, names, route, size).build(start.heading())
            nla.instructions = general_instructions(random, size.instructions)
            last = nla.locations[-1]
            end = _Boundary(last.name, last.km, last.own_nla, [nla])
            start.nlas.append(nla)
            boundaries.append(end)
            nlas.append(nla)
            start = end
    for boundary in boundaries:
        _introduce_neighbours(boundary)
    return [edition for nla, n in zip(nlas, counts, strict=True) for edition in _history(random, nla, n)]


def centralise(editions, centres, cited=("100", "Harbourside")):
    """Run each NLA from one of the centres, in turn, and have them all list one more NLA."""
    centre_of = dict(zip(dict.fromkeys(edition.number for edition in editions), cycle(centres)))
    for edition in editions:
        centre = centre_of[edition.number]
        edition.signallers = list(dict.fromkeys([*edition.signallers, centre]))
        edition.related = sorted([*edition.related, cited])
        for location in edition.locations:
            if location.controlled_from:
                location.controlled_from = location.detectors_report_to[0] = centre
    return editions


def _edition_counts(random, editions):
    counts = []
    while (left := editions - sum(counts)) > 0:
        counts.append(min(left, random.choices((1, 2, 3), weights=(1, 2, 5))[0]))
    return counts


def _has_room(boundary):
    return len(boundary.nlas) < _MOST_AT_A_BOUNDARY and boundary.km < _FURTHEST_JUNCTION_KM


def _introduce_neighbours(boundary):
    """Give every NLA that ends here the same lines, and the others as related documents."""
    for nla in boundary.nlas:
        others = [other for other in boundary.nlas if other is not nla]
        titles = {nla.route: None} | {other.route: other.title for other in others}
        lines = [(f"{way} {route} line", title) for route, title in titles.items() for way in ("Down", "Up")]
        location = next(place for place in nla.locations if place.name == boundary.name)
        location.entries[:0] = [LegendEntry(number, *line) for number, line in enumerate(lines, 1)]
        cited = [(boundary.number, boundary.name), *((other.number, other.title) for other in others)]
        nla.related = sorted(nla.related + cited)


def _history(random, edition, count):
    edition.effective = date(2012, 1, 1) + timedelta(days=random.randrange(1500))
    editions = [edition]
    while len(editions) < count:
        editions.append(_revised(random, editions[-1]))
    return editions


def _revised(random, earlier):
    edition = deepcopy(earlier)
    edition.effective += timedelta(days=random.randint(200, 1500))
    edition.version += 1
    if detectors := edition.entries(SlipDetector):
        random.choice(detectors).km += Decimal("0.005")
    if gates := edition.entries(Access):
        closed = random.choice(gates)
        for location in edition.locations:
            location.entries = [entry for entry in location.entries if entry is not closed]
    if edition.instructions:
        random.choice(edition.instructions).duties[0].items.reverse()
    return edition
