import os
import subprocess
import sys
from datetime import date
from functools import cache

import pyshacl
import pytest
import rdflib
from pyoxigraph import DefaultGraph, NamedNode, RdfFormat, Store, parse

from nlagraph import InputError, Network
from nlagraph.resources import DATA, SHAPES
from nlagraph.vocabulary import NLA, OWL
from tests.support.handwritten import EXAMPLES

SUFFIXES = {"trig": ".trig", "nquads": ".nq", "jsonld": ".jsonld", "turtle": ".ttl"}
GRAPH_NAME = NamedNode("http://www.w3.org/ns/sparql-service-description#name")
DAY = date(2022, 1, 1)
exported = cache(Network.export)

TWO_THAT_DISAGREE = """
@prefix nla: <https://w3id.org/nlagraph/def#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix void: <http://rdfs.org/ns/void#> .
<one> {
    <one> a nla:Edition ; nla:title "Ash–Birch" ; nla:number "7" .
    <birch> a nla:Location ; rdfs:label "Birch" ; nla:km 12.500 ; nla:canSwitchIn true .
    <stop> a nla:Station , nla:Feature ; rdfs:label "say \\"<x>\\"\\n\\t@prefix ." ; nla:hasPlatform [] .
}
<two> {
    <two> a nla:Edition ; nla:title "Birch–Cedar" .
    <birch> a nla:Place ; rdfs:label "BIRCH" ; nla:km 12.6 .
}
<links> {
    <links> a void:Linkset .
    <stop> rdfs:seeAlso <urn:example:stop> .
    <urn:example:stop> rdfs:label "Birch Station" .
}
"""


def stored(graph):
    store = Store()
    graph.load_into(store)
    return {quad.triple for quad in store}


def contents(*documents):
    return {document.id: stored(document.graph) for document in documents}


def written(folder, content, name):
    (folder / name).write_bytes(content)
    return folder / name


@pytest.fixture(scope="module")
def two(tmp_path_factory):
    return Network.load(written(tmp_path_factory.mktemp("two"), TWO_THAT_DISAGREE.encode(), "two.trig"))


@pytest.mark.parametrize("format", SUFFIXES)
def test_a_second_parser_reads_the_same_number_of_statements(two, format):
    content = exported(two, format)
    ours = set(parse(content, RdfFormat.from_extension(SUFFIXES[format][1:])))
    theirs = list(rdflib.Dataset().parse(data=content, format=format.replace("jsonld", "json-ld")).quads())
    assert len(theirs) == len(ours)
    assert not any(isinstance(subject, rdflib.Literal) for subject, *_ in theirs)
    assert OWL.sameAs not in {quad.predicate for quad in ours}


def test_each_edition_is_a_graph_of_stated_triples_with_inferences_apart(estuary):
    store = Store()
    store.load(exported(estuary, "trig"), RdfFormat.TRIG)
    for edition in estuary.editions:
        held = {quad.triple for quad in store.quads_for_pattern(None, None, None, NamedNode(edition.id))}
        assert held == stored(edition.graph)
    [inferences] = {quad.graph_name for quad in store.quads_for_pattern(None, NLA.setAtStopBy, None)}
    assert inferences.value.startswith("https://w3id.org/nlagraph/id/dataset/inferences/")
    described = {quad.object for quad in store.quads_for_pattern(None, GRAPH_NAME, None, DefaultGraph())}
    assert described == set(store.named_graphs())


def test_a_date_keeps_to_the_editions_in_force(estuary, tmp_path):
    again = Network.load(written(tmp_path, estuary.export(as_of=DAY), "then.trig"))
    assert [edition.id for edition in again.editions] == [e.id for e in estuary.holdings.in_force(DAY)]
    assert len(again.editions) < len(estuary.editions)


@pytest.mark.parametrize("format", SUFFIXES)
def test_editions_and_linksets_come_back_as_they_went(two, tmp_path, format):
    again = Network.load(written(tmp_path, exported(two, format), f"export{SUFFIXES[format]}")).holdings
    assert contents(*again.editions, *again.linksets) == contents(*two.editions, *two.holdings.linksets)
    assert len(again.editions) + len(again.linksets) == 3


def test_a_real_view_comes_back_with_its_links(tmp_path):
    first = Network.load(*DATA.glob("c*.ttl"), DATA / "links")
    again = Network.load(written(tmp_path, first.export("turtle", as_of=DAY), "view.ttl")).holdings
    assert contents(*again.editions, *again.linksets) == contents(
        *first.holdings.in_force(DAY), *first.holdings.linksets
    )


@pytest.mark.parametrize(("format", "as_of"), [("trig", None), ("turtle", DAY)])
def test_an_export_has_the_findings_of_its_sources(estuary, tmp_path, format, as_of):
    content = exported(estuary, format, as_of=as_of)
    again = Network.load(written(tmp_path, content, f"export{SUFFIXES[format]}"))
    first, second = (
        {(f.edition, f.id) for f in n.audit(as_of=as_of, suggest=False).findings} for n in (estuary, again)
    )
    assert first and first == second


def test_a_thing_added_to_an_export_is_not_dropped(two, tmp_path):
    added = b'\n<urn:example:new> a nla:Signal ; rdfs:label "XY1" .\n'
    with pytest.raises(InputError, match="which of its editions describes <urn:example:new>"):
        Network.load(written(tmp_path, exported(two, "turtle") + added, "two.ttl"))
    with pytest.raises(InputError, match="belong to none"):
        Network.load(written(tmp_path, exported(two, "trig") + added, "two.trig"))
    one = Network.load(written(tmp_path, TWO_THAT_DISAGREE.partition("<two> {")[0].encode(), "one.trig"))
    [edition] = Network.load(written(tmp_path, one.export("turtle") + added, "one.ttl")).editions
    assert len(stored(edition.graph) - stored(one.editions[0].graph)) == 3


def test_stock_pyshacl_finds_in_turtle_what_the_audit_finds(estuary):
    day = date(2025, 1, 1)
    findings = estuary.audit(as_of=day, suggest=False).findings
    rule = findings[0].rule
    shapes = rdflib.Graph().parse(SHAPES / "prefixes.ttl").parse(next(SHAPES.rglob(f"{rule}.ttl")))
    data = rdflib.Graph().parse(data=estuary.export("turtle", as_of=day), format="turtle")
    _, report, _ = pyshacl.validate(data, shacl_graph=shapes)
    found = {str(focus) for focus in report.objects(None, rdflib.SH.focusNode)}
    assert found == {finding.subject_iri for finding in findings if finding.rule == rule}


def test_another_process_writes_the_same_bytes(estuary):
    script = (
        "import sys, nlagraph; n = nlagraph.Network.load(*sys.argv[1:]);"
        "sys.stdout.buffer.write(n.export() + n.export('turtle') + n.export(vocabulary='era'))"
    )
    command = [sys.executable, "-c", script, *sorted(EXAMPLES.iterdir(), reverse=True)]
    theirs = subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": "7"})
    ours = exported(estuary, "trig") + exported(estuary, "turtle") + estuary.export(vocabulary="era")
    assert theirs.splitlines() == ours.splitlines()


@pytest.mark.parametrize(
    ("arguments", "start"),
    [(["out.NQ"], b"<https"), (["out.ttl"], b"@base"), (["out.ttl", "--format", "jsonld"], b"[{")],
)
def test_the_suffix_picks_the_format_unless_one_is_given(nla, tmp_path, arguments, start):
    source, output = written(tmp_path, TWO_THAT_DISAGREE.encode(), "source.trig"), tmp_path / arguments[0]
    assert nla("export", source, "-o", output, *arguments[1:]).returncode == 0
    assert output.read_bytes().startswith(start)


def test_an_input_is_not_overwritten(nla, tmp_path):
    source = written(tmp_path, TWO_THAT_DISAGREE.encode(), "source.trig")
    result = nla("export", tmp_path, "-o", source)
    assert (result.returncode, source.read_text(encoding="utf-8")) == (2, TWO_THAT_DISAGREE)


def test_turtle_names_the_editions_that_it_leaves_out(nla):
    result = nla("export", *EXAMPLES.glob("aldermoor*"), "--format", "turtle")
    [note] = result.stderr.splitlines()
    assert "(2021-" in note and "not in force today" in note
