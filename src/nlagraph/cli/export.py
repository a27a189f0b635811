from datetime import date
from typing import Annotated, Literal

import typer

from nlagraph.cli.inputs import AsOf, Inputs, Sources
from nlagraph.cli.output import Output, complain, emit

EXAMPLE = "nla export examples -o graph.trig"

Format = Literal["trig", "nquads", "turtle", "jsonld", "geojson"]


def command(
    sources: Sources = None,
    as_of: AsOf = None,
    vocabulary: Annotated[
        Literal["nla", "era"],
        typer.Option(help="'era' gives one date's infrastructure in the European rail ontology."),
    ] = "nla",
    *,
    output: Output[Format],
    inputs: Inputs,
) -> None:
    """Write the graph as one file.

    It holds the ontology, the inferences and a description of itself. TriG, N-Quads and JSON-LD have a
    named graph for each edition. Turtle holds one date's view: today's, unless --as-of. GeoJSON maps
    that view, by the coordinates in a linkset.
    """
    with inputs.loaded(sources, output.file, notes=True) as network:
        holdings = network.holdings
        emit(network.export(output.format, as_of=as_of, vocabulary=vocabulary), output.file)
        if as_of is None and (output.format in ("turtle", "geojson") or vocabulary == "era"):
            for edition in holdings.editions:
                if not holdings.timeline.is_in_force(edition, date.today()):
                    complain(f"note: {edition.name} is left out, since it is not in force today; see --as-of")
