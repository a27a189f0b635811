"""Parses an RDF file and the local files that it imports, without fetching anything."""

import os
import re
from collections import defaultdict
from pathlib import Path
from urllib.parse import urlsplit

from pyoxigraph import NamedNode, Quad, RdfFormat, parse

from nlagraph.errors import InputError
from nlagraph.files import read_text
from nlagraph.graph.ontology import renamed
from nlagraph.vocabulary import ID, NLA, OWL, RULE, SH, UNNAMED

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
# Vocabularies that are always present, so that importing one asks for nothing.
_BUILT_IN = {namespace.iri.rstrip("#/") for namespace in (NLA, RULE, SH)}


def parse_rdf(path: Path, base: str = ID.iri) -> list[Quad]:
    rdf_format = FORMATS.get(path.suffix.lower(), RdfFormat.TURTLE)
    if os.path.isfile(path) and path.stat().st_size > MAX_MEGABYTES * 2**20:  # noqa: PTH113 (never raises)
        raise InputError(path, f"is over the limit of {MAX_MEGABYTES} MB for RDF; split it by edition")
    try:
        return list(parse(read_text(path), rdf_format, base_iri=base, rename_blank_nodes=True))
    except SyntaxError as error:
        raise InputError(path, _syntax_cause(error, rdf_format)) from error


def with_imports(path: Path, within: Path | None = None) -> dict[Path, list[Quad]]:
    """The file, then all that it imports however indirectly. Given a folder, imports must lie `within` it."""
    parsed = {path: parse_rdf(path)}
    for file in (waiting := [path]):
        if any(quad.predicate == OWL.imports for quad in parsed[file]):
            # The file's other relative IRIs must not depend on where it is kept.
            located = parse_rdf(file, base=file.resolve().as_uri())
            for name in (quad.object for quad in located if quad.predicate == OWL.imports):
                imported = _imported_file(name, file, within)
                if imported and imported not in {each.resolve() for each in parsed}:
                    parsed[imported] = parse_rdf(imported)
                    waiting.append(imported)
    return {file: [q for q in quads if q.predicate != OWL.imports] for file, quads in parsed.items()}


def _imported_file(name: object, importer: Path, within: Path | None) -> Path | None:
    address = urlsplit(name.value if isinstance(name, NamedNode) else "")
    if address.geturl().rstrip("#/") in _BUILT_IN:
        return None
    if address.scheme != "file" or address.netloc not in ("", "localhost"):
        raise InputError(
            importer, f"imports {name}, which is never fetched; save it as a file, and import that"
        )
    from urllib.request import url2pathname  # it brings in all of HTTP

    file = Path(url2pathname(address.path)).resolve()
    if within and not file.is_relative_to(within.resolve()):
        raise InputError(
            importer, f"imports {file.name} from outside its own folder; move that file beside it"
        )
    if file.suffix.lower() not in FORMATS or not file.is_file():
        raise InputError(importer, f"imports {file.name}, but there is no such RDF file")
    return file


def name_blank_nodes(quads: list[Quad], digest: str) -> list[Quad]:
    """Give each blank node an IRI by order of appearance, so that a report can point at it."""
    names: dict[object, NamedNode] = defaultdict(lambda: UNNAMED[f"{digest}/{len(names) + 1}"])
    return [renamed(quad, names) for quad in quads]


def _syntax_cause(error: SyntaxError, rdf_format: RdfFormat) -> str:
    if "LoadDocumentCallback" in error.msg or "remote context" in error.msg:
        return "names a remote JSON-LD context, which is never fetched; put the context in the file"
    cause = re.sub(r"^Parser error [^:]*: ", "", error.msg)
    place = f"line {error.lineno}: " if error.lineno else ""
    return f"{place}not valid {rdf_format.name}: {cause}"
