"""Tells a dataset's format from its content, and hands it to the right reader."""

import bz2
import gzip
import re
import zlib
from collections.abc import Sequence
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, cast
from zipfile import BadZipFile, ZipFile

from nlagraph.errors import InputError
from nlagraph.link.datasets.dataset import Dataset
from nlagraph.link.datasets.feed import Feed
from nlagraph.link.datasets.gtfs import REQUIRED, read_gtfs
from nlagraph.link.datasets.listing import Listing
from nlagraph.link.datasets.naming import Naming
from nlagraph.link.datasets.osm import read_osm
from nlagraph.link.datasets.table import Table
from nlagraph.link.options import About, Columns

_STOPS = "stops.txt"
_FORMATS = "a GTFS feed, OpenStreetMap XML or a CSV file"
_YEAR = re.compile(r"(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])")


def read_dataset(path: Path, dataset: Dataset, columns: Columns, naming: Naming) -> None:
    try:
        if path.is_dir():
            _read_folder(path, dataset, columns, naming)
        elif path.is_file():
            _read_file(path, dataset, columns, naming)
        else:
            raise InputError(path, "is not a regular file" if path.exists() else "no such file or folder")
    except (OSError, EOFError, BadZipFile, zlib.error, NotImplementedError, UnicodeError) as error:
        raise InputError(path, f"cannot be read: {getattr(error, 'strerror', None) or error}") from error
    dataset.about = dataset.about.over(_about_by_name(path))


def _about_by_name(path: Path) -> About:
    whole = path.resolve()
    title = whole.parent.name if whole.name.casefold() == _STOPS else whole.name
    year = _YEAR.search(title)
    return About(title=title or _STOPS, date=year[0] if year else None)


def _read_folder(folder: Path, dataset: Dataset, columns: Columns, naming: Naming) -> None:
    files = _files_in(folder)
    tables = [file for file in files if file.suffix.casefold() in (".csv", ".tsv")]
    if stops := [file for file in files if file.name.casefold() == _STOPS]:
        _read_file(stops[0], dataset, columns, naming)
    elif tables:
        _read_listings(tables, dataset, columns, naming)
    else:
        raise InputError(folder, f"the folder holds no {_STOPS} and no CSV file")


def _read_file(path: Path, dataset: Dataset, columns: Columns, naming: Naming) -> None:
    with _open(path) as stream:
        start = stream.read(200).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with ZipFile(path) as archive:
            read_gtfs(_zipped_feed(path, archive), dataset)
    elif start.startswith(b"<"):
        read_osm(str(path), partial(_open, path), dataset, naming)
    elif b"OSMHeader" in start[:20]:
        raise InputError(path, "is in OpenStreetMap's PBF format; convert it to XML, as with `osmium cat`")
    elif start.startswith((b"{", b"[{", b"[\n", b"%PDF", b"@prefix", b"@base")):
        raise InputError(path, f"is not {_FORMATS}")
    elif columns == Columns() and _is_stops_file(path):
        beside = _files_in(path.parent) if path.name.casefold() == _STOPS else []
        files = {file.name.casefold(): file for file in beside} | {_STOPS: path}
        read_gtfs(Feed({name: (str(file), partial(_open, file)) for name, file in files.items()}), dataset)
    else:
        _read_listings([path], dataset, columns, naming)


def _is_stops_file(path: Path) -> bool:
    headings = {heading.casefold() for heading in Table(str(path), partial(_open, path)).header}
    has_hierarchy = not headings.isdisjoint({"location_type", "parent_station"})
    return headings >= set(REQUIRED) and (has_hierarchy or path.name.casefold() == _STOPS)


def _zipped_feed(path: Path, archive: ZipFile) -> Feed:
    members = {PurePosixPath(member.filename.casefold()): member for member in archive.infolist()}
    stops = sorted((name for name in members if name.name == _STOPS), key=lambda name: len(name.parts))
    if not stops:
        is_workbook = PurePosixPath("xl/workbook.xml") in members
        raise InputError(
            path, "is a workbook; save it as CSV" if is_workbook else f"the archive holds no {_STOPS}"
        )
    if len(stops) > 1 and len(stops[0].parts) == len(stops[1].parts):
        raise InputError(path, "the archive holds several feeds; unpack it and name one")
    if any(member.flag_bits & 1 for member in members.values()):
        raise InputError(path, "the archive is encrypted")
    return Feed(
        {
            name.name: (f"{path}/{member.filename}", partial(archive.open, member))
            for name, member in members.items()
            if name.parent == stops[0].parent
        }
    )


def _read_listings(files: Sequence[Path], dataset: Dataset, columns: Columns, naming: Naming) -> None:
    listings, errors = {}, []
    for file in files:
        try:
            listings[file] = Listing(Table(str(file), partial(_open, file)), columns)
        except InputError as error:
            errors.append(error)
    if not listings:
        raise errors[0]
    dataset.caveats += [f"{error.source}: passed over: {error.cause.partition(';')[0]}" for error in errors]
    plain = [listing for file, listing in listings.items() if not naming.corrects(file)] or list(
        listings.values()
    )
    fixes = [listing for listing in listings.values() if listing not in plain]
    corrected = {key: point for listing in fixes for key, point in listing.points().items()}
    for file in listings:
        dataset.fingerprint(partial(_open, file))
    for listing in fixes:
        dataset.report_faults(listing.table)
        dataset.caveats.append(f"{listing.table.name}: its coordinates replace those in the other files")
    for guesses in dict.fromkeys(listing.guesses for listing in plain if listing.guesses):
        dataset.caveats.append(f"{files[0].parent if files[1:] else files[0]}: taking {guesses}")
    for listing in plain:
        listing.read_into(dataset, naming, corrected)


def _files_in(folder: Path) -> list[Path]:
    return [file for file in sorted(folder.iterdir()) if file.is_file() and not file.name.startswith(".")]


def _open(path: Path) -> IO[bytes]:
    with path.open("rb") as stream:
        start = stream.read(3)
    if start.startswith(b"\x1f\x8b"):
        return cast(IO[bytes], gzip.open(path))
    return bz2.open(path) if start == b"BZh" else path.open("rb")
