"""Measures the workbench: the time from a save, or a correction, to the page with the new verdict.

Run `python -m bench.workbench`, with NLA_SHARED set.
"""

import os
import re
import shutil
import subprocess
import time
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import httpx

from bench import tables
from bench.processes import NLA
from tests.support.railway import TINY, generate, write

RUNS = 3
# It has the most facts, a neighbour at each end and an earlier edition.
DOCUMENT = "nla-410-2023.txt"
_STATION = re.compile(r"(\d+\.\d\d)\d(km \w+\. Platforms?)")


def workbench_table(real: Path, others: tuple[int, ...] = (0, 100)) -> str:
    columns = [_measured(real, count) for count in others]
    rows = [[name, *("{:.2f} ({:.2f})".format(*column[name]) for column in columns)] for name in columns[0]]
    return tables.table(["Workbench, s (CPU s)", *(f"{count} other NLAs" for count in others)], rows)


def _measured(real: Path, others: int) -> dict[str, tuple[float, float]]:
    with TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(real, Path(scratch, "real"), copy_function=shutil.copyfile))
        folder.chmod(0o700)
        if others:
            write(generate(seed=1, editions=others, size=TINY), Path(scratch))
        command = [*NLA, "serve", scratch, "--port", "0"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                url = re.search(r"http://[\d.:]+", server.stdout.readline())[0]
                with httpx.Client(
                    base_url=url, headers={"Origin": url}, timeout=600, trust_env=False
                ) as client:
                    client.get("/sparql", params={"query": "ASK {}"})
                    return _steps(client, folder / DOCUMENT, server.pid)
            finally:
                server.terminate()


def _steps(client: httpx.Client, file: Path, pid: int) -> dict[str, tuple[float, float]]:
    address = re.search(rf'href="(/document/\w+)">[^<]*{file.name}<', client.get("/").text)[1]
    text = file.read_text(encoding="utf-8")
    start, end = _STATION.search(text).groups()
    client.get(address)

    def save(run: int) -> None:
        file.write_text(_STATION.sub(rf"\g<1>{run}\2", text, count=1), encoding="utf-8")
        assert f"{start}{run}km" in client.get(address).text

    def send(action: str, run: int) -> None:
        form = {"action": action, "printed": f"{start}{RUNS}{end}", "read_as": f"{start}{run - 1}{end}"}
        client.post(address, data=form, follow_redirects=True).raise_for_status()

    times = defaultdict(list)
    for run in range(1, RUNS + 1):
        times["a save"].append(_timed(partial(save, run), pid))
    for run in range(1, RUNS + 1):
        times["previewing a correction"].append(_timed(partial(send, "preview", run), pid))
        times["accepting it"].append(_timed(partial(send, "correct", run), pid))
        token = re.search(r'name="tokens" value="([^"]*)"', client.get(address).text)[1]
        client.post(address, data={"action": "undo", "tokens": token}, follow_redirects=True)
    return {step: tuple(map(median, zip(*runs, strict=True))) for step, runs in times.items()}


def _timed(step: Callable[[], None], pid: int) -> tuple[float, float]:
    """The time by the clock, and the CPU time of the server and its workers."""
    used, started = _cpu_seconds(pid), time.perf_counter()
    step()
    clock = time.perf_counter() - started
    return clock, sum(seconds - used.get(each, 0) for each, seconds in _cpu_seconds(pid).items())


def _cpu_seconds(pid: int) -> dict[int, float]:
    """By process, for the process and all below it."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
        children = " ".join(each.read_text() for each in Path(f"/proc/{pid}/task").glob("*/children")).split()
    except OSError:
        return {}
    below = {each: seconds for child in children for each, seconds in _cpu_seconds(int(child)).items()}
    return {pid: (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")} | below


if __name__ == "__main__":
    print(workbench_table(Path(os.environ["NLA_SHARED"], "nla")))
