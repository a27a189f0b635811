"""Each file or folder in `examples/<rule>/` is a case, named `pass…`, `fail…` or `uncheckable…`.

`expected.toml` beside them lists the findings of each case that has any.
"""

import re
import tomllib
from datetime import date
from functools import cache
from pathlib import Path
from string import ascii_lowercase

import pytest
from pyoxigraph import parse
from rdflib.plugins.sparql.evaluate import evalQuery
from rdflib.plugins.sparql.processor import SPARQLProcessor, prepareQuery

from nlagraph import Network
from nlagraph.audit.catalogue import Catalogue, shipped_catalogue
from nlagraph.audit.checking import check
from nlagraph.audit.passes import PASS_SIZE, plan_passes
from nlagraph.audit.validation import validate
from nlagraph.graph.reference import as_rdflib
from nlagraph.resources import SHAPES
from nlagraph.vocabulary import NLA, RDF

EXAMPLES = Path(__file__).parent / "examples"
RULES = {rule.id: rule for rule in shipped_catalogue().rules}
CASES = sorted(case for case in EXAMPLES.glob("*/*") if case.name != "expected.toml")
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.parent.name}/{case.stem}")


@cache
def catalogue_of(rule):
    files = [SHAPES / "prefixes.ttl", RULES[rule].file]
    return Catalogue({file: list(parse(path=file)) for file in files}, RULES[rule].file)


@cache
def holdings_of(case):
    return Network.load(case).holdings


@cache
def audit_of(case):
    return audit(holdings_of(case), case.parent.name)


def audit(holdings, rule, pass_size=PASS_SIZE):
    """The findings of one rule, and how many checks it made."""
    checked = [
        each
        for plan in plan_passes(holdings, holdings.editions, date.max, pass_size)
        for each in check(plan, [catalogue_of(rule)], holdings.linksets, "default")
    ]
    findings = [finding for found, _ in checked for finding in found]
    return findings, sum(coverage.rules[0].checked for _, coverage in checked)


def moved_away(case, ending):
    """The case on a route and at places of its own, with the same signal names, km and numbers."""
    view = holdings_of(case).view(date.max)
    things = [each for kind in (NLA.Place, NLA.Station, NLA.Route) for each in view.subjects(RDF.type, kind)]
    words = {view.label(each).split()[0] for each in things} | {"Ash", "Birch"}
    return re.sub(rf"\b({'|'.join(words)})\b", rf"\1{ending}", case.read_text(encoding="utf-8"))


prepared = cache(prepareQuery)


def run_prepared(processor, query, bindings, *_, **__):
    return evalQuery(processor.graph, prepared(query), bindings)


@each_case
def test_a_case_gives_the_findings_expected(case):
    findings, checks = audit_of(case)
    expected = tomllib.loads((case.parent / "expected.toml").read_text(encoding="utf-8")).get(case.stem, [])

    assert sorted(f"{f.severity} {f.finding_class}: {f.message}" for f in findings) == sorted(expected)
    assert checks > 0
    kinds = {"uncheckable" if f.finding_class == "uncheckable" else "fail" for f in findings} or {"pass"}
    assert case.stem.split("-")[0] == ("fail" if "fail" in kinds else kinds.pop())


@each_case
def test_stock_pyshacl_on_rdflib_agrees(case, monkeypatch):
    # rdflib would parse a query again for each case and focus node, which is most of this test's time.
    monkeypatch.setattr(SPARQLProcessor, "query", run_prepared)
    view, catalogue = holdings_of(case).view(date.max), catalogue_of(case.parent.name)

    def results(graph):
        return {(r.shape, r.focus, r.value) for r in validate(view, catalogue, lambda row: True, graph)}

    assert results(as_rdflib(view.store)) == results(None)


@pytest.mark.parametrize("rule", sorted({case.parent.name for case in CASES if case.suffix == ".md"}))
def test_findings_do_not_depend_on_which_strangers_share_a_pass(rule, tmp_path):
    for case, ending in zip(sorted((EXAMPLES / rule).glob("*.md")), ascii_lowercase, strict=False):
        (tmp_path / case.name).write_text(moved_away(case, ending), encoding="utf-8")
    holdings = Network.load(tmp_path).holdings

    assert set(audit(holdings, rule, pass_size=1)[0]) == set(audit(holdings, rule, pass_size=100)[0])


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_has_a_pass_and_a_case_for_each_shape(rule):
    cases = [case for case in CASES if case.parent.name == rule]
    shapes = {
        quad.subject.value for quad in catalogue_of(rule).quads if quad.predicate.value.endswith("#target")
    }

    assert any(case.stem.startswith("pass") for case in cases)
    assert any(not case.stem.startswith("pass") for case in cases)
    assert shapes <= {finding.shape for case in cases for finding in audit_of(case)[0]}


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_a_rule_describes_itself(rule):
    assert rule.file.stem == rule.id
    assert all([rule.title, rule.rationale, rule.advice, rule.checks])
    assert all(outcome.message for outcome in rule.outcomes)
    assert all(each.severity == "info" for each in rule.outcomes if each.finding_class == "uncheckable")
