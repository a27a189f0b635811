"""Invented NLAs in layouts seen in real copies, against their model-labelled readings."""

import json

import pytest

from nlagraph import InputError
from tests.support.reading import Graph, triples_of


def first(values):
    return next(iter(values), None)


@pytest.mark.parametrize("name", ["host-wrapper", "one-yard-no-table", "page-furniture", "wrapped-cells"])
def test_a_layout_reads_as_expected(shared, name):
    folder = shared / "layouts"
    expected = json.loads((folder / "expected.json").read_text(encoding="utf-8"))["inputs"][f"{name}.txt"]
    graph = Graph(triples_of(folder / f"{name}.txt"))
    edition = graph.one("Edition")
    issue = {"month": first(edition["publishedMonth"]), "version": first(edition["version"])}
    found = {
        "nla_number": first(edition["printedNumber"]),
        "title": first(edition["title"]),
        "effective_date": first(edition["effectiveDate"]),
        "edition": issue if issue["month"] else None,
        "sections": [section_record(section) for section in graph.all("Section")],
        "locations": [location_record(heading, graph) for heading in graph.all("Heading")],
    }
    assert found == {key: expected[key] for key in found}
    assert graph.labels("Signal") == sorted(expected["signals"])
    assert graph.damage == []


def section_record(section):
    lines = "single" if "SingleLineSection" in section["type"] else "double"
    return {
        "from": first(section["from"]),
        "to": first(section["to"]),
        "system": f"{first(section['system'])} {lines}-line",
        "bidirectional": "BidirectionalSection" in section["type"],
        "has_xyz_keys": bool(section["declaresKeys"]),
        "has_half_staffs": bool(section["declaresHalfStaffs"]),
    }


def location_record(heading, graph):
    cited = (
        {"see_nla": first(heading["citesDocument"]).removeprefix("NLA ")} if heading["citesDocument"] else {}
    )
    has_platforms = heading.label in graph.labels("Station")
    km = float(first(heading["headingKm"]))
    return {"name": heading.label, "km": km, "is_heading": True, "has_platforms": has_platforms, **cited}


def test_an_information_book_is_refused(shared):
    with pytest.raises(InputError, match="is not a Network Local Appendix"):
        triples_of(shared / "layouts" / "not-nla-information-book.txt")
