from pathlib import Path
from typing import Annotated, Literal

import typer

from nlagraph.cli.common import Output, complain, emit, wants_colour
from nlagraph.cli.formats import chosen_format, format_option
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
    format_: Annotated[Format | None, format_option(Format)] = None,
    output: Output = None,
) -> None:
    """Show what changed between two editions.

    What lies on a lost page is not compared. Rewrapping, dashes and letter case are no change.
    """
    from nlagraph.network import diff
    from nlagraph.report.comparison import render_comparison

    format_ = chosen_format(format_, output, Format)
    refuse_overwriting(output, [old, new])
    comparison = diff(old, new)
    for caveat in comparison.caveats:
        complain(f"note: {caveat}")
    emit(render_comparison(comparison, format_, colour=wants_colour(output)), output)
