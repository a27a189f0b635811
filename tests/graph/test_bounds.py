"""The bounds that are inferred for things with no km. A wrong bound is worse than none."""

from datetime import date
from decimal import Decimal

import pytest

from nlagraph import Network
from tests.support.handwritten import write_turtle
from tests.support.hidden_km import with_each_km_hidden, without_km


@pytest.fixture(scope="module")
def editions(shipped):
    return {(edition.number, edition.effective.year): edition for edition in shipped.editions}


@pytest.mark.parametrize("key", [("400", 2020), ("410", 2023), ("418", 2025), (None, 2019)])
def test_every_hidden_km_falls_within_the_bounds_that_replace_it(editions, key):
    trials = list(with_each_km_hidden(editions[key]))
    assert [each for each in trials if not each.holds] == []
    assert any(None not in (each.least, each.most) for each in trials)


def test_signals_that_gain_a_km_in_a_later_edition_were_bounded_round_it(shipped, editions):
    later = shipped.query("list", {"kind": "signal"}, as_of=date(2024, 1, 1)).records()
    stated = {record["thing"]: Decimal(str(record["km"])) for record in later if record["km"]}
    gained = [each for each in without_km(editions["410", 2019]) if each.name in stated]
    assert len(gained) >= 11
    assert [each for each in gained if not each.least <= stated[each.name] <= each.most] == []


def bounds(network, name):
    (record,) = network.query("where-is", {"thing": name}, as_of=date(2025, 1, 1)).records()
    assert record["km"] is None
    return record["kmAtLeast"], record["kmAtMost"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("points 141", (34.61, 34.85)),
        ("KB391D", (35.88, 41.1)),
        ("KB215D", (None, 28.4)),
        ("Signal key switch on KB215D", (None, 28.4)),
        # A staff's entry follows the first limit, but the staff may be anywhere in the yard.
        ("Half pilot staff KB414 for Cobbler Junction–Dunlin", (41.1, 42.95)),
        ("Brickworks siding", (33.9, 35.88)),
    ],
)
def test_bounds_come_from_what_the_document_implies(estuary, name, expected):
    assert bounds(estuary, name) == expected


@pytest.mark.parametrize(
    ("signals", "expected"),
    [
        ({"AB11": 10, "AB15": None, "AB21": 12}, (10, 12)),
        ({"AB11": 12, "AB15": None, "AB21": 10}, (10, 12)),
        ({"AB11D": 10, "AB15U": None, "AB21D": 12}, (9.75, 12.25)),
        # Levers may be numbered from each end of a yard, so the last number with a km bounds no later one.
        ({"AB1": 10, "AB2": 12, "AB15": None}, (10, None)),
        ({"CD11": 10, "AB15": None, "CD21": 12}, (None, None)),
        ({"AB11": "10.0 , 11.0", "AB15": None, "AB21": 12}, (None, 12)),
        ({"AB1": 8, "AB3": 9, "AB11": 13, "AB15": None, "AB21": 12, "AB31": 15, "AB33": 16}, (None, None)),
    ],
    ids=["rising", "falling", "other line", "levers", "other series", "two km", "conflict"],
)
def test_a_signal_lies_between_the_numbers_either_side(tmp_path, signals, expected):
    body = "\n".join(
        f':{name} a nla:Signal ; rdfs:label "{name}" {f"; nla:km {km}" if km else ""} ; nla:onRoute :route .'
        for name, km in signals.items()
    )
    network = Network.load(write_turtle(tmp_path / "line.ttl", body, "Line", "2020-01-01"))
    assert bounds(network, next(name for name, km in signals.items() if not km)) == expected


def test_a_bound_has_one_value_and_never_stands_beside_a_stated_km(shipped):
    query = """ASK {
        VALUES ?bound { nla:kmAtLeast nla:kmAtMost } ?thing ?bound ?km
        FILTER (EXISTS { ?thing nla:km ?any } || EXISTS { ?thing ?bound ?other FILTER (?other != ?km) })
    }"""
    assert shipped.query(query).boolean is False
