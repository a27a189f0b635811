"""Reads the parts of a document, in the order in which each needs the others."""

from pyoxigraph import Triple

from nlagraph.errors import InputError
from nlagraph.read.layout.document import Document


def read_edition(document: Document, source: object, sha256: str) -> list[Triple]:
    raise InputError(source, "the parts of an NLA cannot be read yet")
