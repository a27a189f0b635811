from pathlib import Path
from typing import Annotated, Literal

import typer

from nlagraph.cli.inputs import ReadingOptions, path_argument
from nlagraph.cli.output import FINDINGS, INCOMPLETE, Output, complain
from nlagraph.report import ComparisonFormat, render_comparison

EXAMPLE = "nla diff examples/aldermoor-eastmere-2021.md examples/aldermoor-eastmere-2024.md"


def command(
    old: Annotated[Path, path_argument("OLD", "An NLA, or RDF with one edition.")],
    new: Annotated[Path, path_argument("NEW", "Another edition or copy of it.")],
    fail_on: Annotated[
        Literal["never", "safety", "change", "any"],
        typer.Option(
            help="Exit with 1 on a change to protection, duties, speeds or control ('safety'); on any"
            " but those to wording or the document's details ('change'); or on 'any'. Otherwise exit with 3"
            " if not all could be compared."
        ),
    ] = "never",
    *,
    output: Output[ComparisonFormat],
    inputs: ReadingOptions,
) -> None:
    """Show what changed between two editions.

    Changes to protection, duties and speeds come first. What lies on a lost page is not compared.
    Rewrapping, dashes and letter case are no change.
    """
    from nlagraph.network import diff

    comparison = diff(old, new, wordings=inputs.wordings or (), corrections=inputs.corrections)
    for caveat in comparison.caveats:
        complain(f"note: {caveat}")
    output.report(render_comparison, comparison)
    if comparison.failures(fail_on):
        raise typer.Exit(FINDINGS)
    if fail_on != "never" and not comparison.is_complete:
        raise typer.Exit(INCOMPLETE)
