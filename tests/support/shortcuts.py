"""Spares the tests work that none of them looks at. A test that is marked `as_shipped` gets no shortcut.

Many tests read and audit the same few documents, and what comes of that depends only on their content. And a
fork of the tests' large process takes longer than the small jobs that it would be given.
"""

from copy import copy
from dataclasses import replace
from multiprocessing import get_context

from nlagraph import sources
from nlagraph.audit import run
from nlagraph.compare import changes
from nlagraph.graph.view import View
from nlagraph.read import Reader

_RESULTS_KEPT = 40
# A shorter text is read in no time, and would only push out those that are worth keeping.
_MANY_LINES = 80

_read_lines, _read_edition = Reader.read_lines, sources.read_edition
_check, _Side, _view_of = run.check, changes.Side, View.of
_readings, _editions, _checks, _sides, _views = {}, {}, {}, {}, {}


def take_shortcuts(patch):
    patch.setattr(Reader, "read_lines", _read_once)
    patch.setattr(sources, "read_edition", _edition_once)
    patch.setattr(run, "check", _check_once)
    patch.setattr(View, "of", _view_once)
    patch.setattr(changes, "Side", _side_once)
    patch.setattr("nlagraph.parallel._cores", lambda: 1)
    patch.setattr("nlagraph.read.layout.within_limits", lambda work, source: work())
    # The servers' workers then start from a process that has already imported and compiled what they need.
    context = get_context("forkserver")
    context.set_forkserver_preload(["tests.support.warm_worker"])
    patch.setattr("nlagraph.web.workers.factory._SPAWN", context)


def _read_once(reader, lines, source, data=b"", remembered=b""):
    if len(lines) < _MANY_LINES:
        return _read_lines(reader, lines, source, data, remembered)
    # Corrections that are equal may come from different files, and a reading names those.
    key = reader, tuple(each.source for each in reader.corrections), tuple(lines), data
    reading = _kept(_readings, key, lambda: _read_lines(reader, lines, source, data, remembered))
    return replace(reading, source=source)


def _edition_once(data, name, reader=None, *, remembers=True):
    if (reader and reader.corrections) or not remembers:
        return _read_edition(data, name, reader, remembers=remembers)
    return _kept(_editions, (data, name, reader), lambda: _read_edition(data, name, reader))


def _view_once(editions, linksets=(), wanted=None):
    """The shipped graph has a cache of its own, and loads only what it is asked for."""
    if wanted is not None or not any(each.is_document for each in editions):
        return _view_of(editions, linksets, wanted)
    key = tuple((each, each.graph) for each in (*editions, *linksets))
    return _kept(_views, key, lambda: _view_of(editions, linksets), most=6)


def _side_once(edition):
    # A comparison changes its sides, so each gets a copy.
    side = copy(_kept(_sides, _content(edition), lambda: _Side(edition), most=3))
    side.edition = edition
    return side


def _check_once(plan, catalogues, linksets, engine):
    groups = plan.audited, plan.editions, plan.outlined, linksets
    key = engine, tuple(catalogues), *(tuple(map(_content, group)) for group in groups)
    return _kept(_checks, key, lambda: _check(plan, catalogues, linksets, engine))


def _content(edition):
    """Two copies of an edition may be equal though their facts differ, or the same but for their files."""
    return replace(edition, file=""), edition.graph


def _kept(results, key, compute, most=_RESULTS_KEPT):
    result = results[key] = results.pop(key, None) or compute()
    for oldest in list(results)[:-most]:
        results.pop(oldest, None)
    return result
