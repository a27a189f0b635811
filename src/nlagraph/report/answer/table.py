"""An answer as a table for the terminal."""

from pyoxigraph import Literal, NamedNode
from rich.cells import cell_len

from nlagraph.graph.view import Term, as_number
from nlagraph.query.answer import Answer
from nlagraph.report.terminal import Painter, printable
from nlagraph.vocabulary import XSD, abbreviated

_WORDS: dict[Term, str] = {Literal(True): "yes", Literal(False): "no"}


def cell_text(answer: Answer, term: Term | None) -> str:
    """A thing's name where the answer has it. A decimal has at least three places, as a km does."""
    if term is None:
        return ""
    if term in answer.labels:
        return answer.labels[term]
    if answer.question and term in _WORDS:
        return _WORDS[term]
    if isinstance(term, Literal) and term.datatype == XSD.decimal and (number := as_number(term)) is not None:
        return f"{number:.3f}" if len(term.value.partition(".")[2]) < 3 else term.value
    return term.value if isinstance(term, Literal | NamedNode) else str(term)


def answer_as_table(answer: Answer, *, colour: bool = False) -> str:
    """A question's empty columns are left out."""
    if answer.boolean is not None:
        return f"{str(answer.boolean).lower()}\n"
    paint = Painter(colour)
    filled = {name for row in answer.rows for name in row}
    names = [name for name in answer.variables if name in filled or not (answer.question and filled)]
    columns = [_column(answer, name) for name in names]
    lines = ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]
    styled = [paint(line, *style) for line, style in zip(lines, (["bold"], ["dim"]), strict=False)]
    return "".join(f"{line}\n" for line in styled + lines[2:])


def _column(answer: Answer, name: str) -> list[str]:
    """The heading, its rule and the cells, all of one width. Numbers are set to the right."""
    terms = [row.get(name) for row in answer.rows]
    texts = ((cell_text(answer, term), isinstance(term, NamedNode)) for term in terms)
    cells = [printable(abbreviated(text) if is_named else text) for text, is_named in texts]
    width = max(map(cell_len, [name, *cells]))
    is_numeric = any(terms) and all(term is None or as_number(term) is not None for term in terms)
    padded = ((cell, " " * (width - cell_len(cell))) for cell in [name, "-" * width, *cells])
    return [space + cell if is_numeric else cell + space for cell, space in padded]
