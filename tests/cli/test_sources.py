"""Every command takes its sources as arguments or with --data."""

import subprocess
import sys

import pytest

from tests.support.handwritten import EXAMPLES

FEED = EXAMPLES.parent / "tests/link/estuary-feed"


@pytest.fixture
def graph(nla, tmp_path):
    nla("extract", "--data", EXAMPLES / "aldermoor-eastmere-2021.md", "-o", tmp_path / "graph")
    return tmp_path / "graph"


def test_a_source_is_the_same_as_an_argument_and_as_an_option(nla, graph):
    calls = [("query", "yards"), ("query", "what-stops", "kb", "427"), ("explain", "slip", "detector", "1")]
    for call in [*calls, ("brief", 28, 29), ("link", FEED), ("export",), ("audit",)]:
        as_option, as_argument = nla(*call, "--data", graph), nla(*call, graph)

        assert (as_option.returncode, as_argument.returncode) == (0, 0), as_argument.stderr
        assert as_option.stdout == as_argument.stdout != "", call


def test_a_source_may_come_before_the_values(nla, graph):
    assert "Slip detector 5" in nla("query", "what-stops", graph, "KB427").stdout
    assert "Slip detector 1" in nla("brief", graph, 29, 30).stdout


def test_a_value_that_is_needed_is_no_source_though_a_folder_has_its_name(nla, graph, monkeypatch):
    monkeypatch.chdir(graph.parent)
    (graph.parent / "Dunlin").mkdir()

    assert "Dunlin" in nla("query", "who-controls", "Dunlin", "graph").stdout


@pytest.mark.parametrize(
    "call", [("query", "search", "km/h"), ("explain", "WG735D"), ("brief", 58, 59)], ids=str
)
@pytest.mark.parametrize("source", ["absent.pdf", "examples/absent/nla", "/absent/nla", "exmaples"])
def test_a_mistyped_source_is_not_answered_from_the_shipped_graph(nla, call, source, monkeypatch):
    monkeypatch.chdir(EXAMPLES.parent)
    result = nla(*call, source)

    assert (result.returncode, result.stdout) == (2, "")
    assert f"{source}: no such file" in result.stderr


def test_a_word_that_ends_in_a_slash_is_a_folder(nla):
    assert "absent: no such file" in nla("query", "search", "speed", "absent/").stderr


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (("query", "what-stops"), "needs a value for signal"),
        (("explain",), "THING: is missing"),
        (("brief", 28), "needs two km or names, not 1"),
        (("brief", "Cobbler", "Junction", "Dunlin"), "quote a name that has spaces"),
        (("read",), "is a folder"),
    ],
)
def test_a_path_does_not_stand_in_for_a_value(nla, call, cause):
    assert cause in nla(*call, EXAMPLES).stderr


@pytest.mark.parametrize(
    ("call", "unused"),
    [
        (["--help"], {"pyoxigraph", "rich", "nlagraph.graph", "nlagraph.network"}),
        (
            ["query", "yards"],
            {"rdflib", "httpx", "jinja2", "nlagraph.audit", "nlagraph.read", "nlagraph.cli.link"},
        ),
    ],
)
def test_a_command_imports_only_what_it_uses(call, unused):
    script = (
        "import atexit, sys, nlagraph.cli; atexit.register(lambda: print(*sys.modules)); nlagraph.cli.main()"
    )
    printed = subprocess.run(
        [sys.executable, "-c", script, *call], capture_output=True, text=True, check=True
    )

    assert unused.intersection(printed.stdout.splitlines()[-1].split()) == set()
