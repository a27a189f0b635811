"""Finds the passages that state one triple."""

from pyoxigraph import Triple

from nlagraph.graph.evidence import Evidence, evidence_for
from nlagraph.graph.view import Term, View
from nlagraph.vocabulary import NLA


def evidence_of(view: View, triple: Triple) -> tuple[Evidence, ...]:
    """The narrowest that is recorded, down to just the editions for Turtle written by hand."""
    if triple.predicate == NLA.linkedTo:
        # A linkset states it, and no edition does.
        return ()
    nodes = _passages(view, triple) or [triple.subject]
    places = {place for node in nodes for place in evidence_for(view, node)}
    places = places or {Evidence(edition.id) for edition in view.editions_stating(triple.subject)}
    return tuple(sorted(places, key=lambda place: place.order))


def _passages(view: View, triple: Triple) -> list[Term]:
    subject, predicate, value = triple
    if predicate == NLA.hasPosition:
        return [value]
    if predicate == NLA.km:
        positions = view.objects(subject, NLA.hasPosition)
        return [each for each in positions if value in view.objects(each, NLA.kilometrage)]
    mentions = view.subjects(NLA.namesSignal, value)
    if own := [each for each in mentions if subject in view.objects(each, NLA.mentionedFor)]:
        return own
    stating = [
        each for each in view.objects(subject, NLA.source) if predicate in view.objects(each, NLA.states)
    ]
    return [each for each in stating if value in view.objects(each, NLA.mentions)] or stating
