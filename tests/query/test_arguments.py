import pickle
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import Literal

from nlagraph import InputError, Network, questions
from nlagraph.query.asking import answerer_for
from tests.support.handwritten import write_turtle

TWO_ROUTES = """
:coast a nla:Route ; rdfs:label "Coast" .  :hill a nla:Route ; rdfs:label "Hill" .
:ash a nla:Station ; rdfs:label "Ash" ; nla:km 1.0 ; nla:onRoute :coast .
:elm a nla:Station ; rdfs:label "Elm" ; nla:km 9.0 ; nla:onRoute :coast .
:fir a nla:Station ; rdfs:label "Fir" ; nla:km 2.0 ; nla:onRoute :hill .
:oak a nla:Station ; rdfs:label "Oak" ; nla:km 4.0 ; nla:onRoute :hill .
:coast7 a nla:Signal ; rdfs:label "S7" ; nla:km 3.0 ; nla:onRoute :coast .
:hill7 a nla:Signal ; rdfs:label "S7" ; nla:km 3.5 ; nla:onRoute :hill .
"""


@pytest.fixture(scope="module")
def two_routes(tmp_path_factory):
    return Network.load(write_turtle(tmp_path_factory.mktemp("routes") / "two.ttl", TWO_ROUTES, "Two"))


@pytest.fixture
def names(estuary):
    return answerer_for(estuary.holdings, date(2025, 1, 1)).names


@pytest.mark.parametrize(
    ("typed", "label", "kind"),
    [
        ("kb 287 d", "KB287D", "signal"),
        ("Signal KB287D", "KB287D", "signal"),
        ("slip detector 2 a", "Slip detector 2a", "slip detector"),
        ("detector 2A", "Slip detector 2a", "slip detector"),
        ("dunlin-eastmere", "Dunlin–Eastmere", "single line section"),
        ("Eastmere to Dunlin", "Dunlin–Eastmere", "single line section"),
        ("Dunlin station", "Dunlin", "station"),
        ("ferry street crossing", "Ferry Street", "level crossing"),
        ("Brackenby worksite", "Brackenby ATWS worksite", "worksite"),
        ("mcc", "Meridian Control Centre (MCC)", "control point"),
    ],
)
def test_a_name_is_accepted_as_typed(names, typed, label, kind):
    (thing,) = names.find(typed)
    assert (thing.label, thing.kind) == (label, kind)
    assert names.find(f"<{thing.iri.value}>") == [thing]


@pytest.mark.parametrize("typed", ["KB287", "Cobbler", "slip detector 22", "", "–", "站"])
def test_a_name_is_never_guessed(names, typed):
    assert names.find(typed) == []


def test_search_puts_the_exact_name_first(names):
    found = [thing.label for thing in names.search("cobbler junction")]
    assert found[0] == "Cobbler Junction"
    assert "Brackenby–Cobbler Junction" in found


@pytest.mark.parametrize(
    ("question", "values", "first"),
    [
        ("what-stops", {"signal": "KB278D"}, "KB287D"),
        ("in-yard", {"location": "Brakenby"}, "Brackenby"),
        ("list", {"kind": "signl"}, "signal"),
        ("instructions", {"role": "Drivr"}, "Driver"),
    ],
)
def test_a_near_miss_gets_suggestions(ask, question, values, first):
    with pytest.raises(InputError, match="Did you mean") as raised:
        ask(question, **values)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (copy.parameter, copy.choices[0]) == (*values, first)


@pytest.mark.parametrize(
    ("question", "values", "cause"),
    [
        ("in-yard", {}, "needs a value for location"),
        ("in-yard", {"yard": "Dunlin"}, "takes location, kind and line"),
        ("in-yard", {"location": "KB287D"}, r"another kind of thing \(signal\)"),
        ("where-is", {"thing": "28.4 km"}, "ask the question `at-km`"),
        ("at-km", {"km": "28,4"}, "not a km"),
        ("at-km", {"km": "-1"}, "not a km"),
        ("at-km", {"km": "28", "within": "NaN"}, "not a value for within"),
        ("at-km", {"km": "KB339D"}, "33.900 or 34.400"),
        ("at-km", {"km": "KB215D"}, "give it no km"),
        ("at-km", {"km": "KB371D"}, "inferred to lie between 35.880 and 41.100 km"),
        ("at-km", {"km": "28", "line": "Sideways"}, "no line in the editions"),
        ("where-is", {"thing": "Sallow Lane"}, r"It is in NLA 810 .*2021-03-14.*as of 2024-05-04"),
        ("where-is", {"thing": "\udcff"}, "UTF-8"),
    ],
)
def test_a_wrong_value_is_an_error_and_never_an_empty_answer(ask, question, values, cause):
    with pytest.raises(InputError, match=cause):
        ask(question, **values)


def test_a_km_on_two_routes_asks_which(ask, cells, two_routes):
    with pytest.raises(InputError, match="more than one route") as raised:
        ask("at-km", two_routes, km="2")
    assert (raised.value.parameter, raised.value.choices) == ("route", ("Coast", "Hill"))
    assert cells(ask("at-km", two_routes, km="2", route="hill"), "thing") == ["Fir"]
    assert cells(ask("at-km", two_routes, km="9"), "thing") == ["Elm"]


def test_a_name_settles_the_route(ask, cells, two_routes):
    assert cells(ask("between", two_routes, from_="0", to="Oak", kind="station"), "thing") == ["Fir", "Oak"]
    with pytest.raises(InputError, match="cannot be compared"):
        ask("distance", two_routes, from_="Ash", to="Oak")
    with pytest.raises(InputError, match="outside every edition"):
        ask("at-km", two_routes, km="50")


def test_each_choice_between_namesakes_is_accepted(ask, cells, two_routes):
    with pytest.raises(InputError) as raised:
        ask("where-is", two_routes, thing="s7")
    assert raised.value.choices == ("S7 at 3.000", "S7 at 3.500")
    routes = [cells(ask("where-is", two_routes, thing=choice), "route") for choice in raised.value.choices]
    assert routes == [["Coast"], ["Hill"]]


def test_a_form_is_offered_choices(estuary):
    answerer = answerer_for(estuary.holdings, date(2025, 1, 1))
    location, kind, _ = questions()["in-yard"].parameters
    assert "Dunlin" in answerer.choices(location)
    assert "slip detector" in answerer.choices(kind)


@settings(max_examples=60)
@given(st.text(st.sampled_from("a\"'\\u02 }{#<>\n;?"), min_size=1).map("x".__add__))
def test_a_value_is_bound_as_a_term_whatever_it_holds(estuary, value):
    assert estuary.query("SELECT ?value {}", {"value": value}).rows == ({"value": Literal(value)},)


@pytest.mark.parametrize(
    ("pattern", "value"),
    [
        ("?s rdfs:label ?v", "Ferry Street"),
        ("?s nla:km ?v", "41.870"),
        ("?s nla:platformNumber ?v", '"1"'),
        ("?s a ?v", "nla:Station"),
    ],
)
def test_plain_sparql_takes_parameters_too(ask, pattern, value):
    assert ask(f"ASK {{ {pattern} }}", v=value).boolean
    assert not ask(f"ASK {{ {pattern} }}", v="nothing").boolean
    assert ask(f"CONSTRUCT {{ ?s rdf:value ?v }} WHERE {{ {pattern} }}", v=value).triples


TOWNS = """
:coast a nla:Route ; rdfs:label "Coast" .
:ash a nla:Location ; rdfs:label "Ash" .
:elm a nla:Place ; rdfs:label "Elm" .
:w1 a nla:Worksite ; rdfs:label "Ash ATWS worksite" ; nla:km 1.0 ; nla:onRoute :coast .
:w2 a nla:Worksite ; rdfs:label "Elm ATWS worksite" ; nla:km 5.0 ; nla:onRoute :coast .
:p1 a nla:Points ; rdfs:label "Ash points 12" .
:p2 a nla:Points ; rdfs:label "Ash points 14" .
:p3 a nla:Points ; rdfs:label "Fir points 14" .
"""


@pytest.fixture(scope="module")
def towns(tmp_path_factory):
    return Network.load(write_turtle(tmp_path_factory.mktemp("towns") / "towns.ttl", TOWNS, "Towns"))


def test_a_name_in_full_wins_over_a_shortened_one(ask, cells, towns):
    answer = ask("where-is", towns, thing="ash")
    assert (cells(answer, "thing", "type"), answer.notes) == ([("Ash", "location")], ())


def test_a_name_taken_for_another_thing_is_noted(ask, towns):
    assert ask("where-is", towns, thing="Elm").notes == ("'Elm' is taken as Elm ATWS worksite (worksite).",)
    assert ask("where-is", towns, thing="Elm worksite").notes == ()


def test_points_need_their_location_only_where_the_number_repeats(ask, cells, towns):
    assert cells(ask("where-is", towns, thing="12 points"), "thing") == ["Ash points 12"]
    with pytest.raises(InputError) as raised:
        ask("where-is", towns, thing="points 14")
    assert list(raised.value.choices) == ["Ash points 14", "Fir points 14"]


def test_sparql_that_finds_nothing_is_told_how_a_label_is_spelt(ask):
    assert ask('SELECT * { ?s rdfs:label "Dunlin-Eastmere" }').notes == (
        'No thing has the label "Dunlin-Eastmere". Did you mean "Dunlin–Eastmere"?',
    )
    assert ask('SELECT * { ?s rdfs:label "Dunlin–Eastmere" ; nla:km ?km }').notes == ()
