from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from nlagraph.cli.inputs import AsOf, Inputs, Sources, Waivers, path_option
from nlagraph.cli.output import FINDINGS, INCOMPLETE, Output, complain, emit
from nlagraph.errors import InputError
from nlagraph.report import AuditFormat, render_audit

if TYPE_CHECKING:
    from nlagraph.audit.result import Audit

# The last two are copies of the document itself, with the findings marked on it.
Format = Literal[AuditFormat, "docx", "pdf"]
EXAMPLE = "nla audit examples --format html -o report.html"


def command(
    sources: Sources = None,
    as_of: AsOf = None,
    fail_on: Annotated[
        Literal["error", "warning", "info", "never"],
        typer.Option(
            help="Exit with 1 on a finding of this severity or a graver one. 'never' rules out 3 too."
        ),
    ] = "error",
    waivers: Waivers = None,
    baseline: Annotated[
        Path | None, path_option("OLD", "The old edition. Only findings that are new since it fail.")
    ] = None,
    suggestions: Annotated[
        bool,
        typer.Option(help="Look for likely fixes. The findings are the same without."),
    ] = True,
    shapes: Annotated[
        list[Path] | None, path_option("PATH", "A file or folder of your own shapes. Repeatable.")
    ] = None,
    engine: Annotated[
        Literal["default", "reference"],
        typer.Option(help="'reference' is stock rdflib, owlrl and pyshacl: a slow second opinion."),
    ] = "default",
    *,
    output: Output[Format],
    inputs: Inputs,
) -> None:
    """Find contradictions, gaps and conversion damage.

    Audits every edition given, and the editions in force against each other. The verdict is pass, fail or
    incomplete. The formats 'docx' and 'pdf' mark a copy of the first source of that kind.
    """
    from nlagraph.report.audit.sentences import verdict_line

    is_marked = output.format in ("docx", "pdf")
    if is_marked and not output.file:
        raise InputError("--format", f"a marked copy is no text; name its file with -o FILE.{output.format}")
    with inputs.loaded(sources, output.file) as network:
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
        if is_marked:
            emit(_marked(audit, network.loaded.sources, output.format), output.file)
        else:
            output.report(render_audit, audit)
        if output.file and audit.fails():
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
