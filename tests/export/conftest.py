import socket
import subprocess
import sysconfig
from pathlib import Path

import pytest

from nlagraph.query.connection import PASSWORD, TOKEN, USER


@pytest.fixture(autouse=True)
def _no_credentials(monkeypatch):
    for name in (USER, PASSWORD, TOKEN):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(scope="module")
def oxigraph():
    """The address of an empty Oxigraph server."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"
    command = [Path(sysconfig.get_path("scripts"), "oxigraph"), "serve", "--bind", address]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            # It says so only once the port is its own.
            assert "Listening" in server.stderr.readline()
            yield f"http://{address}"
        finally:
            server.kill()
