"""Runs the cases in `examples/<rule>.toml`. docs/develop/writing-rules.md describes them."""

import re
import tomllib
from datetime import date
from functools import cache
from pathlib import Path
from string import ascii_lowercase
from tempfile import TemporaryDirectory

import pytest
import rdflib
from pyoxigraph import NamedNode, RdfFormat, parse

from nlagraph import Network
from nlagraph.audit.catalogue import Catalogue, shipped_catalogue
from nlagraph.audit.checking import check
from nlagraph.audit.passes import plan_passes
from nlagraph.audit.validation import Validator
from nlagraph.graph.reference import ParsingOnce
from nlagraph.graph.view import View
from nlagraph.resources import SHAPES
from nlagraph.vocabulary import NLA, RDF, SH
from tests.support.handwritten import HEADER

RULES = {rule.id: rule for rule in shipped_catalogue().rules}
CASES = {
    file.stem: tomllib.loads(file.read_text(encoding="utf-8"))
    for file in sorted((Path(__file__).parent / "examples").glob("*.toml"))
}
ALL_CASES = [(rule, name) for rule in CASES for name in CASES[rule]]
each_case = pytest.mark.parametrize(("rule", "name"), ALL_CASES)


def files_of(rule, name):
    case = CASES[rule][name]
    assert case.keys() <= {"from", "edits", "files", "finds"}
    files = files_of(rule, case["from"]) if "from" in case else {}
    for old, new in case.get("edits", ()):
        assert sum(text.count(old) for text in files.values()) == 1, f"an edit must match once: {old!r}"
        files = {file: text.replace(old, new) for file, text in files.items()}
    return files | case.get("files", {})


def load(files):
    with TemporaryDirectory() as folder:
        for name, text in files.items():
            (Path(folder) / name).write_text(HEADER * name.endswith(".ttl") + text, encoding="utf-8")
        return Network.load(folder).holdings


@cache
def catalogue_of(rule):
    files = [SHAPES / "prefixes.ttl", RULES[rule].file]
    return Catalogue({file: list(parse(path=file)) for file in files}, RULES[rule].file)


@cache
def holdings_of(rule, name):
    return load(files_of(rule, name))


@cache
def audit_of(rule, name):
    return audit(holdings_of(rule, name), rule)


def audit(holdings, rule, pass_size=None):
    """The findings of one rule, and how many checks it made."""
    checked = [
        each
        for plan in plan_passes(holdings, holdings.editions, date.max, pass_size)
        for each in check(plan, [catalogue_of(rule)], holdings.linksets, "default")
    ]
    findings = [finding for found, _ in checked for finding in found]
    return findings, sum(coverage.rules[0].checked for _, coverage in checked)


def moved_away(rule, name, ending):
    """The case on a route and at places of its own, with the same signal names, km and numbers."""
    view = View.of(holdings_of(rule, name).editions, wanted=["Place"])
    things = [each for kind in (NLA.Place, NLA.Station, NLA.Route) for each in view.subjects(RDF.type, kind)]
    words = {view.label(each).split()[0] for each in things} | {"Ash", "Birch"}
    return re.sub(rf"\b({'|'.join(words)})\b", rf"\1{ending}", files_of(rule, name)["nla.md"])


def lone_documents(rule):
    return [name for name in CASES[rule] if list(files_of(rule, name)) == ["nla.md"]]


def messages_of(catalogue, shapes):
    parts = [part for shape in shapes for part in catalogue.shapes.parts(shape)]
    return {catalogue.shapes.text(part, SH.message) for part in parts}


@each_case
def test_a_case_gives_the_findings_expected(rule, name):
    findings, checks = audit_of(rule, name)
    expected = CASES[rule][name].get("finds", [])

    assert sorted(f"{f.severity} {f.finding_class}: {f.message}" for f in findings) == sorted(expected)
    assert checks > 0
    kinds = {"uncheckable" if f.finding_class == "uncheckable" else "fail" for f in findings} or {"pass"}
    assert name.split("-")[0] == ("fail" if "fail" in kinds else kinds.pop())


@pytest.mark.parametrize(("rule", "name"), [case for case in ALL_CASES if len(files_of(*case)) > 1])
def test_the_outline_of_a_neighbour_is_enough(rule, name):
    assert set(audit(holdings_of(rule, name), rule, pass_size=1)[0]) == set(audit_of(rule, name)[0])


@pytest.fixture(scope="module")
def as_rdflib():
    """A store's triples in rdflib. Most are the ontology's, so one graph is edited from case to case."""
    graph, held, blank_nodes = ParsingOnce(), set(), {}

    def parsed(lines):
        return rdflib.Graph(store="SimpleMemory", bind_namespaces="none").parse(
            data=b"\n".join(lines), format="nt", bnode_context=blank_nodes
        )

    def convert(store):
        nonlocal graph, held
        lines = set(store.dump(format=RdfFormat.N_QUADS).splitlines())
        graph -= parsed(held - lines)
        graph += parsed(lines - held)
        held = lines
        assert len(graph) == len(lines)
        return graph

    return convert


@each_case
def test_stock_pyshacl_on_rdflib_agrees(as_rdflib, rule, name):
    holdings, catalogue = holdings_of(rule, name), catalogue_of(rule)
    view = View.of(holdings.in_force(date.max), holdings.linksets, catalogue.terms)

    def results(graph):
        return {
            (r.shape, r.focus, r.value)
            for r in Validator(view, catalogue, list(view.editions.values())).results(graph)
        }

    assert results(as_rdflib(view.store)) == results(None)


@pytest.mark.parametrize("rule", [rule for rule in CASES if lone_documents(rule)])
def test_findings_do_not_depend_on_which_strangers_share_a_pass(rule):
    endings = zip(lone_documents(rule), ascii_lowercase, strict=False)
    holdings = load({f"{name}.md": moved_away(rule, name, ending) for name, ending in endings})

    assert set(audit(holdings, rule, pass_size=1)[0]) == set(audit(holdings, rule, pass_size=None)[0])


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_has_a_pass_and_a_case_for_each_shape(rule):
    catalogue = catalogue_of(rule)
    outcomes = [shape for shape in catalogue.targeted if catalogue.class_of(shape)]
    # A derived shape is its source with one clause reversed, so each of their messages need fire only once.
    derived = {shape for shape in outcomes if shape.value.endswith("Uncheckable")}
    fired = {NamedNode(finding.shape) for name in CASES[rule] for finding in audit_of(rule, name)[0]}
    silent = {shape for shape in outcomes if fired.isdisjoint(catalogue.shapes.parts(shape))}

    assert any(name.startswith("pass") for name in CASES[rule])
    assert silent <= derived
    assert messages_of(catalogue, derived) == messages_of(catalogue, derived & fired)


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_a_rule_describes_itself(rule):
    assert rule.file.stem == rule.id
    assert all([rule.title, rule.rationale, rule.advice, rule.is_counted])
    assert all(outcome.message for outcome in rule.outcomes)
    assert all(each.severity == "info" for each in rule.outcomes if each.finding_class == "uncheckable")
