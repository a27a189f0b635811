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
from string import ascii_lowercase
from tempfile import TemporaryDirectory

import httpx

from bench import tables
from bench.processes import NLA
from tests.support.railway import TINY, generate, write
from tests.support.typeset.copy import document_in
from tests.support.typeset.word import as_word

RUNS = 5
# It has the most facts, a neighbour at each end and an earlier edition.
DOCUMENT = "nla-410-2023.txt"
_STATION = re.compile(r"(\d+\.\d\d)\d(km \w+\. Platforms?)")
_SPEED = re.compile(r"\d+kph")


def workbench_table(real: Path) -> str:
    columns = {
        "Text": _measured(real, 0, ".txt"),
        "Text, among 100 other NLAs": _measured(real, 100, ".txt"),
        "Word": _measured(real, 0, ".docx"),
    }
    rows = [
        [step, *("{:.2f} ({:.2f})".format(*each[step]) for each in columns.values())]
        for step in columns["Text"]
    ]
    return tables.table(["Workbench, s (CPU s)", *columns], rows)


def _measured(real: Path, others: int, suffix: str) -> dict[str, tuple[float, float]]:
    with TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(real, Path(scratch, "real"), copy_function=shutil.copyfile))
        folder.chmod(0o700)
        text, file = (folder / DOCUMENT).read_text(encoding="utf-8"), (folder / DOCUMENT).with_suffix(suffix)
        (folder / DOCUMENT).unlink()
        file.write_bytes(_content(text, file))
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
                    return _steps(client, file, text, server.pid)
            finally:
                server.terminate()


def _content(text: str, file: Path) -> bytes:
    return as_word(document_in(text)) if file.suffix == ".docx" else text.encode()


def _steps(client: httpx.Client, file: Path, text: str, pid: int) -> dict[str, tuple[float, float]]:
    address = re.search(rf'href="(/document/\w+)">[^<]*{file.name}<', client.get("/").text)[1]
    start, end = _STATION.search(text).groups()
    client.get(address)

    def save(content: bytes, words: str) -> None:
        file.write_bytes(content)
        assert words in client.get(address).text

    def send(action: str, run: int) -> None:
        form = {"action": action, "printed": f"{start}{RUNS}{end}", "read_as": f"{start}{run - 1}{end}"}
        client.post(address, data=form, follow_redirects=True).raise_for_status()

    times = defaultdict(list)
    edits = {
        "saving a station's new name": (_STATION, r"\g<1>0km {words}. Platforms", "Ashby{letter}"),
        "saving an instruction": (_SPEED, "{words}", "{run}7kph"),
        "saving an entry": (_STATION, r"{words}\2", start + "{run}"),
    }
    for step, (pattern, replacement, template) in edits.items():
        for run in range(1, RUNS + 1):
            words = template.format(run=run, letter=ascii_lowercase[run])
            content = _content(pattern.sub(replacement.format(words=words), text, count=1), file)
            times[step].append(_timed(partial(save, content, words), pid))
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
