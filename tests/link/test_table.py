import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nlagraph import InputError
from nlagraph.link.datasets.table import Table


def table_of(data):
    return Table("stops.txt", lambda: io.BytesIO(data.encode() if isinstance(data, str) else data))


def cells(table):
    return [(line, *row.values()) for line, row in table.rows()]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize(("delimiter", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\n")])
def test_any_usual_encoding_and_delimiter(encoding, delimiter, end):
    table = table_of(
        f'"id"{delimiter}"name"{end}1{delimiter}Café Square – north entrance{end}'.encode(encoding)
    )

    assert list(table.rows()) == [(2, {"id": "1", "name": "Café Square – north entrance"})]


def test_quoting():
    table = table_of('a,b,c\n"x, y","say ""so""",""\n"two\nlines",,3\n\n4,5,6')

    assert cells(table) == [(2, "x, y", 'say "so"', ""), (3, "two\nlines", "", "3"), (6, "4", "5", "6")]
    assert table.faults == {}


def test_lines_before_the_headings_are_passed_over():
    assert cells(table_of("sep=;\n# Made in May\n\na;b\n1,5;2\n")) == [(5, "1,5", "2")]


def test_undoubled_quotes_are_reported_and_the_row_is_kept():
    table = table_of('a,b\n"the "Old" mill",1\nx,2\n')

    assert [row[::2] for row in cells(table)] == [(2, "1"), (3, "2")]
    assert list(table.faults) == [2]


@pytest.mark.parametrize("row", ["Ash, Mill Rd,1", "Ash", '"Ash,1', '"the "Old, mill",1'])
@pytest.mark.parametrize("after", ["y", '"y"'])
def test_a_malformed_row_is_reported_and_costs_no_other(row, after):
    table = table_of(f"a,b\nx,0\n{row}\n{after},2\nz,3\n")

    assert cells(table) == [(2, "x", "0"), (4, "y", "2"), (5, "z", "3")]
    assert list(table.faults) == [3]


@given(st.text('a,;"\n\r\t\0# ', max_size=40).map(str.encode) | st.binary(max_size=40))
def test_any_bytes_give_rows_or_an_input_error(data):
    try:
        table = table_of(data)
    except InputError:
        return
    assert all(row.keys() == set(table.header) for _, row in table.rows())
