import re

import pytest

from nlagraph import InputError, Network
from nlagraph.vocabulary import NLA
from tests.support.handwritten import ROOT, write_shapes, write_turtle

STATIONS = """
    :ash a nla:Station ; rdfs:label "Ash" ; nla:km 1.0 ; nla:onRoute :route .
    :birch a nla:Station ; rdfs:label "Birch" ; nla:km 2.0 ; nla:onRoute :route ; nla:hasPlatform :one .
    :one a nla:Platform ; rdfs:label "Birch platform 1" .
"""
HAS_PLATFORM = """
    :has-platform a sh:NodeShape ; sh:targetClass nla:Station ;
        sh:property [ sh:path nla:hasPlatform ; sh:minCount 1 ; sh:message "has no platform" ] .
"""


@pytest.fixture
def audit_with(tmp_path):
    network = Network.load(write_turtle(tmp_path / "data.ttl", STATIONS, "Ash–Birch", "2020-01-01"))
    return lambda shapes, **options: network.audit(
        shapes=[write_shapes(tmp_path / "mine.ttl", shapes)], **options
    )


def test_a_core_shape_is_a_rule_with_findings_and_a_tally(audit_with):
    audit = audit_with(HAS_PLATFORM)
    [finding] = [finding for finding in audit.findings if finding.rule == "has-platform"]
    [tally] = [tally for tally in audit.tallies if tally.id == "has-platform"]

    assert (finding.severity, finding.finding_class, finding.message) == (
        "error",
        "gap",
        "Ash: has no platform",
    )
    assert (tally.checked, tally.failed) == (2, 1)
    assert audit.fails()


def test_a_shape_that_is_a_class_targets_its_instances(audit_with):
    audit = audit_with(
        "nla:Station a sh:NodeShape , rdfs:Class ; sh:property [ sh:path nla:hasPlatform ; sh:minCount 1 ] ."
    )

    assert [finding.subject for finding in audit.findings if finding.rule == "Station"] == ["Ash"]


def test_a_deactivated_shape_passes_nothing(audit_with):
    audit = audit_with(f"{HAS_PLATFORM} :has-platform sh:deactivated true .")

    assert [tally.checked for tally in audit.tallies if tally.id == "has-platform"] == [0]


def test_a_sparql_shape_sees_inferences(audit_with):
    audit = audit_with(
        """
        :far a sh:NodeShape ; sh:targetClass nla:Feature ; sh:severity sh:Warning ; sh:sparql [
            sh:message "{$this} is past km 1" ;
            sh:select "SELECT $this { $this <https://w3id.org/nlagraph/def#km> ?km FILTER (?km > 1) }" ] .
        """
    )

    assert [(f.severity, f.message) for f in audit.findings if f.rule == "far"] == [
        ("warning", "Birch is past km 1")
    ]


@pytest.mark.parametrize(
    ("shapes", "cause"),
    [
        (":s a sh:NodeShape ; sh:targetClass", "line 9: not valid Turtle"),
        (":s a sh:NodeShape ; sh:property [ sh:path nla:km ; sh:minCount 1 ] .", "no shape with a target"),
        (HAS_PLATFORM.replace("nla:Station", "nla:Staton"), "the nearest is nla:Station"),
        (HAS_PLATFORM.replace("minCount", "mincount"), "the nearest is sh:minCount"),
        (HAS_PLATFORM.replace("minCount 1", 'minCount "one"'), "not well formed: sh:minCount"),
        (HAS_PLATFORM.replace("sh:path nla:hasPlatform ;", ""), "not well formed"),
        (HAS_PLATFORM.replace(":has-platform", ":signal-at-two-positions"), "is taken by a shipped rule"),
        (HAS_PLATFORM.replace("a sh:NodeShape", 'nla:findingClass "bad"'), "the class 'bad'"),
        (
            ':s sh:targetClass nla:Station ; sh:sparql [ sh:select "SELECT $this {" ] .',
            "SPARQL|cannot be run",
        ),
        (':s sh:targetClass nla:Portal ; sh:sparql [ sh:select "SELECT $this {" ] .', "SPARQL|cannot be run"),
        (
            ':s sh:target [ sh:select "SELECT ?this { SERVICE <urn:x> { ?this ?p ?o } }" ] .',
            "SERVICE is refused",
        ),
        (":s sh:targetClass nla:Station ; sh:rule [ a sh:TripleRule ] .", "only constraints are run"),
        (
            HAS_PLATFORM.replace("nla:Station", "<https://w3id.org/nlagraph/def/Station>"),
            "the namespace is",
        ),
        (f"{HAS_PLATFORM} <> owl:imports <https://example.org/more> .", "never fetched"),
        (HAS_PLATFORM.replace("a sh:NodeShape", 'nla:uncheckableMessage "?"'), "but no FILTER"),
        (":s sh:targetClass nla:Station ; sh:node :absent .", "absent>, which is not described"),
        (f"{HAS_PLATFORM} :idle a sh:NodeShape ; sh:nodeKind sh:IRI .", "idle> has no target"),
        (
            ':s sh:targetClass nla:Station ; sh:sparql [ sh:select "SELECT $this { $this nla:km 1 }" ] .',
            "add a PREFIX line",
        ),
    ],
)
def test_a_faulty_shape_is_an_input_error_that_names_its_file(audit_with, shapes, cause):
    with pytest.raises(InputError, match=rf"mine\.ttl: .*({cause})"):
        audit_with(shapes)


def test_a_shape_that_matches_nothing_gets_a_note(audit_with):
    audit = audit_with(HAS_PLATFORM.replace("nla:Station", "nla:Portal"))

    assert "the shape has-platform found nothing to check" in audit.caveats[0]


def messages(audit, rule):
    return sorted(finding.message for finding in audit.findings if finding.rule == rule)


@pytest.mark.parametrize(
    ("variable", "message", "expected"),
    [
        ("other", "{$this} is listed with {?other}", ["Ash is listed with Ash", "Ash is listed with Birch"]),
        ("other", "has company", ["Ash: has company", "Ash: has company (Birch)"]),
        ("value", "has company", ["Ash: has company", "Ash: has company (Birch)"]),
    ],
)
def test_each_row_of_a_sparql_constraint_is_reported_and_named(audit_with, variable, message, expected):
    audit = audit_with(
        f"""
        :rows sh:targetNode :ash ; sh:sparql [ sh:message "{message}" ;
            sh:select "SELECT $this ?{variable} {{ ?{variable} a {NLA.Station} . $this a {NLA.Station} }}" ] .
        """
    )

    assert messages(audit, "rows") == expected


def test_a_sparql_constraint_may_have_a_path_a_severity_and_a_backslash(audit_with):
    audit = audit_with(
        r"""
        :own sh:targetClass nla:Station ; sh:property [ sh:path ( nla:hasPlatform rdfs:label ) ; sh:sparql [
            sh:severity sh:Info ; sh:message "{?value} {?slash}" ;
            sh:select "SELECT $this ?value ?slash { $this $PATH ?value BIND ('\\\\1' AS ?slash) }" ] ] .
        """
    )

    assert [(f.severity, f.message) for f in audit.findings if f.rule == "own"] == [
        ("info", r"Birch platform 1 \1")
    ]


@pytest.mark.parametrize("allowed", ["[ sh:path nla:hasPlatform ] ,", ""], ids=["all", "all but one"])
@pytest.mark.parametrize("form", ["{}", "sh:node [ {} ]"], ids=["direct", "nested"])
def test_a_closed_shape_objects_only_to_what_is_stated(audit_with, form, allowed):
    closed = f"""sh:closed true ; sh:ignoredProperties ( rdf:type ) ;
        sh:property {allowed} [ sh:path rdfs:label ] , [ sh:path nla:km ] , [ sh:path nla:onRoute ]"""
    found = messages(audit_with(f":closed sh:targetClass nla:Station ; {form.format(closed)} ."), "closed")

    assert len(found) == (0 if allowed else 1)
    assert all("Birch" in each and ("nla:hasPlatform" in each or "node" in form) for each in found)


def test_imports_are_followed_once_even_in_a_ring(tmp_path):
    network = Network.load(write_turtle(tmp_path / "data.ttl", STATIONS))
    folder = tmp_path / "shapes"
    write_shapes(folder / "a.ttl", "<> owl:imports <lib/b%20c.ttl> , nla: ." + HAS_PLATFORM)
    write_shapes(
        folder / "lib" / "b c.ttl",
        """<> owl:imports <../a.ttl> .
        :spare a sh:NodeShape ; sh:nodeKind sh:IRI .
        :near sh:targetClass nla:Station ; sh:property [ sh:path nla:km ; sh:maxInclusive 1 ] .""",
    )

    for given in (folder / "a.ttl", folder):
        audit = network.audit(shapes=[given])
        assert (len(messages(audit, "near")), len(messages(audit, "has-platform"))) == (1, 1)


DATE = "\n\n## Effective date\n\n1 March 2024"


@pytest.mark.parametrize(("ending", "classes"), [("1" + DATE, []), (DATE, ["gap"]), ("", ["uncheckable"])])
def test_the_rule_in_the_manual_works(tmp_path, ending, classes):
    manual = (ROOT / "docs/develop/writing-rules.md").read_text(encoding="utf-8")
    shape = re.findall(r"(?ms)^```turtle\n(.*?)^```", manual)[0]
    (tmp_path / "rule.ttl").write_text(shape, encoding="utf-8")
    (tmp_path / "nla.md").write_text(
        "# Ash–Birch\n\n## Systems of Safeworking\n\nThe Test line is RVD territory.\n\n"
        f"## Location details\n\n### Ash 10.000km\n\n- 12.000km Slip detector {ending}\n",
        encoding="utf-8",
    )
    audit = Network.load(tmp_path / "nla.md").audit(shapes=[tmp_path / "rule.ttl"], suggest=False)
    assert [f.finding_class for f in audit.findings if f.rule.startswith("slip-")] == classes


STATIONS_BESIDE = f"?other a {NLA.Station} . $this a {NLA.Station} FILTER (?other != $this)"


@pytest.mark.parametrize(
    ("shapes", "expected"),
    [
        (
            ":s sh:targetNode :cedar ; sh:property [ sh:path nla:km ; sh:minCount 1 ] .",
            "cedar: nla:km does not satisfy sh:minCount 1",
        ),
        (
            ":s sh:targetNode :birch ; sh:node [ sh:property [ sh:path nla:km ; sh:maxInclusive 1.5 ] ] .",
            "Birch: nla:km does not satisfy sh:maxInclusive 1.5 (2.000)",
        ),
        (
            f""":s sh:targetNode :ash ; sh:node [ sh:sparql [ sh:message "is near {{?other}}" ;
                sh:select "SELECT $this ?other {{ {STATIONS_BESIDE} }}" ] ] .""",
            "Ash: is near Birch",
        ),
        (
            f""":s sh:targetNode :ash ;
                sh:sparql [ sh:select "SELECT $this (?other AS ?edition) {{ {STATIONS_BESIDE} }}" ] .""",
            "Ash: does not satisfy the shape (Birch)",
        ),
        (
            f""":s sh:targetNode :ash ; :alone true .
            :Alone a sh:ConstraintComponent ; sh:parameter [ sh:path :alone ] ; sh:nodeValidator [
                a sh:SPARQLSelectValidator ; sh:message "is near {{?other}}" ;
                sh:select "SELECT $this ?other {{ {STATIONS_BESIDE} FILTER ($alone) }}" ] .""",
            "Ash: is near Birch",
        ),
    ],
    ids=["absent node", "nested Core", "nested SPARQL", "variable named edition", "own component"],
)
def test_no_result_is_lost_or_garbled(audit_with, shapes, expected):
    assert [each.casefold() for each in messages(audit_with(shapes), "s")] == [expected.casefold()]
