import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from datetime import date
from multiprocessing import active_children

import pytest

from nlagraph import InputError, Network
from nlagraph.web.endpoint.protocol import Operation
from nlagraph.web.endpoint.results import answer
from nlagraph.web.limits import LimitError, Limits
from nlagraph.web.workers import Workers, pool
from nlagraph.web.workers.child import Usage
from nlagraph.web.workers.scheduler import Job, Scheduler
from nlagraph.web.workers.views import view_on

pytestmark = pytest.mark.as_shipped

DAY = date(2023, 1, 1)
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
SIGNALS = "SELECT ?name { ?signal a nla:Signal ; rdfs:label ?name }"


@pytest.fixture(scope="module")
def holdings(two_editions):
    return Network.load(two_editions).holdings


def run(workers, holdings, query=SIGNALS, day=DAY):
    written = workers.run(
        view_on(holdings, day), answer, day, Operation(query, (), (), None), "text/csv", 1000
    )
    return written.body.decode().split()[1:]


def run_out_of_time(workers, holdings):
    """The clock is sped up, since on a busy machine a short limit would catch ordinary queries too."""
    with pytest.MonkeyPatch.context() as patch, pytest.raises(LimitError, match="time limit of 60 s"):
        patch.setattr(Job, "age", property(lambda job: 200 * (time.monotonic() - job.started)))
        run(workers, holdings, RUNAWAY)


@pytest.mark.parametrize("forks", [True, False])
def test_a_runaway_is_killed_and_the_worker_comes_back(holdings, forks):
    with closing(Workers(Limits(seconds=60), forks=forks)) as workers:
        run_out_of_time(workers, holdings)
        assert run(workers, holdings) == ["AS3"]
        with pytest.raises(InputError, match="not valid SPARQL"):
            run(workers, holdings, "ASK {")


def test_ordinary_queries_are_answered_while_runaways_outnumber_the_slots(holdings):
    with ThreadPoolExecutor(8) as clients, closing(Workers(Limits(seconds=60))) as workers:
        workers.warm(view_on(holdings, DAY))
        runaways = [clients.submit(run, workers, holdings, RUNAWAY) for _ in range(5)]
        assert [run(workers, holdings) for _ in range(5)] == [["AS3"]] * 5
        assert not any(runaway.done() for runaway in runaways)
    assert {str(runaway.exception()) for runaway in runaways} == {"the server is shutting down"}


def test_the_least_used_view_makes_room_for_another(holdings, monkeypatch):
    monkeypatch.setattr(pool, "_PREPARATIONS_KEPT", 1)
    others = set(active_children())
    with closing(Workers(Limits())) as workers, ThreadPoolExecutor(2) as clients:
        answers = clients.map(lambda day: run(workers, holdings, day=day), [DAY, date(2021, 1, 1)])
        assert list(answers) == [["AS3"], ["AS1"]]
        assert len(set(active_children()) - others) == 1


def test_the_process_that_holds_the_view_comes_back(holdings):
    others = set(active_children())
    with closing(Workers(Limits(seconds=60))) as workers:
        run_out_of_time(workers, holdings)
        [parent] = set(active_children()) - others
        os.kill(parent.pid, signal.SIGKILL)
        parent.join()
        assert run(workers, holdings) == ["AS3"]


def slow_jobs(stack, scheduler, sizes):
    started = []
    for _ in sizes:
        started.append(job := stack.enter_context(scheduler.admitted()))
        job.started -= 1
        scheduler.review(job)
    for job, size in zip(started, sizes, strict=True):
        job.used = Usage(size, cpu_seconds=1)
    return started


def test_only_the_largest_query_is_stopped_for_memory():
    scheduler = Scheduler(Limits(seconds=600, memory_bytes=100), most_slow=9)
    with ExitStack() as stack:
        small, large, middling = slow_jobs(stack, scheduler, [10, 60, 50])
        scheduler.review(middling)
        with pytest.raises(LimitError, match="memory limit"):
            scheduler.review(large)
        assert scheduler.review(middling) > 0
        assert scheduler.review(small) > 0


def test_the_oldest_slow_query_makes_room_for_a_new_one():
    scheduler = Scheduler(Limits(seconds=600), most_slow=5)
    with ExitStack() as stack:
        oldest, next_oldest, *_ = slow_jobs(stack, scheduler, [0] * 6)
        with pytest.raises(LimitError, match="try again later"):
            scheduler.review(oldest)
        scheduler.review(next_oldest)


def test_a_slow_query_that_is_alone_keeps_its_priority():
    scheduler = Scheduler(Limits(seconds=600), most_slow=5)
    with ExitStack() as stack:
        assert scheduler.review(*slow_jobs(stack, scheduler, [0])) == 0
