"""Points, frames, lines and lineside equipment give the right values in other authors' words."""

import pytest

from tests.support.reading import Graph, details


@pytest.mark.parametrize(
    ("entry", "label", "values"),
    [
        (
            "Trains enter the Loop line from the Main line by 21 points and rejoin it by 22 points",
            "Birch points 22",
            {"leadsFrom": "Loop line", "leadsTo": "Main line"},
        ),
        (
            "21 points (Sydney end) and 22 points (country end) connect the Main line and the Loop line",
            "Birch points 21",
            {"leadsFrom": "Main line", "leadsTo": "Loop line"},
        ),
        (
            "The Mill siding is reached from the Main line by points 2, and is protected by trap points 3",
            "Birch points 3",
            {"type": ["CatchPoints", "Points"], "onLine": "Mill siding", "leadsFrom": []},
        ),
        (
            "Motor points 5 join the Main line to the Loop line. The Mill siding holds 300m",
            "Birch points 5",
            {"onLine": []},
        ),
        (
            "19.650km Frame H (Loop line – Silo siding). Key: releasing switch H. Released by: 14",
            "Loop line to Silo siding at 19.650 km",
            {"releasedBy": "release 14", "releasingSwitch": "H"},
        ),
        (
            "Crossing loop (length 750m) between 19.200km and 20.100km",
            "Crossing loop",
            {"length": "750", "fromKm": "19.200", "toKm": "20.100"},
        ),
    ],
)
def test_an_entry_gives_its_values(entry, label, values):
    reading, _ = details(entry)
    (thing,) = [
        node for node in Graph(reading.triples).nodes.values() if node.label == label and node["hasEntry"]
    ]
    found, expected = thing.has(**values)
    assert (found, reading.unread) == (expected, ())
