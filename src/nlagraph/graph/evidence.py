"""Finds the places in the documents that a node of the graph stands for."""

import sys
from dataclasses import dataclass

from pyoxigraph import NamedNode

from nlagraph.graph.view import Term, View
from nlagraph.vocabulary import NLA


@dataclass(frozen=True, slots=True)
class Evidence:
    """A place in an edition. Lines and columns count from 1; all are None for Turtle written by hand."""

    edition: str
    line: int | None = None
    column: int | None = None
    end_line: int | None = None
    end_column: int | None = None
    page: int | None = None
    # The words of the entry; None in a facts-only graph.
    quote: str | None = None
    # The slice of the quote that matters, where that is less than all of it.
    mark: tuple[int, int] | None = None
    # What was printed, and the reason given, for each correction that changed the quote.
    corrections: tuple[tuple[str, str], ...] = ()

    def contains(self, other: "Evidence") -> bool:
        """Whether the other place starts inside this one."""
        if self.line is None or other.line is None or self.edition != other.edition:
            return False
        end = self.end_line or self.line, self.end_column or sys.maxsize
        return (self.line, self.column or 1) <= (other.line, other.column or 1) <= end

    @property
    def order(self) -> tuple[str, tuple[int, ...], str]:
        """Reading order. No two places tie, so that a sorted set is the same from run to run."""
        numbers = (self.line, self.column, *(self.mark or (0, 0)), self.end_line, self.end_column, self.page)
        return self.edition, tuple(number or 0 for number in numbers), self.quote or ""


def evidence_for(view: View, node: Term, edition: str | None = None) -> list[Evidence]:
    """A passage stands for itself; anything else for its entries, or else for all that speaks of it.

    Where the given edition has any such place, other editions' places are left out.
    """
    if view.objects(node, NLA.line):
        return _places(view, [node], node)
    entries = _places(view, view.objects(node, NLA.hasEntry), node)
    if own := [place for place in entries if edition in (None, place.edition)]:
        return own
    sources = _places(view, view.objects(node, NLA.source) + view.subjects(NLA.namesSignal, node), node)
    if not sources and not entries:
        sources = _places(view, view.subjects(NLA.mentions, node), node)
    return [place for place in sources if edition in (None, place.edition)] or entries or sources


def _places(view: View, passages: list[Term], node: Term) -> list[Evidence]:
    places = {
        _place(view, passage, edition.id, node)
        for passage in passages
        for edition in view.editions_stating(passage)
    }
    return sorted(places, key=lambda place: place.order)


def _place(view: View, passage: Term, edition: str, node: Term) -> Evidence:
    def number(of: Term, predicate: NamedNode) -> int | None:
        return next(map(int, view.numbers(of, predicate)), None)

    entry = next(iter(view.objects(passage, NLA.partOf)), passage)
    quote = view.text(entry, NLA.text)
    line, column = number(passage, NLA.line), number(passage, NLA.column)
    # A damage's mark is in the first of its passages, and a position's in its only one.
    marked = [passage, node] if passage == _first_source(view, node) else [passage]
    marks = ((number(one, NLA.quoteStart), number(one, NLA.quoteEnd)) for one in marked if quote)
    return Evidence(
        edition,
        line,
        column,
        number(passage, NLA.endLine) or line,
        number(passage, NLA.endColumn),
        number(passage, NLA.page),
        quote,
        next(((start, end) for start, end in marks if start is not None and end is not None), None),
        tuple(sorted(_correction(view, one) for one in view.objects(entry, NLA.correctedBy))),
    )


def _first_source(view: View, node: Term) -> Term | None:
    sources = view.objects(node, NLA.source) if view.objects(node, NLA.quoteStart) else []
    return min(
        sources, key=lambda one: (view.numbers(one, NLA.line), view.numbers(one, NLA.column)), default=None
    )


def _correction(view: View, node: Term) -> tuple[str, str]:
    return view.text(node, NLA.text) or "", view.text(node, NLA.cause) or ""
