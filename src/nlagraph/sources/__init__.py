"""Turns the files and folders that a user gives into editions and linksets."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition, Linkset
from nlagraph.graph.rdf_file import FORMATS
from nlagraph.graph.rdf_input import load_rdf
from nlagraph.parallel import parallel_map
from nlagraph.sources.documents import OriginalText, read_edition
from nlagraph.sources.folders import Remarks, files_in

if TYPE_CHECKING:
    # The reader compiles its patterns as it loads, and RDF needs none.
    from nlagraph.read import Correction, Reader

Source = str | os.PathLike[str]
# Is told how many files are done, from 0, and how many there are.
Progress = Callable[[int, int], None]

# Remembered claims take a sixth of an edition's memory, and few of so many files are ever read again.
_MOST_REMEMBERED = 200


class Stamp(NamedTuple):
    """Differs after any change to a file."""

    size: int
    inode: int
    modified: int
    changed: int


@dataclass(frozen=True, eq=False)
class FileRead:
    """What a file held when it had this stamp."""

    stamp: Stamp | None
    items: tuple[Edition | Linkset, ...] = ()
    error: InputError | None = None


@dataclass
class Loaded(Remarks):
    sources: list[Path] = field(default_factory=list)
    # None where there are no wordings or corrections of the user's.
    reader: "Reader | None" = None
    editions: dict[str, Edition] = field(default_factory=dict)
    linksets: dict[str, Linkset] = field(default_factory=dict)
    # Every file that was read or tried.
    reads: dict[Path, FileRead] = field(default_factory=dict)
    # The key in `editions` of each edition's IRI.
    _keys: dict[str, str] = field(default_factory=dict)

    @property
    def corrections(self) -> "dict[Correction, list[tuple[Edition, int]]]":
        """The edition and line of each place where each correction was applied."""
        places: dict[Correction, list[tuple[Edition, int]]] = {
            one: [] for one in (self.reader.corrections if self.reader else ())
        }
        for edition in self.editions.values():
            for correction, line in (
                edition.original.corrected if isinstance(edition.original, OriginalText) else ()
            ):
                places.setdefault(correction, []).append((edition, line))
        return places

    def add(self, item: Edition | Linkset) -> None:
        if isinstance(item, Linkset):
            self.linksets.setdefault(item.id, item)
            return
        key = f"{item.appendix} {item.effective or item.digest}"
        if self._keys.setdefault(item.id, key) != key:
            other = self.editions[self._keys[item.id]]
            cause = f"gives {item.name} the IRI of {other.name} in {other.file}; each edition needs its own"
            self.errors.append(InputError(item.file, cause))
            return
        first = self.editions.setdefault(key, item)
        if first is item:
            return
        if not first.is_copy_of(item):
            cause = f"is another copy of {first.name}, but its facts differ from those in {first.file}"
            self.errors.append(InputError(item.file, f"{cause}; only that copy is used. See `nla diff`"))
        else:
            kept, other = (item, first) if item.is_document > first.is_document else (first, item)
            self.editions[key] = kept
            self.caveats.append(f"{other.file}: the same edition as {kept.file}, so it is read once")


def reader_of(wordings: Iterable[Source] | Source, corrections: Source | None) -> "Reader | None":
    paths = [Path(path) for path in ([wordings] if isinstance(wordings, str | os.PathLike) else wordings)]
    if not paths and corrections is None:
        return None
    from nlagraph.read import Reader

    return Reader.load(paths, None if corrections is None else Path(corrections))


def load_sources(
    sources: Sequence[Source],
    progress: Progress | None = None,
    read: Callable[[Path], FileRead] | None = None,
    reader: "Reader | None" = None,
) -> Loaded:
    """One bad file does not stop the rest. A `read` that is given is called in this process."""
    given = [Path(source) for source in sources]
    loaded = Loaded(sources=given, reader=reader)
    files = {os.path.realpath(file): file for path in given for file in files_in(path, loaded)}
    paths = list(files.values())
    report, results = progress or (lambda done, total: None), {}
    report(0, len(paths))
    for file, result in zip(paths, map(read, paths), strict=True) if read else _read_files(paths, reader):
        results[file] = result
        report(len(results), len(paths))
    for file in paths:
        result = loaded.reads[file] = results[file]
        if result.error:
            loaded.errors.append(result.error)
        elif not result.items:
            loaded.caveats.append(f"{file}: passed over, since it holds vocabulary and no facts")
        else:
            _add(result.items, loaded, is_given=file in given or file.parent in given)
    # A file that could not be read may hold their words.
    for correction, places in loaded.corrections.items() if not loaded.errors else ():
        if not places:
            loaded.caveats.append(f"{correction.source} no longer applies, since no document has its words")
    return loaded


def _read_files(paths: list[Path], reader: "Reader | None") -> Iterable[tuple[Path, FileRead]]:
    """The largest come first, so that the cores finish together."""
    if reader is None and any(path.suffix.lower() not in FORMATS for path in paths):
        from nlagraph.read import Reader

        # Workers then inherit the wordings.
        reader = Reader()
    ordered = sorted(paths, key=lambda path: stamp_of(path) or (), reverse=True)
    read = partial(read_file, reader=reader, remembers=len(paths) <= _MOST_REMEMBERED)
    return zip(ordered, parallel_map(read, ordered), strict=True)


def _add(items: Iterable[Edition | Linkset], loaded: Loaded, *, is_given: bool) -> None:
    for item in items:
        if isinstance(item, Linkset) and not is_given:
            loaded.pass_over(f"{item.file}: links are used only when their file or folder is named")
        else:
            loaded.add(item)


def read_file(file: Path, reader: "Reader | None" = None, *, remembers: bool = True) -> FileRead:
    stamp = stamp_of(file)
    try:
        if file.suffix.lower() in FORMATS:
            return FileRead(stamp, tuple(load_rdf(file)))
        from nlagraph.read import contents_of

        return FileRead(stamp, (read_edition(contents_of(file), str(file), reader, remembers=remembers),))
    except InputError as error:
        return FileRead(stamp, error=error)


def stamp_of(path: Path) -> Stamp | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return Stamp(status.st_size, status.st_ino, status.st_mtime_ns, status.st_ctime_ns)
