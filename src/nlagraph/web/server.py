"""Puts the application on a port."""

import errno
import os
import socket

import uvicorn
from starlette.applications import Starlette

from nlagraph.errors import InputError

_SHUTDOWN_SECONDS = 2


class Server(uvicorn.Server):
    def __init__(self, app: Starlette) -> None:
        self._service = app.state.service
        config = uvicorn.Config(
            app,
            http="h11",
            ws="none",
            lifespan="on",
            log_config=None,
            access_log=False,
            server_header=False,
            timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
            # Room to spare, so that an address over the limit gets our own error.
            h11_max_incomplete_event_size=4 * self._service.query_workers.limits.request_bytes + 2**16,
        )
        super().__init__(config)

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """Stop the running jobs and the event streams first, or they would hold the server up."""
        self._service.close()
        await super().shutdown(sockets)


def listen(host: str, port: int) -> socket.socket:
    """Connections queue from now on, so the address can be used as soon as it is printed."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE)
        family, *_, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        listener = socket.create_server(address, family=family)
    except (socket.gaierror, UnicodeError) as error:
        raise InputError(f"--host {host}", "is not an address or a known name") from error
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            cause = "is in use; choose another with --port, or any free one with --port 0"
            raise InputError(f"port {port}", cause) from error
        reason = os.strerror(error.errno) if error.errno else error
        raise InputError(f"{host} port {port}", f"cannot be listened on: {reason}") from error
    # Connections inherit this. Without it, each answer on a kept-alive connection waits 40 ms for an ACK.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
    return listener


def address_of(listener: socket.socket) -> str:
    host, port, *_ = listener.getsockname()
    return f"http://[{host}]:{port}" if listener.family == socket.AF_INET6 else f"http://{host}:{port}"
