import csv
import io
import json
import re
from dataclasses import replace
from datetime import date

import pytest
import rdflib
from rdflib.query import Result

from nlagraph import InputError, render_answer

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


def test_a_wide_answer_is_wrapped_and_loses_no_word(ask, monkeypatch):
    def lines(*, is_terminal):
        monkeypatch.setattr("sys.stdout.isatty", lambda: is_terminal)
        return [line for line in render_answer(ask("duties")).splitlines() if not line.startswith("--")]

    monkeypatch.setenv("COLUMNS", "1000")
    in_a_file, on_a_wide_screen = lines(is_terminal=False), lines(is_terminal=True)

    assert max(map(len, in_a_file)) <= 180 < max(map(len, on_a_wide_screen))
    assert sorted(" ".join(in_a_file).split()) == sorted(" ".join(on_a_wide_screen).split())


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


@pytest.mark.parametrize("format", ["table", "csv", "tsv", "json", "xml"])
@pytest.mark.parametrize(
    "query",
    [
        "SELECT ?s { ?s a nla:Station }",
        "SELECT ?s { ?s a nla:Portal , nla:Station }",
        "ASK {}",
        "DESCRIBE nla:Up",
    ],
)
def test_a_file_carries_the_caveats(ask, query, format):
    assert re.search("not.held.for.this.date", render_answer(ask(query), format, standalone=True))


@pytest.mark.parametrize("format", ["csv", "tsv", "json", "xml"])
@pytest.mark.parametrize(("station", "rows"), [("Dunlin", 1), ("Nowhere", 0)])
def test_caveats_add_no_row_for_a_program(ask, station, rows, format):
    answer = ask(f'SELECT ?s {{ ?s a nla:Station ; rdfs:label "{station}" }}')
    written = render_answer(replace(answer, caveats=('a "b",\t-- --> c',)), format, standalone=True)
    read = Result.parse(io.BytesIO(written.encode()), format=format)
    assert [str(row[rdflib.Variable("s")]) for row in read.bindings] == [
        row["s"].value for row in answer.rows
    ]
    assert len(read.bindings) == rows


def test_a_questions_csv_always_carries_its_caveats(ask):
    answer = ask("detectors")
    first, *others = csv.DictReader(io.StringIO(render_answer(answer, "csv")))
    assert first["caveats"] == " ".join(answer.caveats) != ""
    assert [row["caveats"] for row in others] == [""] * (len(answer.rows) - 1)


def test_records_hold_plain_values(ask):
    (yard,) = ask("yards", location="Dunlin").records()
    assert [(value, type(value)) for value in (yard["location"], yard["toKm"], yard["line"])] == [
        ("Dunlin", str),
        (42.95, float),
        (82, int),
    ]
    query = (
        'SELECT * { VALUES (?a ?b ?c ?d ?e) { (nla:Up "2024-05-05"^^xsd:date false UNDEF "x"^^xsd:date) } }'
    )
    assert ask(query).records() == [
        {"a": "https://w3id.org/nlagraph/def#Up", "b": date(2024, 5, 5), "c": False, "d": None, "e": "x"}
    ]
    assert ask("ASK {}").records() == [{"boolean": True}]
