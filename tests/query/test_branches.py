"""Questions about place are right on both sides of a junction."""

import pytest

from nlagraph import InputError, Network

JUNCTIONS = """
# Ash–Elm

## Systems of Safeworking

The Valley line is Rail Vehicle Detection (RVD) territory. It includes the sections:

| Section | System | Details |
|---|---|---|
| Ash–Birch | RVD single-line | |
| Birch–Cedar | RVD single-line | |
| Cedar–Elm | RVD single-line | |
| Birch–Dale | RVD single-line | |
| Cedar–Fir | RVD single-line | |

## Location details

### Ash 10.000km

### Birch 20.000km

- Controlled from Ash
- 19.000km YL/EYL: Down signal VA11
- 21.000km EYL/YL: Up signal VA20
- 20.400km Dale Branch line YL/EYL: Up signal QB2
- 23.000km Slip detector 1

### Cedar 30.000km

### Elm 40.000km

### Dale 26.000km

- 22.500km YL/EYL: Down signal QB11
- 24.000km Slip detector 2
- 26.500km EYL/YL: Up signal QB20

### Fir 35.000km

## Effective date

5 May 2024
"""


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    path = tmp_path_factory.mktemp("branches") / "nla.md"
    path.write_text(JUNCTIONS, encoding="utf-8")
    return Network.load(path)


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("Cedar", "Dale", ("16.000", "Birch", "")),
        ("Dale", "Ash", ("16.000", "Birch", "")),
        ("Birch", "Dale", ("6.000", "", "")),
        ("Birch", "Cedar", ("10.000", "", "")),
        ("Dale", "Fir", ("21.000", "Birch", "Cedar")),
    ],
)
def test_a_distance_goes_through_the_junctions(ask, cells, network, start, end, expected):
    assert cells(ask("distance", network, from_=start, to=end), "distance", "via", "thenVia") == [expected]


@pytest.mark.parametrize(
    ("thing", "expected"),
    [
        ("slip detector 1", ("", "Birch–Cedar")),
        ("slip detector 2", ("Dale", "Birch–Dale")),
        ("QB2", ("Birch", "Birch–Dale")),
    ],
)
def test_a_thing_is_only_in_the_yard_and_section_of_its_route(ask, cells, network, thing, expected):
    assert cells(ask("where-is", network, thing=thing), "yard", "section") == [expected]


def test_a_branch_starts_at_its_junction(ask, cells, network):
    assert cells(ask("sections", network, section="Birch-Dale"), "fromKm", "toKm") == [("20.000", "26.000")]
    assert cells(ask("between", network, from_="Birch", to="Dale", kind="detector"), "km") == ["24.000"]
    assert cells(ask("yards", network, location="Birch"), "fromKm", "toKm") == [
        ("20.000", "20.400"),
        ("19.000", "21.000"),
    ]


def test_a_km_on_two_routes_gets_a_question_but_a_junction_does_not(ask, network):
    with pytest.raises(InputError, match="Which route is meant"):
        ask("at-km", network, km="20.2")
    assert "The km are on the Valley route." in ask("at-km", network, km="Birch").notes
