"""Guesses which columns of a table hold the id, the name, the coordinates and the mode."""

import re
from collections.abc import Callable, Sequence
from dataclasses import asdict
from itertools import islice
from pathlib import PurePath

from nlagraph.errors import InputError
from nlagraph.link.datasets.modes import rail_in
from nlagraph.link.datasets.records import RailCertainty
from nlagraph.link.datasets.table import Row, Table
from nlagraph.link.geography import point_in
from nlagraph.link.options import Columns
from nlagraph.vocabulary import slug

_SAMPLE_ROWS = 2000
_HEADINGS_SHOWN = 15
# For each role, patterns for a heading's words, the best first.
_HEADINGS = {
    "lat": (r"\b(lat|latitud(e|ine)?|breite|breitengrad)\b|lat(itude)?$", r"\by(coord)?\b"),
    "lon": (
        r"\b(lon|lng|longitud(e|ine)?|lae?nge(ngrad)?)\b|lon(g|gitude)?$|\blong\b(?! name)",
        r"\bx(coord)?\b",
    ),
    "mode": (r"\bmodes?\b", r"\b(types?|kind|category|class|instance|transport|railway|services?)\b"),
    "id": (
        r"^((stop|station|location|place|signal) ?)?id$",
        r"\b(id|identifier|tsn|uic|code|ref|reference|key|item|qid|uri|wikidata|uid|uuid|fid|objectid)\b",
        r"\b(number|no|nr|num)\b",
    ),
    "name": (
        r"^((stop|station|location|place|signal|item) ?)?(name|label)$",
        r"\b(name|label|title|nom|nombre|nome|naam|bezeichnung)\b|name$",
        r"^(station|stop|location|place|site|signal|description)$",
    ),
}
# These are about something other than the row's own thing.
_OF_ANOTHER = re.compile(r"\b(parent|zone|post|postal|zip|phone|country|state|operator|agency|line|route)\b")
_SETTLEMENTS = re.compile(
    r"\b(suburb|town|village|post ?code|neighbou?rhood)s?\b|\b(localit|cit)ies\b|locality|gazetteer"
)
_STATIONS = re.compile(r"station|rail|train|platform")


def choose_columns(table: Table, given: Columns) -> Columns:
    chosen = {role: _heading(table, text) for role, text in asdict(given).items() if text}
    sample = [row for _, row in islice(table.rows(), _SAMPLE_ROWS)]

    def pick(role: str, *tests: Callable[[str], object]) -> None:
        free = [heading for heading in table.header if heading not in chosen.values()]
        fitting = (heading for test in tests for heading in free if test(heading))
        if role not in chosen and (found := next(fitting, None)) is not None:
            chosen[role] = found

    if "point" not in chosen:
        pick("lat", *_called("lat"))
        pick("lon", *_called("lon"))
    if not {"lat", "lon"} <= chosen.keys():
        pick("point", lambda heading: _mostly(sample, heading, point_in))
        if "point" not in chosen:
            raise _lacks(table, "coordinates", "--lat-column and --lon-column, or --point-column")
    pick("mode", *(_holding_modes(sample, test) for test in _called("mode")))
    pick("mode", lambda heading: _words(heading) == "route type")
    # A query of Wikidata gives `?x` and `?xLabel`.
    pick("id", lambda heading: f"{heading}Label" in table.header and _varies(sample, heading), *_called("id"))
    pick("name", lambda heading: heading == f"{chosen.get('id')}Label", *_called("name"))
    pick("name", lambda heading: _mostly(sample, heading, _is_wordy) and _varies(sample, heading))
    pick("mode", lambda heading: "name" in chosen and _lists_modes(sample, heading))
    pick("id", lambda heading: len({row[heading] for row in sample} - {""}) == len(sample))
    if "id" not in chosen:
        raise _lacks(table, "identifiers", "--id-column")
    if "name" not in chosen and sample and _mostly(sample, chosen["id"], str.isdigit):
        raise _lacks(table, "names", "--name-column")
    return Columns(**chosen)


def is_heading(text: str) -> bool:
    return len(text) < 40 and any(test(text) for role in _HEADINGS for test in _called(role))


def implied_mode(table: Table, columns: Columns) -> str:
    """What a table with no column of modes lists, where it shows that these are not railway stations."""
    name = re.sub(r"\b(name|label)\b", "", _words(columns.name or "")).strip()
    if rail_in(name) == RailCertainty.NO and "station" not in name:
        return name
    is_settlement = _SETTLEMENTS.search(_subject(table, columns)) or "population" in map(_words, table.header)
    return "suburb or town" if is_settlement and not _STATIONS.search(_subject(table, columns)) else ""


def says_stations(table: Table, columns: Columns) -> bool:
    subject = _subject(table, columns)
    names_stops = _STATIONS.search(subject) or re.search(r"\bstops?\b", subject)
    return bool(names_stops) and rail_in(subject) != RailCertainty.NO


def _subject(table: Table, columns: Columns) -> str:
    """What the rows are said to be. Not any heading: a list of stations may give the suburb of each."""
    return " ".join(map(_words, [columns.name or "", columns.id or "", PurePath(table.name).stem]))


def _called(role: str) -> list[Callable[[str], object]]:
    def test(pattern: str) -> Callable[[str], object]:
        return lambda heading: re.search(pattern, words := _words(heading)) and not _OF_ANOTHER.search(words)

    return list(map(test, _HEADINGS[role]))


def _holding_modes(sample: Sequence[Row], is_called: Callable[[str], object]) -> Callable[[str], object]:
    return lambda heading: is_called(heading) and any(_is_mode(row[heading]) for row in sample)


def _lists_modes(sample: Sequence[Row], heading: str) -> bool:
    """Words such as `park` and `bus` are not enough: a column of facilities has those."""
    rails = (rail_in(row[heading]) for row in sample)
    return _mostly(sample, heading, _is_mode) and RailCertainty.YES in rails


def _is_mode(text: str) -> bool:
    return len(text) < 60 and rail_in(text) is not None


def _is_wordy(text: str) -> bool:
    return bool(re.search(r"[^\W\d_]{3}", text)) and "://" not in text


def _mostly(sample: Sequence[Row], heading: str, test: Callable[[str], object]) -> bool:
    values = [row[heading] for row in sample if row[heading]]
    return 2 * sum(bool(test(value)) for value in values) > len(values)


def _varies(sample: Sequence[Row], heading: str) -> bool:
    return 3 * len({row[heading] for row in sample}) > len(sample)


def _words(heading: str) -> str:
    return slug(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)).replace("-", " ")


def _heading(table: Table, text: str) -> str:
    alike = [heading for heading in table.header if heading.casefold() == text.strip().casefold()]
    if not alike:
        raise InputError(table.name, f"has no column '{text}'; {_listed(table)}")
    return text if text in alike else alike[0]


def _lacks(table: Table, what: str, options: str) -> InputError:
    cause = f"no column of {what} is recognised; name it with {options}; {_listed(table)}"
    return InputError(table.name, cause)


def _listed(table: Table) -> str:
    shown = ", ".join(heading[:40] for heading in table.header[:_HEADINGS_SHOWN])
    return f"its columns are {shown}{', …' if table.header[_HEADINGS_SHOWN:] else ''}"
