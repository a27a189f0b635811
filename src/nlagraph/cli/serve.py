import gc
import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from nlagraph.cli.common import AsOf, Sources, complain, emit, loaded, timeout_option

EXAMPLE = "nla serve examples --port 8080"


def command(
    sources: Sources = None,
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help="The port to listen on. With 0, any free one.")
    ] = 8000,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    cors: Annotated[
        bool, typer.Option("--cors", help="Let pages of any other site read the answers.")
    ] = False,
    as_of: AsOf = None,
    waivers: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A TOML file of accepted findings.", readable=False)
    ] = None,
    timeout: Annotated[float, timeout_option("each query")] = 10,
    max_memory: Annotated[
        int, typer.Option(metavar="MB", min=1, help="The memory limit for all running queries together.")
    ] = 1024,
    max_result: Annotated[int, typer.Option(metavar="MB", min=1, help="The size limit for a result.")] = 64,
) -> None:
    """Serve a read-only SPARQL endpoint at /sparql, and web pages."""
    from nlagraph.web.app import create_app
    from nlagraph.web.guards import is_loopback
    from nlagraph.web.limits import MEGABYTE, Limits
    from nlagraph.web.server import Server, address_of, listen

    limits = Limits(timeout, memory_bytes=max_memory * MEGABYTE, result_bytes=max_result * MEGABYTE)
    with listen(host, port) as listener, loaded(sources, None, None) as network:
        loopback = is_loopback(listener.getsockname()[0])
        app = create_app(network, as_of, cors, limits, loopback, waivers)
        if not loopback:
            complain("note: there is no login, so anyone who can reach this address can read the documents")
        address = address_of(listener)
        emit(f"Pages:  {address}/\nSPARQL: {address}/sparql\n")
        if sys.stderr.isatty():
            complain("Press Ctrl+C to stop.")
        gc.set_threshold(700)  # Python's default, since a server must free the views that it drops
        with suppress(KeyboardInterrupt):
            Server(app).run([listener])
