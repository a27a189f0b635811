"""An answer in each format, with its caveats wherever the format has room for them."""

import re
from collections.abc import Iterator
from dataclasses import replace

import pyoxigraph as ox

from nlagraph.errors import InputError
from nlagraph.graph.view import Term
from nlagraph.prose import DISCLAIMER, listed
from nlagraph.query.answer import Answer
from nlagraph.report.answer import MEDIA_TYPES, AnswerFormat
from nlagraph.report.answer.table import answer_as_table, cell_text
from nlagraph.report.spreadsheet import BYTE_ORDER_MARK, CELL_LENGTH, as_spreadsheet
from nlagraph.report.terminal import printable
from nlagraph.vocabulary import PREFIXES


def render_answer(
    answer: Answer, format: AnswerFormat = "table", *, colour: bool = False, standalone: bool = False
) -> str:
    """Triples are Turtle in a table too; in the result formats they are rows of three.

    A `standalone` answer is a file, which will be read with nothing beside it. So a table gains its remarks,
    and plain SPARQL's CSV and TSV gain the column of caveats that a question's always have.
    """
    remarks = [printable(remark) for remark in remarks_on(answer)]
    if answer.triples is not None and format in ("table", "turtle"):
        turtle = ox.serialize(answer.triples, format=ox.RdfFormat.TURTLE, prefixes=PREFIXES) or b""
        closing = f"# {DISCLAIMER}\n" if standalone else ""
        return "".join(f"# {remark}\n" for remark in remarks) + turtle.decode() + closing
    answer = answer.tabulated()
    match format:
        case "table":
            closing = "\n".join(["", *remarks, DISCLAIMER, ""]) if standalone else ""
            return answer_as_table(answer, colour=colour) + closing
        case "json":
            import json

            # First, since a streaming parser takes nothing after the results.
            opening = f'{{"remarks":{json.dumps(remarks, ensure_ascii=False)},'
            return opening + _serialized(answer, format).removeprefix("{")
        case "xml":
            comments = "".join(f"<!-- {re.sub('-(?=-)', '- ', remark)} -->" for remark in remarks)
            return _serialized(answer, format).replace("?>", f"?>{comments}", 1)
        case "turtle":
            raise InputError("--format turtle", "needs a CONSTRUCT or DESCRIBE query, which gives triples")
    caveats = " ".join(answer.caveats)[:CELL_LENGTH] if standalone or answer.question else ""
    if answer.boolean is not None:
        lines = [str(answer.boolean).lower(), *([f"# warning: {printable(caveats)}"] if caveats else [])]
        return "".join(line + ("\r\n" if format == "csv" else "\n") for line in lines)
    answer = _with_column(answer, caveats, format) if caveats else answer
    return _csv(answer) if format == "csv" else _serialized(answer, format)


def remarks_on(answer: Answer) -> Iterator[str]:
    """What is said beside an answer: what it rests on, and what it may lack."""
    if answer.question and answer.variables and not answer.rows:
        yield "note: Nothing that matches is stated, which does not prove that there is none."
    yield from (f"note: {note}" for note in answer.notes)
    if answer.editions:
        yield f"note: From {listed([edition.name for edition in answer.editions])}."
    yield from (f"warning: {caveat}" for caveat in answer.caveats)


def _with_column(answer: Answer, caveats: str, format: AnswerFormat) -> Answer:
    """The caveats go in a last column of the first row. A row of their own would be taken for a result."""
    if answer.rows:
        name = "caveats"
        while name in answer.variables:
            name += "_"
        rows = (answer.rows[0] | {name: ox.Literal(caveats)}, *answer.rows[1:])
        return replace(answer, variables=(*answer.variables, name), rows=rows)
    # With no row, only the heading can hold them. In TSV a heading must be a variable's name.
    heading = f"caveats: {caveats}"
    heading = heading if format == "csv" else re.sub("[^A-Za-z0-9]+", "_", heading)
    return replace(answer, variables=(*answer.variables, heading))


def _csv(answer: Answer) -> str:
    """A question's answer is for a spreadsheet. Plain SPARQL's is the W3C format, with no byte order mark."""
    cells = ([cell_text(answer, row.get(name)) for name in answer.variables] for row in answer.rows)
    sheet = as_spreadsheet([answer.variables, *cells])
    return sheet if answer.question else sheet.removeprefix(BYTE_ORDER_MARK)


def _serialized(answer: Answer, format: AnswerFormat) -> str:
    written = ox.parse_query_results(_as_tsv(answer), ox.QueryResultsFormat.TSV)
    target = ox.QueryResultsFormat.from_media_type(MEDIA_TYPES[format])
    return (written.serialize(format=target) or b"").decode().removesuffix("\n") + "\n"


def _as_tsv(answer: Answer) -> str:
    """The library writes only results that it has read or evaluated, and TSV is the simplest to give it."""
    if answer.boolean is not None:
        return str(answer.boolean).lower()
    columns = {}
    for name in answer.variables:
        terms = [row.get(name) for row in answer.rows]
        columns[name] = [_n_triples(term) for term in terms]
        # After a variable that holds named things, such as `signal`, their names as `signalLabel`.
        labels = [answer.labels.get(term) if term else None for term in terms]
        if f"{name}Label" not in answer.variables and any(label is not None for label in labels):
            columns[f"{name}Label"] = ["" if label is None else str(ox.Literal(label)) for label in labels]
    rows = zip(*columns.values(), strict=True) if columns else [()] * len(answer.rows)
    return "".join("\t".join(cells) + "\n" for cells in [[f"?{name}" for name in columns], *rows])


def _n_triples(term: Term | None) -> str:
    return "" if term is None else f"<<( {term} )>>" if type(term) is ox.Triple else str(term)
