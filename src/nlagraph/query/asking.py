"""Puts a question, or SPARQL, to a store."""

from collections.abc import Mapping
from datetime import date
from functools import cached_property
from weakref import WeakKeyDictionary

from pyoxigraph import Literal

from nlagraph.graph.holdings import Holdings
from nlagraph.graph.view import View
from nlagraph.query.answer import Answer
from nlagraph.query.dataset import Dataset, check_query
from nlagraph.query.library import Question, question_named
from nlagraph.query.names import Names
from nlagraph.query.ordering import in_order
from nlagraph.query.sparql_text import SparqlText
from nlagraph.query.store import SparqlStore


class Answerer:
    """Keeps what it learns of its store, so the store must not change."""

    def __init__(self, store: SparqlStore) -> None:
        self.store = store

    @cached_property
    def names(self) -> Names:
        return Names(self.store)

    def ask(self, query: str | Question, parameters: Mapping[str, str] | None = None) -> Answer:
        """The query is a Question, a question's name or SPARQL. It is never taken as a path."""
        if isinstance(query, str) and not SparqlText(query).form:
            query = question_named(query)
        text = SparqlText(query if isinstance(query, str) else query.sparql)
        check_query(text)
        bound = text.bound({name: [Literal(value)] for name, value in (parameters or {}).items()})
        return Answer(**vars(in_order(self.store.run(bound), text)))


_kept: WeakKeyDictionary[View, tuple[Dataset, Answerer]] = WeakKeyDictionary()


def ask(
    holdings: Holdings,
    query: str | Question,
    parameters: Mapping[str, str] | None = None,
    day: date | None = None,
) -> Answer:
    """Ask the editions in force on the day, or today."""
    return answerer_for(holdings, day).ask(query, parameters)


def answerer_for(holdings: Holdings, day: date | None = None) -> Answerer:
    return _for(holdings, day or date.today())[1]


def dataset_for(holdings: Holdings, day: date | None = None) -> Dataset:
    return _for(holdings, day or date.today())[0]


def _for(holdings: Holdings, day: date) -> tuple[Dataset, Answerer]:
    """Kept for as long as the holdings keep the view."""
    view = holdings.view(day)
    if view not in _kept:
        dataset = Dataset(holdings, day)
        _kept[view] = dataset, Answerer(dataset)
    return _kept[view]
