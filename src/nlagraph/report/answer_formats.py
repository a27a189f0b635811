"""An answer in each format. Editions and caveats are no part of these."""

import json
from typing import Literal

import pyoxigraph as ox

from nlagraph.errors import InputError
from nlagraph.graph.view import Term
from nlagraph.query.answer import Answer
from nlagraph.report.answer_table import answer_as_table, cell_text
from nlagraph.report.spreadsheet import as_spreadsheet
from nlagraph.vocabulary import PREFIXES, XSD

AnswerFormat = Literal["table", "json", "csv", "tsv", "xml", "turtle"]

MEDIA_TYPES: dict[AnswerFormat, str] = {
    "table": "text/plain",
    "json": "application/sparql-results+json",
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
    "xml": "application/sparql-results+xml",
    "turtle": "text/turtle",
}


def render_answer(answer: Answer, format: AnswerFormat = "table", *, colour: bool = False) -> str:
    """Triples are Turtle in a table too; in the result formats they are rows of three."""
    if answer.triples is not None:
        if format in ("table", "turtle"):
            return _turtle(answer.triples)
        names = ("subject", "predicate", "object")
        answer = Answer(names, tuple(dict(zip(names, triple, strict=True)) for triple in answer.triples))
    match format:
        case "table":
            return answer_as_table(answer, colour=colour)
        case "csv":
            return _csv(answer)
        case "json":
            return _json(_with_labels(answer)) + "\n"
        case "turtle":
            raise InputError("--format turtle", "needs a CONSTRUCT or DESCRIBE query, which gives triples")
    written = ox.parse_query_results(_json(_with_labels(answer)), ox.QueryResultsFormat.JSON)
    target = ox.QueryResultsFormat.from_media_type(MEDIA_TYPES[format])
    return (written.serialize(format=target) or b"").decode().removesuffix("\n") + "\n"


def _turtle(triples: tuple[ox.Triple, ...]) -> str:
    return (ox.serialize(triples, format=ox.RdfFormat.TURTLE, prefixes=PREFIXES) or b"").decode()


def _csv(answer: Answer) -> str:
    """A question's answer is for a spreadsheet. Plain SPARQL's is the W3C format, with no byte order mark."""
    if answer.boolean is not None:
        return f"{str(answer.boolean).lower()}\r\n"
    cells = ([cell_text(answer, row.get(name)) for name in answer.variables] for row in answer.rows)
    sheet = as_spreadsheet([answer.variables, *cells])
    return sheet if answer.question else sheet.removeprefix("\ufeff")


def _with_labels(answer: Answer) -> Answer:
    """After each variable that holds named things, such as `signal`, their names as `signalLabel`."""
    named = {name for row in answer.rows for name, term in row.items() if term in answer.labels}
    named -= {name.removesuffix("Label") for name in answer.variables if name.endswith("Label")}
    variables = [each for name in answer.variables for each in (name, f"{name}Label")[: 1 + (name in named)]]
    labels = {term: ox.Literal(label) for term, label in answer.labels.items()}
    rows = (
        row | {f"{name}Label": labels[row[name]] for name in named if row.get(name) in labels}
        for row in answer.rows
    )
    return Answer(tuple(variables), tuple(rows), answer.boolean)


def _json(answer: Answer) -> str:
    """The library writes only results that it has read or evaluated, so the other formats start from this."""
    if answer.boolean is not None:
        return _compact({"head": {}, "boolean": answer.boolean})
    terms = {term: _term(term) for term in {term for row in answer.rows for term in row.values()}}
    bindings = [{name: terms[row[name]] for name in answer.variables if name in row} for row in answer.rows]
    return _compact({"head": {"vars": answer.variables}, "results": {"bindings": bindings}})


def _compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, check_circular=False, separators=(",", ":"))


def _term(term: Term) -> dict[str, object]:
    if isinstance(term, ox.Triple):
        parts = {"subject": term.subject, "predicate": term.predicate, "object": term.object}
        return {"type": "triple", "value": {name: _term(part) for name, part in parts.items()}}
    if not isinstance(term, ox.Literal):
        return {"type": "uri" if isinstance(term, ox.NamedNode) else "bnode", "value": term.value}
    literal: dict[str, object] = {"type": "literal", "value": term.value}
    if term.language:
        return literal | {"xml:lang": term.language}
    return literal if term.datatype == XSD.string else literal | {"datatype": term.datatype.value}
