"""Invented railways for tests and benchmarks.

    editions = generate(seed=1, editions=10, size=FULL)
    expected = plant(editions[0], "signal-repeated-in-list")
    paths = write(editions, folder, FORMS["wrapped"])

An edition breaks no audit rule until a fault is planted in it. The places at which NLAs meet have NLAs of
their own that are never held, so some checks are uncheckable. For Word and PDF, give `document_of(edition)`
to `tests.support.typeset`.
"""

from tests.support.railway.faults import FAULTS, Planted, plant
from tests.support.railway.network import centralise, generate
from tests.support.railway.size import FULL, SMALL, TINY, Size
from tests.support.railway.wording import document_of
from tests.support.typeset.text import FORMS, as_text

__all__ = [
    "FAULTS",
    "FORMS",
    "FULL",
    "SMALL",
    "TINY",
    "Planted",
    "Size",
    "centralise",
    "document_of",
    "generate",
    "plant",
    "render",
    "write",
]


def render(edition, form=FORMS["markdown"]):
    return as_text(document_of(edition), form)


def write(editions, folder, form=FORMS["markdown"]):
    """Write a text file for each edition, and return their paths."""
    paths = []
    for edition in editions:
        paths.append(folder / f"nla-{edition.number}-v{edition.version}.{'md' if form.markdown else 'txt'}")
        paths[-1].write_text(render(edition, form), encoding="utf-8")
    return paths
