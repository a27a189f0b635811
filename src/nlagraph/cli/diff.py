from pathlib import Path
from typing import Annotated, Literal

import typer

from nlagraph.cli.common import Output, complain, emit, wants_colour
from nlagraph.cli.formats import format_named_by
from nlagraph.files import refuse_overwriting

Format = Literal["text", "json", "html"]

EXAMPLE = "nla diff examples/aldermoor-eastmere-2021.md examples/aldermoor-eastmere-2024.md"


def command(
    old: Annotated[
        Path, typer.Argument(metavar="OLD", help="An NLA, or RDF with one edition.", readable=False)
    ],
    new: Annotated[
        Path, typer.Argument(metavar="NEW", help="Another edition or copy of it.", readable=False)
    ],
    format_: Annotated[
        Format | None, typer.Option("--format", help="Without it, as -o is named, or else 'text'.")
    ] = None,
    output: Output = None,
) -> None:
    """Show what changed between two editions.

    What lies on a lost page is not compared. Rewrapping, dashes and letter case are no change.
    """
    from nlagraph.network import diff
    from nlagraph.report.comparison import render_comparison

    refuse_overwriting(output, [old, new])
    comparison = diff(old, new)
    for caveat in comparison.caveats:
        complain(f"note: {caveat}")
    named: Format = format_named_by(output, Format, "text")
    emit(render_comparison(comparison, format_ or named, colour=wants_colour(output)), output)
