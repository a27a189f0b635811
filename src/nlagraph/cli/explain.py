from typing import Annotated, Literal

import typer

from nlagraph.cli.common import (
    AsOf,
    CorrectionsFile,
    Data,
    Output,
    WordingsPaths,
    complain,
    emit,
    is_file,
    loaded,
    refuse_sources_among,
    wants_colour,
)
from nlagraph.cli.formats import chosen_format, format_option

EXAMPLE = "nla explain 'slip detector 1' --data examples"

Format = Literal["text", "json"]


def command(
    thing: Annotated[
        list[str], typer.Argument(metavar="THING", help="A name as you would type it, or an IRI.")
    ],
    data: Data = None,
    as_of: AsOf = None,
    format_: Annotated[Format | None, format_option(Format)] = None,
    output: Output = None,
    wordings: WordingsPaths = None,
    corrections: CorrectionsFile = None,
) -> None:
    """Show all that is known of a thing, and why.

    Stated facts come with their lines, and inferred ones with their derivation.
    """
    from nlagraph.report.explanation.json import explanation_as_json
    from nlagraph.report.explanation.text import explanation_as_text

    format_ = chosen_format(format_, output, Format)
    refuse_sources_among(thing[1:])
    with loaded(data, wordings, corrections, output, notes=False) as network:
        explanation = network.explain(" ".join(thing), as_of=as_of)
        if format_ == "json":
            emit(explanation_as_json(explanation), output)
        else:
            emit(
                explanation_as_text(explanation, colour=wants_colour(output), standalone=is_file(output)),
                output,
            )
        for caveat in explanation.caveats:
            complain(f"warning: {caveat}")
