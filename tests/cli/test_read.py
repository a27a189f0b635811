import json

import pytest

from tests.support.reading import nla as document


@pytest.fixture
def source(tmp_path):
    entries = "- 1B.000km Slip detector 2: reports to Ash\n- 19.500km Slip detecter \x1b[2J3"
    (tmp_path / "a.txt").write_text(document(details=entries), encoding="utf-8")
    return tmp_path / "a.txt"


def test_each_line_is_shown_with_what_was_read_of_it(nla, source):
    out = nla("read", source).stdout
    assert "   21 | - 1B.000km Slip detector 2: reports to Ash\n      =   detector: km 18.000 (printed" in out
    assert "=   NOT READ, since it fits no known kind of entry" in out
    assert "\x1b" not in out


def test_json_has_the_claims_and_the_unread_text(nla, source):
    data = json.loads(nla("read", source, "--format", "json").stdout)
    (claim,) = [claim for claim in data["claims"] if claim["kind"] == "detector"]
    assert (claim["line"], claim["quote"]) == (21, "1B.000km Slip detector 2: reports to Ash")
    assert claim["slots"] == {"km": [18.0], "type": ["SlipDetector"], "numbers": ["2"], "reports": ["Ash"]}
    assert claim["things"] == ["https://w3id.org/nlagraph/id/slip-detector/ash-cedar-point/2"]
    assert [(unread["line"], unread["reason"]) for unread in data["unread"]] == [
        (22, "it fits no known kind of entry")
    ]


def test_rdf_is_refused(nla, tmp_path):
    result = nla("read", tmp_path / "a.ttl")
    assert (result.returncode, "is RDF" in result.stderr) == (2, True)
