from pathlib import Path
from typing import Annotated

import typer

from nlagraph.cli.inputs import SOURCE_HELP, Inputs, path_argument
from nlagraph.cli.output import emit
from nlagraph.errors import InputError
from nlagraph.report.terminal import printable

EXAMPLE = "nla extract examples -o graph"


def command(
    folder: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")],
    sources: Annotated[list[Path] | None, path_argument("SOURCE...", SOURCE_HELP)] = None,
    facts_only: Annotated[
        bool, typer.Option("--facts-only", help="Leave out the documents' sentences, which are copyright.")
    ] = False,
    *,
    inputs: Inputs,
) -> None:
    """Write a Turtle file for each edition."""
    if not sources and not inputs.data:
        raise InputError("SOURCE", "is missing; name the documents to extract")
    with inputs.loaded(sources, notes=True) as network:
        emit("".join(f"{printable(str(path))}\n" for path in network.extract(folder, facts_only=facts_only)))
