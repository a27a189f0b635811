"""Parses an RDF file, without fetching anything."""

import os
import re
from pathlib import Path

from pyoxigraph import BlankNode, Quad, RdfFormat, parse

from nlagraph.errors import InputError
from nlagraph.files import read_text
from nlagraph.vocabulary import ID

FORMATS = {
    ".ttl": RdfFormat.TURTLE,
    ".trig": RdfFormat.TRIG,
    ".nq": RdfFormat.N_QUADS,
    ".nquads": RdfFormat.N_QUADS,
    ".nt": RdfFormat.N_TRIPLES,
    ".jsonld": RdfFormat.JSON_LD,
    ".json": RdfFormat.JSON_LD,
    ".rdf": RdfFormat.RDF_XML,
}
MAX_MEGABYTES = 500


def parse_rdf(path: Path) -> list[Quad]:
    rdf_format = FORMATS.get(path.suffix.lower(), RdfFormat.TURTLE)
    if os.path.isfile(path) and path.stat().st_size > MAX_MEGABYTES * 2**20:  # noqa: PTH113 (never raises)
        raise InputError(path, f"is over the limit of {MAX_MEGABYTES} MB for RDF; split it by edition")
    try:
        return list(parse(read_text(path), rdf_format, base_iri=ID.iri, rename_blank_nodes=True))
    except SyntaxError as error:
        raise InputError(path, _syntax_cause(error, rdf_format)) from error


def name_blank_nodes(quads: list[Quad], base: str) -> list[Quad]:
    """Give each blank node an IRI by order of appearance, so that a report can point at it."""
    names: dict[BlankNode, object] = {}

    def named(term: object) -> object:
        if isinstance(term, BlankNode):
            return names.setdefault(term, ID[f"{base}/{len(names) + 1}"])
        return term

    return [
        Quad(*map(named, quad)) if any(isinstance(term, BlankNode) for term in quad) else quad  # type: ignore[arg-type]
        for quad in quads
    ]


def _syntax_cause(error: SyntaxError, rdf_format: RdfFormat) -> str:
    if "LoadDocumentCallback" in error.msg or "remote context" in error.msg:
        return "names a remote JSON-LD context, which is never fetched; put the context in the file"
    cause = re.sub(r"^Parser error [^:]*: ", "", error.msg)
    place = f"line {error.lineno}: " if error.lineno else ""
    return f"{place}not valid {rdf_format.name}: {cause}"
