"""A generated network with a planted fault in each edition, and its finished graph."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle, islice
from pathlib import Path

from pyoxigraph import DefaultGraph, NamedNode, Quad, RdfFormat, serialize

from nlagraph import Edition
from nlagraph.graph.ontology import ontology
from nlagraph.graph.view import View
from nlagraph.parallel import parallel_map
from tests.support.railway import FAULTS, FORMS, FULL, Planted, centralise, generate, plant, write

SEED = 1


def write_corpus(folder: Path, size: int, *, has_centres: bool = True) -> dict[str, Planted]:
    """The fault in each file. The files take each form of text in turn."""
    folder.mkdir(parents=True)
    rules = cycle(FAULTS)
    planted = {}
    editions = generate(SEED, size, FULL)
    if has_centres:
        # Of the three control centres, the first is a junction that some of the NLAs describe.
        centralise(editions, [editions[0].locations[0].name, "Homefield", "Westmere"])
    for edition, form in zip(editions, cycle(FORMS.values())):
        fault = next(filter(None, (plant(edition, rule) for rule in islice(rules, len(FAULTS)))))
        planted[str(write([edition], folder, form)[0])] = fault
    return planted


def write_document(folder: Path, times: int) -> Path:
    """One sound NLA, so many times the usual length."""
    folder.mkdir(parents=True)
    return write(generate(SEED, 1, replace(FULL, sections=(9 * times, 9 * times))), folder)[0]


def count_found(planted: dict[str, Planted], report: dict) -> int:
    files = {edition["id"]: edition["file"] for edition in report["editions"]}
    return len(
        {
            file
            for finding in report["findings"]
            if planted[file := files[finding["edition"]]].is_reported_by(finding["rule"], finding["message"])
        }
    )


def write_finished_graph(editions: Sequence[Edition], path: Path) -> int:
    """Each edition with its own inferences, as N-Quads. Gives the number of quads."""
    total = 0
    with path.open("wb") as file:
        for quads in parallel_map(_finished, editions):
            file.write(quads)
            total += quads.count(b"\n")
    return total


def _finished(edition: Edition) -> bytes:
    name, terms = NamedNode(edition.id), set(ontology())
    quads = View.of([edition]).store.quads_for_pattern(None, None, None, DefaultGraph())
    return serialize(
        (Quad(*quad.triple, name) for quad in quads if quad not in terms), format=RdfFormat.N_QUADS
    )
