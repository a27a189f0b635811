import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from nlagraph.cli.inputs import Inputs, Sources, path_argument, path_option
from nlagraph.cli.output import Output, complain
from nlagraph.files import refuse_overwriting
from nlagraph.report import LinksFormat, render_links

EXAMPLE = "nla link gtfs.zip examples -o links.ttl"


def _column(holds: str) -> Any:
    return typer.Option(metavar="HEADING", help=f"The CSV column of {holds}. Guessed if left out.")


def command(
    dataset: Annotated[
        Path, path_argument("DATASET", "A GTFS feed, OpenStreetMap XML, or CSV, as a file or a folder.")
    ],
    sources: Sources = None,
    id_column: Annotated[str | None, _column("identifiers")] = None,
    name_column: Annotated[str | None, _column("names")] = None,
    lat_column: Annotated[str | None, _column("latitudes")] = None,
    lon_column: Annotated[str | None, _column("longitudes")] = None,
    point_column: Annotated[str | None, _column("both, as 'POINT(lon lat)' or 'lat, lon'")] = None,
    mode_column: Annotated[str | None, _column("modes of transport")] = None,
    naming: Annotated[
        Path | None, path_option("FILE", "A TOML file of how the dataset names signals.")
    ] = None,
    title: Annotated[str | None, typer.Option(metavar="TEXT", help="The dataset's name in findings.")] = None,
    date: Annotated[
        str | None,
        typer.Option("--date", metavar="DATE", help="The dataset's date: YYYY, YYYY-MM or YYYY-MM-DD."),
    ] = None,
    licence: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Its licence, as a URL or a name.")
    ] = None,
    credit: Annotated[str | None, typer.Option(metavar="TEXT", help="Who is to be credited for it.")] = None,
    url: Annotated[str | None, typer.Option("--url", metavar="URL", help="Where it is published.")] = None,
    identifiers_only: Annotated[
        bool, typer.Option("--identifiers-only", help="Leave names, reasons and caveats out of the linkset.")
    ] = False,
    *,
    output: Output[LinksFormat],
    inputs: Inputs,
) -> None:
    """Link stations, platforms and signals to another dataset.

    Covers every edition given. What is doubtful or unmatched is listed, never guessed. The format
    'turtle' is a linkset, which other commands take as a SOURCE.
    """
    from nlagraph.link.options import About, Columns

    about = About(title, date, licence, credit, url)
    columns = Columns(id_column, name_column, lat_column, lon_column, point_column, mode_column)
    if output.file and output.file.suffix.casefold() in (".csv", ".tsv", ".txt"):
        # Any such file in a dataset's folder may be read.
        refuse_overwriting(output.file, [dataset / output.file.name])
    with inputs.loaded(sources, output.file) as network:
        links = network.link(dataset, columns=columns, naming=naming, about=about)
        # On a terminal, the text report shows them itself.
        is_shown = output.format == "text" and not output.file and sys.stdout.isatty()
        for caveat in () if is_shown else links.caveats:
            complain(f"note: {caveat}")
        if output.format == "turtle":
            complain(
                f"note: {len(links.links):,} linked; {len(links.ambiguous):,} ambiguous and"
                f" {len(links.unmatched):,} unmatched are left out, which --format text lists"
            )
            for name in ("date", "licence"):
                if not getattr(links.about, name):
                    complain(f"note: {dataset}: its {name} is not known; give it with --{name}")
        output.report(render_links, links, identifiers_only=identifiers_only)
