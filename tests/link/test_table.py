"""A table as people really save it gives the links of a clean one."""

import bz2
import gzip
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from nlagraph import InputError, Network
from tests.support.linking import ALL_LINKED, at, station_rows, targets

HEADER = "id,name,lat,lon"
ROWS = "\n".join(station_rows())


@pytest.fixture(scope="module")
def network(line):
    return Network.load(line)


@pytest.fixture
def linked(network, tmp_path):
    def run(content):
        (tmp_path / "places.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return network.link(tmp_path / "places.csv")

    return run


def faulty_lines(links):
    return [int(caveat.split(": ")[1][5:]) for caveat in links.caveats if ": line " in caveat]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize(("delimiter", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\n"), ("|", "\n")])
def test_any_usual_encoding_and_delimiter(linked, encoding, delimiter, end):
    text = f"{HEADER}\n{ROWS}".replace("Ash Station", "Ash (Château–Est) Station")
    links = linked(text.replace(",", delimiter).replace("\n", end).encode(encoding))

    assert targets(links) == ALL_LINKED
    assert links.links[0].target.name == "Ash (Château–Est) Station"


@pytest.mark.parametrize(
    "above",
    [
        "sep=,\n# Made in May\n",
        "Places on the line",
        "Places on the line,,,\n,,,\nExported,2024-05-01,,",
        "Station list,,,\nPrinted,5 May 2024,by,Ops\n,,,",
        "Title,Places,Reference,none",
        "Places; wharves; depots",
        "Stations, platforms, signals, sidings, and more\n",
        '"Places, by name\nand number",,,',
        "From 01.05.2024 to 30.06.2024\nWhere,,Position,",
    ],
)
@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_title_may_stand_above_the_headings(linked, above, delimiter):
    links = linked(f"{above}\n{HEADER}\n{ROWS}\n,,,\n".replace(",", delimiter))

    assert (targets(links), faulty_lines(links)) == (ALL_LINKED, [])


def test_rows_may_end_with_a_delimiter_that_the_headings_lack(linked):
    assert targets(linked(f"{HEADER}\n" + "".join(f"{row},\n" for row in station_rows()))) == ALL_LINKED


def test_lines_may_end_as_on_an_old_mac(linked):
    assert targets(linked(f"{HEADER}\n{ROWS}".replace("\n", "\r"))) == ALL_LINKED


def test_quoting(linked):
    links = linked(f'{HEADER}\n"a, ""b""\nc",Ash Station,{at(10)}\n\nB,Birch Hill Station,{at(14)}')

    assert (targets(links), faulty_lines(links)) == ({"Ash": 'a, "b"\nc', "Birch Hill": "B"}, [])


def test_undoubled_quotes_are_reported_and_the_row_is_kept(linked):
    links = linked(f"{HEADER}\n{ROWS}".replace("Ash Station", '"Ash ("Old") Station"'))

    assert (targets(links), faulty_lines(links)) == (ALL_LINKED, [2])


@pytest.mark.parametrize("row", ["X,Elm, Mill Rd,1,1", "Elm", 'X,"Elm,1,1', 'X,"the "Old, mill",1,1'])
@pytest.mark.parametrize("after", ["St Cedar Station", '"St Cedar Station"'])
def test_a_malformed_row_is_reported_and_costs_no_other(linked, row, after):
    links = linked(f"{HEADER}\n{ROWS}".replace("S,St Cedar Station", f"{row}\nS,{after}"))

    assert (targets(links), faulty_lines(links)) == (ALL_LINKED, [4])


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress])
@pytest.mark.parametrize(
    ("start", "filler", "limit"), [(HEADER, "\n", "300,000 lines"), ("<osm>", "<a/>", "tags")]
)
def test_the_limit_covers_what_a_file_expands_to(linked, compress, start, filler, limit):
    with pytest.raises(InputError, match=f"passes the limit of .*{limit}"):
        linked(compress(start.encode()) + compress(filler.encode() * 10_000) * 301)


def test_too_many_namesakes_are_refused(linked):
    with pytest.raises(InputError, match="limit of 500"):
        linked(HEADER + "".join(f"\n{n},Ash Platform 1,{at(n)}" for n in range(501)))


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=60)
@given(st.sampled_from(["", f"{HEADER}\n{ROWS}\n"]), st.text('a1,;"\n\r\t\0# ', max_size=40))
def test_any_text_gives_right_links_or_an_input_error(linked, start, text):
    with suppress(InputError):
        assert targets(linked(start + text)) == ALL_LINKED
