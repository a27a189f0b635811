"""The query page: a form for each named question, and an editor. The address holds the whole query."""

import re

from starlette.exceptions import HTTPException
from starlette.responses import Response

from nlagraph.errors import InputError
from nlagraph.graph.sparql_text import PREDECLARED
from nlagraph.query.asking import answerer_for, is_sparql
from nlagraph.query.questions.errors import UnclearValue
from nlagraph.query.questions.library import Parameter, questions
from nlagraph.report.answer import MEDIA_TYPES, AnswerFormat
from nlagraph.web.limits import LimitError, status_of
from nlagraph.web.pages.answers import file_for, table_for
from nlagraph.web.pages.visit import Visit, download

_DOWNLOADS: dict[str, AnswerFormat] = {"csv": "csv", "json": "json", "ttl": "turtle"}
_CHOICES_LISTED = 2000


def editor(visit: Visit) -> Response:
    sparql = visit.request.query_params.get("query", "").replace("\r\n", "\n")
    asked = {"query": sparql} if sparql.strip() else None
    return _answered(visit, "editor.html", sparql, {}, asked, sparql=sparql, prefixes=sorted(PREDECLARED))


def question(visit: Visit) -> Response:
    name = visit.request.path_params["name"]
    if name not in questions():
        raise HTTPException(404, f"No question is named '{name}'. The query page lists them.")
    visit.require_editions_in_force()
    chosen = questions()[name]
    values = {each.name: value for each in chosen.parameters if (value := visit.value(each.name))}
    is_asked = values or not any(each.is_required for each in chosen.parameters)

    def choices(parameter: Parameter) -> list[str]:
        return answerer_for(visit.site.holdings, visit.day).choices(parameter)[:_CHOICES_LISTED]

    asked = values if is_asked else None
    return _answered(visit, "question.html", name, values, asked, question=chosen, choices=choices)


def _answered(
    visit: Visit,
    template: str,
    query: str,
    values: dict[str, str],
    asked: dict[str, str] | None,
    **context: object,
) -> Response:
    """`asked` is the query as an address gives it, or None for an empty form. An error keeps the form."""
    table, status = None, 200
    problem: Exception | None = None
    is_question = "question" in context
    is_plain_words = asked is not None and not is_question and not is_sparql(query)
    try:
        if is_plain_words:
            raise InputError("query", "not SPARQL, which begins with SELECT, ASK, CONSTRUCT or DESCRIBE")
        if asked is not None and visit.value("download"):
            return _download(visit, query, values)
        if asked is not None:
            table = visit.in_worker(table_for, query, values)
    except (InputError, LimitError) as error:
        problem, status = error, status_of(error)
    return visit.page(
        template,
        status,
        questions=questions().values(),
        name_in_words=_in_words,
        headings=table and [_in_words(name) if is_question else name for name in table.answer.variables],
        is_plain_words=is_plain_words,
        values=values,
        asked=asked,
        table=table,
        # The form has its own example, and the command's is of no use here.
        problem=problem and str(problem).partition(" Example: nla ")[0],
        unclear=problem if isinstance(problem, UnclearValue) else None,
        **context,
    )


def _download(visit: Visit, query: str, values: dict[str, str]) -> Response:
    suffix = visit.value("download")
    if suffix not in _DOWNLOADS:
        raise InputError("download", f"'{suffix}' is not one of {', '.join(_DOWNLOADS)}")
    format = _DOWNLOADS[suffix]
    limit = visit.service.query_workers.limits.result_bytes
    body = visit.in_worker(file_for, query, values, format, limit)
    name = query if query in questions() else "query"
    return download(body, f"{name}-{visit.day}.{suffix}", MEDIA_TYPES[format])


def _in_words(name: str) -> str:
    """Such as `control point` for `controlPoint`."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower()
