"""`nla serve` as a process."""

import re
import signal
import socket
import subprocess
import sys
from urllib.parse import quote, urlsplit

import pytest

RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_no_worker_outlives_the_server(http, two_editions, stop):
    command = [sys.executable, "-m", "nlagraph", "serve", two_editions, "--port", "0", "--timeout", "600"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        try:
            url = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            with socket.create_connection(("127.0.0.1", urlsplit(url).port)) as runaway:
                runaway.sendall(f"GET /sparql?query={quote(RUNAWAY)} HTTP/1.0\r\n\r\n".encode())
                for _ in range(3):
                    assert http.get(f"{url}/sparql", params={"query": "ASK {}"}).json()["boolean"]
                server.send_signal(stop)
                # Every descendant holds these pipes, so they end only when the last one does.
                _, errors = server.communicate(timeout=30)
        finally:
            server.kill()
    assert errors == ""
    assert server.returncode == (0 if stop == signal.SIGINT else -stop)


def test_a_port_in_use_is_a_clear_error(nla, two_editions):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = nla("serve", two_editions, "--port", port)
    assert result.returncode == 2
    assert f"port {port}: is in use" in result.stderr


def test_a_date_before_every_edition_is_refused_at_the_start(nla, two_editions):
    result = nla("serve", two_editions, "--port", 0, "--as-of", "1999-01-01")
    assert (result.returncode, result.stdout) == (2, "")
    assert "no edition" in result.stderr


@pytest.mark.parametrize("option", ["--waivers", "--corrections"])
def test_a_faulty_file_of_decisions_is_refused_at_the_start(nla, two_editions, tmp_path, option):
    (tmp_path / "mine.toml").write_text("[[", encoding="utf-8")
    result = nla("serve", two_editions, "--port", 0, option, tmp_path / "mine.toml")
    assert (result.returncode, result.stdout) == (2, "")
    assert "mine.toml: not valid TOML" in result.stderr
