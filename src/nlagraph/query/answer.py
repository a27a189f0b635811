"""An answer, with what it rests on and what it may lack."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from nlagraph.graph.view import Term
from nlagraph.query.store import Result


@dataclass(frozen=True)
class UsedEdition:
    id: str
    # Such as `NLA 900 Ash–Birch (2021-05-09)`.
    name: str


@dataclass(frozen=True)
class Answer(Result):
    # The question's name; None for plain SPARQL.
    question: str | None = None
    # The name of each thing in the rows of a question's answer.
    labels: Mapping[Term, str] = field(default_factory=dict)
    editions: tuple[UsedEdition, ...] = ()
    # Why the answer may be incomplete, a sentence each.
    caveats: tuple[str, ...] = ()
