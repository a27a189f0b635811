import pytest

from nlagraph import InputError, Network, render_links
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
        {"railway": "station", "station": "subway", "train": "no"},
        {"railway": "station", "proposed": "yes"},
        {"abandoned:railway": "station", "public_transport": "station", "train": "yes"},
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
        ("<osm><remark>runtime error: Query ran out of memory</remark></osm>", "is cut short.*out of memory"),
        ('<!DOCTYPE osm [<!ENTITY a "b">]><osm/>', "declares entities"),
        ("<html></html>", "its root is <html>"),
        ('<?xml version="1.0" encoding="nonsense"?><osm/>', "not well-formed"),
    ],
)
def test_wrong_xml_is_refused(tmp_path, line, text, cause):
    with pytest.raises(InputError, match=cause):
        link(write(tmp_path / "map.osm", text), line)


ASH = node(2, 10, railway="station", name="Ash")


def stop_area(*members, **tags):
    listed = "".join(f'<member type="node" ref="{each}"/>' for each in members)
    return f'<relation id="30">{listed}{tagged({"public_transport": "stop_area", **tags})}</relation>'


@pytest.mark.parametrize(
    "tags",
    [
        {"railway": "platform", "subway": "yes"},
        {"railway": "platform", "train": "no"},
        {"railway": "platform_edge", "light_rail": "yes"},
        {"railway": "platform", "proposed": "yes", "train": "yes"},
        {"disused:railway": "platform", "public_transport": "platform", "train": "yes"},
        {"railway": "construction", "public_transport": "platform", "train": "yes"},
    ],
    ids=str,
)
def test_a_platform_that_trains_do_not_use_is_not_linked(osm, line, tags):
    assert targets(link(osm(ASH, node(3, 10.01, ref="1", **tags)), line), "platform") == {}


def test_a_platform_has_the_mode_of_its_station_and_an_edge_that_of_its_platform(osm, line):
    subway = node(3, 10.1, railway="station", station="subway", name="Ash", wikidata="Q7")
    edge = [
        node(5, 10),
        way(10, 5, railway="platform", tram="yes"),
        way(11, 5, railway="platform_edge", ref="2"),
    ]
    links = link(osm(ASH, subway, node(4, 10.09, railway="platform", ref="1"), *edge), line)

    assert (targets(links)["Ash"], targets(links, "platform")) == ("node/2", {})


@pytest.mark.parametrize("area", [stop_area(2, 3), stop_area(3, name="Ash")], ids=["member", "name"])
def test_a_stop_area_gives_a_far_platform_to_its_station(osm, line, area):
    platform = node(3, 10.3, railway="platform", ref="1")

    assert targets(link(osm(ASH, platform), line), "platform") == {}
    assert targets(link(osm(ASH, platform, area), line), "platform") == {"Ash 1": "node/3"}


def test_an_edge_is_preferred_to_its_island_platform(osm, line):
    file = osm(
        ASH, node(3, 10, railway="platform", ref="1; 2"), node(4, 10, railway="platform_edge", ref="2")
    )

    assert targets(link(file, line), "platform") == {"Ash 1": "node/3", "Ash 2": "node/4"}


def test_a_halt_that_was_a_station_is_in_use(osm, line):
    halt = node(2, 10, name="Ash;Ashe", railway="halt", **{"disused:railway": "station"})

    assert targets(link(osm(halt), line))["Ash"] == "node/2"


def test_a_ref_may_name_several_signals(tmp_path, osm):
    gone = node(4, 11, railway="signal", ref="AB111", disused="yes")
    file = osm(ASH, node(3, 11, railway="signal", ref="AB111; AB113"), gone)
    links = link(file, railway(tmp_path, signals={"AB111D": 11.1, "AB113U": 11.1}))

    assert targets(links, "signal") == {"AB111D": "node/3", "AB113U": "node/3"}


def test_an_overpass_reply_gives_its_date_centres_and_geometry(osm, line):
    def place(km):
        return 'lat="{}" lon="{}"'.format(*at(km).split(","))

    ash, birch = (tagged({"railway": "station", "name": name}) for name in ("Ash", "Birch Hill"))
    file = osm(
        '<meta osm_base="2024-05-01T10:00:00Z"/>',
        f'<way id="7"><center {place(10)}/><nd ref="90"/>{ash}</way>',
        f'<relation id="8"><member type="way" ref="91"><nd {place(13.9)}/><nd {place(14.1)}/></member>',
        f"{birch}</relation>",
    )
    links = link(file, line)

    assert targets(links) == {"Ash": "way/7", "Birch Hill": "relation/8", "Damson": "node/1"}
    assert links.about.date == "2024-05-01"


@pytest.mark.parametrize(
    ("tags", "theirs"),
    [
        ({"railway:position": "11.1"}, None),
        ({"railway:position": "11"}, None),
        ({"railway:position": "mi:6.9"}, None),
        ({"railway:position": "unknown"}, None),
        ({"railway:position:L1": "80.2", "railway:position:L2": "11,2"}, None),
        ({"railway:position": "12.0"}, "12.000"),
        ({"railway:position": "11.1", "railway:position:exact": "11.080"}, "11.080"),
    ],
    ids=str,
)
def test_a_position_that_disagrees_with_our_km_is_a_finding(tmp_path, osm, tags, theirs):
    edition = railway(tmp_path, signals={"AB111D": 11.16})
    links = link(osm(ASH, node(3, 11, railway="signal", ref="AB111", **tags)), edition)
    audit = Network.load(edition, write(tmp_path / "links.ttl", render_links(links, "turtle"))).audit(
        suggest=False
    )
    message = f"Signal AB111D is at 11.160 km here, but at {theirs} km in map.osm (2021-03-04)."

    assert targets(links, "signal") == {"AB111D": "node/3"}
    assert [f.message for f in audit.findings if f.rule == "km-differs-from-dataset"] == [message] * bool(
        theirs
    )
