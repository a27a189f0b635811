import pytest
from pyoxigraph import RdfFormat, Store

from nlagraph import Network
from nlagraph.resources import ONTOLOGY
from nlagraph.vocabulary import NLA, PREFIXES

ERA = "http://data.europa.eu/949/"
RAILWAY = """
@prefix nla: <https://w3id.org/nlagraph/def#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<edition> a nla:Edition ; nla:title "Ash–Cedar" ; nla:coversRoute <coast> .
<coast> a nla:Route ; rdfs:label "Coast" .
<ash> a nla:Location ; rdfs:label "Ash" ; nla:km 10.250 .
<birch> a nla:Location ; rdfs:label "Birch" ; nla:km 14.000 .
<cedar> a nla:Location ; rdfs:label "Cedar" ; nla:km 20.1 , 20.9 .
<backwards> a nla:Section ; rdfs:label "Birch–Ash" ; nla:from <birch> ; nla:to <ash> ; nla:onRoute <coast> .
<disputed> a nla:Section ; nla:from <birch> ; nla:to <cedar> ; nla:onRoute <coast> .
<ash-station> a nla:Station ; rdfs:label "Ash" ; nla:km 10.3 ; nla:hasPlatform <ash-1> .
<halt> a nla:Station ; rdfs:label "Halt" ; nla:km 12.0 ; nla:hasPlatform <halt-2> .
<ash-1> a nla:Platform ; nla:platformNumber "1" .
<halt-2> a nla:Platform ; nla:platformNumber "2" .
<main> a nla:Line ; rdfs:label "Down main" .
<goods> a nla:Siding ; rdfs:label "Goods siding" .
<signal> a nla:Signal ; rdfs:label "AS1" ; nla:km 9.875 .
<slip> a nla:SlipDetector ; rdfs:label "Slip detector 1" ; nla:km 77.0 .
"""


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    path = tmp_path_factory.mktemp("era") / "railway.ttl"
    path.write_text(RAILWAY, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def era(source):
    store = Store()
    store.load(Network.load(source).export("turtle", vocabulary="era"), RdfFormat.TURTLE)
    return store


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("?s a era:OperationalPoint ; era:opName ?a", ["Ash", "Birch", "Cedar", "Halt"]),
        (
            "?s a era:SectionOfLine ; era:opStart/era:opName ?a ; era:opEnd/era:opName ?b",
            ["Ash Birch", "Birch Cedar"],
        ),
        ("?s era:lengthOfSectionOfLine ?b ; era:nationalLine/era:lineId ?a", ["Coast 3.75"]),
        ("?s era:opName ?a ; era:hasPart/era:platformEdge/era:platformId ?b", ["Ash 1", "Halt 2"]),
        ("?s era:hasPart ?a FILTER NOT EXISTS { ?a a era:RunningTrack }", []),
        ("?s era:opName|rdfs:label ?a FILTER (LANG(?a) != 'en')", []),
        ("?s a era:RunningTrack ; era:trackId ?a ; rdfs:label []", ["Down main"]),
        ("?s a era:Siding ; era:sidingId ?a", ["Goods siding"]),
        (
            "?s era:signalId 'AS1' ; era:netReference/era:hasLrsCoordinate"
            " [ era:kmPost/era:kilometer ?a ; era:offsetFromKilometricPost ?b ]",
            ["9 875"],
        ),
        ("?s era:kilometer ?a FILTER (?a > 70 || NOT EXISTS { ?s a era:KilometricPost })", []),
        ("?s rdfs:label ?a FILTER CONTAINS(?a, 'Slip')", []),
    ],
)
def test_mapping(era, pattern, expected):
    rows = era.query(f"SELECT ?a ?b {{ {pattern} }}", prefixes=PREFIXES | {"era": ERA})
    assert sorted(" ".join(term.value for term in row if term is not None) for row in rows) == expected


def test_no_term_of_ours_and_no_deprecated_term_is_used(era):
    terms = {term.value for quad in era for term in (quad.predicate, quad.object)}
    assert not {term for term in terms if term.startswith(NLA.iri)}
    assert terms.isdisjoint(ERA + name for name in ("NationalRailwayLine", "LineReference", "track"))


def test_the_alignment_is_kept_out_of_what_is_audited(source):
    aligned = Network.load(source, ONTOLOGY / "alignments" / "era.ttl")
    assert aligned.editions == Network.load(source).editions
    assert not any(ERA in str(quad) for quad in aligned.holdings.view_of(*aligned.editions).store)
