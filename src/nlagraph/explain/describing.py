"""Gathers what one date's view knows of a thing."""

from datetime import date

from nlagraph.explain.explanation import Description, Explanation, Named
from nlagraph.graph.evidence import evidence_for
from nlagraph.graph.holdings import Holdings
from nlagraph.query.asking import answerer_for


def explain(holdings: Holdings, thing: str, day: date | None = None) -> Explanation:
    """The thing is a name as typed, or an IRI."""
    view = holdings.view(day or date.today())
    found = answerer_for(holdings, day).names.find(thing)
    descriptions = (
        Description(Named(each.label, each.iri.value), (), tuple(evidence_for(view, each.iri)), (), (), ())
        for each in found
    )
    return Explanation(tuple(descriptions), view.editions, ())
