import sys
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from nlagraph.cli.common import (
    CorrectionsFile,
    Data,
    Output,
    WordingsPaths,
    complain,
    emit,
    loaded,
    wants_colour,
)
from nlagraph.cli.formats import chosen_format, format_option
from nlagraph.files import refuse_overwriting

EXAMPLE = "nla link gtfs.zip --data examples --format turtle -o links.ttl"

Format = Literal["text", "json", "csv", "turtle"]


def _column(holds: str) -> Any:
    return typer.Option(metavar="HEADING", help=f"The CSV column of {holds}. Guessed if left out.")


def _part_of(dataset: Path, output: Path | None) -> list[Path]:
    """The file in a dataset's folder that has the output's name, if it is one that may be read."""
    if output is None or output.suffix.casefold() not in (".csv", ".tsv", ".txt"):
        return []
    return [dataset / output.name]


def command(
    dataset: Annotated[
        Path,
        typer.Argument(
            metavar="DATASET",
            help="A GTFS feed (zip, folder or stops.txt), OpenStreetMap XML, or CSV (a file or a folder).",
            readable=False,
        ),
    ],
    data: Data = None,
    format_: Annotated[
        Format | None, format_option(Format, "'turtle' is a linkset, which other commands take as a SOURCE.")
    ] = None,
    output: Output = None,
    id_column: Annotated[str | None, _column("identifiers")] = None,
    name_column: Annotated[str | None, _column("names")] = None,
    lat_column: Annotated[str | None, _column("latitudes")] = None,
    lon_column: Annotated[str | None, _column("longitudes")] = None,
    point_column: Annotated[str | None, _column("both, as 'POINT(lon lat)' or 'lat, lon'")] = None,
    mode_column: Annotated[str | None, _column("modes of transport")] = None,
    naming: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A TOML file of how the dataset names signals.", readable=False),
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
    wordings: WordingsPaths = None,
    corrections: CorrectionsFile = None,
) -> None:
    """Link stations, platforms and signals to another dataset.

    Covers every edition given. What is doubtful or unmatched is listed, never guessed.
    """
    from nlagraph.link.options import About, Columns
    from nlagraph.report.links import render_links

    format_ = chosen_format(format_, output, Format)
    about = About(title, date, licence, credit, url)
    columns = Columns(id_column, name_column, lat_column, lon_column, point_column, mode_column)
    refuse_overwriting(output, [dataset, *_part_of(dataset, output), naming])
    with loaded(data, wordings, corrections, output, notes=False) as network:
        links = network.link(dataset, columns=columns, naming=naming, about=about)
        # On a terminal, the text report shows them itself.
        for caveat in links.caveats if output or format_ != "text" or not sys.stdout.isatty() else ():
            complain(f"note: {caveat}")
        if format_ == "turtle":
            complain(
                f"note: {len(links.links):,} linked; {len(links.ambiguous):,} ambiguous and"
                f" {len(links.unmatched):,} unmatched are left out, which --format text lists"
            )
            for name in ("date", "licence"):
                if not getattr(links.about, name):
                    complain(f"note: {dataset}: its {name} is not known; give it with --{name}")
        emit(
            render_links(links, format_, colour=wants_colour(output), identifiers_only=identifiers_only),
            output,
        )
