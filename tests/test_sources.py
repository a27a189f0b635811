import json
import shutil

import pytest
import rdflib
from pyoxigraph import NamedNode, Quad, RdfFormat, parse, serialize

from nlagraph import InputError, Network
from tests.support.handwritten import EXAMPLES, HEADER, TWO_POSITIONS, write_turtle

FAULTY = EXAMPLES / "aldermoor-eastmere-2024.md"
TEXT = FAULTY.read_text(encoding="utf-8")


def findings(*sources):
    return [
        (each.id, each.edition, each.message) for each in Network.load(*sources).audit(suggest=False).findings
    ]


@pytest.fixture(scope="module")
def extracted(tmp_path_factory):
    return Network.load(FAULTY).extract(tmp_path_factory.mktemp("ttl"), facts_only=True)[0]


def test_facts_only_turtle_gives_the_findings_of_the_document(extracted):
    assert findings(extracted) == findings(FAULTY)
    assert "nla:text" not in extracted.read_text(encoding="utf-8")


def test_extracting_turtle_again_changes_nothing(extracted, tmp_path):
    assert Network.load(extracted).extract(tmp_path)[0].read_bytes() == extracted.read_bytes()


@pytest.mark.parametrize("suffix", ["trig", "nq", "jsonld"])
def test_each_rdf_format_gives_the_same_findings(extracted, tmp_path, suffix):
    quads = [Quad(*quad.triple, NamedNode("urn:any:graph")) for quad in parse(path=extracted)]
    serialize(quads, tmp_path / f"copy.{suffix}", RdfFormat.from_extension(suffix))

    assert findings(tmp_path / f"copy.{suffix}") == findings(extracted)


def test_turtle_that_another_tool_has_rewritten_is_the_same_edition(extracted, tmp_path):
    rdflib.Graph().parse(extracted).serialize(tmp_path / "copy.ttl")

    assert len(Network.load(FAULTY, tmp_path / "copy.ttl").editions) == 1


def test_blank_nodes_are_audited_under_a_steady_iri(tmp_path):
    source = write_turtle(tmp_path / "data.ttl", TWO_POSITIONS.replace(":signal", "[]"))
    first, second = (Network.load(source).audit(suggest=False).findings[0] for _ in range(2))

    assert first == second
    assert first.subject_iri.startswith("https://")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("bad.ttl", HEADER + ":a :b :c .\n:a :b ; .", "line 10: not valid Turtle"),
        ("bad.ttl", HEADER + ":a a nla:SlipDetecter .", r"nla:SlipDetecter .* nearest is nla:SlipDetector"),
        ("bad.ttl", HEADER + ":a nla:formatVersion 2 .", "a newer nlagraph may read it"),
        ("bad.ttl", HEADER + ":Mine rdfs:subClassOf nla:Signal .", "would go unchecked"),
        ("bad.ttl", HEADER + ":a a nla:Edition . :b a nla:Edition .", "several editions"),
        ("bad.ttl", HEADER + ':a a nla:Edition ; nla:effectiveDate "May" . :s a nla:Signal .', "not a date"),
        ("bad.jsonld", json.dumps({"@context": "file:///context.json", "a": 1}), "never fetched"),
    ],
)
def test_faulty_rdf_is_named_with_its_cause(tmp_path, name, content, cause):
    (tmp_path / name).write_text(content, encoding="utf-8")

    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        Network.load(tmp_path / name)


def test_a_folder_is_walked_past_hidden_files_locks_and_bad_files(tmp_path):
    (tmp_path / "deep" / "er").mkdir(parents=True)
    shutil.copy(FAULTY, tmp_path / "deep" / "er")
    (tmp_path / "deep" / "loop").symlink_to(tmp_path)
    for name in (".hidden.txt", "~$lock.docx", "bad.pdf", "photo.png"):
        (tmp_path / name).write_bytes(b"\x00junk")
    progress = []
    network = Network.load(tmp_path, keep_going=True, progress=lambda *step: progress.append(step))

    assert [edition.title for edition in network.editions] == ["Aldermoor–Eastmere"]
    assert [error.source for error in network.errors] == [str(tmp_path / "bad.pdf")]
    assert "photo.png: passed over" in network.caveats[0]
    assert progress == [(0, 2), (1, 2), (2, 2)]


def test_the_same_edition_twice_is_read_once(tmp_path):
    (tmp_path / "copy.txt").write_text(TEXT.replace("\n\n", "\n\n\n"), encoding="utf-8")
    network = Network.load(FAULTY, tmp_path / "copy.txt")

    assert len(network.editions) == 1
    assert "read once" in network.caveats[0]


@pytest.mark.parametrize(
    ("before", "after"),
    [("29.180", "29.181"), ("- NLA 816", "- NLA 817"), ("KB287D; KB289U;", "KB287D; KB289U; KB287D;")],
)
def test_two_differing_copies_are_reported_and_never_pooled(tmp_path, before, after):
    (tmp_path / "copy.md").write_text(TEXT.replace(before, after), encoding="utf-8")
    network = Network.load(FAULTY, tmp_path / "copy.md", keep_going=True)

    assert network.editions == Network.load(FAULTY).editions
    assert "facts differ" in str(network.errors[0])


def test_two_editions_cannot_share_an_iri(tmp_path):
    write_turtle(tmp_path / "a" / "same.ttl", TWO_POSITIONS, "Ash–Birch", "2020-01-01")
    write_turtle(tmp_path / "b" / "same.ttl", TWO_POSITIONS, "Ash–Birch", "2021-01-01")

    with pytest.raises(InputError, match="each edition needs its own"):
        Network.load(tmp_path)


@pytest.mark.parametrize(("line_end", "is_noted"), [("\n\n", False), ("\n", True), (" ", True)])
def test_instructions_whose_headings_may_be_lost_count_as_unread(tmp_path, line_end, is_noted):
    text = (EXAMPLES / "aldermoor-eastmere-2024.md").read_text(encoding="utf-8")
    lines = [line.lstrip("# ") for line in text.splitlines() if line]
    (tmp_path / "copy.txt").write_text(line_end.join(lines), encoding="utf-8")
    unread = Network.load(tmp_path).audit(suggest=False).unread

    assert any("a heading may be missed" in each.message for each in unread) == is_noted


def test_a_copy_with_footers_is_the_same_edition_as_one_without(tmp_path):
    source = EXAMPLES / "aldermoor-eastmere-2024.md"
    footer = "\n\n© Sydney Trains 2024 May 2024 V3.0 Page 1 of 1\n"
    (tmp_path / "copy.md").write_text(source.read_text(encoding="utf-8") + footer, encoding="utf-8")

    assert "read once" in Network.load(source, tmp_path).caveats[0]
