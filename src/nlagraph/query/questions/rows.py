"""Turns the solutions of a question into the rows of its answer."""

from collections import defaultdict
from operator import attrgetter

from pyoxigraph import Literal

from nlagraph.graph.view import Row, Term
from nlagraph.prose import natural
from nlagraph.query.index.store_index import Index
from nlagraph.query.questions.library import Question
from nlagraph.query.sparql.store import Result

_SOURCE = "source"


def as_rows(result: Result, question: Question, index: Index) -> Result:
    """Solutions that differ only in their lists or ?source become one row, which cites edition and line."""
    gathered = [name for name in (*question.lists, _SOURCE) if name in result.variables]
    if not gathered:
        return result
    plain = [name for name in result.variables if name not in gathered]
    groups: dict[tuple[Term | None, ...], list[Row]] = defaultdict(list)
    for row in result.rows:
        groups[tuple(map(row.get, plain))].append(row)
    cited = index.citations.of(row[_SOURCE] for row in result.rows if _SOURCE in row)
    rows = []
    for group in groups.values():
        row = {name: term for name, term in group[0].items() if name not in gathered}
        for name in question.lists:
            if labels := {index.label(each[name]) for each in group if name in each}:
                row[name] = Literal("; ".join(sorted(labels, key=natural)))
        if places := [cited[each[_SOURCE]] for each in group if each.get(_SOURCE) in cited]:
            row |= min(places, key=attrgetter("order")).cells
        rows.append(row)
    shown = {_SOURCE: ("edition", "line")}
    variables = dict.fromkeys(each for name in result.variables for each in shown.get(name, (name,)))
    return Result(tuple(variables), tuple(rows))
