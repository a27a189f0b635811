from typing import Annotated

import typer

from nlagraph.cli.inputs import AsOf, Inputs, split_sources
from nlagraph.cli.output import Output, complain
from nlagraph.errors import InputError
from nlagraph.report import TextOrJson, render_explanation

EXAMPLE = "nla explain 'slip detector 1' examples"


def command(
    thing: Annotated[
        list[str], typer.Argument(metavar="THING [SOURCE...]", help="A name as you would type it, or an IRI.")
    ],
    as_of: AsOf = None,
    *,
    output: Output[TextOrJson],
    inputs: Inputs,
) -> None:
    """Show all that is known of a thing, and why.

    Stated facts come with their lines, and inferred ones with their derivation.
    """
    words, sources = split_sources(thing, needed=1)
    if not words:
        raise InputError("THING", "is missing; name a signal, a place or another thing")
    with inputs.loaded(sources, output.file) as network:
        explanation = network.explain(" ".join(words), as_of=as_of)
        warnings = [f"warning: {caveat}" for caveat in explanation.caveats]
        output.write(render_explanation(explanation, output.format, colour=output.colour), warnings)
        for warning in warnings:
            complain(warning)
