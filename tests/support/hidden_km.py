"""Hides each stated km in turn, and sees which bounds take its place.

`python -m tests.support.hidden_km [SOURCE...]` prints the figures, for the shipped graph by default.
"""

import re
import sys
from dataclasses import dataclass
from decimal import Decimal
from statistics import median

from pyoxigraph import Quad, RdfFormat, Store, serialize

from nlagraph import Network
from nlagraph.graph.inference import infer, rules
from nlagraph.graph.view import View, stated_store
from nlagraph.vocabulary import NLA, PREFIXES, RDF, RDFS

# A yard limit and its signal share one statement, so both lose their km.
_HIDE = """
DELETE {{
  ?owner nla:hasPosition ?position ; nla:km ?km . ?position ?property ?value . ?heading nla:headingKm ?printed
}}
WHERE {{
  {{
    {thing} nla:markedBy?|^nla:markedBy ?owner .
    ?owner nla:hasPosition ?position ; nla:km ?km . ?position ?property ?value
  }}
  UNION {{ ?heading nla:headingOf {thing} ; nla:headingKm ?printed }}
}}
"""


@dataclass(frozen=True)
class Bounded:
    name: str
    is_signal_or_points: bool
    least: Decimal | None
    most: Decimal | None
    stated: tuple[Decimal, ...] = ()

    @property
    def holds(self):
        """Of two km that a document gives one thing, only one can be right."""
        return any((self.least or km) <= km <= (self.most or km) for km in self.stated)


def bounds_of(view, thing, stated=()):
    least, most = (next(iter(view.numbers(thing, term)), None) for term in (NLA.kmAtLeast, NLA.kmAtMost))
    is_counted = view.is_a(thing, NLA.Signal) or view.is_a(thing, NLA.Points)
    return Bounded(view.label(thing), is_counted, least, most, tuple(stated))


def with_each_km_hidden(edition):
    whole, named = View.of([edition]), {*re.findall(r"\w+", _HIDE + " ".join(rule.query for rule in rules()))}
    # Most triples only quote or explain, and loading them for each km would take half of the time.
    kept = (
        quad
        for quad in stated_store([edition])
        if quad.predicate in (RDF.type, RDFS.label) or re.split("[#/]", quad.predicate.value)[-1] in named
    )
    stated = serialize(kept, format=RdfFormat.N_QUADS)
    for thing in whole.subjects(NLA.km):
        # A worksite's km are the ends of a stretch, and its sensors' are only in its instruction.
        if Quad(thing, RDF.type, NLA.Worksite) not in whole.store and not whole.is_a(thing, NLA.Sensor):
            (store := Store()).load(stated, RdfFormat.N_QUADS, lenient=True)
            store.update(_HIDE.format(thing=thing), prefixes=PREFIXES)
            infer(store, ["kmAtLeast", "kmAtMost"])
            yield bounds_of(View(store, [edition]), thing, whole.numbers(thing, NLA.km))


def without_km(edition):
    view = View.of([edition])
    things = view.subjects(RDF.type, NLA.Feature)
    return [bounds_of(view, thing) for thing in things if not view.objects(thing, NLA.km)]


def summary(trials):
    widths = [each.most - each.least for each in trials if None not in (each.least, each.most)]
    return f"{len(widths)} of {len(trials)} bounded" + (f", median {median(widths):.3f} km" if widths else "")


if __name__ == "__main__":
    for edition in Network.load(*sys.argv[1:]).editions:
        hidden = list(with_each_km_hidden(edition))
        print(edition.name)
        print(
            "  no km, signals and points:", summary([t for t in without_km(edition) if t.is_signal_or_points])
        )
        print("  km hidden, signals and points:", summary([t for t in hidden if t.is_signal_or_points]))
        print("  km hidden, all:", summary(hidden), "; wrong:", [each for each in hidden if not each.holds])
