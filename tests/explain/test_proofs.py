"""Every inference has a proof, by the rules that made it."""

from datetime import date

import pytest
from pyoxigraph import DefaultGraph, Quad, Triple

from nlagraph import Network
from nlagraph.explain.proofs import Prover
from nlagraph.explain.rule_parts import parts_of
from nlagraph.graph.inference import rules
from nlagraph.graph.view import stated_store
from nlagraph.vocabulary import ID, NLA, RDF
from tests.support.handwritten import write_turtle


@pytest.fixture(scope="module", params=["estuary", "shipped"])
def view(request):
    return request.getfixturevalue(request.param).holdings.view(date(2025, 7, 1))


def sample_of_inferred(view, stated):
    """A few triples of each inferred property and class."""
    groups = {}
    for quad in sorted(view.store.quads_for_pattern(None, None, None, DefaultGraph()), key=str):
        if quad not in stated:
            groups.setdefault(quad.object if quad.predicate == RDF.type else quad.predicate, []).append(
                quad.triple
            )
    return [triple for group in groups.values() for triple in group[:: max(1, len(group) // 4)]]


def check(proof, view, stated, above=()):
    assert proof.triple not in above
    assert Quad(*proof.triple) in view.store
    assert bool(proof.rule) == bool(proof.premises) == (Quad(*proof.triple) not in stated), proof.triple
    for premise in proof.premises:
        check(premise, view, stated, (*above, proof.triple))


def test_a_proof_is_acyclic_and_ends_in_stated_triples(view):
    stated = stated_store(list(view.editions.values()))
    triples, prover = sample_of_inferred(view, stated), Prover(view)
    proofs = [prover.prove(triple) for triple in triples]
    assert len({proof.rule for proof in proofs}) > 20
    for proof in proofs:
        check(proof, view, stated)
    other = Prover(view)
    assert [other.prove(triple) for triple in reversed(triples)] == proofs[::-1]


def test_every_rule_can_be_taken_apart():
    assert [
        rule.name for rule in rules() if not (parts_of(rule).conclusions and parts_of(rule).premises)
    ] == []


def test_a_long_chain_is_one_level_and_a_loop_ends(tmp_path):
    count = 30
    body = "".join(
        f"<{ID.iri}s{at}> a nla:Section ; nla:from <{ID.iri}p{at}> ; nla:to <{ID.iri}p{(at + 1) % count}> .\n"
        for at in range(count)
    )
    prover = Prover(Network.load(write_turtle(tmp_path / "loop.ttl", body)).holdings.view(date.today()))
    for end, steps in ((ID.p20, 20), (ID.p0, count)):
        proof = prover.prove(Triple(ID.p0, NLA.precedes, end))
        assert (proof.depth, len(proof.premises)) == (2, steps)


def test_a_value_from_an_optional_pattern_rests_on_that_pattern(view):
    prover, quads = Prover(view), sorted(view.store.quads_for_pattern(None, NLA.namedUnder, None), key=str)
    assert quads
    for quad in quads[::5]:
        proof = prover.prove(quad.triple)
        assert quad.object in {term for premise in proof.premises for term in premise.triple}, quad
