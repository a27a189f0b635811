"""The real datasets against the five real editions."""

import csv
import re
from collections import defaultdict
from functools import cache

import pytest

from nlagraph import Network, render_links
from nlagraph.audit.catalogue import shipped_catalogue
from nlagraph.link.options import About
from nlagraph.resources import DATA
from tests.support.linking import link, reasons, targets, write

SHIPPED = DATA / "links/sydney-trains-gtfs-2018.ttl"
SHIPPED_ABOUT = About(
    title="the Sydney Trains GTFS feed",
    date="2018",
    licence="https://creativecommons.org/licenses/by/4.0/",
    credit="Transport for NSW",
    url="https://opendata.transport.nsw.gov.au/",
)
FEEDS = ["gtfs-2018-sydneytrains", "gtfs-2015-complete"]
FACILITIES, OSM, POSITIONS = (
    "tfnsw-location-facilities-2025.csv",
    "osm-sydney-cbd-2017.osm",
    "realtime-locations-2026",
)
EDITIONS = sorted(DATA.glob("*.ttl"))
NLA_410 = sorted(DATA.glob("sutherland-wollongong-*.ttl"))


@pytest.fixture(scope="module")
def links_to(shared, shipped):
    return cache(lambda name, about=None: shipped.link(shared / "datasets" / name, about=about))


def stops_of(shared, feed):
    with (shared / "datasets" / feed / "stops.txt").open(encoding="utf-8-sig") as file:
        return {row["stop_id"]: row for row in csv.DictReader(file)}


@pytest.mark.parametrize("feed", FEEDS)
def test_every_station_links_to_the_parent_of_its_platforms(shared, links_to, feed):
    links, stops = links_to(feed), stops_of(shared, feed)
    names = {stop: row["stop_name"].replace(",", "") for stop, row in stops.items() if row["parent_station"]}
    parents = {
        name.partition(" Station Platform")[0]: stops[stop]["parent_station"] for stop, name in names.items()
    }

    assert len(targets(links)) == 30
    assert targets(links) == {name: parents[name] for name in targets(links)}
    assert [each.label for each in links.ambiguous + links.unmatched] == ["Rockdale platform 1"]
    for label, target in targets(links, "platform").items():
        assert names[target] == label.replace(" platform ", " Station Platform ")


@pytest.mark.parametrize("edition", EDITIONS, ids=lambda path: path.stem)
def test_each_edition_alone_gets_the_same_links(shared, links_to, edition):
    alone = targets(link(shared / "datasets" / FEEDS[1], edition))

    assert len(alone) == edition.read_text(encoding="utf-8").count(" a nla:Station ")
    assert alone.items() <= targets(links_to(FEEDS[1])).items()


def test_with_its_stations_taken_out_a_feeds_decoys_get_no_link(tmp_path, shared, shipped):
    rows = (shared / "datasets" / FEEDS[1] / "stops.txt").read_text(encoding="utf-8").splitlines()

    assert (
        shipped.link(write(tmp_path / "stops.txt", *(row for row in rows if '"PST' not in row))).links == ()
    )


def test_invented_places_get_no_link_to_a_real_feed(shared):
    links = link(shared / "datasets" / FEEDS[0], DATA.parents[1] / "examples")

    assert (links.links, len(reasons(links.unmatched))) == ((), 7)


def test_the_facilities_file_gives_the_same_stop_numbers_as_the_feed(links_to):
    assert targets(links_to(FACILITIES)) == targets(links_to(FEEDS[0]))


def test_the_map_gives_wikidata_items(links_to):
    stations = [each for each in links_to(OSM).links if each.kind == "station"]

    assert {each.label: each.target.wikidata for each in stations} == {
        "Circular Quay": "Q5121652",
        "Wynyard": "Q8040272",
    }


@pytest.mark.parametrize("editions", [NLA_410, NLA_410[:1], NLA_410[1:]], ids=["both", "2019", "2023"])
def test_most_unambiguous_signals_of_nla_410_are_linked(shared, editions):
    links = link(shared / "datasets" / POSITIONS, *editions)
    linked = targets(links, "signal")
    suffixes = defaultdict(dict)
    for each in links.links + links.ambiguous + links.unmatched:
        if each.kind == "signal":
            _, number, suffix = re.split(r"(\d+)", each.label)
            suffixes[number][each.label] = suffix
    clear = {label for names in suffixes.values() if len(set(names.values()) - {""}) < 2 for label in names}

    assert linked.keys() <= clear
    assert len(linked) >= 0.85 * len(clear)
    for label, target in linked.items():
        assert re.search(r"\d+", label)[0] in re.findall(r"\d+", target)
        assert target.startswith(("SouthCoast.", "Sutherland.WG"))


def test_signals_are_not_linked_to_their_numbers_in_other_districts(links_to):
    signals = targets(links_to(POSITIONS), "signal")

    assert signals["WG758D"] == "SouthCoast.HELS-758"
    assert not [target for target in signals.values() if "PKLA" in target or "Mountains" in target]


def test_all_the_links_add_only_rockdales_platforms_to_the_audit(tmp_path, links_to):
    names = [*FEEDS, FACILITIES, OSM, POSITIONS]
    files = [write(tmp_path / f"{name}.ttl", render_links(links_to(name), "turtle")) for name in names]
    findings = Network.load(*EDITIONS, *files).audit(suggest=False).findings
    # The rules of the graph's own form would be the ones to object to a linkset's triples.
    rules = {rule.id for rule in shipped_catalogue().rules if rule.topic in ("links", "graph")}
    added = [each for each in findings if each.rule in rules]

    assert sorted(f"{each.severity}: {each.message}" for each in added) == [
        f"warning: Rockdale's platforms are 1, 2, 3 and 4 here, but 2, 3, 4 and 5 in {name}:"
        " only one side has 1 and 5."
        for name in ("gtfs-2015-complete (2015)", "gtfs-2018-sydneytrains (2018)")
    ]


def test_the_shipped_linkset_is_up_to_date(links_to):
    fresh = render_links(links_to(FEEDS[0], SHIPPED_ABOUT), "turtle", identifiers_only=True)

    assert SHIPPED.read_text(encoding="utf-8") == fresh, "make it again as docs/reference/linking.md says"


def test_the_shipped_linkset_has_no_names():
    assert not re.search(r"foaf:name|Station[ \w]*\"", SHIPPED.read_text(encoding="utf-8"))


def test_the_shipped_links_tell_a_lone_station_from_its_namesake_abroad(tmp_path, shipped):
    abroad = write(tmp_path / "abroad.csv", "id,name,lat,lon", "1,Helensburgh railway station,56.0,-4.7")

    assert shipped.link(abroad).links == ()
