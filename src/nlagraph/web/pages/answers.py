"""Answers for the query page. These run in a worker, which limits their time and memory."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date

from pyoxigraph import NamedNode

from nlagraph.errors import InputError
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.view import Term, View, as_number
from nlagraph.query.answer import Answer
from nlagraph.query.asking import ask
from nlagraph.report.answer import AnswerFormat
from nlagraph.report.answer.render import remarks_on, render_answer
from nlagraph.report.answer.table import cell_text
from nlagraph.report.spreadsheet import BYTE_ORDER_MARK, as_spreadsheet
from nlagraph.vocabulary import ID, NLA, RDFS, abbreviated
from nlagraph.web.limits import CappedBuffer

ROWS_SHOWN = 500
_CELL_LENGTH = 2000
_LONGEST_WORD = 18


@dataclass(frozen=True)
class Cell:
    text: str
    # The thing to link to.
    iri: str | None
    is_number: bool
    # For a cell that cites a line, the id of its edition.
    cites: str | None = None

    @property
    def has_long_word(self) -> bool:
        """Such as an IRI, which may be broken anywhere so that the table fits. Names are kept whole."""
        return any(len(word) > _LONGEST_WORD for word in self.text.replace("–", " ").split())


@dataclass(frozen=True)
class Table:
    # Less its rows and triples, which may be too many to send from the worker.
    answer: Answer
    # The first ROWS_SHOWN of `total`.
    rows: list[list[Cell]]
    total: int
    has_triples: bool


def table_for(holdings: Holdings, day: date, query: str, parameters: Mapping[str, str]) -> Table:
    answer = ask(holdings, query, parameters, day)
    table = answer.tabulated()
    columns, rows = table.variables, table.rows
    view, editions = holdings.view(day), {edition.id: edition.name for edition in holdings.editions}
    cells = [[_cell(view, editions, answer, row.get(name)) for name in columns] for row in rows[:ROWS_SHOWN]]
    if "edition" in columns and "line" in columns:
        edition, line = columns.index("edition"), columns.index("line")
        for row in (row for row in cells if row[line].text.isdecimal()):
            row[line] = replace(row[line], cites=row[edition].iri)
    return Table(replace(table, rows=(), labels={}), cells, len(rows), answer.triples is not None)


def file_for(
    holdings: Holdings, day: date, query: str, parameters: Mapping[str, str], format: AnswerFormat, limit: int
) -> bytes:
    answer = ask(holdings, query, parameters, day)
    if format == "turtle" and answer.triples is None:
        raise InputError("download", "only CONSTRUCT and DESCRIBE give Turtle; choose CSV or JSON")
    buffer = CappedBuffer(limit)
    buffer.write(_with_remarks(answer, format).encode())
    return buffer.getvalue()


def _with_remarks(answer: Answer, format: AnswerFormat) -> str:
    """A download is passed on without its page, so it carries the page's notes and warnings."""
    if format != "csv":
        return render_answer(answer, format, standalone=True)
    text = render_answer(replace(answer, caveats=()), format)
    footer = as_spreadsheet([[], *([remark] for remark in remarks_on(answer))])
    return BYTE_ORDER_MARK + text.removeprefix(BYTE_ORDER_MARK) + footer.removeprefix(BYTE_ORDER_MARK)


def _cell(view: View, editions: Mapping[str, str], answer: Answer, term: Term | None) -> Cell:
    if not isinstance(term, NamedNode):
        text = cell_text(answer, term)
        shown = text if len(text) <= _CELL_LENGTH else f"{text[:_CELL_LENGTH]}…"
        return Cell(shown, None, as_number(term) is not None)
    iri = term.value
    label = None if iri.startswith(NLA.iri) else editions.get(iri) or view.text(term, RDFS.label)
    has_page = label is not None or iri.startswith((ID.iri, NLA.iri))
    text = answer.labels.get(term) or label or abbreviated(iri).removeprefix(ID.iri)
    return Cell(text[:_CELL_LENGTH], iri if has_page else None, False)
