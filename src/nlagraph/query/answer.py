"""An answer, with what it rests on and what it may lack."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from nlagraph.graph.view import Term
from nlagraph.prose import edition_name
from nlagraph.query.sparql.store import Result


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

    def tabulated(self) -> "Answer":
        """The same, with any triples as rows of three."""
        if self.triples is None:
            return self
        names = ("subject", "predicate", "object")
        rows = tuple(dict(zip(names, triple, strict=True)) for triple in self.triples)
        return replace(self, variables=names, rows=rows, triples=None)
