from datetime import date

import pytest
from pyoxigraph import RdfFormat, Store, parse

from nlagraph import InputError, Network
from nlagraph.graph.axioms import compile_axioms
from nlagraph.graph.inference import strata
from nlagraph.graph.ontology import inferred_terms
from nlagraph.graph.rule import may_match
from nlagraph.vocabulary import PREFIXES
from tests.support.handwritten import HEADER, write_turtle

LINE = """
    :ash a nla:Location ; rdfs:label "Ash" ; nla:km 10.0 ; nla:onRoute :route ;
        nla:usuallyControlledFrom :centre ; nla:controlledWhenSwitchedInFrom :panel .
    :birch a nla:Location ; rdfs:label "Birch" ; nla:km 20.0 ; nla:onRoute :route .
    :section a nla:BidirectionalSection ; rdfs:label "Ash–Birch" ; nla:from :ash ; nla:to :birch ;
        nla:onRoute :route .
    :opening a nla:YardLimit ; nla:limitOf :ash ; nla:direction nla:Down ; nla:km 9.5 ; nla:onRoute :route .
    :closing a nla:YardLimit ; nla:limitOf :ash ; nla:direction nla:Up ; nla:km 10.5 ; nla:onRoute :route .
    :sidingLimit a nla:YardLimit ; nla:limitOf :ash ; nla:direction nla:Up ;
        nla:km 11.5 ; nla:onRoute :route ; nla:onLine :siding .
    :siding a nla:Siding .
    :halfYard a nla:YardLimit ; nla:limitOf :birch ; nla:direction nla:Down ;
        nla:km 19.5 ; nla:onRoute :route .
    :dell a nla:Location ; nla:km 40.0 ; nla:onRoute :route .
    :upExit a nla:YardLimit ; nla:limitOf :dell ; nla:direction nla:Up ; nla:signText "EYL" ; nla:km 39.0 ;
        nla:onRoute :route .
    :downExit a nla:YardLimit ; nla:limitOf :dell ; nla:direction nla:Down ; nla:signText "EYL" ;
        nla:km 41.0 ; nla:onRoute :route .
    :onLimit a nla:SlipDetector ; nla:km 10.5 ; nla:onRoute :route ; nla:setsAtStop :signal .
    :outside a nla:SlipDetector ; nla:km 10.501 ; nla:onRoute :route .
    :atBirch a nla:SlipDetector ; nla:km 20.0 ; nla:onRoute :route .
    :elsewhere a nla:SlipDetector ; nla:km 10.2 ; nla:onRoute :otherRoute .
    :signal a nla:Signal ; rdfs:label "AB107U" .
"""
NEIGHBOUR = """
    :next a nla:Section ; nla:from :birch ; nla:to :cedar ; nla:onRoute :route .
    :reference a nla:RelatedDocument ; nla:citedNumber "900" ;
        nla:refersTo <https://w3id.org/nlagraph/id/nla/ash-birch> .
"""


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    folder = tmp_path_factory.mktemp("line")
    write_turtle(folder / "first.ttl", LINE, "Ash–Birch", "2020-01-01")
    write_turtle(folder / "second.ttl", NEIGHBOUR, "Birch–Cedar", "2022-01-01")
    return Network.load(folder)


def holds(network, pattern, day=date.max):
    query = f"PREFIX : <http://example.org/> SELECT ?found WHERE {{ {pattern} BIND (true AS ?found) }}"
    return any(network.holdings.view(day).select(query))


@pytest.mark.parametrize(
    "pattern",
    [
        ":onLimit a nla:Detector , nla:Feature",
        ":signal nla:setAtStopBy :onLimit",
        ":onLimit nla:withinYardOf :ash ; nla:canBeControlledFrom :centre , :panel",
        ":upExit nla:opensYardOf :dell . :downExit nla:closesYardOf :dell",
        ":outside nla:inSection :section",
        ":atBirch nla:inSection :section",
        ":ash nla:adjacentTo :birch . :birch nla:adjacentTo :ash , :cedar",
        ":ash nla:precedes :birch , :cedar",
        ':first nla:number "900"',
        ":reference nla:resolvesTo :first",
    ],
)
def test_is_inferred(network, pattern):
    assert holds(network, pattern)


@pytest.mark.parametrize(
    "pattern",
    [
        ":outside nla:withinYardOf ?anywhere",
        ":atBirch nla:withinYardOf ?halfKnown",
        ":elsewhere nla:withinYardOf|nla:inSection ?onAnotherRoute",
        ":opening nla:inSection ?before",
        ":ash nla:adjacentTo :cedar",
        ":birch nla:precedes :ash",
    ],
)
def test_is_not_inferred(network, pattern):
    assert not holds(network, pattern)


def test_no_rule_first_runs_before_one_that_writes_what_it_negates():
    order = [rule for stratum in strata() for rule in stratum]

    for at, rule in enumerate(order):
        assert not {term for later in order[at + 1 :] for term in later.writes} & rule.negates, rule.name


def test_a_view_leaves_out_editions_not_yet_in_force(network):
    assert holds(network, ":ash nla:precedes :birch", date(2021, 12, 31))
    assert not holds(network, ":ash nla:precedes :cedar", date(2021, 12, 31))


def test_inferences_stay_out_of_the_stated_graphs(network):
    network.holdings.view(date.max)
    stated = {triple.predicate for edition in network.editions for triple in edition.graph}

    assert stated.isdisjoint(inferred_terms())


@pytest.mark.parametrize(
    "axiom",
    [
        "nla:km a owl:FunctionalProperty .",
        "nla:setsAtStop rdfs:range nla:Signal .",
        "nla:Signal owl:equivalentClass nla:Sign .",
        "nla:Signal rdfs:subClassOf [ owl:onProperty nla:km ] .",
    ],
)
def test_the_compiler_refuses_an_axiom_that_it_does_not_cover(axiom):
    with pytest.raises(InputError, match="cannot be compiled"):
        list(compile_axioms(parse(HEADER + axiom, RdfFormat.TURTLE)))


@pytest.mark.parametrize(
    "pattern",
    [
        "?x nla:km ?km ; nla:route ?route",
        "{ SELECT ?x WHERE { ?x a nla:Signal } }",
        "?x nla:km|nla:route ?value",
        "?x nla:km | nla:route ?value",
        "?x ! nla:route ?value",
        "?x nla:route* ?value",
        "?x nla:km ?km # and no nla:route ?route\n",
        "OPTIONAL { ?x nla:route ?route }",
        "FILTER NOT EXISTS { ?x nla:route ?route }",
        "{ ?x nla:route ?route } UNION { ?x nla:km ?km }",
        "{ ?x nla:route ?route } union { ?x nla:km ?km }",
        "{ SELECT (COUNT(*) AS ?n) WHERE { ?x nla:route ?route } }",
    ],
)
def test_a_query_is_skipped_only_if_it_has_no_row(pattern):
    store, query = Store(), f"SELECT * WHERE {{ {pattern} }}"
    store.load(HEADER + ":ash nla:km 10.0 .", RdfFormat.TURTLE)

    assert may_match(query, store) == bool(list(store.query(query, prefixes=PREFIXES)))
