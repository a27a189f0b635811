"""All that a running server holds."""

from dataclasses import replace
from datetime import date
from pathlib import Path
from secrets import token_hex
from threading import Event, Lock, Thread

from nlagraph.audit.waivers import parse_waivers
from nlagraph.errors import InputError
from nlagraph.network import Network
from nlagraph.sources import FileRead, read_file, stamp_of
from nlagraph.web.decisions import Decisions
from nlagraph.web.limits import DOCUMENT_LIMITS, LimitError, Limits
from nlagraph.web.served import ServedFiles
from nlagraph.web.watching import watch
from nlagraph.web.workers import Preparation, Workers
from nlagraph.web.workers.views import view_on

_READER = Preparation("reader", tuple)


class Service:
    def __init__(self, network: Network, as_of: date | None, limits: Limits, waivers: Path | None) -> None:
        # None for the day of each request.
        self.as_of = as_of
        self._first_day = as_of or max(date.today(), network.holdings.timeline.starts[0])
        network.holdings.in_force(self._first_day)
        self.query_workers = Workers(limits)
        self.document_workers = Workers(DOCUMENT_LIMITS)
        self.waivers = Decisions(waivers, parse_waivers)
        self.files = ServedFiles(network.loaded, self._read)
        self.closed = Event()
        # Changes whenever a page might, so that an open page can tell that it is out of date.
        self.version = ""
        self._state: object = None
        self._lock = Lock()

    def start(self) -> None:
        paths = [*self.files.sources, *filter(None, [self.waivers.path])]
        self._watcher = Thread(target=watch, args=[paths, self.refresh, self.closed], daemon=True)
        self._watcher.start()
        view = view_on(self.refresh()[0].holdings, self._first_day)
        Thread(target=self.query_workers.warm, args=[view], daemon=True).start()

    def close(self) -> None:
        self.closed.set()
        self.query_workers.close()
        self.document_workers.close()
        self._watcher.join()

    def refresh(self) -> tuple[Network, str]:
        """Take in any change to the files, and give what they hold and its version."""
        with self._lock:
            network = self.files.current()
            state = network, self.waivers.current(), str(self.waivers.error)
            if state != self._state:
                self._state, self.version = state, token_hex(8)
            return network, self.version

    def _read(self, path: Path) -> FileRead:
        stamp = stamp_of(path)
        try:
            return replace(self.document_workers.run(_READER, _read_in_worker, path), stamp=stamp)
        except LimitError as error:
            return FileRead(stamp, error=InputError(path, error.cause))


def _read_in_worker(_: object, path: Path) -> FileRead:
    return read_file(path)
