"""All that a running server holds."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path
from secrets import token_hex
from threading import Event, Lock, Thread

from nlagraph.audit.waivers import parse_waivers
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.rdf_file import FORMATS
from nlagraph.network import Network
from nlagraph.read import Correction, Reader, contents_of, parse_corrections
from nlagraph.sources import FileRead, read_file, stamp_of
from nlagraph.web.limits import Limits
from nlagraph.web.served import ServedFiles, is_affected
from nlagraph.web.watching import watch
from nlagraph.web.workbench.decisions import Decisions
from nlagraph.web.workbench.document import Carried, Document, DocumentWorkers, Recent
from nlagraph.web.workbench.setting import Setting
from nlagraph.web.workbench.uploads import Uploads
from nlagraph.web.workers import Workers
from nlagraph.web.workers.views import view_on

_DOCUMENTS_KEPT = 8
_FEW_EDITIONS = 10


class Service:
    def __init__(
        self,
        network: Network,
        as_of: date | None,
        limits: Limits,
        *,
        is_writable: bool,
        corrections: Path | None,
        waivers: Path | None,
    ) -> None:
        # None for the day of each request.
        self.as_of = as_of
        self._first_day = as_of or max(date.today(), network.holdings.timeline.starts[0])
        network.holdings.in_force(self._first_day)
        # Whether documents may be uploaded and decisions made.
        self.is_writable = is_writable
        reader = network.loaded.reader or Reader()
        self.query_workers = Workers(limits)
        self.document_workers = DocumentWorkers(reader, network.holdings)
        self.corrections = Decisions("correction", parse_corrections, corrections)
        self.waivers = Decisions("waiver", parse_waivers, waivers)
        self.uploads = Uploads(limits)
        self._documents = Recent(_DOCUMENTS_KEPT)
        self._decision_files = list(filter(None, [corrections, waivers]))
        self.files = ServedFiles(
            network.loaded,
            self._read,
            lambda: replace(reader, corrections=self.corrections.current()),
            self._decision_files,
        )
        self.closed = Event()
        # Changes whenever a page might, so that an open page can tell that it is out of date.
        self.version = ""
        self._state: object = None
        self._lock = Lock()

    def start(self) -> None:
        paths = [*self.files.sources, *self.files.current().files, *self._decision_files]
        self._watcher = Thread(target=watch, args=[paths, self.refresh, self.closed], daemon=True)
        self._watcher.start()
        view = view_on(self.files.current().holdings, self._first_day)
        Thread(target=self.query_workers.warm, args=[view], daemon=True).start()

    def warm_workbench(self, day: date) -> None:
        """Starts a worker and, where that is slow, the audits that the verdict on any document waits for."""

        def warm() -> None:
            self.document_workers.warm(self.document_workers.preparation)
            served = self.files.current().holdings
            if len(served.editions) > _FEW_EDITIONS:
                with suppress(InputError):
                    self.document_workers.checked(Setting(served, day).counted(served), served, day)

        Thread(target=warm, daemon=True).start()

    def close(self) -> None:
        self.closed.set()
        self.query_workers.close()
        self.document_workers.close()
        self._watcher.join()

    def refresh(self) -> tuple[Network, str]:
        """Take in any change to the files, and give what they hold and its version."""
        self.uploads.drop_unused()
        with self._lock:
            network = self.files.current()
            state = network, [(each.current(), str(each.error)) for each in (self.corrections, self.waivers)]
            if state != self._state:
                self._state, self.version = state, token_hex(8)
            return network, self.version

    def document_of(self, path: Path, read: FileRead) -> Document:
        """The document as it was when it was read, though the file may have changed since."""
        edition = read.items[0]
        assert isinstance(edition, Edition) and edition.original
        original, carried = edition.original, Carried(edition.original.remembered)

        def reopened() -> Document:
            with suppress(InputError):
                if (now := contents_of(path)) and stamp_of(path) == read.stamp:
                    return Document(self.document_workers, edition.file, now, carried, original)
            return Document(self.document_workers, edition.file, b"", carried, original)

        return self._documents.get((path, read.stamp), reopened)

    def documents_affected_by(self, corrections: Collection[Correction]) -> Iterator[Document]:
        for path, read in self.files.current().loaded.reads.items():
            if read.items and is_affected(read, corrections):
                yield self.document_of(path, read)

    def _read(self, path: Path, name: str, reader: Reader, earlier: FileRead | None) -> FileRead:
        stamp = stamp_of(path)
        try:
            if path.suffix.lower() in FORMATS:
                return self.document_workers.job(name, read_file, path)
            if earlier and earlier.items and earlier.stamp == stamp:
                document = self.document_of(path, earlier)
            else:
                document = self._documents.get((path, stamp), partial(self._saved, path, name, earlier))
            return FileRead(stamp, (document.read(reader.corrections).edition,))
        except InputError as error:
            return FileRead(stamp, error=error)

    def _saved(self, path: Path, name: str, earlier: FileRead | None) -> Document:
        previous = self._documents.results.get((path, earlier and earlier.stamp))
        carried = previous.carried if previous else Carried()
        return Document(self.document_workers, name, contents_of(path), carried)
