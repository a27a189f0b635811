import pytest

from nlagraph import InputError, render_links
from tests.support.linking import at, link, railway, reasons, station_rows, targets, write


@pytest.fixture
def linked(tmp_path):
    """Links the signals to positions, with a linkset of the stations at hand."""

    def run(signals, positions, **options):
        edition = railway(tmp_path, signals=signals)
        stations = link(write(tmp_path / "stations.csv", "id,name,lat,lon", *station_rows()), edition)
        linkset = write(tmp_path / "links.ttl", render_links(stations, "turtle"))
        rows = (f"{name},{point}" for name, point in positions.items())
        write(tmp_path / "positions/main.csv", "stop_id,lat,lon", *rows)
        return link(tmp_path / "positions", edition, linkset, **options)

    return run


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Vale.ASHT-101", ["101"]),
        ("Vale.ASHT-101-104", ["101", "104"]),
        ("Vale.AB101/104BER", ["AB101", "AB104"]),
        ("Vale.AB101/CD7U Entry Loc", ["AB101", "CD7U"]),
        ("Vale.AB12.26/9 Loc", ["AB12.26", "AB12.9"]),
        ("Signal AB 101D", ["AB101D"]),
        ("AB.101", ["AB101"]),
        ("Vale.AB101CT Loc", []),
        ("Vale.Ash 1 Loc", []),
        ("Bay 4", []),
    ],
)
def test_names_are_read_from_an_id(linked, text, names):
    ours = [name if name[0].isalpha() else f"AB{name}" for name in names]
    links = linked(dict.fromkeys(ours or ["AB101", "AB1", "AB4"], 10.1), {text: at(10.1)})

    assert sorted(targets(links, "signal")) == sorted(ours)


def test_one_position_may_serve_two_signals(linked):
    links = linked({"AB101D": 10.1, "AB104U": 10.4}, {"Vale.ASHT-101-104": at(10.3)})

    assert targets(links, "signal") == {"AB101D": "Vale.ASHT-101-104", "AB104U": "Vale.ASHT-101-104"}


def test_a_name_that_repeats_in_another_region_is_placed_by_nearness(linked):
    links = linked(
        {"AB101": None, "AB103": None},
        {"Hills.AB101": at(10, east=40), "Vale.AB101": at(12), "Hills.AB103": at(10, east=40)},
    )

    assert targets(links, "signal") == {"AB101": "Vale.AB101"}
    assert reasons(links.unmatched, "signal") == {"AB103": "its number occurs only away from this line"}


def test_another_prefix_or_suffix_is_another_signal(linked):
    assert linked({"AB101D": 10.1}, {"Vale.CD101": at(10.1), "Vale.AB101U": at(10.1)}).links == ()


def test_a_number_with_two_suffixes_is_ambiguous_unless_the_dataset_gives_one(linked):
    signals = {"AB101D": 10.1, "AB101U": None, "AB103D": 10.3, "AB103U": 10.3, "AB105": 10.5, "AB105D": 10.5}
    links = linked(signals, {"Vale.ASHT-101": at(10.1), "Vale.AB103U": at(10.3), "Vale.ASHT-105": at(10.5)})

    assert reasons(links.ambiguous, "signal").keys() == {"AB101D", "AB101U"}
    assert targets(links, "signal").keys() == {"AB103U", "AB105", "AB105D"}


def test_a_number_alone_needs_a_km_or_a_district_that_others_confirm(linked):
    signals = {"AB101": 10.1, "AB103": 10.3, "AB121": None, "AB141": None, "CD7": None}
    positions = {f"Vale.ASHT-{n}": at(10.2) for n in (101, 103, 121, 7)} | {"Vale.PORT-141": at(14)}
    links = linked(signals, positions)

    assert targets(links, "signal").keys() == {"AB101", "AB103", "AB121"}
    assert reasons(links.ambiguous, "signal").keys() == {"AB141", "CD7"}


def test_two_prefixes_cannot_share_one_number(linked):
    links = linked({"AB7": 10.1, "CD7": 10.2}, {"Vale.ASHT-7": at(10.1)})

    assert reasons(links.ambiguous, "signal").keys() == {"AB7", "CD7"}


def test_a_file_of_corrections_replaces_coordinates(tmp_path, linked):
    write(tmp_path / "positions/Corrected.csv", "stop_id,lat,lon", f"Vale.AB101,{at(10.1)}")
    write(tmp_path / "positions/notes.csv", "stop_id,description", "Vale.AB101,By the bridge")
    links = linked({"AB101": 10.1}, {"Vale.AB101": "0,0", "Vale.AB103": at(11)})

    assert targets(links, "signal") == {"AB101": "Vale.AB101"}
    assert any("notes.csv: passed over" in caveat for caveat in links.caveats)


def test_with_no_linked_station_nothing_is_guessed(tmp_path):
    positions = write(tmp_path / "p.csv", "stop_id,lat,lon", f"Vale.AB101,{at(10.1)}")
    links = link(positions, railway(tmp_path, signals={"AB101": 10.1}))

    assert "give a linkset of stations" in reasons(links.ambiguous, "signal")["AB101"]


def test_platforms_in_the_same_file_place_the_signals(tmp_path):
    rows = [f"Vale.Ash 1 Loc,{at(10)}", f"Vale.Damson 2 Loc,{at(22)}", f"Vale.ASHT-101,{at(10.1)}"]
    links = link(
        write(tmp_path / "p.csv", "stop_id,lat,lon", *rows), railway(tmp_path, signals={"AB101": 10.1})
    )

    assert [each.label for each in links.links] == ["Ash 1", "Damson 2", "AB101"]


def test_another_naming_is_an_option(tmp_path, linked):
    naming = write(tmp_path / "naming.toml", "ignore = ['^sig#']", "separator = '\\+'")
    positions = {"sig#AB101+AB104": at(10.2)}

    assert linked({"AB104": 10.4}, positions).links == ()
    assert targets(linked({"AB104": 10.4}, positions, naming=naming), "signal").keys() == {"AB104"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ignore = [", "not valid TOML"),
        ("colour = 'red'", "'colour' is not one of"),
        ("ignore = 'x'", "must be a list of strings"),
        ("area = '('", "not a regular expression"),
        ("platform = 'x'", "needs the groups"),
    ],
)
def test_a_wrong_naming_file_is_refused(linked, tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        linked({}, {}, naming=write(tmp_path / "naming.toml", text))
