"""Tells a dataset's format from its content, and hands it to the right reader."""

import bz2
import gzip
import re
import zlib
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, cast
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from nlagraph.errors import InputError
from nlagraph.link.datasets.columns import is_heading
from nlagraph.link.datasets.csv_places import PlaceTable
from nlagraph.link.datasets.dataset import Dataset
from nlagraph.link.datasets.feed import Feed
from nlagraph.link.datasets.gtfs import REQUIRED, read_gtfs
from nlagraph.link.datasets.limits import File, ReadingLimit
from nlagraph.link.datasets.naming import Naming
from nlagraph.link.datasets.osm import read_osm
from nlagraph.link.datasets.table import Table
from nlagraph.link.geography import Point
from nlagraph.link.options import About, Columns

_STOPS = "stops.txt"
# In megabytes, then in lines or tags.
_TABLES_LIMIT = 50, 300_000
_MAP_LIMIT = 150, 3_000_000
_FILTER_THE_MAP = "take out its railways with `osmium tags-filter MAP railway public_transport -o rail.osm`"
_YEAR = re.compile(r"(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])")


def read_dataset(path: Path, dataset: Dataset, columns: Columns, naming: Naming) -> None:
    reader = _Reader(dataset, columns, naming)
    try:
        if path.is_dir():
            reader.read_folder(path)
        elif path.is_file():
            reader.read_file(path)
        else:
            raise InputError(path, "is not a regular file" if path.exists() else "no such file or folder")
    except (OSError, EOFError, BadZipFile, zlib.error, NotImplementedError, UnicodeError) as error:
        raise InputError(path, f"cannot be read: {getattr(error, 'strerror', None) or error}") from error
    whole = path.resolve()
    title = whole.parent.name if whole.name.casefold() == _STOPS else whole.name
    year = _YEAR.search(title)
    dataset.about = dataset.about.over(About(title=title or _STOPS, date=year[0] if year else None))


class _Reader:
    def __init__(self, dataset: Dataset, columns: Columns, naming: Naming) -> None:
        self._dataset, self._columns, self._naming = dataset, columns, naming
        self._tables = ReadingLimit(*_TABLES_LIMIT)

    def read_folder(self, folder: Path) -> None:
        paths = _files_in(folder)
        if stops := [path for path in paths if path.name.casefold() == _STOPS]:
            return self.read_file(stops[0])
        tables, errors = [], []
        for path in (path for path in paths if path.suffix.casefold() in (".csv", ".tsv")):
            content = self._tables.read(_on_disk(path))
            try:
                tables.append(PlaceTable(Table(str(path), content, is_heading), self._columns))
                self._dataset.hash.update(content)
            except InputError as error:
                errors.append(error)
        if not tables:
            raise errors[0] if errors else InputError(folder, f"the folder holds no {_STOPS} and no CSV file")
        self._dataset.caveats += [f"{e.source}: passed over: {e.cause.partition(';')[0]}" for e in errors]
        return self._read_places(tables, folder)

    def read_file(self, path: Path) -> None:
        file = _on_disk(path)
        with file.open() as stream:
            start = stream.read(200).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
        if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            with ZipFile(path) as archive:
                files = _zipped_feed(path, archive)
                read_gtfs(self._table(files[_STOPS]), Feed(files, self._tables), self._dataset)
        elif start.startswith(b"<"):
            content = ReadingLimit(*_MAP_LIMIT, is_xml=True, advice=_FILTER_THE_MAP).read(file)
            self._dataset.hash.update(content)
            read_osm(file.name, content, self._dataset, self._naming)
        elif b"OSMHeader" in start[:20]:
            raise InputError(path, f"is in OpenStreetMap's PBF format, not XML; {_FILTER_THE_MAP}")
        elif start.startswith((b"{", b"[{", b"[\n", b"%PDF", b"@prefix", b"@base")):
            raise InputError(path, "is not a GTFS feed, OpenStreetMap XML or a CSV file")
        elif _is_stops_file(table := self._table(file)) and self._columns == Columns():
            beside = _files_in(path.parent) if path.name.casefold() == _STOPS else []
            files = {each.name.casefold(): _on_disk(each) for each in beside}
            read_gtfs(table, Feed(files, self._tables), self._dataset)
        else:
            self._read_places([PlaceTable(table, self._columns)], path)

    def _table(self, file: File) -> Table:
        content = self._tables.read(file)
        self._dataset.hash.update(content)
        return Table(file.name, content, is_heading)

    def _read_places(self, tables: list[PlaceTable], path: Path) -> None:
        dataset = self._dataset
        plain = [each for each in tables if not self._naming.corrects(Path(each.table.name))] or tables
        corrected: dict[str, Point] = {}
        for fix in (each for each in tables if each not in plain):
            corrected |= fix.points()
            dataset.report_faults(fix.table)
            dataset.caveats.append(f"{fix.table.name}: its coordinates replace those in the other files")
        dataset.caveats += dict.fromkeys(f"{path}: taking {each.guesses}" for each in plain if each.guesses)
        for each in plain:
            each.read_into(dataset, self._naming, corrected)


def _is_stops_file(table: Table) -> bool:
    headings = set(map(str.casefold, table.header))
    has_hierarchy = not headings.isdisjoint({"location_type", "parent_station", "platform_code"})
    return headings >= set(REQUIRED) and (has_hierarchy or Path(table.name).name.casefold() == _STOPS)


def _zipped_feed(path: Path, archive: ZipFile) -> dict[str, File]:
    members = {PurePosixPath(member.filename.casefold()): member for member in archive.infolist()}
    stops = sorted((name for name in members if name.name == _STOPS), key=lambda name: len(name.parts))
    if not stops:
        if PurePosixPath("xl/workbook.xml") in members:
            raise InputError(path, "is a workbook; save it as CSV")
        raise InputError(path, f"the archive holds no {_STOPS}")
    if len(stops) > 1 and len(stops[0].parts) == len(stops[1].parts):
        raise InputError(path, "the archive holds several feeds; unpack it and name one")
    # Python expands the rarer methods of compression without any limit.
    if any(m.flag_bits & 1 or m.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for m in members.values()):
        raise InputError(path, "the archive is encrypted or unusually compressed; unpack it")
    return {
        name.name: File(f"{path}/{member.filename}", partial(archive.open, member))
        for name, member in members.items()
        if name.parent == stops[0].parent
    }


def _files_in(folder: Path) -> list[Path]:
    return [file for file in sorted(folder.iterdir()) if file.is_file() and not file.name.startswith(".")]


def _on_disk(path: Path) -> File:
    def opened() -> IO[bytes]:
        with path.open("rb") as stream:
            start = stream.read(3)
        if start.startswith(b"\x1f\x8b"):
            return cast(IO[bytes], gzip.open(path))
        return bz2.open(path) if start == b"BZh" else path.open("rb")

    return File(str(path), opened)
