from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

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
from nlagraph.errors import InputError
from nlagraph.files import refuse_overwriting
from nlagraph.report.audit import AuditFormat

if TYPE_CHECKING:
    from nlagraph.audit.result import Audit

# The last two are copies of the document itself, with the findings marked on it.
Format = Literal[AuditFormat, "docx", "pdf"]
EXAMPLE = "nla audit examples --format html -o report.html"


def command(
    sources: Sources = None,
    as_of: AsOf = None,
    format_: Annotated[
        Format | None, format_option(Format, "'docx' and 'pdf' mark a copy of the first such source.")
    ] = None,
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
    suggestions: Annotated[
        bool,
        typer.Option(help="Look for likely fixes. The findings are the same without."),
    ] = True,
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

    format_ = chosen_format(format_, output, Format)
    if format_ in ("docx", "pdf") and not output:
        raise InputError("--format", f"a marked copy is no text; name its file with -o FILE.{format_}")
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
            suggest=suggestions,
        )
        for caveat in audit.caveats:
            complain(f"note: {caveat}")
        for note in audit.waiver_notes:
            complain(f"note: {waivers}: {note}")
        if format_ == "docx" or format_ == "pdf":
            emit(_marked(audit, sources or [], format_), output)
        else:
            emit(render_audit(audit, format_, colour=wants_colour(output)), output)
        if output and audit.fails():
            complain(verdict_line(audit))
    if fail_on != "never" and audit.fails():
        raise typer.Exit(FINDINGS if audit.verdict == "fail" else INCOMPLETE)


def _marked(audit: "Audit", sources: list[Path], suffix: str) -> bytes:
    """A copy of the first file of that kind that is named, or else of the only one in the folders."""
    from nlagraph.report.marked import marked_copy

    audited = {Path(edition.file).resolve(): edition for edition in audit.editions.values()}
    named = [path for path in sources if path.suffix.lower() == f".{suffix}"][:1]
    files = named or [path for path in audited if path.suffix.lower() == f".{suffix}"]
    if len(files) != 1:
        advice = "name the one to mark first" if files else "for a report, use -o FILE.html"
        cause = f"a marked copy is made from one .{suffix} source, and there are {len(files)}; {advice}"
        raise InputError("--output", cause)
    if files[0].resolve() not in audited:
        raise InputError(files[0], "was not audited, so it cannot be marked")
    return marked_copy(audit, audited[files[0].resolve()], files[0].read_bytes())
