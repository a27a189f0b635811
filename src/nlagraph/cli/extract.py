from pathlib import Path
from typing import Annotated

import typer

from nlagraph.cli.common import SOURCE_HELP, CorrectionsFile, WordingsPaths, emit, loaded
from nlagraph.report.terminal import printable

EXAMPLE = "nla extract examples -o graph"


def command(
    sources: Annotated[
        list[Path],
        typer.Argument(metavar="SOURCE...", help=SOURCE_HELP, readable=False),
    ],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")],
    facts_only: Annotated[
        bool, typer.Option("--facts-only", help="Leave out the documents' sentences, which are copyright.")
    ] = False,
    wordings: WordingsPaths = None,
    corrections: CorrectionsFile = None,
) -> None:
    """Write a Turtle file for each edition."""
    with loaded(sources, wordings, corrections) as network:
        emit("".join(f"{printable(str(path))}\n" for path in network.extract(output, facts_only=facts_only)))
