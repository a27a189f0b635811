import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from nlagraph.cli.common import AsOf, Data, Output, complain, emit, loaded, wants_colour
from nlagraph.cli.formats import format_named_by
from nlagraph.errors import InputError
from nlagraph.files import decoded, refuse_overwriting

if TYPE_CHECKING:
    from nlagraph.query.answer import Answer
    from nlagraph.query.library import Question

EXAMPLE = "nla query at-km -p km=37.8 --data examples"

Format = Literal["table", "json", "csv", "tsv", "xml", "turtle"]


def command(
    query: Annotated[
        str | None,
        typer.Argument(
            metavar="QUERY",
            help="A question's name, a SPARQL file, SPARQL text, or - for standard input."
            " With none, lists the questions.",
        ),
    ] = None,
    parameters: Annotated[
        list[str] | None,
        typer.Option("--param", "-p", metavar="NAME=VALUE", help="A parameter's value. Repeatable."),
    ] = None,
    data: Data = None,
    as_of: AsOf = None,
    endpoint: Annotated[
        str | None, typer.Option(metavar="URL", help="Ask this SPARQL endpoint, not local files.")
    ] = None,
    timeout: Annotated[
        float,
        typer.Option(metavar="SECONDS", min=0.001, max=86400, help="How long to wait for the endpoint."),
    ] = 30,
    format_: Annotated[
        Format | None,
        typer.Option(
            "--format",
            help="'json' is the W3C results format; 'turtle' is for triples."
            " Without it, as -o is named, or else 'table'.",
        ),
    ] = None,
    output: Output = None,
) -> None:
    """Answer a named question, or SPARQL.

    Sees the editions in force, with all that they imply. Warnings go to standard error.
    """
    if query is None:
        from nlagraph.query.library import questions
        from nlagraph.report.answer_questions import questions_as_text

        emit(questions_as_text(questions().values(), colour=wants_colour(output)), output)
        return
    named: Format = format_named_by(output, Format, "table")
    format_ = format_ or named
    asked, values = _read_query(query), _values(parameters or [])
    refuse_overwriting(output, [query, *(data or ())])
    if endpoint:
        from nlagraph.query.asking import Answerer
        from nlagraph.query.remote import RemoteStore

        if data:
            raise InputError("--data", "cannot be used with --endpoint, which answers from its own graph")
        store = RemoteStore(endpoint, as_of, timeout)
        _show(Answerer(store).ask(asked, values), format_, output)
        for caveat in store.caveats:
            complain(f"warning: {caveat}")
        return
    with loaded(data) as network:
        refuse_overwriting(output, [edition.file for edition in network.editions])
        _show(network.query(asked, values, as_of=as_of), format_, output)


def _read_query(query: str) -> "str | Question":
    """A question's name wins over a file of that name, so that the current folder cannot change an answer."""
    from nlagraph.query.asking import is_sparql
    from nlagraph.query.library import question_named, question_names, read_question

    if query == "-":
        return decoded(sys.stdin.buffer.read(), "standard input")
    if query not in question_names() and os.path.exists(query):  # noqa: PTH110 (Path.exists raises on a long name)
        question = read_question(Path(query))
        return question if question.is_tagged else question.sparql
    if is_sparql(query):
        return query
    if query.endswith((".rq", ".sparql")) or os.sep in query:
        raise InputError(query, "no such file")
    return question_named(query)


def _values(pairs: list[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not equals or not name.strip():
            raise InputError(pair, "a parameter is given as -p NAME=VALUE")
        if values.setdefault(name.strip().lstrip("?"), value) != value:
            raise InputError(name, "is given twice")
    return values


def _show(answer: "Answer", format_: Format, output: Path | None) -> None:
    from nlagraph.report.answer_formats import render_answer
    from nlagraph.report.answer_remarks import remarks_on

    emit(render_answer(answer, format_, colour=wants_colour(output)), output)
    for remark in remarks_on(answer):
        complain(remark)
