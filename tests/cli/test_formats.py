"""Without --format, a file is written as its name says."""

import pytest

from tests.support.handwritten import EXAMPLES

FEED = EXAMPLES.parent / "tests/link/estuary-feed"


@pytest.mark.parametrize(
    ("call", "name", "format_"),
    [
        (("audit", "--no-suggestions"), "report.json", "json"),
        (("query", "yards"), "yards.CSV", "csv"),
        (("explain", "KB287D"), "signal.json", "json"),
        (("link", FEED), "links.ttl", "turtle"),
    ],
)
def test_the_suffix_chooses_the_format(nla, tmp_path, call, name, format_):
    assert nla(*call, "--data", EXAMPLES, "-o", tmp_path / name).returncode == (call[0] == "audit")
    assert (tmp_path / name).read_bytes().decode() == nla(
        *call, "--data", EXAMPLES, "--format", format_
    ).stdout


def test_the_option_overrules_the_suffix(nla, tmp_path):
    nla("query", "yards", "--data", EXAMPLES, "--format", "xml", "-o", tmp_path / "yards.json")
    assert (tmp_path / "yards.json").read_text(encoding="utf-8").startswith("<?xml")


@pytest.mark.parametrize(
    "call",
    [("audit", EXAMPLES), ("diff", "a.md", "b.md"), ("export",), ("query", "yards"), ("query",), ("rules",)],
    ids=lambda call: " ".join(map(str, call[:1])),
)
def test_a_suffix_that_names_no_format_is_refused(nla, tmp_path, call):
    result = nla(*call, "-o", tmp_path / "report.xlsx")

    assert (result.returncode, list(tmp_path.iterdir())) == (2, [])
    assert "report.xlsx: this command writes no .xlsx file; use ." in result.stderr
