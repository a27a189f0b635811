from pathlib import Path
from typing import Annotated, Literal

import typer

from nlagraph.cli.common import (
    FINDINGS,
    INCOMPLETE,
    CorrectionsFile,
    Output,
    WordingsPaths,
    complain,
    emit,
    wants_colour,
)
from nlagraph.cli.formats import chosen_format, format_option
from nlagraph.files import refuse_overwriting
from nlagraph.report.comparison import ComparisonFormat, render_comparison

EXAMPLE = "nla diff examples/aldermoor-eastmere-2021.md examples/aldermoor-eastmere-2024.md"


def command(
    old: Annotated[
        Path, typer.Argument(metavar="OLD", help="An NLA, or RDF with one edition.", readable=False)
    ],
    new: Annotated[
        Path, typer.Argument(metavar="NEW", help="Another edition or copy of it.", readable=False)
    ],
    format_: Annotated[ComparisonFormat | None, format_option(ComparisonFormat)] = None,
    output: Output = None,
    fail_on: Annotated[
        Literal["never", "safety", "change", "any"],
        typer.Option(
            help="Exit with 1 on a change to protection, duties, speeds or control ('safety'); on any"
            " but those to wording or the document's details ('change'); or on 'any'. Otherwise exit with 3"
            " if not all could be compared."
        ),
    ] = "never",
    wordings: WordingsPaths = None,
    corrections: CorrectionsFile = None,
) -> None:
    """Show what changed between two editions.

    Changes to protection, duties and speeds come first. What lies on a lost page is not compared.
    Rewrapping, dashes and letter case are no change.
    """
    from nlagraph.network import diff

    format_ = chosen_format(format_, output, ComparisonFormat)
    refuse_overwriting(output, [old, new, *(wordings or ()), corrections])
    comparison = diff(old, new, wordings=wordings or (), corrections=corrections)
    for caveat in comparison.caveats:
        complain(f"note: {caveat}")
    emit(render_comparison(comparison, format_, colour=wants_colour(output)), output)
    if comparison.failures(fail_on):
        raise typer.Exit(FINDINGS)
    if fail_on != "never" and not comparison.is_complete:
        raise typer.Exit(INCOMPLETE)
