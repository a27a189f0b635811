from datetime import date

import pytest
from pyoxigraph import Store

from nlagraph import InputError, Network
from nlagraph.graph.sparql_text import SparqlText
from nlagraph.query.questions.library import (
    Parameter,
    brief_query,
    caveat_queries,
    question_named,
    questions,
    read_question,
)

BOUND_BY_A_KM = {"km", "lowKm", "highKm", "fromRoute", "toRoute"}


@pytest.mark.parametrize("question", questions().values(), ids=lambda question: question.name)
def test_a_question_is_sound_and_its_example_has_an_answer(question, shipped):
    Store().query(question.sparql)
    assert question.summary.endswith("?")
    assert all(parameter.help for parameter in question.parameters)
    slots = set(SparqlText(question.sparql).slots)
    assert slots ^ {parameter.name for parameter in question.parameters} <= BOUND_BY_A_KM
    shipped.query("ASK {}", as_of=date(2025, 7, 1))
    answer = shipped.query(question.name, question.example, as_of=date(2025, 7, 1))
    assert answer.rows
    assert answer.editions
    # A new network loads only the properties that the question names.
    assert Network.load().query(question.name, question.example, as_of=date(2025, 7, 1)) == answer
    assert set(question.lists) <= set(answer.variables)
    if "line" in answer.variables:
        assert all("line" in row and "edition" in row for row in answer.rows)


def test_a_users_query_sees_properties_that_it_does_not_name(tmp_path, shipped):
    count = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"
    (tmp_path / "yards.rq").write_text(f"# How many?\n# @parts none\n{count}")
    whole = [{"n": len(shipped.holdings.view(date.today()).store)}]

    for query in (count, read_question(tmp_path / "yards.rq")):
        assert Network.load().query(query).records() == whole


@pytest.mark.parametrize("name", caveat_queries())
def test_a_caveat_is_valid_sparql_and_some_question_uses_it(name):
    assert [variable.value for variable in Store().query(caveat_queries()[name].text).variables] == ["caveat"]
    assert any(name in question.caveats for question in [*questions().values(), brief_query("around")])


def test_each_core_inference_is_shown_by_some_question():
    used = {term for question in questions().values() for term in question.text.term_names}
    assert {
        "setAtStopBy",
        "withinYardOf",
        "inSection",
        "adjacentTo",
        "precedes",
        "canBeControlledFrom",
    } <= used


def test_a_new_question_needs_only_its_file(tmp_path, ask, cells):
    path = tmp_path / "platforms.rq"
    path.write_text(
        "# Which platforms has a station? Numbers only.\n"
        "# @param station nla:Station  The station.\n"
        "# @param [most=9] number  The highest.\n"
        "# @example station='Pipit Sands'\n"
        "# @list number\n"
        "SELECT ?station ?number (?station AS ?source) {\n"
        "  ?station nla:hasPlatform/nla:platformNumber ?number FILTER (xsd:integer(?number) <= ?most) }"
    )
    question = read_question(path)
    assert (question.summary, question.details) == ("Which platforms has a station?", "Numbers only.")
    assert question.parameters[1] == Parameter("most", "number", "The highest.", False, "9")
    assert question.example_command == "nla query platforms -p station='Pipit Sands'"
    assert cells(ask(question, station="dunlin"), "station", "number", "line") == [("Dunlin", "1; 2", "87")]
    assert cells(ask(question, station="dunlin", most="1"), "number") == ["1"]


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("@param x", "not in the form"),
        ("@param x colour  Any.", "not a parameter's type"),
        ("@param x nla:Signl  Any.", "nearest is nla:Signal"),
        ("@param y text  Any.", "not a variable"),
        ("@example x", "not in the form"),
        ("@caveats none-such", "not a caveat"),
        ("@parts location detail", "not a part of an NLA: use network control"),
        ("@lists x", "not a tag"),
        ("@list y", "not a variable"),
        ("@example y=1", "not a parameter"),
    ],
)
def test_a_faulty_header_names_its_file(tmp_path, header, cause):
    path = tmp_path / "faulty.rq"
    path.write_text(f"# {header}\nSELECT ?x {{}}")
    with pytest.raises(InputError, match=rf"faulty\.rq.*{cause}"):
        read_question(path)


def test_other_tags_are_comments(tmp_path):
    (tmp_path / "mine.rq").write_text("# @author Ann\nSELECT ?x {}")
    assert not read_question(tmp_path / "mine.rq").is_tagged


def test_a_name_is_accepted_as_typed_and_a_near_miss_is_suggested():
    assert question_named("In_Yard").name == "in-yard"
    with pytest.raises(InputError, match="Did you mean level-crossings"):
        question_named("crossings")
