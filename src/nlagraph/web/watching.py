"""Notices changes to files, and tells the pages that are open."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from pathlib import Path
from threading import Event

import watchfiles
from starlette.responses import Response, StreamingResponse

_QUIET_MILLISECONDS = 20
_CHECK_MILLISECONDS = 1000


def watch(paths: Sequence[Path], refresh: Callable[[], object], stop: Event) -> None:
    """Call `refresh` on each change, and also every second, since a network drive reports none."""
    # Word saves by replacing the file, so it is the folder that must be watched.
    folders = {path if path.is_dir() else path.resolve().parent for path in paths}
    try:
        for _ in watchfiles.watch(
            *folders,
            step=_QUIET_MILLISECONDS,
            stop_event=stop,
            rust_timeout=_CHECK_MILLISECONDS,
            yield_on_timeout=True,
            recursive=False,
        ):
            refresh()
    except (OSError, RuntimeError):  # A folder has gone, or the system allows no more watches.
        while not stop.wait(_CHECK_MILLISECONDS / 1000):
            refresh()


def version_stream(version: Callable[[], str], stop: Event) -> Response:
    """Server-sent events: the version now, and each later one."""

    async def events() -> AsyncIterator[str]:
        sent = None
        while not stop.is_set():
            if (latest := version()) != sent:
                yield f"retry: 1000\ndata: {latest}\n\n"
                sent = latest
            await asyncio.sleep(_QUIET_MILLISECONDS / 1000)

    return StreamingResponse(events(), media_type="text/event-stream", headers={"Cache-Control": "no-store"})
