import csv
import io
import json

import pytest
import rdflib
from rdflib.query import Result

from nlagraph import InputError
from nlagraph.report.answer.render import render_answer

EVERY_KIND = 'SELECT ?x { VALUES ?x { nla:Down "a\\t\\"é<\\n" "b"@en 1.5 true UNDEF } }'


@pytest.mark.parametrize("format", ["json", "xml", "tsv"])
def test_another_library_reads_the_result_formats(ask, format):
    written = render_answer(ask(EVERY_KIND), format)
    read = Result.parse(io.BytesIO(written.encode()), format=format)
    assert {term.n3() for row in read.bindings for term in row.values()} == {
        "<https://w3id.org/nlagraph/def#Down>",
        rdflib.Literal('a\t"é<\n').n3(),
        '"b"@en',
        rdflib.Literal("1.5", datatype=rdflib.XSD.decimal).n3(),
        rdflib.Literal(True).n3(),
    }


def test_a_table_aligns_numbers_and_gives_a_km_three_decimals(ask):
    query = 'SELECT * { VALUES (?a ?km) { ("駅" 9.5) (nla:Up 10.12345) } } ORDER BY ?km'
    assert render_answer(ask(query)).splitlines() == [
        "a             km",
        "------  --------",
        "駅         9.500",
        "nla:Up  10.12345",
    ]


def test_a_cell_cannot_act_on_a_terminal_or_a_spreadsheet(ask):
    answer = ask('SELECT ?x { VALUES ?x { "=1+1" "\\u001b[2J" -3 } }')
    assert "\x1b" not in render_answer(answer)
    assert list(csv.reader(io.StringIO(render_answer(answer, "csv")))) == [
        ["x"],
        ["-3"],
        ["'=1+1"],
        ["\x1b[2J"],
    ]


def test_a_question_gives_names_to_people_and_also_iris_to_programs(ask):
    answer = ask("yards", location="Dunlin")
    assert render_answer(answer, "csv").splitlines() == [
        "\ufefflocation,route,fromKm,toKm,edition,line",
        "Dunlin,Estuary,41.100,42.950,NLA 810 (2024-05-05),82",
    ]
    (row,) = json.loads(render_answer(answer, "json"))["results"]["bindings"]
    assert row["location"] == {"type": "uri", "value": "https://w3id.org/nlagraph/id/location/dunlin"}
    assert row["locationLabel"] == {"type": "literal", "value": "Dunlin"}


def test_ask_is_a_boolean_in_every_format(ask):
    answer = ask("ASK { ?s a nla:Station }")
    assert json.loads(render_answer(answer, "json"))["boolean"] is True
    assert "<boolean>true</boolean>" in render_answer(answer, "xml")
    assert {render_answer(answer, format).strip() for format in ("table", "csv", "tsv")} == {"true"}


def test_triples_are_turtle_or_rows_of_three(ask):
    answer = ask("CONSTRUCT WHERE { ?s nla:canSwitchIn ?o }")
    assert len(rdflib.Graph().parse(data=render_answer(answer, "turtle"))) == len(answer.triples) > 0
    assert render_answer(answer, "csv").splitlines()[0] == "subject,predicate,object"
    with pytest.raises(InputError, match="CONSTRUCT"):
        render_answer(ask("SELECT * {}"), "turtle")
