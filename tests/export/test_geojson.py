import json

import pytest

from nlagraph import InputError, Network, render_links
from tests.support.linking import STATIONS, at, link, railway, station_rows, write


def mapped(folder, **options):
    edition = railway(folder, **options)
    stations = write(folder / "stations.csv", "id,name,lat,lon", *station_rows())
    linkset = write(folder / "links.ttl", render_links(link(stations, edition), "turtle"))
    collection = json.loads(Network.load(edition, linkset).export("geojson"))
    return {each["properties"]["label"]: each for each in collection["features"]}, collection["caveats"]


def lon_lat(km):
    return pytest.approx([float(each) for each in reversed(at(km).split(","))], abs=1e-6)


def test_stations_are_where_the_dataset_puts_them_and_the_rest_lie_between(tmp_path):
    features, caveats = mapped(tmp_path, signals={"AB1": 11, "AB3": 22, "AB5": 23, "AB7": None})
    ash, signal = features["Ash"], features["AB1"]

    assert features.keys() == {*STATIONS, "AB1", "AB3"}
    assert (ash["geometry"]["coordinates"], ash["properties"]["approximate"]) == (lon_lat(10), False)
    assert signal["geometry"] == {"type": "Point", "coordinates": lon_lat(11)}
    expected = {"kind": "signal", "km": 11, "approximate": True, "placed_between": "Ash and Birch Hill"}
    assert signal["properties"].items() >= expected.items()
    assert caveats == ["Left out, with no linked station on both sides: 1 thing (AB5)"]


def test_a_station_with_a_mistyped_km_misplaces_nothing_else(tmp_path):
    features, _ = mapped(tmp_path, stations=STATIONS | {"St Cedar": 10.9}, signals={"AB1": 11})

    assert features["AB1"]["geometry"]["coordinates"] == lon_lat(11)
    assert features["St Cedar"]["geometry"]["coordinates"] == lon_lat(19)


def test_with_no_links_there_is_advice_and_no_empty_map(tmp_path):
    with pytest.raises(InputError, match=r"needs coordinates.*nla link"):
        Network.load(railway(tmp_path)).export("geojson")


def test_the_shipped_graph_is_mapped_by_the_shipped_links(nla, tmp_path):
    nla("export", "-o", tmp_path / "map.geojson")
    collection = json.loads((tmp_path / "map.geojson").read_bytes())

    assert "Transport for NSW" in collection["attribution"]
    assert "slip detector" in {each["properties"]["kind"] for each in collection["features"]}
