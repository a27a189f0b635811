"""A scripted HTTP server on loopback, which records what it is sent."""

from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread


@dataclass
class Listener:
    url: str = ""
    requests: list = field(default_factory=list)


@contextmanager
def listening(respond=lambda request: (404, {}, b"")):
    """`respond` takes the request, with its `command`, `path`, `headers` and `body`.

    It gives a status, headers and a body, which may be a generator of chunks.
    """
    listener = Listener()

    class Handler(BaseHTTPRequestHandler):
        def answer(self):
            self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            listener.requests.append(self)
            status, headers, body = respond(self)
            with suppress(OSError):
                self.send_response_only(status)
                for name, value in headers.items():
                    self.send_header(name, value)
                self.end_headers()
                for chunk in [body] if isinstance(body, bytes) else body:
                    self.wfile.write(chunk)

        do_GET = do_POST = do_PUT = do_DELETE = answer

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        listener.url = f"http://127.0.0.1:{server.server_port}"
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield listener
        finally:
            server.shutdown()
