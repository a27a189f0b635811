from pathlib import Path
from typing import Annotated, Literal

import typer

from nlagraph.cli.common import (
    FINDINGS,
    INCOMPLETE,
    AsOf,
    CorrectionsFile,
    Output,
    Sources,
    WordingsPaths,
    complain,
    emit,
    loaded,
    wants_colour,
)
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
        typer.Option(
            help="Exit with 1 on a finding of this severity or a graver one. 'never' rules out 3 too."
        ),
    ] = "error",
    waivers: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A TOML file of accepted findings.", readable=False)
    ] = None,
    baseline: Annotated[
        Path | None,
        typer.Option(
            metavar="OLD", help="The old edition. Only findings that are new since it fail.", readable=False
        ),
    ] = None,
    shapes: Annotated[
        list[Path] | None,
        typer.Option(metavar="PATH", help="A file or folder of your own shapes. Repeatable.", readable=False),
    ] = None,
    engine: Annotated[
        Literal["default", "reference"],
        typer.Option(help="'reference' is stock rdflib, owlrl and pyshacl: a slow second opinion."),
    ] = "default",
    wordings: WordingsPaths = None,
    corrections: CorrectionsFile = None,
) -> None:
    """Find contradictions, gaps and conversion damage.

    Audits every edition given, and the editions in force against each other. The verdict is pass, fail or
    incomplete.
    """
    from nlagraph.report.audit import render_audit
    from nlagraph.report.audit.sentences import verdict_line

    format_ = chosen_format(format_, output, AuditFormat)
    refuse_overwriting(output, [*(shapes or ()), waivers, baseline])
    with loaded(sources, wordings, corrections, output, needing="nlagraph.audit.run", notes=False) as network:
        threshold = "error" if fail_on == "never" else fail_on
        audit = network.audit(
            as_of=as_of,
            shapes=shapes or (),
            waivers=waivers,
            engine=engine,
            fail_on=threshold,
            baseline=baseline,
        )
        for caveat in audit.caveats:
            complain(f"note: {caveat}")
        for note in audit.waiver_notes:
            complain(f"note: {waivers}: {note}")
        emit(render_audit(audit, format_, colour=wants_colour(output)), output)
        if output and audit.fails():
            complain(verdict_line(audit))
    if fail_on != "never" and audit.fails():
        raise typer.Exit(FINDINGS if audit.verdict == "fail" else INCOMPLETE)
