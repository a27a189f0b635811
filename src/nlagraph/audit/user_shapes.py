"""Reads a user's own shapes, and refuses those that would check nothing."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, Store
from rdflib.namespace import SH as RDFLIB_SH

from nlagraph.audit.catalogue import Catalogue, shipped_catalogue
from nlagraph.audit.shacl.pyshacl_report import require_well_formed
from nlagraph.audit.shacl.shapes_graph import TARGETS
from nlagraph.errors import InputError
from nlagraph.graph.ontology import require_declared
from nlagraph.graph.rdf_file import FORMATS, parse_rdf, with_imports
from nlagraph.graph.sparql_guard import refuse_service
from nlagraph.resources import SHAPES
from nlagraph.vocabulary import NLA, OWL, RDF, RDFS, SH

# rdflib does not list the terms that are keywords of Python.
_SHACL_TERMS = {str(term).removeprefix(SH.iri) for term in dir(RDFLIB_SH)} | {
    "and",
    "class",
    "in",
    "not",
    "or",
}
# Rules would change the graph that every other shape reads, and scripts are never run.
_REFUSED = {SH.rule, SH.js, SH.jsFunctionName}
_TO_SHAPES = {SH.node, SH.property, SH.qualifiedValueShape, SH.sparql, SH["not"]}
_LIKE_OURS = re.compile(r"https?://(?:www\.)?w3id\.org/nlagraph(?!/(?:id|rule)/)(?!/def$)", re.IGNORECASE)

Files = dict[Path, list[Quad]]


def user_catalogues(paths: Iterable[Path]) -> list[Catalogue]:
    """A catalogue for each file and all that it imports, so that an error can name it."""
    given = list({file.resolve(): file for path in paths for file in _files(path)}.values())
    groups = _joined_by_imports(given)
    # A file with no shapes may declare the prefixes that the others use.
    declaring = {file: quads for files in groups for file, quads in files.items() if _only_declares(quads)}
    declaring[SHAPES / "prefixes.ttl"] = parse_rdf(SHAPES / "prefixes.ttl")
    catalogues = [_catalogue(files, declaring) for files in groups if files.keys() - declaring]
    if given and not catalogues:
        raise InputError(given[0], "holds no shape with a target, so it would check nothing")
    _refuse_shared_ids(catalogues)
    return catalogues


def _files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = [f for f in sorted(path.rglob("*")) if f.suffix.lower() in FORMATS and not f.name.startswith(".")]
    if not files:
        raise InputError(path, "the folder holds no RDF file of shapes")
    return files


def _only_declares(quads: list[Quad]) -> bool:
    used = {quad.predicate for quad in quads if quad.predicate.value.startswith(SH.iri)}
    return bool(used) and used <= {SH.declare, SH.prefix, SH.namespace}


def _joined_by_imports(given: list[Path]) -> list[Files]:
    """Files that import one another, or the same file, are one shapes graph. An importer comes first."""
    groups: list[Files] = []
    for files in sorted(map(with_imports, given), key=len, reverse=True):
        own = {file.resolve() for file in files}
        related = [group for group in groups if own & {file.resolve() for file in group}]
        joined: dict[Path, tuple[Path, list[Quad]]] = {}
        for file, quads in (pair for group in (*related, files) for pair in group.items()):
            joined.setdefault(file.resolve(), (file, quads))
        groups = [*(group for group in groups if group not in related), dict(joined.values())]
    return groups


def _catalogue(files: Files, declaring: Files) -> Catalogue:
    for file, quads in files.items():
        _refuse_unknown_shacl(quads, file)
        _refuse_near_namespace(quads, file)
    files = {file: [*quads, *_implicit_targets(quads)] for file, quads in files.items()}
    first, everything = next(iter(files)), [quad for quads in files.values() for quad in quads]
    require_well_formed(everything, first)
    catalogue = Catalogue(declaring | files, first)
    if not catalogue.rules:
        raise InputError(first, "holds no shape with a target, so it would check nothing")
    require_declared(catalogue.terms, first)
    _refuse_loose_ends(files[first], everything, first)
    with catalogue.blamed():
        for _, predicate, text, _ in everything:
            if predicate in (SH.select, SH.ask) and isinstance(text, Literal):
                # pyshacl parses a query only once it has a focus node for it.
                query = text.value.replace("$PATH", "a")
                refuse_service(query, first, catalogue.prefixes)
                Store().query(query, prefixes=catalogue.prefixes)
    return catalogue


def _refuse_unknown_shacl(quads: list[Quad], file: Path) -> None:
    """A misspelt constraint is no constraint, and everything would pass it."""
    for term in sorted({term for quad in quads for term in quad.triple}, key=str):
        if not isinstance(term, NamedNode) or not term.value.startswith(SH.iri):
            continue
        name = term.value.removeprefix(SH.iri)
        if term in _REFUSED:
            raise InputError(file, f"uses sh:{name}, but only constraints are run")
        if name not in _SHACL_TERMS:
            nearest = get_close_matches(name, sorted(_SHACL_TERMS), n=1, cutoff=0)[0]
            raise InputError(file, f"sh:{name} is not a term of SHACL (the nearest is sh:{nearest})")


def _refuse_near_namespace(quads: list[Quad], file: Path) -> None:
    """Under a mistyped prefix, a shape would match nothing."""
    iris = sorted({term.value for quad in quads for term in quad.triple if isinstance(term, NamedNode)})
    for iri in iris:
        if _LIKE_OURS.match(iri) and not iri.startswith(NLA.iri):
            raise InputError(file, f"<{iri}> is not a term of ours; the namespace is <{NLA.iri}>")


def _implicit_targets(quads: list[Quad]) -> list[Quad]:
    """In SHACL, a shape that is also a class targets its instances."""
    shapes, classes = _typed(quads, SH.NodeShape, SH.PropertyShape), _typed(quads, RDFS.Class, OWL.Class)
    return [Quad(shape, SH.targetClass, shape) for shape in shapes if shape in classes]


def _refuse_loose_ends(own: list[Quad], quads: list[Quad], file: Path) -> None:
    """SHACL lets anything pass a shape that is not described, and never runs one that nothing leads to.

    An imported file may be a library, so only the importer's `own` shapes must all be used.
    """
    described = {quad.subject for quad in quads}
    for _, predicate, shape, _ in quads:
        if predicate in _TO_SHAPES and isinstance(shape, NamedNode) and shape not in described:
            raise InputError(file, f"uses the shape {shape}, which is not described here or in an import")
    accounted_for = {quad.object for quad in quads}
    accounted_for |= {quad.subject for quad in quads if quad.predicate in (*TARGETS, SH.deactivated)}
    for shape in _typed(own, SH.NodeShape, SH.PropertyShape):
        if shape not in accounted_for:
            name = f"the shape {shape}" if isinstance(shape, NamedNode) else "an unnamed shape"
            raise InputError(file, f"{name} has no target and no other shape uses it, so it would never run")


def _typed(quads: list[Quad], *kinds: NamedNode) -> list[NamedNode | BlankNode]:
    typed = (quad.subject for quad in quads if quad.predicate == RDF.type and quad.object in kinds)
    return [node for node in typed if isinstance(node, NamedNode | BlankNode)]


def _refuse_shared_ids(catalogues: list[Catalogue]) -> None:
    owners = {rule.id: "a shipped rule" for rule in shipped_catalogue().rules}
    for catalogue in catalogues:
        for name in sorted({rule.id for rule in catalogue.rules}):
            if name in owners:
                raise InputError(catalogue.source, f"the rule id '{name}' is taken by {owners[name]}")
            owners[name] = str(catalogue.source)
