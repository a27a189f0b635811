"""Keeps what is served in step with the files that it was read from."""

import os
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from pathlib import Path
from threading import Lock

from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.network import Network
from nlagraph.read import Correction, Reader
from nlagraph.sources import FileRead, Loaded, Stamp, load_sources, stamp_of
from nlagraph.vocabulary import NLA, slug

_KEPT = "Its last good state is shown"


class ServedFiles:
    """Reads a file again when it changes. If it cannot be read then, its last good state is kept.

    Files are named from the folder that was given, so that nothing served shows the server's own paths.
    """

    def __init__(
        self,
        loaded: Loaded,
        read: Callable[[Path, str, Reader, FileRead | None], FileRead],
        current_reader: Callable[[], Reader],
        other_files: Sequence[Path],
    ) -> None:
        """`read` gets a path, its name, the reader, and what the file held before."""
        self.sources = loaded.sources
        self._read = read
        self._current_reader = current_reader
        self._reader = loaded.reader or Reader()
        folders = {each if each.is_dir() else each.parent for each in (*self.sources, *other_files)}
        prefixes = {os.path.join(each, "") for folder in folders for each in (folder, folder.resolve())}  # noqa: PTH118
        longest_first = sorted(map(re.escape, prefixes), key=len, reverse=True)
        self._folder = re.compile(rf"(?<![\w./])({'|'.join(longest_first)})")
        self._latest = {path: self._renamed(each) for path, each in loaded.reads.items()}
        self._last_good: dict[Path, FileRead] = {}
        self._stamps: dict[Path, Stamp | None] = {}
        self._outcome: object = None
        self._lock = Lock()
        self._load()

    def current(self, patience: float = -1) -> Network:
        """What the files hold now. While another thread reads, this waits `patience` seconds at most."""
        if self._lock.acquire(timeout=patience):
            try:
                is_saved = any(stamp_of(path) != stamp for path, stamp in self._stamps.items())
                if is_saved or self._current_reader().corrections != self._reader.corrections:
                    self._load()
            finally:
                self._lock.release()
        return self._network

    def name_of(self, path: Path | str) -> str:
        return Path(path).name if Path(path) in self.sources else self._folder.sub("", str(path))

    def _load(self) -> None:
        # A folder's stamp changes when a file is added to it. One that is new is stamped the next time.
        stamps = {path: stamp_of(path) for path in self._stamps}
        problems: list[InputError] = []
        reader = self._current_reader()
        changed, self._reader = set(reader.corrections) ^ set(self._reader.corrections), reader
        loaded = load_sources(
            self.sources, read=lambda path: self._usable(path, changed, problems), reader=reader
        )
        for path, read in self._last_good.items():
            # A file that has left a folder is no longer served, unless nothing else is.
            if path not in loaded.reads and (path in self.sources or not loaded.editions):
                loaded.errors = [error for error in loaded.errors if error.source != str(path)]
                problems.append(InputError(path, f"has gone. {_KEPT}"))
                for item in read.items:
                    loaded.add(item)
        parents = {file.parent for file in loaded.reads}
        folders = {each for parent in parents for each in (parent, *parent.parents) if self._is_served(each)}
        self._stamps = {path: stamps.get(path) for path in {*self.sources, *folders}}
        self._stamps |= {path: self._latest[path].stamp for path in loaded.reads}
        loaded.errors, problems = (list(map(self._pathless, each)) for each in (loaded.errors, problems))
        loaded.unused = [self._folder.sub("", note) for note in (*loaded.unused, *map(str, problems))]
        loaded.caveats = [self._folder.sub("", caveat) for caveat in loaded.caveats]
        outcome = loaded.reads, list(map(str, loaded.errors + problems)), loaded.caveats, reader.corrections
        if outcome != self._outcome:
            self._outcome, self._network = outcome, Network(loaded)
            self._network.errors += tuple(problems)

    def _pathless(self, error: InputError) -> InputError:
        return InputError(self.name_of(error.source), self._folder.sub("", error.cause))

    def _is_served(self, folder: Path) -> bool:
        return any(folder.is_relative_to(source) for source in self.sources)

    def _usable(self, path: Path, changed: set[Correction], problems: list[InputError]) -> FileRead:
        earlier = self._latest.get(path)
        if not earlier or earlier.stamp != stamp_of(path) or is_affected(earlier, changed):
            self._latest[path] = self._renamed(self._read(path, self.name_of(path), self._reader, earlier))
        latest, good = self._latest[path], self._last_good.get(path)
        if good and good is not latest and (cause := _why_unusable(latest, good)):
            problems.append(
                InputError(path, f"has changed, and cannot be used: {cause.rstrip('.')}. {_KEPT}")
            )
            return good
        if not latest.error:
            self._last_good[path] = latest
        return latest

    def _renamed(self, read: FileRead) -> FileRead:
        return replace(read, items=tuple(replace(item, file=self.name_of(item.file)) for item in read.items))


def is_affected(read: FileRead, corrections: Collection[Correction]) -> bool:
    """Whether one of the corrections could apply to the file. Reading every file again would be slow."""
    if read.error:
        return bool(corrections)
    for edition in (item for item in read.items if isinstance(item, Edition) and item.original):
        names = {
            slug(name) for name in (edition.title, edition.number or "", f"{edition.number} {edition.title}")
        }
        if any(not each.nla or slug(each.nla).removeprefix("nla-") in names for each in corrections):
            return True
    return False


def _why_unusable(latest: FileRead, good: FileRead) -> str | None:
    if latest.error:
        return str(latest.error) if ": correction " in latest.error.source else latest.error.cause
    if not latest.items and good.items:
        return "it holds no facts"
    is_shorter = latest.stamp and good.stamp and latest.stamp.size < good.stamp.size
    if is_shorter and _lost_pages(latest) > _lost_pages(good):
        return "part of it is missing, so it may be half written"
    return None


def _lost_pages(read: FileRead) -> int:
    editions = (item for item in read.items if isinstance(item, Edition))
    return sum(triple.object == NLA.LostPages for edition in editions for triple in edition.graph)
