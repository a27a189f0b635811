from pathlib import Path
from typing import Annotated

import typer

from nlagraph.cli.common import (
    AsOf,
    CorrectionsFile,
    Data,
    Output,
    WordingsPaths,
    emit,
    loaded,
    refuse_sources_among,
    wants_colour,
)
from nlagraph.cli.formats import chosen_format, format_option
from nlagraph.errors import InputError
from nlagraph.files import refuse_overwriting
from nlagraph.report.brief import BriefFormat, render_brief

EXAMPLE = "nla brief 28 30 --line Up --data examples"


def command(
    start: Annotated[str, typer.Argument(metavar="FROM", help="A km, or the name of a place or a thing.")],
    end: Annotated[str, typer.Argument(metavar="TO", help="The other end, in either order.")],
    line: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="Up, Down, or a line's name. Leaves out the other direction's lines."
        ),
    ] = None,
    route: Annotated[
        str | None, typer.Option(metavar="NAME", help="Needed where the km lie on several routes.")
    ] = None,
    data: Data = None,
    as_of: AsOf = None,
    waivers: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A TOML file of findings to leave out.", readable=False),
    ] = None,
    format_: Annotated[BriefFormat | None, format_option(BriefFormat)] = None,
    output: Output = None,
    wordings: WordingsPaths = None,
    corrections: CorrectionsFile = None,
) -> None:
    """Say on one page what is on a stretch of line.

    It is no authority for protection, and NLAs do not list every signal.
    """
    from nlagraph.query.questions.errors import UnclearValue

    format_ = chosen_format(format_, output, BriefFormat)
    refuse_overwriting(output, [waivers])
    with loaded(data, wordings, corrections, output, notes=False) as network:
        try:
            brief = network.brief(start, end, line=line, route=route, as_of=as_of, waivers=waivers)
        except UnclearValue as error:
            refuse_sources_among([start, end])
            advice = (
                " Give it with --route." if error.parameter == "route" and error.cause.endswith("?") else ""
            )
            raise InputError(error.source, error.cause + advice) from error
        emit(render_brief(brief, format_, colour=wants_colour(output)), output)
