"""Spares the tests work that none of them looks at. A test that is marked `as_shipped` gets no shortcut.

Many tests read and audit the same few documents, and what comes of that depends only on their content. And a
fork of the tests' large process takes longer than the small jobs that it would be given.
"""

from dataclasses import replace
from multiprocessing import get_context

from nlagraph.audit import run
from nlagraph.read import Reader

_RESULTS_KEPT = 40
# A shorter text is read in no time, and would only push out those that are worth keeping.
_MANY_LINES = 80

_read_lines, _check = Reader.read_lines, run.check
_readings, _checks = {}, {}


def take_shortcuts(patch):
    patch.setattr(Reader, "read_lines", _read_once)
    patch.setattr(run, "check", _check_once)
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


def _check_once(plan, catalogues, linksets, engine):
    # Two copies of an edition may be equal though their facts differ.
    groups = plan.audited, plan.editions, plan.outlined, linksets
    key = engine, tuple(catalogues), *(tuple((each, each.graph) for each in group) for group in groups)
    return _kept(_checks, key, lambda: _check(plan, catalogues, linksets, engine))


def _kept(results, key, compute):
    result = results[key] = results.pop(key, None) or compute()
    for oldest in list(results)[:-_RESULTS_KEPT]:
        results.pop(oldest, None)
    return result
