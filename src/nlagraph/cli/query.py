import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from nlagraph.cli.inputs import AsOf, Inputs, is_path, split_sources, timeout_option
from nlagraph.cli.output import Output, complain
from nlagraph.errors import InputError
from nlagraph.files import decoded, refuse_overwriting
from nlagraph.report.answer import AnswerFormat

if TYPE_CHECKING:
    from nlagraph.query.answer import Answer
    from nlagraph.query.questions.library import Question

EXAMPLE = "nla query at-km 37.8 examples -p within=1"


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
            metavar="VALUE... SOURCE...",
            help="The values that the question needs, in order, then any sources. Give other values with -p.",
        ),
    ] = None,
    parameters: Annotated[
        list[str] | None,
        typer.Option("--param", "-p", metavar="NAME=VALUE", help="A parameter's value. Repeatable."),
    ] = None,
    line: Annotated[str | None, typer.Option(metavar="NAME", help="The same as -p line=NAME.")] = None,
    route: Annotated[str | None, typer.Option(metavar="NAME", help="The same as -p route=NAME.")] = None,
    as_of: AsOf = None,
    endpoint: Annotated[
        str | None, typer.Option(metavar="URL", help="Ask this SPARQL endpoint, not local files.")
    ] = None,
    timeout: Annotated[float, timeout_option("each request to the endpoint")] = 30,
    *,
    output: Output[AnswerFormat],
    inputs: Inputs,
) -> None:
    """Answer a named question, or SPARQL.

    Sees the editions in force, with all that they imply. Warnings go to standard error. The format 'json' is
    the W3C's for results, and 'turtle' is for triples.
    """
    as_in_a_brief = [f"{name}={value}" for name, value in (("line", line), ("route", route)) if value]
    parameters = [*(parameters or []), *as_in_a_brief]
    if query is None:
        if parameters or output.format != "table":
            raise InputError("QUERY", "is needed with -p or --format; `nla query` alone lists the questions")
        from nlagraph.query.questions.library import questions
        from nlagraph.report.answer.questions import questions_as_text

        output.write(questions_as_text(questions().values(), colour=output.colour))
        return
    asked = _read_query(query)
    values, sources = _values(asked, words or [], parameters)
    refuse_overwriting(output.file, [query])
    if endpoint:
        from nlagraph.query.asking import Answerer
        from nlagraph.query.remote import RemoteStore

        if local := [*sources, *(f"--{name}" for name, value in vars(inputs).items() if value)]:
            raise InputError(local[-1], "cannot be used with --endpoint, which answers from its own graph")
        store = RemoteStore(endpoint, as_of, timeout)
        with _naming_the_file(query):
            answer = Answerer(store).ask(asked, values)
            _show(replace(answer, caveats=(*answer.caveats, *store.caveats())), output)
        return
    with inputs.loaded(sources, output.file) as network, _naming_the_file(query):
        _show(network.query(asked, values, as_of=as_of), output)


@contextmanager
def _naming_the_file(query: str) -> Iterator[None]:
    """The store sees only the query's text."""
    try:
        yield
    except InputError as error:
        if error.source == "query" and is_path(query):
            raise InputError(query, error.cause) from error
        raise


def _read_query(query: str) -> "str | Question":
    """A question's name wins over a file of that name, so that the current folder cannot change an answer."""
    from nlagraph.query.asking import is_sparql
    from nlagraph.query.questions.library import question_named, question_names, read_question

    if query == "-":
        return decoded(sys.stdin.buffer.read(), "standard input")
    if query not in question_names() and is_path(query):
        if Path(query).is_dir():
            raise InputError(query, "is a folder; give the question first, and its sources after it")
        question = read_question(Path(query))
        return question if question.is_tagged else question.sparql
    if is_sparql(query):
        return query
    if query.endswith((".rq", ".sparql")) or os.sep in query:
        raise InputError(query, "no such file")
    return question_named(query)


def _values(query: "str | Question", words: list[str], pairs: list[str]) -> tuple[dict[str, str], list[Path]]:
    """The values by name, and the sources. A word such as `km=12` is a pair, with or without its -p."""
    values: dict[str, str] = {}
    named = [word for word in words if re.match(r"\w+=", word)]
    for pair in pairs + named:
        name, equals, value = pair.partition("=")
        if not equals or not name.strip():
            raise InputError(pair, "a parameter is given as -p NAME=VALUE")
        if values.setdefault(name.strip().lstrip("?"), value) != value:
            raise InputError(name, "is given twice")
    given = {name.casefold() for name in values}
    parameters = () if isinstance(query, str) else query.parameters
    needed = sum(each.is_required and each.name.casefold() not in given for each in parameters)
    bare, sources = split_sources([word for word in words if word not in named], needed)
    return values | (_by_position(query, bare, given) if bare else {}), sources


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


def _show(answer: "Answer", output: Output[AnswerFormat]) -> None:
    from nlagraph.report.answer.render import remarks_on, render_answer

    output.report(render_answer, answer, standalone=bool(output.file))
    for remark in remarks_on(answer):
        complain(remark)
