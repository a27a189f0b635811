from datetime import date
from typing import Annotated, Literal

import typer

from nlagraph.cli.common import AsOf, CorrectionsFile, Output, Sources, WordingsPaths, complain, emit, loaded
from nlagraph.cli.formats import chosen_format, format_option

EXAMPLE = "nla export examples -o graph.trig"

Format = Literal["trig", "nquads", "turtle", "jsonld", "geojson"]


def command(
    sources: Sources = None,
    as_of: AsOf = None,
    format_: Annotated[Format | None, format_option(Format)] = None,
    output: Output = None,
    vocabulary: Annotated[
        Literal["nla", "era"],
        typer.Option(help="'era' gives one date's infrastructure in the European rail ontology."),
    ] = "nla",
    wordings: WordingsPaths = None,
    corrections: CorrectionsFile = None,
) -> None:
    """Write the graph as one file.

    It holds the ontology, the inferences and a description of itself. TriG, N-Quads and JSON-LD have a
    named graph for each edition. Turtle holds one date's view: today's, unless --as-of. GeoJSON maps
    that view, by the coordinates in a linkset.
    """
    format_ = chosen_format(format_, output, Format)
    with loaded(sources, wordings, corrections, output) as network:
        holdings = network.holdings
        emit(network.export(format_, as_of=as_of, vocabulary=vocabulary), output)
        if as_of is None and (format_ in ("turtle", "geojson") or vocabulary == "era"):
            for edition in holdings.editions:
                if not holdings.timeline.is_in_force(edition, date.today()):
                    complain(f"note: {edition.name} is left out, since it is not in force today; see --as-of")
