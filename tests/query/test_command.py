import io

import pytest

from nlagraph import questions
from tests.support.handwritten import EXAMPLES, write_turtle

STATIONS = "SELECT ?name { [] a nla:Station ; rdfs:label ?name }"


@pytest.fixture
def data(tmp_path):
    body = ':ash a nla:Station ; rdfs:label "Ash" . :lost a nla:LostPages .'
    return "--data", write_turtle(tmp_path / "ash.ttl", body, "Ash line", "2020-01-01")


def test_with_no_query_the_questions_are_listed(nla):
    listed = [line.split()[0] for line in nla("query").stdout.splitlines() if line[:1].islower()]
    assert listed == list(questions())


def test_the_answer_goes_to_standard_output_and_the_rest_to_standard_error(nla, data):
    result = nla("query", STATIONS, *data, "--format", "csv")
    assert (result.returncode, result.stdout) == (0, "name\r\nAsh\r\n")
    assert (
        result.stderr == "note: From Ash line (2020-01-01).\nwarning: Ash line (2020-01-01) has lost pages.\n"
    )


def test_an_empty_answer_is_not_called_none(nla, data):
    assert "does not prove" in nla("query", "list", "-p", "kind=signal", *data).stderr


@pytest.mark.parametrize(
    ("bare", "named"),
    [
        ("where-is KB287D", ["thing=KB287D"]),
        ("where-is kb 287 d", ["thing=KB287D"]),
        ("where-is thing=KB287D", ["thing=KB287D"]),
        ("platforms Dunlin", ["station=Dunlin"]),
        ("between 30 38 kind=signal", ["from=30", "to=38", "kind=signal"]),
        ("between 38 -p from=30", ["from=30", "to=38"]),
        ("between 30 38 --line Up --route Estuary", ["from=30", "to=38", "line=Up", "route=Estuary"]),
    ],
)
def test_a_value_needs_no_name(nla, bare, named):
    question, *words = bare.split()
    result = nla("query", question, *words, "--data", EXAMPLES)
    assert len(result.stdout.splitlines()) > 2
    assert (
        result.stdout == nla("query", question, *(f"-p{pair}" for pair in named), "--data", EXAMPLES).stdout
    )


def test_a_query_comes_from_a_file_or_standard_input(nla, data, tmp_path, monkeypatch):
    (tmp_path / "my query.txt").write_text("\ufeff# Stations\n" + STATIONS)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(STATIONS.encode())))
    assert nla("query", "-", *data, "-o", tmp_path / "out").returncode == 0
    shown = nla("query", tmp_path / "my query.txt", *data)
    assert "Ash" in shown.stdout
    assert (tmp_path / "out").read_text().startswith(f"{shown.stdout}\n{shown.stderr}")


@pytest.mark.parametrize("command", [["query"], ["query", "platforms"], ["explain", "Ash"]])
def test_a_report_saved_beside_the_documents_is_passed_over(nla, data, tmp_path, command):
    assert nla(*command, *data, "-o", tmp_path / "report.txt").returncode == 0
    assert nla("query", "platforms", "--data", tmp_path).returncode == 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.rq"], "absent.rq: no such file"),
        (["-p", "km=1"], "QUERY: is needed"),
        (["/"], "give the question first"),
        (["in-yrad"], "Did you mean in-yard"),
        (["x" * 5000], "not a question's name"),
        ([""], "not a question's name"),
        (["list", "-p", "station"], "NAME=VALUE"),
        (["list", "-p", "kind=a", "-p", "kind=b"], "given twice"),
        (["between", "1"], "needs a value for to"),
        (["between", "Ash", "Hill", "2"], "give each as -p NAME=VALUE. Example: nla query between"),
        (["list", "points", "-p", "kind=station"], "give each as -p NAME=VALUE"),
        (["editions", "Ash"], "takes no value"),
        ([STATIONS, "Ash"], "-p NAME=VALUE"),
        ([STATIONS, "-p", "nome=Ash"], "not a variable"),
        ([STATIONS, "--as-of", "2019-01-01"], "no edition"),
        (["SELEC ?x { }"], "not valid SPARQL"),
    ],
)
def test_a_wrong_call_exits_with_2(nla, data, arguments, cause):
    result = nla("query", *arguments, *data)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr


def test_a_fault_in_a_file_of_sparql_names_the_file(nla, data, tmp_path):
    (tmp_path / "mine.rq").write_text("SELECT * { ?s nla:kms ?km }")
    assert "mine.rq: nla:kms is not a term" in nla("query", tmp_path / "mine.rq", *data).stderr
