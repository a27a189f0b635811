"""Turns the files and folders that a user gives into editions and linksets."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition, Linkset, edition_from
from nlagraph.graph.rdf_file import FORMATS
from nlagraph.graph.rdf_input import load_rdf
from nlagraph.identity import COPY_STAMP, copy_stamp
from nlagraph.parallel import parallel_map
from nlagraph.prose import DISCLAIMER

if TYPE_CHECKING:
    # The reader compiles its patterns as it loads, and RDF needs none.
    from nlagraph.read import Correction, Line, Reader, Reading

Source = str | os.PathLike[str]
# Is told how many files are done, from 0, and how many there are.
Progress = Callable[[int, int], None]

# In a folder, a .json file is more likely a report than JSON-LD.
_WALKED = {".docx", ".markdown", ".md", ".pdf", ".text", ".txt", *FORMATS} - {".json"}
# An NLA could be in one of these, so passing it over would leave it unaudited.
_UNSUPPORTED = {".doc", ".docm", ".odt", ".rtf", ".pages"}
# Waivers, corrections and queries are often kept beside the documents, and hold no NLA.
_SETTINGS = {".toml", ".rq"}
# How nlagraph's own reports open (as CSV, HTML, SHACL and SARIF) and end (as text and JSON).
_REPORT_OPENING = re.compile(
    rb'\A\W*id,rule,class,| nlagraph</title>|<report> a sh:ValidationReport|"driver": \{\s*"name": "nlagraph"'
)
_REPORT_ENDING = re.compile(re.escape(DISCLAIMER.encode()) + rb'("\s*\})?\s*\Z')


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
class Loaded:
    sources: list[Path] = field(default_factory=list)
    # None where there are no wordings or corrections of the user's.
    reader: "Reader | None" = None
    editions: dict[str, Edition] = field(default_factory=dict)
    linksets: dict[str, Linkset] = field(default_factory=dict)
    # Every file that was read or tried.
    reads: dict[Path, FileRead] = field(default_factory=dict)
    errors: list[InputError] = field(default_factory=list)
    caveats: list[str] = field(default_factory=list)
    # Those of the caveats that name a file whose facts, if it has any, are not held.
    unused: list[str] = field(default_factory=list)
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
                edition.original.corrected if isinstance(edition.original, _Original) else ()
            ):
                places.setdefault(correction, []).append((edition, line))
        return places

    def pass_over(self, caveat: str) -> None:
        self.caveats.append(caveat)
        self.unused.append(caveat)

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


@dataclass(frozen=True)
class _Original:
    file: str
    lines: "list[Line]"
    reader: "Reader"
    corrected: "tuple[tuple[Correction, int], ...]" = ()

    def numbered(self) -> list[tuple[int, int | None, str]]:
        return [(line.number, line.page, line.text) for line in self.lines if line.is_body]

    def with_lines(self, lines: Mapping[int, str]) -> Edition:
        """A line that becomes several keeps its number, so that the others keep theirs."""
        edited, waiting = [], dict(lines)
        for line in self.lines:
            # The empty line that ends a paragraph may have the number of the one before.
            texts = waiting.pop(line.number).split("\n") if line.number in waiting and line.is_body else None
            edited += [replace(line, text=text) for text in texts] if texts else [line]
        return replace(self, lines=edited).read()

    def read(self, data: bytes = b"") -> Edition:
        return edition_of(self.reader.read_lines(self.lines, self.file, data), self.lines, self.reader)


def edition_of(reading: "Reading", lines: "list[Line]", reader: "Reader") -> Edition:
    """The edition that the reader has read from the lines."""
    corrected = tuple((one.correction, one.span.line) for one in reading.corrected)
    edition = edition_from(reading.triples, reading.source, is_document=True)
    return replace(edition, original=_Original(reading.source, lines, reader, corrected))


def reader_of(wordings: Iterable[Source] | Source, corrections: Source | None) -> "Reader | None":
    paths = [Path(path) for path in ([wordings] if isinstance(wordings, str | os.PathLike) else wordings)]
    if not paths and corrections is None:
        return None
    from nlagraph.read import Reader

    return Reader.load(paths, None if corrections is None else Path(corrections))


def read_edition(data: bytes, name: str, reader: "Reader | None" = None) -> Edition:
    """The edition in the bytes of a PDF, Word or text file, which need not be on disk."""
    from nlagraph.read import Reader, lines_in

    return _Original(name, lines_in(data, Path(name)), reader or Reader()).read(data)


def load_sources(
    sources: Sequence[Source],
    progress: Progress | None = None,
    read: Callable[[Path], FileRead] | None = None,
    reader: "Reader | None" = None,
) -> Loaded:
    """One bad file does not stop the rest. A `read` that is given is called in this process."""
    given = [Path(source) for source in sources]
    loaded = Loaded(given, reader)
    files = {os.path.realpath(file): file for path in given for file in _files(path, loaded)}
    paths = list(files.values())
    report = progress or (lambda done, total: None)
    results = (
        map(read, paths)
        if read
        else parallel_map(partial(read_file, reader=reader), paths, lambda: report(0, len(paths)), warm_up=2)
    )
    for done, (file, result) in enumerate(zip(paths, results, strict=True), 1):
        loaded.reads[file] = result
        if result.error:
            loaded.errors.append(result.error)
        elif not result.items:
            loaded.caveats.append(f"{file}: passed over, since it holds vocabulary and no facts")
        else:
            _add(result.items, loaded, is_given=file in given or file.parent in given)
        report(done, len(paths))
    # A file that could not be read may hold their words.
    for correction, places in loaded.corrections.items() if not loaded.errors else ():
        if not places:
            loaded.caveats.append(f"{correction.source} no longer applies, since no document has its words")
    return loaded


def _add(items: Iterable[Edition | Linkset], loaded: Loaded, *, is_given: bool) -> None:
    for item in items:
        if isinstance(item, Linkset) and not is_given:
            loaded.pass_over(f"{item.file}: links are used only when their file or folder is named")
        else:
            loaded.add(item)


def read_file(file: Path, reader: "Reader | None" = None) -> FileRead:
    stamp = stamp_of(file)
    try:
        if file.suffix.lower() in FORMATS:
            return FileRead(stamp, tuple(load_rdf(file)))
        from nlagraph.read import contents_of

        return FileRead(stamp, (read_edition(contents_of(file), str(file), reader),))
    except InputError as error:
        return FileRead(stamp, error=error)


def stamp_of(path: Path) -> Stamp | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return Stamp(status.st_size, status.st_ino, status.st_mtime_ns, status.st_ctime_ns)


def _files(path: Path, loaded: Loaded) -> list[Path]:
    if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on a name that is too long)
        loaded.errors.append(InputError(path, "no such file or folder"))
        return []
    if _is_report(path):
        loaded.caveats.append(f"{path}: passed over, since it is a report that nlagraph wrote")
        return []
    if not path.is_dir():
        return [path]
    files = list(_walk(path, loaded, set()))
    if not files:
        loaded.errors.append(InputError(path, f"the folder holds no {', '.join(sorted(_WALKED))} file"))
    return files


def _walk(folder: Path, loaded: Loaded, seen: set[Path]) -> Iterator[Path]:
    if folder.resolve() in seen:
        return
    seen.add(folder.resolve())
    try:
        children = sorted(folder.iterdir())
    except OSError as error:
        loaded.errors.append(InputError(folder, f"cannot be read: {error.strerror}"))
        return
    stamps = {copy_stamp(child.name): child for child in children}
    for child in children:
        if child.name.startswith((".", "~$")) or child.name == "__MACOSX" or _is_report(child):
            continue
        if child.is_dir():
            yield from _walk(child, loaded, seen)
        elif original := stamps.get(_stamp_in(child)):
            loaded.caveats.append(f"{child}: passed over, since it is a marked copy of {original.name}")
        elif child.suffix.lower() in _WALKED | _UNSUPPORTED and not child.is_fifo():
            yield child
        elif child.suffix.lower() not in _SETTINGS:
            loaded.pass_over(f"{child}: passed over, since it is neither a document nor RDF by its name")


def _stamp_in(path: Path) -> bytes:
    """The stamp of a marked copy that nobody has edited."""
    if path.suffix.lower() not in (".docx", ".pdf") or not path.is_file():
        return b""
    with suppress(OSError), path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 100))
        if stamp := COPY_STAMP.search(file.read()):
            return stamp[0]
    return b""


def _is_report(path: Path) -> bool:
    """Whether nlagraph wrote the file as a report, or is writing to it now, as in `nla audit . > out.txt`."""
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            status = os.fstat(file.fileno())
            opening = file.read(2000)
            file.seek(max(0, status.st_size - 400))
            # Without its zero bytes, the UTF-16 that PowerShell writes reads as ASCII.
            opening, ending = (part.replace(b"\0", b"") for part in (opening, file.read(400)))
        if not opening:
            return any(os.path.samestat(status, os.fstat(stream)) for stream in (1, 2))
    except OSError:
        return False
    return bool(_REPORT_OPENING.search(opening) or _REPORT_ENDING.search(ending))
