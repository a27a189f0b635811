from pathlib import Path
from typing import Annotated, Literal

import typer

from nlagraph.cli.common import FINDINGS, AsOf, Output, Sources, complain, emit, loaded, wants_colour
from nlagraph.cli.formats import chosen_format, format_option
from nlagraph.files import refuse_overwriting
from nlagraph.report.audit import AuditFormat

EXAMPLE = "nla audit examples --format html -o report.html"


def command(
    sources: Sources = None,
    as_of: AsOf = None,
    format_: Annotated[AuditFormat | None, format_option(AuditFormat)] = None,
    output: Output = None,
    fail_on: Annotated[
        Literal["error", "warning", "info", "never"],
        typer.Option(help="Exit with 1 on a finding of this severity or a graver one."),
    ] = "error",
    waivers: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A TOML file of accepted findings.", readable=False)
    ] = None,
    shapes: Annotated[
        list[Path] | None,
        typer.Option(metavar="PATH", help="A file or folder of your own shapes. Repeatable.", readable=False),
    ] = None,
    engine: Annotated[
        Literal["default", "reference"],
        typer.Option(help="'reference' is stock rdflib, owlrl and pyshacl: a slow second opinion."),
    ] = "default",
) -> None:
    """Find contradictions, gaps and conversion damage.

    Audits every edition given, and the editions in force against each other.
    """
    from nlagraph.report.audit import render_audit

    format_ = chosen_format(format_, output, AuditFormat)
    refuse_overwriting(output, [*(shapes or ()), waivers])
    with loaded(sources, output, needing="nlagraph.audit.run") as network:
        audit = network.audit(as_of=as_of, shapes=shapes or (), waivers=waivers, engine=engine)
        for caveat in audit.caveats[len(network.caveats) :]:
            complain(f"note: {caveat}")
        for waiver in audit.unused_waivers:
            complain(f"note: {waivers}: the waiver of {waiver.id} is unused: no finding has that id")
        for waiver in audit.expired_waivers:
            complain(f"note: {waivers}: the waiver of {waiver.id} expired on {waiver.expires}")
        emit(render_audit(audit, format_, colour=wants_colour(output)), output)
    if fail_on != "never" and audit.fails(fail_on):
        raise typer.Exit(FINDINGS)
