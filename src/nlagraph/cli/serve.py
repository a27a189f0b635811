import gc
import sys
from contextlib import suppress
from dataclasses import replace
from typing import Annotated

import typer

from nlagraph.cli.inputs import AsOf, Inputs, Sources, Waivers, timeout_option
from nlagraph.cli.output import complain, emit
from nlagraph.files import refuse_overwriting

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
    waivers: Waivers = None,
    timeout: Annotated[float, timeout_option("each query")] = 10,
    max_memory: Annotated[
        int, typer.Option(metavar="MB", min=1, help="The memory limit for all running queries together.")
    ] = 1024,
    max_result: Annotated[int, typer.Option(metavar="MB", min=1, help="The size limit for a result.")] = 64,
    *,
    inputs: Inputs,
) -> None:
    """Serve a read-only SPARQL endpoint at /sparql, web pages, and a workbench for drafts.

    The workbench adds to the files of --waivers and --corrections, and makes them if need be.
    """
    from nlagraph.web.app import create_app
    from nlagraph.web.guards import is_loopback
    from nlagraph.web.limits import MEGABYTE, Limits
    from nlagraph.web.server import Server, address_of, listen

    limits = Limits(timeout, memory_bytes=max_memory * MEGABYTE, result_bytes=max_result * MEGABYTE)
    corrections = inputs.corrections
    refuse_overwriting(waivers, [corrections])
    absent = [path for path in (corrections, waivers) if path and not path.exists()]
    for path in absent:
        complain(f"note: {path}: no such file yet; it is made when the workbench first writes to it")
    inputs = replace(inputs, corrections=None) if corrections in absent else inputs
    with listen(host, port) as listener, inputs.loaded(sources, notes=True) as network:
        loopback = is_loopback(listener.getsockname()[0])
        app = create_app(network, as_of, cors, limits, loopback, waivers, corrections)
        if not loopback:
            complain("note: there is no login, so anyone who can reach this address can read the documents")
            complain("note: for that reason, nothing can be uploaded or written")
        address = address_of(listener)
        emit(f"Pages:  {address}/\nSPARQL: {address}/sparql\n")
        if sys.stderr.isatty():
            complain("Press Ctrl+C to stop.")
        gc.set_threshold(700)  # Python's default, since a server must free the views that it drops
        gc.freeze()  # Collections then pass over the modules, and no request waits long for one.
        with suppress(KeyboardInterrupt):
            Server(app).run([listener])
