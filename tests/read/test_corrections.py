"""An owner says how to read some words, by quoting them."""

import json
import textwrap

import pytest

from nlagraph import InputError, Network
from nlagraph.read import Reader, parse_corrections
from tests.support.reading import Graph
from tests.support.reading import nla as document

MISSPELT = "- 19.000km Slip detecter 2: reports to Ash\n- Signals set at STOP by slip detector 2: AB1D"
FOOTER = "\n\nPAGE 1 OF 2\n\nNetwork Local Appendices\n\n"


def toml(*corrections):
    tables = ({"reason": "It is misspelt."} | correction for correction in corrections)
    keys = ("\n".join(f"{key} = {json.dumps(value)}" for key, value in table.items()) for table in tables)
    return "format_version = 1\n" + "".join(f"[[correction]]\n{table}\n" for table in keys)


def corrected(text, *corrections):
    return Reader(corrections=parse_corrections(toml(*corrections), "c.toml")).read_bytes(
        text.encode(), "a.txt"
    )


MENDED = {"printed": "19.000km Slip detecter 2", "read_as": "19.000km Slip detector 2"}


@pytest.mark.parametrize(
    "entries",
    [
        MISSPELT,
        textwrap.fill(MISSPELT.split("\n")[0], 16),
        MISSPELT.replace("19.000km", "**19.000km**").upper(),
        MISSPELT.replace("Slip detecter", f"Slip{FOOTER}detecter"),
    ],
    ids=["as quoted", "rewrapped", "in bold capitals", "over a page"],
)
def test_the_words_are_read_as_the_correction_says(entries):
    reading = corrected(document(details=entries), MENDED)
    detector = Graph(reading.triples).one("SlipDetector")
    assert (detector["km"], detector["reportsTo"], reading.unread) == (["19.000"], ["Ash"], ())
    (correction,) = detector.follow("hasEntry")[0].follow("correctedBy")
    assert (correction["text"][0].lower(), correction["cause"]) == (
        MENDED["printed"].lower(),
        ["It is misspelt."],
    )


def test_words_may_be_ignored_and_the_rest_keep_their_columns():
    reading = corrected(
        document(details="- 9x9 zz 19.000km Access road"), {"printed": "9x9 zz", "read_as": ""}
    )
    assert (reading.unread, Graph(reading.triples).one("AccessPoint").follow("hasEntry")[0]["column"]) == (
        (),
        ["10"],
    )


def test_a_longer_reading_gives_each_of_its_signals():
    entries = "- 19.000km Slip detector 2\n- Signals set at STOP by slip detector 2: both"
    graph = Graph(
        corrected(document(details=entries), {"printed": "both", "read_as": "AB1D; AB2U and AB3U"}).triples
    )
    assert sorted(name for one in graph.all("SignalMention") for name in one["namesSignal"]) == [
        "AB1D",
        "AB2U",
        "AB3U",
    ]


def test_part_of_a_word_or_number_is_no_match():
    assert corrected(document(details=MISSPELT), {"printed": "9.000km", "read_as": "8.000km"}).corrected == ()


def test_a_correction_can_mend_a_document_that_would_be_refused():
    reading = corrected(
        document(date="31 February 2024"), {"printed": "31 February", "read_as": "13 February"}
    )
    assert Graph(reading.triples).one("Edition")["effectiveDate"] == ["2024-02-13"]


TWICE = document(details="- 19.000km Acces road", last="Cedar Point 30.000km\n\n- 31.000km Acces road")
ACCESS = {"printed": "Acces road", "read_as": "Access road"}


@pytest.mark.parametrize(
    ("keys", "km"),
    [
        ({"all": True}, ["19.000", "31.000"]),
        ({"heading": "Cedar Point"}, ["31.000"]),
        ({"all": True, "nla": "Ash - Cedar Point"}, ["19.000", "31.000"]),
        ({"nla": "999"}, []),
    ],
)
def test_optional_keys_say_where_it_holds(keys, km):
    assert [one["km"][0] for one in Graph(corrected(TWICE, ACCESS | keys).triples).all("AccessPoint")] == km


@pytest.mark.parametrize(
    ("corrections", "message"),
    [
        ([ACCESS], "correction 1: its words stand on lines 21 and 25 of a.txt"),
        (
            [ACCESS | {"all": True}, {"printed": "19.000km Acces", "read_as": ""}],
            "overlap those of correction",
        ),
        ([{"printed": "Acces road"}], "correction 1: has no read_as"),
        ([ACCESS | {"reason": " "}], "correction 1: has no reason"),
        ([ACCESS | {"line": 3}], "unknown key 'line'"),
    ],
)
def test_an_unclear_correction_is_refused(corrections, message):
    with pytest.raises(InputError, match=f"c.toml: .*{message}"):
        corrected(TWICE, *corrections)


@pytest.fixture
def files(tmp_path):
    (tmp_path / "a.txt").write_text(document(details=MISSPELT), encoding="utf-8")
    (tmp_path / "c.toml").write_text(toml(MENDED, {"printed": "long gone", "read_as": ""}), encoding="utf-8")
    return tmp_path / "a.txt", tmp_path / "c.toml"


def test_one_that_no_longer_applies_is_reported(files):
    network = Network.load(files[0], corrections=files[1])
    assert network.caveats == (
        f"{files[1]}: correction 2 no longer applies, since no document has its words",
    )


def test_a_facts_only_file_keeps_the_reason_and_none_of_the_words(files, tmp_path):
    (path,) = Network.load(files[0], corrections=files[1]).extract(tmp_path / "out", facts_only=True)
    turtle = path.read_text(encoding="utf-8")
    assert ("It is misspelt." in turtle, "detecter" in turtle) == (True, False)
    assert len(Network.load(path).editions) == 1


@pytest.mark.parametrize(
    "command",
    [
        ["read"],
        ["export"],
        ["query", "where-is", "slip detector 2", "--data"],
        ["explain", "slip detector 2", "--data"],
    ],
    ids=lambda command: command[0],
)
def test_every_command_takes_corrections(nla, files, command):
    plain, mended = nla(*command, files[0]), nla(*command, files[0], "--corrections", files[1])
    assert (mended.returncode, mended.stdout != plain.stdout) == (0, True)
