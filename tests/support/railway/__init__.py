"""Invented railways for tests and benchmarks.

    editions = generate(seed=1, editions=10, size=FULL)
    text = render(editions[0], FORMS["wrapped"])

An edition breaks no audit rule. To plant a fault, change its fields (see `model`) and render it again.
The places at which NLAs meet have NLAs of their own that are never held, so some checks are uncheckable.
"""

from tests.support.railway.network import generate
from tests.support.railway.size import FULL, SMALL, TINY, Size
from tests.support.railway.text import FORMS, Form, render, render_document, write
from tests.support.railway.wording import document_of

__all__ = [
    "FORMS",
    "FULL",
    "SMALL",
    "TINY",
    "Form",
    "Size",
    "document_of",
    "generate",
    "render",
    "render_document",
    "write",
]
