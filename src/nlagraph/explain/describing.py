"""Gathers what one date's view knows of a thing."""

from collections.abc import Iterable
from datetime import date
from functools import cache
from itertools import chain

from pyoxigraph import DefaultGraph, NamedNode, Triple

from nlagraph.explain.explanation import Derivation, Description, Explanation, Fact, Named
from nlagraph.explain.naming import is_measure, kinds_of, named
from nlagraph.explain.procedures import alarm_of, procedures_of
from nlagraph.explain.proofs import Proof, Prover
from nlagraph.explain.sources import evidence_of
from nlagraph.graph.evidence import evidence_for
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.ontology import name_of
from nlagraph.graph.view import Term, View
from nlagraph.prose import natural
from nlagraph.query.asking import answerer_for
from nlagraph.query.caveats.scope import Scope, scope_of
from nlagraph.query.questions.library import questions
from nlagraph.vocabulary import NLA, RDF, RDFS, fold

# These say where the facts stand, and are shown as their evidence.
_BOOKKEEPING = {RDFS.label, NLA.statedIn, NLA.source, NLA.hasEntry, NLA.mentions, NLA.states}
# Steps towards a thing's bounds that tell a reader nothing.
_WORKINGS = {NLA.boundsRoute, NLA.impliedRoute, NLA.stretchRoute, NLA.isListedInOrder}
# How a linkset ties its own notes to a thing. The link itself is nla:linkedTo.
_LINK_NOTES = {NLA.linkSubject, NLA.firstThing, NLA.secondThing}
# Of several things with one name, these are the likeliest to be meant.
_FIRST = ("Location", "Station", "Feature")
_ABOUT_THE_THING = ("no-km", "no-yard", "end-without-km", "same-number", "promised-but-not-listed")


def explain(holdings: Holdings, thing: str, day: date | None = None) -> Explanation:
    """The thing is a name as typed, or an IRI. Everything of that name is described."""
    view, answerer = holdings.view(day or date.today()), answerer_for(holdings, day)
    nodes = _by_iri(view, thing) or _by_number(view, thing)
    if not nodes:
        with answerer.explaining_absence():
            found = answerer.lookup.things(thing, parameter="thing")
        nodes = [each.iri for each in sorted(found, key=lambda each: [not each.is_any([k]) for k in _FIRST])]
    things = list(filter(None, (answerer.names.get(node.value) for node in nodes)))
    describer = Describer(view)
    descriptions = tuple(map(describer.describe, nodes))
    scope = scope_of(things, None, answerer.index)
    cited_nodes: set[Term] = set(map(NamedNode, describer.cited))
    caveats = [
        *answerer.caveats.of_things(nodes, _ABOUT_THE_THING, {}),
        *answerer.caveats.of_scope(Scope(editions=cited_nodes) if scope.is_everywhere else scope),
        *answerer.caveats.of_repairs(nodes),
    ]
    cited = {id: edition for id, edition in view.editions.items() if id in describer.cited}
    return Explanation(descriptions, cited, tuple(caveats))


class Describer:
    def __init__(self, view: View) -> None:
        self._view = view
        self._prover = Prover(view)
        self._named = cache(lambda term: named(view, term))
        self._facts: dict[Triple, Fact] = {}
        # The ids of the editions cited so far.
        self.cited: set[str] = set()

    def describe(self, node: NamedNode) -> Description:
        view = self._view
        own = [triple for triple in self._triples(node, None) if triple.predicate != RDF.type]
        classes = [Triple(node, RDF.type, kind) for kind in view.objects(node, RDF.type)]
        proofs = [self._prover.prove(triple) for triple in [*_without_shortcuts(own), *classes]]
        incoming = (
            self._incoming(triple)
            for triple in self._triples(None, node)
            if triple.predicate not in _LINK_NOTES and not self._is_passage(triple.subject)
        )
        evidence = tuple(evidence_for(view, node))
        procedures = procedures_of(view, node)
        steps = (step for procedure in procedures for step in procedure.steps)
        self.cited.update(place.edition for place in chain(evidence, *(step.evidence for step in steps)))
        return Description(
            self._named(node),
            tuple(map(self._named, kinds_of(view, node))),
            evidence,
            stated=tuple(self._fact(p) for p in proofs if not p.rule and p.triple.predicate != RDF.type),
            inferred=tuple(self._fact(proof) for proof in _simplest_first([p for p in proofs if p.rule])),
            incoming=tuple(sorted(incoming, key=lambda fact: (fact.is_inferred, fact.predicate.label))),
            alarm=alarm_of(view, node),
            procedures=procedures,
        )

    def _triples(self, subject: NamedNode | None, value: NamedNode | None) -> list[Triple]:
        quads = self._view.store.quads_for_pattern(subject, None, value, DefaultGraph())
        triples = (quad.triple for quad in quads if quad.predicate not in _BOOKKEEPING | _WORKINGS)
        return sorted(triples, key=self._order)

    def _order(self, triple: Triple) -> tuple[object, ...]:
        subject, predicate, value = (natural(self._named(term).label) for term in triple)
        return predicate, subject, value, str(triple)

    def _is_passage(self, node: Term) -> bool:
        return self._view.is_a(node, NLA.Passage) or is_measure(self._view, node)

    def _incoming(self, triple: Triple) -> Fact:
        if self._prover.is_stated(triple):
            return self._fact(Proof(triple))
        return Fact(*self._names(triple), is_inferred=True)

    def _fact(self, proof: Proof) -> Fact:
        if proof.triple not in self._facts:
            if proof.rule is None:
                fact = Fact(*self._names(proof.triple), evidence_of(self._view, proof.triple))
                self.cited.update(place.edition for place in fact.evidence)
            else:
                premises = tuple(map(self._fact, self._worth_showing(proof)))
                why = Derivation(proof.rule.name, proof.rule.summary, premises, _rests_on_convention(proof))
                fact = Fact(*self._names(proof.triple), derivation=why, is_inferred=True)
            self._facts[proof.triple] = fact
        return self._facts[proof.triple]

    def _names(self, triple: Triple) -> tuple[Named, Named, Named]:
        return self._named(triple.subject), self._named(triple.predicate), self._named(triple.object)

    def _worth_showing(self, proof: Proof) -> list[Proof]:
        """Leave out a thing's class, route and edition, and what the name of a position says."""
        premises = sorted(proof.premises, key=lambda each: each.triple.subject != proof.triple.subject)
        values = {each.triple.object for each in premises}

        def is_plain(triple: Triple) -> bool:
            subject, predicate, _ = triple
            is_in_name = subject in values and is_measure(self._view, subject)
            return is_in_name or predicate in (RDF.type, NLA.onRoute, NLA.statedIn, *_WORKINGS)

        return [each for each in premises if not is_plain(each.triple)] or premises


def _rests_on_convention(proof: Proof) -> bool:
    """A rule that assumes a convention says so in its opening comment."""
    is_own = proof.rule is not None and "convention" in proof.rule.summary
    return is_own or any(map(_rests_on_convention, proof.premises))


def _simplest_first(proofs: list[Proof]) -> list[Proof]:
    """A property's facts stay together, after those that they rest on. What only serves the audit is last."""
    depths = {proof.triple.predicate: proof.depth for proof in sorted(proofs, key=lambda proof: proof.depth)}

    def order(proof: Proof) -> tuple[object, ...]:
        predicate = proof.triple.predicate
        is_minor = name_of(predicate) not in _asked_about()
        return is_minor, depths[predicate], predicate.value, proof.depth, len(proof.premises)

    return sorted(proofs, key=order)


@cache
def _asked_about() -> set[str]:
    return {name for question in questions().values() for name in question.text.term_names}


def _without_shortcuts(triples: list[Triple]) -> Iterable[Triple]:
    """A position already gives the km and the route."""
    if any(triple.predicate == NLA.hasPosition for triple in triples):
        return [triple for triple in triples if triple.predicate not in (NLA.km, NLA.onRoute)]
    return triples


def _by_iri(view: View, text: str) -> list[NamedNode]:
    """Also finds a node that has no name."""
    try:
        node = NLA[text.removeprefix("nla:")] if text.startswith("nla:") else NamedNode(text.strip("<>"))
    except ValueError:
        return []
    return [node] if next(view.store.quads_for_pattern(node, None, None, DefaultGraph()), None) else []


def _by_number(view: View, text: str) -> list[NamedNode]:
    """An edition goes by its NLA's number, as in `NLA 900`."""
    numbered = (edition for edition in view.editions.values() if edition.number)
    return [NamedNode(edition.id) for edition in numbered if fold(text) == fold(f"NLA {edition.number}")]
