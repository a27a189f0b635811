import zipfile

import pytest

from nlagraph import InputError, render_links
from tests.support.linking import ALL_LINKED, STATIONS, at, link, reasons, targets, write

HEADER = "stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station,platform_code"


def stops(but=()):
    rows = [HEADER]
    for name, km in STATIONS.items():
        if name not in but:
            rows += [f"{name[0]}{n},{name} Station Platform {n},{at(km)},0,{name[0]}," for n in (1, 2)]
            rows.append(f"{name[0]},{name} Station,{at(km)},1,,")
    return rows


def timetable(folder, **stops_by_route_type):
    types = [key.removeprefix("type") for key in stops_by_route_type]
    write(folder / "routes.txt", "route_id,route_type", *(f"r{code},{code}" for code in types))
    write(folder / "trips.txt", "route_id,trip_id", *(f"r{code},t{code}" for code in types))
    calls = (f"t{code},{stop}" for code in types for stop in stops_by_route_type[f"type{code}"].split())
    write(folder / "stop_times.txt", "trip_id,stop_id", *calls)


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def test_a_feed_may_be_a_file_a_folder_or_a_zip(tmp_path, line):
    file = write(tmp_path / "feed/stops.txt", *stops())
    archives = [
        zipped(tmp_path / f"{n}.zip", {f"{inside}stops.txt": file.read_bytes()})
        for n, inside in enumerate(["", "x/"])
    ]

    for dataset in (file, file.parent, *archives):
        links = link(dataset, line)
        assert targets(links) == ALL_LINKED
        assert targets(links, "platform") == {
            f"{name} {n}": f"{name[0]}{n}" for name in STATIONS for n in "12"
        }


def test_only_the_files_needed_are_opened(tmp_path, line, monkeypatch):
    files = dict.fromkeys(["stop_times.txt", "trips.txt", "shapes.txt"], "x")
    files |= {"stops.txt": "\n".join(stops()), "routes.txt": "route_id,route_type\nr,2\nq,106"}
    feed = zipped(tmp_path / "feed.zip", files)
    opened, really_open = set(), zipfile.ZipFile.open
    monkeypatch.setattr(
        zipfile.ZipFile, "open", lambda z, member: opened.add(member.filename) or really_open(z, member)
    )

    assert targets(link(feed, line)) == ALL_LINKED
    assert opened == {"stops.txt", "routes.txt"}


def test_the_timetable_tells_trains_from_other_modes(tmp_path, line):
    tram = [f"T,Ash Station,{at(10)},1,,", f"T1,Ash Station Platform 1,{at(10)},0,T,1"]
    write(tmp_path / "stops.txt", *stops(), *tram, f"B3,Birch Hill Station Platform 3,{at(14)},0,B,3")
    timetable(tmp_path, type2="A1 A2 B1 B2 S1 S2", type900="T1 B3", type4="D1 D2")
    links = link(tmp_path, line)

    assert targets(links) == {"Ash": "A", "Birch Hill": "B", "St Cedar": "S"}
    assert "its mode is ferry" in reasons(links.unmatched)["Damson"]
    assert [platform.id for platform in links.links[1].target.platforms] == ["B1", "B2"]


def test_a_broken_timetable_is_reported_and_names_decide(tmp_path, line):
    write(tmp_path / "stops.txt", *stops())
    timetable(tmp_path, type2="A1", type3="X")
    write(tmp_path / "stop_times.txt", "nonsense")
    links = link(tmp_path, line)

    assert targets(links) == ALL_LINKED
    assert "stop_times.txt: has no trip_id column" in links.caveats[0]


@pytest.mark.parametrize(
    "rows",
    [
        [f"X,Ash Station,{at(10)},0,,"],
        [f"X,Ash,{at(10)},1,,", f"X1,Ash Wharf 1,{at(10)},0,X,1"],
        [f"X,Ash Station,{at(10)},1,,", f"X1,Ash Light Rail Platform 1,{at(10)},0,X,1"],
        [f"X,Ash Station,{at(10)},2,B,"],
    ],
    ids=["bus stop", "wharf", "light rail", "entrance"],
)
def test_a_stop_of_another_kind_does_not_stand_in_for_a_missing_station(tmp_path, line, rows):
    links = link(write(tmp_path / "stops.txt", *stops(but=["Ash"]), *rows), line)

    assert not [each for each in links.links if each.label.startswith("Ash")]


def test_a_feed_with_no_parents_links_its_stops(tmp_path, line):
    rows = (f"{name[0]},{name},{at(km)}" for name, km in STATIONS.items())

    assert (
        targets(link(write(tmp_path / "stops.txt", "stop_id,stop_name,stop_lat,stop_lon", *rows), line))
        == ALL_LINKED
    )


def test_platforms_are_numbered_by_code_and_bus_stands_are_not_platforms(tmp_path, line):
    ash = [f"A,Ash,{at(10)},1,,", f"A1,Ash,{at(10)},0,A,01", f'AX,"Ash, Stand 2",{at(10)},0,A,2']
    links = link(write(tmp_path / "stops.txt", *stops(but=["Ash"]), *ash), line)

    assert targets(links, "platform")["Ash 1"] == "A1"
    assert reasons(links.unmatched, "platform").keys() == {"Ash 2"}


@pytest.mark.parametrize("row", [f"A3,Ash, Platform 3,{at(10)},0,A,3", f"A3,Ash Station,{at(10)},0,A,"])
def test_a_list_of_platforms_is_not_whole_if_one_is_malformed_or_unnumbered(tmp_path, line, row):
    ash, birch, *_ = link(write(tmp_path / "stops.txt", *stops(), row), line).links

    assert (ash.target.lists_every_platform, birch.target.lists_every_platform) == (False, True)


def test_the_date_and_credit_come_from_the_feed(tmp_path, line):
    write(tmp_path / "feed-2019/stops.txt", *stops())
    assert link(tmp_path / "feed-2019/stops.txt", line).about.name == "feed-2019 (2019)"

    write(tmp_path / "feed-2019/feed_info.txt", "feed_publisher_name,feed_start_date", "Vale Rail,20200131")
    about = link(tmp_path / "feed-2019", line).about
    assert (about.date, about.credit) == ("2020-01-31", "Vale Rail")


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"agency.txt": ""}, "holds no stops.txt"),
        ({"stops.txt": ""}, "stops.txt: is empty"),
        ({"stops.txt": HEADER}, "no station or stop"),
        ({"stops.txt": "stop_id,stop_name\n1,Ash"}, "no stop_lat or stop_lon column"),
        ({"a/stops.txt": "", "b/stops.txt": ""}, "several feeds"),
        ({"xl/workbook.xml": ""}, "save it as CSV"),
    ],
)
def test_a_wrong_archive_is_refused(tmp_path, line, files, cause):
    with pytest.raises(InputError, match=cause):
        link(zipped(tmp_path / "feed.zip", files), line)


@pytest.mark.parametrize("damage", [lambda data: data[:100], lambda data: data[:60] + bytes(20) + data[80:]])
def test_a_damaged_archive_is_refused(tmp_path, line, damage):
    feed = zipped(tmp_path / "feed.zip", {"stops.txt": "\n".join(stops())})
    feed.write_bytes(damage(feed.read_bytes()))

    with pytest.raises(InputError, match=r"feed\.zip: cannot be read"):
        link(feed, line)


ALL_PLATFORMS = {f"{name} {n}": f"{name[0]}{n}" for name in STATIONS for n in "12"}


def test_with_no_parents_a_station_is_known_by_its_platforms(tmp_path, line):
    rows = (f"{name[0]}{n},{name} Station,{at(km)},0,,{n}" for name, km in STATIONS.items() for n in "12")
    links = link(
        write(tmp_path / "stops.txt", HEADER, *rows, f'X,"Ash Station, Mill Rd",{at(10)},0,,1'), line
    )

    assert targets(links) == {name: f"{name[0]}1" for name in STATIONS}
    assert targets(links, "platform") == ALL_PLATFORMS
    assert "gtfs:Station , gtfs:Stop" not in render_links(links, "turtle")


@pytest.mark.parametrize(("route_type", "linked"), [(400, ALL_PLATFORMS), (109, ALL_PLATFORMS), (401, {})])
def test_urban_railways_are_trains_and_a_metros_platforms_are_reported(tmp_path, line, route_type, linked):
    timetable(tmp_path, **{f"type{route_type}": "A1"})
    links = link(write(tmp_path / "stops.txt", *stops()), line)

    assert targets(links, "platform") == linked
    assert {*linked, *reasons(links.unmatched, "platform")} == ALL_PLATFORMS.keys()


def test_a_platform_is_still_one_while_buses_replace_its_trains(tmp_path, line):
    timetable(tmp_path, type2="A1 S1 S2 D1 D2", type714="A2 B1 B2 X")
    links = link(write(tmp_path / "stops.txt", *stops(), f"X,Ash Station,{at(10)},0,A,1"), line)

    assert (targets(links), targets(links, "platform")) == (ALL_LINKED, ALL_PLATFORMS)


def test_a_feed_does_not_deny_a_platform_at_which_only_a_bus_calls(tmp_path, line):
    timetable(tmp_path, type2="A1 B1 B2", type3="A2")
    ash, birch, *_ = link(write(tmp_path / "stops.txt", *stops()), line).links

    assert (ash.target.lists_every_platform, birch.target.lists_every_platform) == (False, True)
