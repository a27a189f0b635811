import pytest

from nlagraph import InputError
from tests.support.linking import at, link, railway, targets, write


def tagged(tags):
    return "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())


def node(number, km, **tags):
    lat, lon = at(km).split(",")
    edited = f"2021-03-0{number + 1}T00:00:00Z"
    return f'<node id="{number}" lat="{lat}" lon="{lon}" timestamp="{edited}">{tagged(tags)}</node>'


def way(number, *nodes, **tags):
    return f'<way id="{number}">' + "".join(f'<nd ref="{each}"/>' for each in nodes) + f"{tagged(tags)}</way>"


@pytest.fixture
def osm(tmp_path):
    damson = node(1, 22, railway="station", name="Damson")
    return lambda *elements: write(tmp_path / "map.osm", "<osm>", damson, *elements, "</osm>")


def test_of_two_nodes_for_a_station_the_one_with_a_wikidata_item_is_taken(osm, line):
    ash = {"railway": "station", "name": "Ash"}
    links = link(osm(node(2, 10, **ash), node(3, 10.01, **ash, wikidata="Q7")), line)

    assert (links.links[0].target_id, links.links[0].target.wikidata) == ("node/3", "Q7")
    assert (links.about.date, links.about.credit) == ("2021-03-04", "© OpenStreetMap contributors")


@pytest.mark.parametrize(
    "tags",
    [
        {"railway": "subway_entrance"},
        {"railway": "tram_stop"},
        {"railway": "station", "station": "light_rail"},
        {"railway": "station", "disused": "yes"},
        {"public_transport": "station", "amenity": "ferry_terminal"},
        {"public_transport": "station", "bus": "yes"},
        {"building": "train_station"},
        {"highway": "bus_stop"},
        {"leisure": "park"},
    ],
    ids=str,
)
def test_what_is_not_a_railway_station_is_not_linked(osm, line, tags):
    assert targets(link(osm(node(2, 10, name="Ash", wikidata="Q7", **tags)), line)) == {"Damson": "node/1"}


def test_ways_and_relations_are_placed_by_their_nodes(osm, line):
    members = '<member type="way" ref="11"/><member type="relation" ref="20"/>'
    platform = tagged({"railway": "platform", "ref": "1;2"})
    file = osm(
        node(2, 9.95),
        node(3, 10.05),
        way(10, 2, 3, railway="station", name="Ash"),
        way(11, 2, 3),
        way(12, 2, 3, railway="platform", tram="yes", ref="1"),
        way(13, 99, railway="station", name="Birch Hill"),
        f'<relation id="20">{members}{platform}</relation>',
    )
    links = link(file, line)

    assert targets(links) == {"Ash": "way/10", "Damson": "node/1"}
    assert targets(links, "platform") == {"Ash 1": "relation/20", "Ash 2": "relation/20"}
    assert "way/13 is left out" in links.caveats[0]
    # A map may lack a platform only because nobody has drawn it.
    assert not links.links[0].target.lists_every_platform


def test_signals_are_linked_by_their_ref(tmp_path, osm):
    file = osm(node(2, 10, railway="station", name="Ash"), node(3, 11, railway="signal", ref="AB 111"))

    assert targets(link(file, railway(tmp_path, signals={"AB111D": 11.1})), "signal") == {"AB111D": "node/3"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<osm><node", "not well-formed"),
        ("<html></html>", "its root is <html>"),
        ('<?xml version="1.0" encoding="nonsense"?><osm/>', "not well-formed"),
    ],
)
def test_wrong_xml_is_refused(tmp_path, line, text, cause):
    with pytest.raises(InputError, match=cause):
        link(write(tmp_path / "map.osm", text), line)
