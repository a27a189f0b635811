"""An answer, with what it rests on and what it may lack."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date

from pyoxigraph import Literal, NamedNode

from nlagraph.graph.view import Term
from nlagraph.prose import edition_name
from nlagraph.query.sparql.store import Result
from nlagraph.vocabulary import XSD, text_of

Value = str | int | float | bool | date | None

_CONVERSIONS: dict[NamedNode, Callable[[str], Value]] = {
    XSD.integer: int,
    XSD.decimal: float,
    XSD.double: float,
    XSD.float: float,
    XSD.date: date.fromisoformat,
}


@dataclass(frozen=True)
class UsedEdition:
    id: str
    title: str
    number: str | None
    # An ISO date.
    effective: str | None

    @property
    def name(self) -> str:
        return edition_name(self.number, self.title, self.effective)

    @property
    def short_name(self) -> str:
        return f"NLA {self.number} ({self.effective or 'undated'})" if self.number else self.name


@dataclass(frozen=True)
class Answer(Result):
    # The question's name; None for plain SPARQL.
    question: str | None = None
    # The query that was run, with its parameters bound.
    sparql: str = ""
    # The name of each thing in the rows of a question's answer.
    labels: Mapping[Term, str] = field(default_factory=dict)
    editions: tuple[UsedEdition, ...] = ()
    # How the parameters were read, where that is not plain.
    notes: tuple[str, ...] = ()
    # Why the answer may be incomplete, a sentence each.
    caveats: tuple[str, ...] = ()

    def records(self) -> list[dict[str, Value]]:
        """The rows as plain values, as `pandas.DataFrame` takes them. A question gives things by name."""
        if self.boolean is not None:
            return [{"boolean": self.boolean}]
        table = self.tabulated()
        return [{name: self._value(row.get(name)) for name in table.variables} for row in table.rows]

    def _value(self, term: Term | None) -> Value:
        if term is None:
            return None
        if not isinstance(term, Literal):
            return self.labels.get(term) or text_of(term)
        if term.datatype == XSD.boolean:
            return term.value in ("true", "1")
        try:
            return _CONVERSIONS.get(term.datatype, str)(term.value)
        except ValueError:
            return term.value

    def tabulated(self) -> "Answer":
        """The same, with any triples as rows of three."""
        if self.triples is None:
            return self
        names = ("subject", "predicate", "object")
        rows = tuple(dict(zip(names, triple, strict=True)) for triple in self.triples)
        return replace(self, variables=names, rows=rows, triples=None)
