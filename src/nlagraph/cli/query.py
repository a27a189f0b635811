import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from nlagraph.cli.common import (
    AsOf,
    CorrectionsFile,
    Data,
    Output,
    WordingsPaths,
    complain,
    emit,
    is_file,
    loaded,
    refuse_sources_among,
    timeout_option,
    wants_colour,
)
from nlagraph.cli.formats import chosen_format, format_option
from nlagraph.errors import InputError
from nlagraph.files import decoded, refuse_overwriting
from nlagraph.prose import DISCLAIMER
from nlagraph.report.answer import AnswerFormat

if TYPE_CHECKING:
    from nlagraph.query.answer import Answer
    from nlagraph.query.questions.library import Question

EXAMPLE = "nla query at-km 37.8 -p within=1 --data examples"


def command(
    query: Annotated[
        str | None,
        typer.Argument(
            metavar="QUERY",
            help="A question's name, a SPARQL file, SPARQL text, or - for standard input."
            " With none, lists the questions.",
        ),
    ] = None,
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="VALUE...",
            help="The values that the question needs, in order. Give the others with -p.",
        ),
    ] = None,
    parameters: Annotated[
        list[str] | None,
        typer.Option("--param", "-p", metavar="NAME=VALUE", help="A parameter's value. Repeatable."),
    ] = None,
    line: Annotated[str | None, typer.Option(metavar="NAME", help="The same as -p line=NAME.")] = None,
    route: Annotated[str | None, typer.Option(metavar="NAME", help="The same as -p route=NAME.")] = None,
    data: Data = None,
    as_of: AsOf = None,
    endpoint: Annotated[
        str | None, typer.Option(metavar="URL", help="Ask this SPARQL endpoint, not local files.")
    ] = None,
    timeout: Annotated[float, timeout_option("each request to the endpoint")] = 30,
    format_: Annotated[
        AnswerFormat | None,
        format_option(AnswerFormat, "'json' is the W3C results format, and 'turtle' is for triples."),
    ] = None,
    output: Output = None,
    wordings: WordingsPaths = None,
    corrections: CorrectionsFile = None,
) -> None:
    """Answer a named question, or SPARQL.

    Sees the editions in force, with all that they imply. Warnings go to standard error.
    """
    format_ = chosen_format(format_, output, AnswerFormat)
    as_in_a_brief = [f"{name}={value}" for name, value in (("line", line), ("route", route)) if value]
    parameters = [*(parameters or []), *as_in_a_brief]
    if query is None:
        if parameters or format_ != "table":
            raise InputError("QUERY", "is needed with -p or --format; `nla query` alone lists the questions")
        from nlagraph.query.questions.library import questions
        from nlagraph.report.answer.questions import questions_as_text

        listing = questions_as_text(questions().values(), colour=wants_colour(output))
        emit(f"{listing}\n{DISCLAIMER}\n" if is_file(output) else listing, output)
        return
    asked = _read_query(query)
    values = _values(asked, words or [], parameters)
    refuse_overwriting(output, [query])
    if endpoint:
        from nlagraph.query.asking import Answerer
        from nlagraph.query.remote import RemoteStore

        if data or wordings or corrections:
            flag = "--data" if data else "--wordings" if wordings else "--corrections"
            raise InputError(flag, "cannot be used with --endpoint, which answers from its own graph")
        store = RemoteStore(endpoint, as_of, timeout)
        with _naming_the_file(query):
            answer = Answerer(store).ask(asked, values)
            _show(replace(answer, caveats=(*answer.caveats, *store.caveats())), format_, output)
        return
    with loaded(data, wordings, corrections, output, notes=False) as network, _naming_the_file(query):
        _show(network.query(asked, values, as_of=as_of), format_, output)


@contextmanager
def _naming_the_file(query: str) -> Iterator[None]:
    """The store sees only the query's text."""
    try:
        yield
    except InputError as error:
        if error.source == "query" and os.path.exists(query):  # noqa: PTH110 (Path.exists raises on a long name)
            raise InputError(query, error.cause) from error
        raise


def _read_query(query: str) -> "str | Question":
    """A question's name wins over a file of that name, so that the current folder cannot change an answer."""
    from nlagraph.query.asking import is_sparql
    from nlagraph.query.questions.library import question_named, question_names, read_question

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


def _values(query: "str | Question", words: list[str], pairs: list[str]) -> dict[str, str]:
    """A word such as `km=12` is a pair, with or without its -p."""
    values: dict[str, str] = {}
    named = [word for word in words if re.match(r"\w+=", word)]
    for pair in pairs + named:
        name, equals, value = pair.partition("=")
        if not equals or not name.strip():
            raise InputError(pair, "a parameter is given as -p NAME=VALUE")
        if values.setdefault(name.strip().lstrip("?"), value) != value:
            raise InputError(name, "is given twice")
    if bare := [word for word in words if word not in named]:
        refuse_sources_among(bare)
        values |= _by_position(query, bare, given={name.casefold() for name in values})
    return values


def _by_position(query: "str | Question", words: list[str], given: set[str]) -> dict[str, str]:
    if isinstance(query, str):
        raise InputError(words[0], "SPARQL is one argument, in quotes, and takes a value as -p NAME=VALUE")
    if not query.parameters:
        raise InputError(words[0], f"the question {query.name} takes no value")
    wanted = [each for each in query.parameters if each.is_required] or query.parameters[:1]
    names = [each.name for each in wanted if each.name.casefold() not in given]
    if len(names) == 1:
        return {names[0]: " ".join(words)}
    if len(words) > len(names):
        example = f". Example: {query.example_command}" if query.example else ""
        cause = f"cannot be matched to the parameters of {query.name}; give each as -p NAME=VALUE{example}"
        raise InputError(" ".join(words), cause)
    return dict(zip(names, words, strict=False))


def _show(answer: "Answer", format_: AnswerFormat, output: Path | None) -> None:
    from nlagraph.report.answer.remarks import remarks_on
    from nlagraph.report.answer.render import render_answer

    emit(render_answer(answer, format_, colour=wants_colour(output), standalone=is_file(output)), output)
    for remark in remarks_on(answer):
        complain(remark)
