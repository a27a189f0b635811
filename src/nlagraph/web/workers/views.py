"""Prepares a worker for queries, by building one date's view."""

from datetime import date
from functools import partial

from nlagraph.graph.holdings import Holdings
from nlagraph.query.asking import answerer_for, dataset_for
from nlagraph.web.workers.pool import Preparation


def view_on(holdings: Holdings, day: date) -> Preparation:
    """Jobs get the holdings. Days with the same editions in force share their workers."""
    key = holdings, tuple(holdings.in_force(day))
    return Preparation(key, partial(_with_view, holdings, day))


def _with_view(holdings: Holdings, day: date) -> Holdings:
    """The holdings keep the view, the named graphs and the indexes of the questions."""
    dataset_for(holdings, day).run("ASK { GRAPH ?graph {} }")
    answerer_for(holdings, day).warm()
    return holdings
