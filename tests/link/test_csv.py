import gzip

import pytest

from nlagraph import InputError
from nlagraph.link.options import Columns
from tests.support.linking import ALL_LINKED, STATIONS, at, link, reasons, station_rows, targets, write

ENTITY = "http://www.wikidata.org/entity/"


def listing(folder, header, row):
    rows = []
    for name, km in STATIONS.items():
        lat, lon = at(km).split(",")
        commas = {"lat_": lat.replace(".", ","), "lon_": lon.replace(".", ",")}
        rows.append(row.format(id=name[0], name=name, km=km, lat=lat, lon=lon, south=lat[1:], **commas))
    return write(folder / "places.csv", header, *rows)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("LOCATION_NAME,TSN,LATITUDE,LONGITUDE,EFA_ID", "{name},{id},{lat},{lon},9{km}"),
        ("Lng,Lat,Title,Parent ID,Ref", "{lon},{lat},{name},7,{id}"),
        ("X,Y,stationCode,stationName,type", "{lon},{lat},{id},{name},point"),
        ("Kennung;Haltestelle;Breite;Länge", "{id};{name};{lat_};{lon_}"),
        ("code\tsuburb\tstation\tgeometry", "{id}\tElm\t{name}\tPOINT ({lon} {lat})"),
        ("line_name|id|name|location", "Vale|{id}|{name}|{lat}, {lon}"),
        ("id,name,Latitude (WGS84),Longitude (WGS84)", "{id},{name},{south}° S,{lon}° E"),
        ("id,name,lat_dd,long_dd,platforms", "{id},{name},{lat},{lon},2"),
        ("id,name,lat,lon,facilities", "{id},{name},{lat},{lon},Car park"),
        ("stop_id,stop_name,stop_lat,stop_lon,route_type", "{id},{name},{lat},{lon},2"),
    ],
)
def test_columns_are_guessed(tmp_path, line, header, row):
    links = link(listing(tmp_path, header, row), line)

    assert targets(links) == ALL_LINKED
    assert "taking id from" in links.caveats[0]


def test_a_column_of_modes_is_known_by_its_values(tmp_path, line):
    rows = [f"W,Ash,{at(10)},Ferry", f"A,Ash,{at(10)},Train"]

    assert targets(link(write(tmp_path / "p.csv", "id,name,lat,lon,served by", *rows), line)) == {"Ash": "A"}


def test_columns_can_be_named(tmp_path, line):
    file = listing(tmp_path, "id,a,b,c,d", "9{km},{id},{name},{lon},{lat}")

    with pytest.raises(InputError, match=r"no column of coordinates.*--lat-column.*id, a, b, c, d"):
        link(file, line)
    with pytest.raises(InputError, match="has no column 'z'"):
        link(file, line, columns=Columns(lat="z"))
    assert targets(link(file, line, columns=Columns(id="A", name="b", lat="d", lon="c"))) == ALL_LINKED


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("station,stationLabel,coord", ENTITY + "Q{km},{name} railway station,Point({lon} {lat})"),
        (
            "?item\t?itemLabel\t?at",
            f"<{ENTITY}" + 'Q{km}>\t"{name}"@en\t"Point({lon} {lat})"^^<http://a.example/b>',
        ),
    ],
)
def test_a_wikidata_download_gives_its_items(tmp_path, line, header, row):
    links = link(listing(tmp_path, header, row), line)

    assert {each.label: (each.target_id, each.target.wikidata) for each in links.links} == {
        name: (f"{ENTITY}Q{km}", f"Q{km}") for name, km in STATIONS.items()
    }


def test_an_item_that_is_repeated_for_each_type_is_one_record(tmp_path, line):
    rows = [f"{ENTITY}Q1,Ash,{at(10)},{ENTITY}Q9,{kind}" for kind in ("heritage site", "railway station")]
    rows.append(f"{ENTITY}Q2,Ash,{at(10)},{ENTITY}Q8,urban park")
    links = link(write(tmp_path / "query.csv", "item,itemLabel,lat,lon,type,typeLabel", *rows), line)

    assert targets(links) == {"Ash": f"{ENTITY}Q1"}


def test_rows_that_are_platforms_are_linked_as_platforms(tmp_path, line):
    rows = [
        *station_rows(but=["Damson"]),
        f"A2,Ash Station Platform 2,{at(10)}",
        f"D1,Damson Platform 1,{at(22)}",
    ]
    links = link(write(tmp_path / "p.csv", "id,name,lat,lon", *rows), line)

    assert targets(links, "platform") == {"Ash 2": "A2", "Damson 1": "D1"}
    assert reasons(links.unmatched) == {"Damson": "the dataset has its platforms, but no record of it"}


@pytest.mark.parametrize("point", ["0,0", ",", "nan,inf", "120,20", "6250000,334000"])
def test_a_row_with_no_usable_coordinates_is_reported(tmp_path, line, point):
    file = write(tmp_path / "p.csv", "id,name,lat,lon", f"A,Ash Station,{point}", *station_rows(but=["Ash"]))
    links = link(file, line)

    assert "Ash" not in targets(links)
    assert f"{file}: line 2: the coordinates are not WGS84 degrees, so the row is left out" in links.caveats


def test_a_compressed_file_is_read(tmp_path, line):
    file = tmp_path / "places.csv.gz"
    file.write_bytes(gzip.compress("\n".join(["id,name,lat,lon", *station_rows()]).encode()))

    assert targets(link(file, line)) == ALL_LINKED


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"id,name,lat,lon\n", "has no row that can be used"),
        (b"id,name,lat,lon\n1,Ash,151,-33\n", "line 2: the coordinates are not WGS84"),
        (b"id,lat,lon\n1,2,3\n", "no column of names"),
        (b"name,lat,lon\nAsh,2,3\n", "no column of identifiers"),
        (b'{"type": "FeatureCollection"}', "is not a GTFS feed"),
        (b"\x00\x00\x00\x0d\x0a\x09OSMHeader", "PBF"),
        (b"\x89PNG\x01\x02", "binary data"),
        (b"\x1f\x8b\x08", "cannot be read"),
    ],
)
def test_a_wrong_file_is_refused(tmp_path, line, content, cause):
    (tmp_path / "data").write_bytes(content)

    with pytest.raises(InputError, match=cause):
        link(tmp_path / "data", line)


@pytest.mark.parametrize("heading", ["suburb", "WharfName", "bus_stop_name"])
def test_names_headed_as_another_kind_of_place_are_not_linked(tmp_path, line, heading):
    places = listing(tmp_path, f"id,{heading},lat,lon", "{id},{name},{lat},{lon}")

    links = link(places, line)

    assert targets(links) == {}
    assert "is not a railway station" in reasons(links.unmatched)["Ash"]
    assert targets(link(places, line, columns=Columns(name=heading))) == ALL_LINKED


@pytest.mark.parametrize(
    ("file", "headings", "are_stations"),
    [
        ("Estuary_Suburbs.csv", "id,name,lat,lon,area", False),
        ("places.csv", "LOCALITY_ID,name,lat,lon,area", False),
        ("places.csv", "id,name,lat,lon,Population", False),
        ("places.csv", "id,name,lat,lon,suburb", True),
        ("suburbs/places.csv", "id,name,lat,lon,postcode", True),
        ("stations by suburb.csv", "id,name,lat,lon,population", True),
        ("suburbs.csv", "id,station,lat,lon,area", True),
    ],
)
def test_a_list_of_suburbs_is_known_by_its_name_or_headings(tmp_path, line, file, headings, are_stations):
    rows = (f"{name[0]},{name},{at(km)},{km}00" for name, km in STATIONS.items())
    links = link(write(tmp_path / file, headings, *rows), line)

    assert targets(links) == (ALL_LINKED if are_stations else {})


def test_a_file_with_no_usable_row_names_the_columns_that_were_guessed(tmp_path, line):
    with pytest.raises(InputError, match=r"The guess was .*lat from Sandy Flat"):
        link(listing(tmp_path, "id,name,Sandy Flat,lon", "{id},{name},-,{lon}"), line)


def test_an_id_that_many_stations_share_gets_a_short_reason(tmp_path, line):
    links = link(listing(tmp_path, "id,name,lat,lon", "7,{name} Station,{lat},{lon}"), line)

    assert reasons(links.ambiguous)["Ash"] == "one record fits Ash, Birch Hill and 2 more"
