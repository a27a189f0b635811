from typing import Annotated, Literal

import typer

from nlagraph.cli.common import AsOf, Data, complain, emit, loaded, wants_colour

EXAMPLE = "nla explain 'slip detector 1' --data examples"


def command(
    thing: Annotated[
        list[str], typer.Argument(metavar="THING", help="A name as you would type it, or an IRI.")
    ],
    data: Data = None,
    as_of: AsOf = None,
    format_: Annotated[
        Literal["text", "json"], typer.Option("--format", help="The output's format.")
    ] = "text",
) -> None:
    """Show all that is known of a thing, and why.

    Stated facts come with their lines, and inferred ones with their derivation.
    """
    from nlagraph.report.explanation_json import explanation_as_json
    from nlagraph.report.explanation_text import explanation_as_text

    with loaded(data) as network:
        explanation = network.explain(" ".join(thing), as_of=as_of)
        if format_ == "json":
            emit(explanation_as_json(explanation))
        else:
            emit(explanation_as_text(explanation, colour=wants_colour()))
        for caveat in explanation.caveats:
            complain(f"warning: {caveat}")
