"""An answer in each format. Editions and caveats are no part of these."""

import pyoxigraph as ox

from nlagraph.errors import InputError
from nlagraph.graph.view import Term
from nlagraph.query.answer import Answer
from nlagraph.report.answer import MEDIA_TYPES, AnswerFormat
from nlagraph.report.answer.table import answer_as_table, cell_text
from nlagraph.report.spreadsheet import BYTE_ORDER_MARK, as_spreadsheet
from nlagraph.vocabulary import PREFIXES


def render_answer(answer: Answer, format: AnswerFormat = "table", *, colour: bool = False) -> str:
    """Triples are Turtle in a table too; in the result formats they are rows of three."""
    if answer.triples is not None and format in ("table", "turtle"):
        return _turtle(answer.triples)
    answer = answer.tabulated()
    match format:
        case "table":
            return answer_as_table(answer, colour=colour)
        case "csv":
            return _csv(answer)
        case "turtle":
            raise InputError("--format turtle", "needs a CONSTRUCT or DESCRIBE query, which gives triples")
    written = ox.parse_query_results(_as_tsv(answer), ox.QueryResultsFormat.TSV)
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
    return sheet if answer.question else sheet.removeprefix(BYTE_ORDER_MARK)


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
