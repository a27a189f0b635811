"""The five real documents: against the model-labelled reading, the known traps, and data/ttl."""

import json
import re
from decimal import Decimal
from functools import cache

import pytest

from nlagraph import Network
from nlagraph.resources import DATA
from tests.support.reading import Graph, read, triples_of
from tests.support.reference_facts import claim_of, folded

DOCUMENTS = ["city-circle-2019", "nla-400-2020", "nla-410-2019", "nla-410-2023", "nla-418-2025"]


@cache
def graph_of(shared, name):
    return Graph(triples_of(shared / "nla" / f"{name}.txt"))


@cache
def records_of(shared):
    lines = (shared / "reference" / "facts.jsonl").read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines]


def stands_on(node, record):
    """An instruction runs on from its heading; anything else must cite the very line."""
    line = record["line"]
    passages = [*node.follow("hasEntry"), *node.follow("source")]
    if not passages:
        passages = [passage for passage in node.graph.all("Passage") if node in passage.follow("mentions")]
    spans = [(int(p["line"][0]), int((p["endLine"] or p["line"])[0])) for p in passages]
    reach = 20 if record["kind"] == "special_instruction" else 0
    return any(start <= line <= end + reach for start, end in spans) or (
        record["attrs"].get("ocr_copy") and spans
    )


def parts_of(node):
    """The labels fold some sub-headings into the instruction above them."""
    is_instruction = node["type"] == ["SpecialInstruction"]
    others = node.graph.all("SpecialInstruction") if is_instruction else []
    return [part for part in others if node in part.follow("underInstruction")]


def fits(node, record, claim):
    def values(name):
        return (
            [passage["text"][0] for passage in node.follow("hasEntry")] if name == "heading" else node[name]
        )

    def among(name):
        return [value for part in (node, *parts_of(node)) for value in part[name]]

    exact = all(folded(values(name)) == folded(wanted) for name, wanted in claim.values.items())
    return (
        exact
        and all(folded(among(name)) >= folded(wanted) for name, wanted in claim.among.items())
        and stands_on(node, record)
    )


@cache
def scored(shared):
    """The facts, those not read, the things of the kinds labelled, and those that no record accounts for."""
    records = [record for record in records_of(shared) if not record["attrs"].get("diagram_residue")]
    facts = [record for record in records if not record["attrs"].get("duplicate_ocr")]
    missed, matched, kinds = [], set(), set()
    for record in records:
        claim = claim_of(record)
        found = [
            node for node in graph_of(shared, record["doc"]).all(*claim.kinds) if fits(node, record, claim)
        ]
        missed += [record] * (not found and record in facts)
        matched.update(found, *map(parts_of, found))
        kinds.update(claim.kinds)
    graphs = [graph_of(shared, name) for name in {record["doc"] for record in records}]
    things = [node for graph in graphs for node in graph.all(*kinds) if node["hasEntry"] or node["km"]]
    return facts, missed, things, [node for node in things if node not in matched]


def test_at_least_99_in_100_labelled_facts_are_read(shared):
    facts, missed, _, _ = scored(shared)
    print(f"{len(facts) - len(missed)} of {len(facts)} read; missed:", *missed, sep="\n")
    assert len(facts) > 400
    assert len(missed) <= 0.01 * len(facts)


def test_at_most_1_in_100_things_is_invented(shared):
    _, _, things, unmatched = scored(shared)
    print(f"{len(unmatched)} of {len(things)} unmatched:", *(node.iri for node in unmatched), sep="\n")
    assert len(unmatched) <= 0.01 * len(things)


@pytest.mark.parametrize("name", [name for name in DOCUMENTS if name != "nla-410-2023"])
def test_the_signals_are_exactly_those_labelled(shared, name):
    records = [r for r in records_of(shared) if r["doc"] == name and r["kind"] != "half_pilot_staff"]
    assert folded(graph_of(shared, name).labels("Signal")) == folded(
        [s for r in records for s in r["signals"]]
    )


@pytest.mark.parametrize("name", DOCUMENTS)
def test_nothing_is_left_unread(shared, name):
    assert graph_of(shared, name).labels("UnreadText") == []


@pytest.mark.parametrize(
    ("name", "thing", "values"),
    [
        ("nla-410-2019", ("Signal", "WG767U"), {"km": "44.276"}),
        ("nla-410-2019", ("Station", "Helensburgh"), {"km": "46.306"}),
        ("nla-410-2019", ("Station", "Fairy Meadow"), {"km": "79.283"}),
        ("nla-410-2019", ("LevelCrossing", "Fairy Meadow"), {"km": "79.270", "keysKeptAt": "Thirroul"}),
        ("nla-410-2019", ("SlipDetector", "Slip detector 10"), {"setsAtStop": [], "seesInstruction": "true"}),
        ("nla-410-2023", ("Station", "Otford"), {"km": "52.537"}),
        ("nla-410-2023", ("Signal", "WG531D"), {"km": ["75.375", "76.299"]}),
        ("nla-410-2023", ("Signal", "WG735U"), {"km": "48.920"}),
        ("nla-410-2023", ("SlipDetector", "Slip detector 4"), {"hasEntry": []}),
        ("nla-410-2023", ("Points", "Corrimal points 286"), {"hasEntry": ["line 196", "line 196"]}),
        (
            "nla-410-2023",
            ("Location", "Metropolitan Colliery Junction"),
            {"usuallyControlledFrom": "Wollongong"},
        ),
        (
            "nla-410-2023",
            ("Worksite", "Metropolitan Colliery ATWS worksite"),
            {"atLocation": "Metropolitan Colliery Junction"},
        ),
        (
            "nla-410-2023",
            ("LostPages",),
            {"fromKm": "60.318", "toKm": "75.375", "obscures": ["Scarborough", "Thirroul"]},
        ),
        ("nla-418-2025", ("Station", "Unanderra"), {"km": ["88.201", "88.211"], "hasEntry": "line 41"}),
        ("nla-418-2025", ("Signal", "113.7"), {"km": []}),
        (
            "nla-400-2020",
            ("DocumentReference", "Central–Sydenham"),
            {"refersTo": "Central–Sydenham (via Green Square)"},
        ),
        (
            "city-circle-2019",
            ("SpecialInstruction", "Wynyard 612AB Points"),
            {"hasSubject": "Wynyard points 612"},
        ),
        ("city-circle-2019", ("Station", "St James"), {"onRoute": "City Circle"}),
    ],
)
def test_a_trap_is_read_rightly(shared, name, thing, values):
    found, expected = graph_of(shared, name).one(*thing).has(**values)
    assert found == expected


@pytest.mark.parametrize(
    ("name", "kind", "absent"),
    [
        ("nla-410-2023", "Signal", ["WG758", "WG692", "117M", "456M", "365", "353"]),
        ("nla-410-2023", "Place", ["Metropolitan Colliery", "Coal Cliff", "Metrop. Colliery"]),
        ("nla-418-2025", "DocumentReference", ["NLA 418"]),
        ("nla-400-2020", "DocumentReference", ["NLA 608"]),
        ("city-circle-2019", "DocumentReference", ["NLA 418"]),
    ],
)
def test_a_trap_makes_no_thing(shared, name, kind, absent):
    assert set(graph_of(shared, name).labels(kind)) & set(absent) == set()


def test_the_footer_is_no_part_of_an_instruction(shared):
    wording = " ".join(
        w for node in graph_of(shared, "nla-418-2025").all("SpecialInstruction") for w in node["wording"]
    )
    assert "terminal line" in wording
    assert not re.search("V33|©|NLA 418|Network Local", wording)


@pytest.mark.parametrize("name", DOCUMENTS)
def test_the_shipped_graph_is_fresh(shared, name, tmp_path):
    [fresh] = Network.load(shared / "nla" / f"{name}.txt").extract(tmp_path, facts_only=True)
    is_fresh = (DATA / fresh.name).read_bytes() == fresh.read_bytes()
    assert is_fresh, "run: nla extract $NLA_SHARED/nla --facts-only -o data/ttl"


@pytest.mark.parametrize("name", ["nla-410-2023", "nla-418-2025"])
def test_a_copy_with_every_name_prefix_and_km_changed_reads_the_same_way(shared, name):
    original = graph_of(shared, name)
    named = original.labels("Location", "Place", "Station", "LevelCrossing", "UnidentifiedFeature", "Route")
    words = {word for label in named for word in re.findall(r"[A-Z][a-z]+", label)} - {"Sydney"}
    names = re.compile(rf"\b(?:{'|'.join(sorted(words))})\b", re.IGNORECASE)

    def renamed(text):
        text = names.sub(lambda word: word[0][0] + "q" + word[0][:0:-1], text)
        text = re.sub(r"\b(?:WG|wg)(?= ?\d)", lambda prefix: "ZK" if prefix[0] == "WG" else "zk", text)
        return re.sub(
            r"(?<![\dB])\d+\.\d{3}(?!\d)", lambda km: str(Decimal(km[0]) + Decimal("200.111")), text
        )

    text = (
        (shared / "nla" / f"{name}.txt")
        .read_text(encoding="utf-8")
        .replace("B7.9", "87.9")
        .replace("B8.0", "88.0")
    )
    # Keywords are in alphabetical order, which the new names change.
    new, old = (
        [one for one in read(copy).statements() if "keywords" not in one] for copy in (renamed(text), text)
    )
    assert new == sorted(map(renamed, old))
