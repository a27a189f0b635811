import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from datetime import date
from multiprocessing import active_children

import pytest

from nlagraph import InputError, Network
from nlagraph.web.limits import LimitError, Limits
from nlagraph.web.protocol import Operation
from nlagraph.web.results import answer
from nlagraph.web.workers import Workers, pool
from nlagraph.web.workers.child import Pulse
from nlagraph.web.workers.turns import Turn, Turns

DAY = date(2023, 1, 1)
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
SIGNALS = "SELECT ?name { ?signal a nla:Signal ; rdfs:label ?name }"


@pytest.fixture(scope="module")
def holdings(two_editions):
    return Network.load(two_editions).holdings


def run(workers, query=SIGNALS, day=DAY):
    written = workers.run(day, answer, Operation(query, (), (), None), "text/csv", 1000)
    return written.content.decode().split()[1:]


def run_out_of_time(workers):
    """The clock is sped up, since on a busy machine a short limit would catch ordinary queries too."""
    with pytest.MonkeyPatch.context() as patch, pytest.raises(LimitError, match="time limit of 60 s"):
        patch.setattr(Turn, "age", property(lambda turn: 200 * (time.monotonic() - turn.started)))
        run(workers, RUNAWAY)


@pytest.mark.parametrize("forks", [True, False])
def test_a_runaway_is_killed_and_the_worker_comes_back(holdings, forks):
    with closing(Workers(holdings, Limits(seconds=60), forks=forks)) as workers:
        run_out_of_time(workers)
        assert run(workers) == ["AS3"]
        with pytest.raises(InputError, match="not valid SPARQL"):
            run(workers, "ASK {")


def test_ordinary_queries_are_answered_while_runaways_outnumber_the_places(holdings):
    with ThreadPoolExecutor(8) as clients, closing(Workers(holdings, Limits(seconds=60))) as workers:
        workers.warm(DAY)
        runaways = [clients.submit(run, workers, RUNAWAY) for _ in range(5)]
        assert [run(workers) for _ in range(5)] == [["AS3"]] * 5
        assert not any(runaway.done() for runaway in runaways)
    assert {str(runaway.exception()) for runaway in runaways} == {"the server is shutting down"}


def test_the_least_used_view_makes_room_for_another(holdings, monkeypatch):
    monkeypatch.setattr(pool, "_VIEWS_KEPT", 1)
    others = set(active_children())
    with closing(Workers(holdings)) as workers, ThreadPoolExecutor(2) as clients:
        answers = clients.map(lambda day: run(workers, day=day), [DAY, date(2021, 1, 1)])
        assert list(answers) == [["AS3"], ["AS1"]]
        assert len(set(active_children()) - others) == 1


def test_the_process_that_holds_the_view_comes_back(holdings):
    others = set(active_children())
    with closing(Workers(holdings, Limits(seconds=60))) as workers:
        run_out_of_time(workers)
        [parent] = set(active_children()) - others
        os.kill(parent.pid, signal.SIGKILL)
        parent.join()
        assert run(workers) == ["AS3"]


def slow_turns(stack, turns, sizes):
    started = []
    for _ in sizes:
        started.append(turn := stack.enter_context(turns.turn()))
        turn.started -= 1
        turns.review(turn)
    for turn, size in zip(started, sizes, strict=True):
        turn.used = Pulse(size, cpu_seconds=1)
    return started


def test_only_the_largest_query_is_stopped_for_memory():
    turns = Turns(Limits(seconds=600, memory_bytes=100), most_slow=9)
    with ExitStack() as stack:
        small, large, middling = slow_turns(stack, turns, [10, 60, 50])
        turns.review(middling)
        with pytest.raises(LimitError, match="memory limit"):
            turns.review(large)
        assert turns.review(middling) > 0
        assert turns.review(small) > 0


def test_the_oldest_slow_query_makes_room_for_a_new_one():
    turns = Turns(Limits(seconds=600), most_slow=5)
    with ExitStack() as stack:
        oldest, next_oldest, *_ = slow_turns(stack, turns, [0] * 6)
        with pytest.raises(LimitError, match="try again later"):
            turns.review(oldest)
        turns.review(next_oldest)


def test_a_slow_query_that_is_alone_keeps_its_priority():
    turns = Turns(Limits(seconds=600), most_slow=5)
    with ExitStack() as stack:
        assert turns.review(*slow_turns(stack, turns, [0])) == 0
