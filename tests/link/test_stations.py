import pytest

from tests.support.linking import (
    ALL_LINKED,
    STATIONS,
    at,
    link,
    railway,
    reasons,
    station_rows,
    targets,
    write,
)


@pytest.fixture
def places(tmp_path):
    return lambda *rows, header="id,name,lat,lon": write(tmp_path / "places.csv", header, *rows)


@pytest.mark.parametrize(
    "name",
    [
        "ST. CEDAR STN",
        "Saint Cedar railway station",
        "St Cedar (Old Town) Station",
        "St Cedar railway station, Elm",
    ],
)
def test_a_name_may_be_spelt_in_other_ways(line, places, name):
    links = link(places(*station_rows(but=["St Cedar"]), f'S,"{name}",{at(19)}'), line)

    assert targets(links) == ALL_LINKED


@pytest.mark.parametrize(
    "name",
    [
        "Ash Wharf",
        "Ash, No. 2 Wharf",
        "Ash Station Light Rail",
        "Ash Station (light rail)",
        "Ash Station, Mill Rd",
        "Ash Station, Stand A",
        "Ash Station, Millgate",
        "Ash Bus Station",
        "Ash Park",
        "North Ash Station",
        "Ash Station (closed)",
        "Ash",
    ],
)
def test_something_else_at_the_same_place_is_not_linked(line, places, name):
    links = link(places(*station_rows(but=["Ash"]), f'X,"{name}",{at(10)}'), line)

    assert targets(links).keys() == STATIONS.keys() - {"Ash"}


@pytest.mark.parametrize(
    "mode", ["Ferry", "Light rail", "Bus; Coach", "light_rail", "park", "fire station", "hamlet"]
)
def test_a_stated_mode_outranks_the_name(line, places, mode):
    rows = [f"{row},Train" for row in station_rows(but=["Ash"])]
    links = link(places(*rows, f"X,Ash Station,{at(10)},{mode}", header="id,name,lat,lon,mode"), line)

    assert reasons(links.unmatched) == {
        "Ash": f"'Ash Station' (X) is not a railway station: its mode is {mode}"
    }


@pytest.mark.parametrize("name", STATIONS)
def test_a_namesake_elsewhere_is_passed_over(line, places, name):
    namesake = f"X,{name} Station,{at(STATIONS[name], east=25)}"

    assert targets(link(places(namesake, *station_rows()), line)) == ALL_LINKED
    without = link(places(namesake, *station_rows(but=[name])), line)
    assert "namesake elsewhere" in reasons(without.unmatched)[name]
    assert len(targets(without)) == 3


def test_rivals_that_both_fit_are_ambiguous(line, places):
    links = link(places(*station_rows(), f"X,Damson Station,{at(21, east=1)}"), line)

    assert [(each.label, [record.id for record in each.candidates]) for each in links.ambiguous] == [
        ("Damson", ["D", "X"])
    ]


def test_a_whole_line_of_namesakes_is_ambiguous(line, places):
    twins = [f"X{km},{name} Station,{at(km, east=500)}" for name, km in STATIONS.items()]
    links = link(places(*station_rows(), *twins), line)

    assert (links.links, len(links.ambiguous)) == ((), 4)


def test_namesakes_scattered_over_the_world_are_not_linked(line, places):
    links = link(places(*(f"X{km},{name} Station,{km},{km * 3}" for name, km in STATIONS.items())), line)

    assert links.links == ()


def test_a_namesake_is_not_linked_on_the_word_of_one_far_neighbour(tmp_path, places):
    edition = railway(tmp_path, {"Ash": 10, "Birch": 40, "Cedar": 42})
    rows = [f"A,Ash Station,{at(10)}", f"B,Birch Station,{at(40)}", f"X,Cedar Station,{at(10, east=25)}"]

    assert "Cedar" not in targets(link(places(*rows), edition))


def test_bare_names_are_linked_where_their_distances_agree(line, places):
    links = link(places(*(row.replace(" Station", "") for row in station_rows())), line)

    assert targets(links) == ALL_LINKED


@pytest.mark.parametrize("count", [2, 3, 4])
def test_bare_names_that_fit_only_roughly_need_a_word_that_they_are_stations(line, places, count):
    centres = [at(10.5, 0.3), at(14.1, -0.2), at(19.2, 0.4), at(21.6, 0.1)][:count]
    rows = [f"{name[0]},{name},{point}" for name, point in zip(STATIONS, centres, strict=False)]
    links = link(places(*rows), line)

    assert links.links == ()
    assert "could be a suburb" in reasons(links.ambiguous)["Ash"]
    assert len(targets(link(places(*rows, header="id,station,lat,lon"), line))) == count


def test_bare_names_that_lie_round_the_stations_like_suburbs_are_not_linked(line, places):
    centres = {
        "Ash": at(10.3, 0.5),
        "Birch Hill": at(14.9, -0.8),
        "St Cedar": at(18.2, 1),
        "Damson": at(23, -0.6),
    }
    links = link(places(*(f"{name[0]},{name},{point}" for name, point in centres.items())), line)

    assert links.links == ()
    assert "could be a suburb" in reasons(links.ambiguous)["Ash"]
    marked = places(*(f"{name[0]},{name} Station,{point}" for name, point in centres.items()))
    assert targets(link(marked, line)) == ALL_LINKED


def test_a_station_with_a_mistyped_km_is_still_linked(tmp_path, places):
    links = link(places(*station_rows()), railway(tmp_path, STATIONS | {"St Cedar": 10.9}))

    assert targets(links) == ALL_LINKED
    assert "not where 10.900 km would put it" in links.links[-1].reason


class TestOneLoneStation:
    @pytest.fixture
    def lone(self, tmp_path):
        return railway(tmp_path, {"Ash": 10})

    def test_is_linked_to_the_only_railway_station_of_its_name(self, lone, places):
        [only] = link(places(*station_rows()), lone).links

        assert only.target_id == "A"
        assert "no neighbour confirms" in only.reason

    def test_is_not_linked_by_a_bare_name(self, lone, places):
        assert link(places(f"A,Ash,{at(10)}"), lone).ambiguous[0].label == "Ash"

    def test_is_ambiguous_between_namesakes(self, lone, places):
        links = link(places(*station_rows(), "X,Ash Station,50,50"), lone)

        assert len(links.ambiguous[0].candidates) == 2

    def test_is_told_from_a_namesake_by_a_location(self, tmp_path, places):
        edition = railway(tmp_path, {"Ash": 10}, locations={"Damson": 22})

        assert targets(link(places("X,Ash Station,50,50", *station_rows()), edition)) == {"Ash": "A"}

    def test_is_told_from_a_namesake_by_another_nla(self, tmp_path, lone, places):
        neighbour = railway(tmp_path, {"Birch Hill": 14, "Damson": 22}, title="Damson line")

        assert targets(link(places("X,Ash Station,50,50", *station_rows()), lone, neighbour))["Ash"] == "A"


def test_one_shared_name_in_another_railways_dataset_is_doubtful(line, places):
    others = [f"X{n},Town {'abcdefghijkl'[n]} Station,50,{50 + n / 20}" for n in range(12)]
    links = link(places("A,Ash Station,50,49.9", *others), line)

    assert links.links == ()
    assert "none of its neighbours" in reasons(links.ambiguous)["Ash"]


def test_one_id_is_never_given_to_two_stations(line, places):
    links = link(places(*station_rows(but=["Damson"]), f"A,Damson Station,{at(22)}"), line)

    assert reasons(links.ambiguous).keys() == {"Ash", "Damson"}


def test_a_superseded_editions_stations_are_linked_too(tmp_path, places):
    old = railway(tmp_path, date="2020-01-01")
    new = railway(tmp_path, {"Ash": 10, "Damson": 22})

    assert targets(link(places(*station_rows()), old, new)) == ALL_LINKED
