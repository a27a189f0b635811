"""Readable names for the terms of a fact."""

from pyoxigraph import Literal, NamedNode

from nlagraph.explain.explanation import Named
from nlagraph.graph.ontology import name_of
from nlagraph.graph.view import Term, View
from nlagraph.query.index.kinds import kind_label, most_specific
from nlagraph.vocabulary import NLA, RDF, RDFS, XSD


def named(view: View, term: Term) -> Named:
    return Named(_label(view, term), term.value if isinstance(term, NamedNode) else None)


def kinds_of(view: View, node: Term) -> list[NamedNode]:
    names = frozenset(filter(None, map(name_of, view.objects(node, RDF.type))))
    return [NLA[name] for name in most_specific(names)]


def is_measure(view: View, node: Term) -> bool:
    """A position or an extent, whose name says all that there is to say of it."""
    return view.is_a(node, NLA.Position) or view.is_a(node, NLA.Yard)


def _label(view: View, term: Term) -> str:
    if isinstance(term, Literal):
        if term.datatype == XSD.boolean:
            return "yes" if term.value == "true" else "no"
        return view.label(term) or "(none)"
    if term == RDF.type:
        return "is a"
    if isinstance(term, NamedNode) and term.value in view.editions:
        return view.editions[term.value].name
    if name := name_of(term):
        return kind_label(name) if kind_label(name) != name else view.label(term)
    if is_measure(view, term):
        kms = (km for each in (NLA.kilometrage, NLA.fromKm, NLA.toKm) for km in view.numbers(term, each))
        routes = "".join(f" on {view.label(route)}" for route in view.objects(term, NLA.route))
        return f"{' to '.join(f'{km:.3f}' for km in kms)} km{routes}"
    kinds = kinds_of(view, term)
    if view.objects(term, RDFS.label) or not kinds or not isinstance(term, NamedNode):
        return view.label(term)
    # A node with no name of its own goes by what it points to.
    values = (
        quad.object for quad in view.store.quads_for_pattern(term, None, None) if quad.predicate != RDF.type
    )
    names = {view.text(value, RDFS.label) for value in values if not view.is_a(value, NLA.Edition)}
    return f"{_label(view, kinds[0])} ({', '.join(sorted(filter(None, names)))})".removesuffix(" ()")
