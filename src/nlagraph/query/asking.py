"""Puts a question, or SPARQL, to a store."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from functools import cached_property
from weakref import WeakKeyDictionary

from pyoxigraph import NamedNode

from nlagraph.errors import InputError
from nlagraph.graph.cache import are_shipped, remembered_of
from nlagraph.graph.edition import Edition, Linkset
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.sparql_text import SparqlText
from nlagraph.graph.view import Term, View
from nlagraph.prose import listed
from nlagraph.query.answer import Answer
from nlagraph.query.caveats.scope import scope_of
from nlagraph.query.caveats.sentences import Caveats
from nlagraph.query.index.names import Names
from nlagraph.query.index.other_editions import OtherEditions
from nlagraph.query.index.store_index import Index
from nlagraph.query.questions.arguments import ArgumentReader, Arguments, plain_arguments
from nlagraph.query.questions.errors import UnclearValue, UnknownName
from nlagraph.query.questions.library import Parameter, Question, question_named
from nlagraph.query.questions.lookup import Lookup
from nlagraph.query.questions.rows import as_rows
from nlagraph.query.sparql.dataset import Dataset
from nlagraph.query.sparql.ordering import in_order
from nlagraph.query.sparql.store import Result, SparqlStore
from nlagraph.vocabulary import NLA

_STRINGS_CHECKED = 10


class Answerer:
    """Keeps what it learns of its store, so the store must not change."""

    def __init__(self, store: SparqlStore, others: OtherEditions | None = None) -> None:
        self.index = Index(store)
        self.lookup = Lookup(self.index, others)
        self.caveats = Caveats(self.index, others)
        self._reader = ArgumentReader(self.index, self.lookup)

    @property
    def names(self) -> Names:
        return self.index.names

    @cached_property
    def general_caveats(self) -> tuple[str, ...]:
        """Those of plain SPARQL, whose subject is not known."""
        return tuple(self.caveats.of_scope(scope_of([], None, self.index)))

    def warm(self) -> None:
        """Fetch now what the first question would otherwise wait for."""
        self.names.find("a name that nothing has")
        _ = self.general_caveats
        things = [thing.iri for thing in self.names.all(["Feature", "Location", "Section"])]
        positions = [position.node for thing in things for position in self.index.coverage.positions(thing)]
        self.index.citations.of([*things, *positions])
        self.index.label(NLA.Feature)

    def choices(self, parameter: Parameter) -> list[str]:
        """The values that a form can offer. Empty where any may be given."""
        return self._reader.choices(parameter)

    def ask(self, query: str | Question, parameters: Mapping[str, str] | None = None) -> Answer:
        """The query is a Question, a question's name or SPARQL. It is never taken as a path."""
        given = parameters or {}
        if any(re.search("[\ud800-\udfff]", value) for value in given.values()):
            raise InputError("parameter", "is not valid UTF-8")
        if isinstance(query, Question):
            return self._ask_question(query, given)
        if is_sparql(query):
            return self._ask_sparql(query, given)
        return self._ask_question(question_named(query), given)

    def read(self, question: Question, given: Mapping[str, str]) -> Arguments:
        """What the values that a user gave are taken to mean."""
        with self.explaining_absence(question.parts):
            return self._reader.read(question, given)

    @contextmanager
    def explaining_absence(self, parts: Collection[str] | None = None) -> Iterator[None]:
        """Adds to the error for an unknown name the gaps in which the thing could be."""
        try:
            yield
        except UnknownName as error:
            namesakes = self.names.find(error.source)
            gaps = self.caveats.of_absence(scope_of(namesakes, None, self.index), parts)
            cause = " ".join([error.cause, *gaps])
            raise UnclearValue(error.source, cause, error.parameter, error.choices) from error

    def _ask_sparql(self, query: str, given: Mapping[str, str]) -> Answer:
        text = SparqlText(query)
        sparql = text.bound(plain_arguments(text, given).bindings)
        result = in_order(self.index.store.run(sparql), text)
        editions = tuple(self.index.editions.values())
        is_empty = not (result.rows or result.triples or result.boolean)
        notes = tuple(self._misspelt_labels(SparqlText(sparql))) if is_empty else ()
        return Answer(
            **vars(result), sparql=sparql, editions=editions, notes=notes, caveats=self.general_caveats
        )

    def _misspelt_labels(self, query: SparqlText) -> Iterator[str]:
        """SPARQL matches a label exactly, so a hyphen typed for a dash finds nothing."""
        for string in query.strings[:_STRINGS_CHECKED]:
            labels = sorted({thing.label for thing in self.names.find(string)})
            if labels and string not in labels and not self.names.get(string):
                meant = listed([f'"{label}"' for label in labels], "or")
                yield f'No thing has the label "{string}". Did you mean {meant}?'

    def _ask_question(self, question: Question, given: Mapping[str, str]) -> Answer:
        arguments = self.read(question, given)
        sparql = question.text.bound(
            {name: terms for name, terms in arguments.bindings.items() if name in question.text.variables}
        )
        solutions = in_order(self.index.store.run(sparql), question.text)
        if arguments.if_empty and not solutions.rows:
            raise arguments.if_empty
        result = as_rows(solutions, question, self.index)
        shown = {term: self.index.label(term) for term in result.terms()}
        labels: dict[Term, str] = {term: text for term, text in shown.items() if isinstance(term, NamedNode)}
        stretch = arguments.stretch
        if stretch and question.outwards:
            stretch = stretch.out_to(*map(result.numbers, question.outwards))
        is_journey = all(arguments.bindings.get(end) for end in ("from", "to"))
        scope = scope_of(arguments.things, stretch, self.index, is_journey=is_journey)
        subjects = {thing.iri for thing in arguments.things} | scope.editions
        reach = scope_of([], None, self.index) if question.is_everywhere else scope
        caveats = [
            *self.caveats.of_things(subjects, question.caveats, arguments.bindings),
            *self.caveats.of_scope(reach, question.parts),
            *(self.caveats.of_stretch(arguments.stretch) if arguments.stretch else ()),
            *self.caveats.of_repairs(
                solutions.terms() | scope.places, "\n".join([*shown.values(), *arguments.notes])
            ),
        ]
        used = scope.editions.union(labels)
        return Answer(
            **vars(result),
            question=question.name,
            sparql=sparql,
            labels=labels,
            editions=tuple(edition for node, edition in self.index.editions.items() if node in used),
            notes=(*arguments.notes, *_notes_on(result, question)),
            caveats=tuple(caveats),
        )


def _notes_on(result: Result, question: Question) -> tuple[str, ...]:
    if result.numbers("kmAtLeast") or result.numbers("kmAtMost"):
        return ("kmAtLeast and kmAtMost are approximate: they are inferred for things with no stated km.",)
    return () if result.rows else question.if_empty


def is_sparql(query: str) -> bool:
    """Even faulty SPARQL counts, so that it gets a syntax error."""
    return "{" in query or (SparqlText(query).form is not None and bool(re.search(r"\S\s+\S|<", query)))


def ask(
    holdings: Holdings,
    query: str | Question,
    parameters: Mapping[str, str] | None = None,
    day: date | None = None,
) -> Answer:
    """Ask the editions in force on the day, or today."""
    is_shipped = query.is_shipped if isinstance(query, Question) else not is_sparql(query)
    return _kept_for(holdings, day, is_whole=not is_shipped)[1].ask(query, parameters)


def answerer_for(holdings: Holdings, day: date | None = None) -> Answerer:
    return _kept_for(holdings, day)[1]


def dataset_for(holdings: Holdings, day: date | None = None) -> Dataset:
    return _kept_for(holdings, day)[0]


_kept: WeakKeyDictionary[View, tuple[Dataset, Answerer]] = WeakKeyDictionary()


def _kept_for(holdings: Holdings, day: date | None, *, is_whole: bool = True) -> tuple[Dataset, Answerer]:
    """Kept for as long as the holdings keep the view.

    A shipped question names each property that it matches, so only other queries need the whole view.
    """
    view = holdings.view(day := day or date.today())
    view.lazy_store.having(None if is_whole else ())
    if view not in _kept:
        dataset = Dataset(holdings, day)
        _kept[view] = dataset, (answerer := Answerer(dataset, OtherEditions(holdings, day)))
        sources: list[Edition | Linkset] = [*view.editions.values(), *holdings.linksets]
        if are_shipped(sources):
            index = answerer.index
            index.names, index.coverage = remembered_of(
                sources, "index", lambda: (index.names, index.coverage)
            )
    return _kept[view]
