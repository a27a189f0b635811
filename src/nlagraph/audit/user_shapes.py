"""Reads a user's own shapes, and refuses those that would check nothing."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path

import rdflib
from pyoxigraph import BlankNode, Literal, NamedNode, Quad, Store
from pyshacl.entrypoints import meta_validate
from pyshacl.graph_abstraction import to_rdf
from rdflib.namespace import SH as RDFLIB_SH

from nlagraph.audit.catalogue import TARGETS, Catalogue, shipped_catalogue
from nlagraph.errors import InputError
from nlagraph.graph.ontology import require_declared
from nlagraph.graph.rdf_file import FORMATS, parse_rdf
from nlagraph.graph.sparql_guard import refuse_service
from nlagraph.resources import SHAPES
from nlagraph.vocabulary import NLA, OWL, RDF, RDFS, SH

_SHACL_TERMS = {term.removeprefix(SH.iri) for term in map(str, dir(RDFLIB_SH))}
# Rules would change the graph that every other shape reads, and scripts are never run.
_REFUSED = {SH.rule, SH.js, SH.jsFunctionName}
_TO_SHAPES = {SH.node, SH.property, SH.qualifiedValueShape, SH.sparql, SH["not"]}
_LIKE_OURS = re.compile(r"https?://(?:www\.)?w3id\.org/nlagraph(?!/(?:id|rule)/)(?!/def$)", re.IGNORECASE)


def user_catalogues(paths: Iterable[Path]) -> list[Catalogue]:
    """A catalogue for each file, so that an error can name it."""
    files = {file.resolve(): file for path in paths for file in _files(path)}
    parsed = {file: parse_rdf(file) for file in files.values()}
    # A file with no shapes may declare the prefixes that the others use.
    declaring = {file: quads for file, quads in parsed.items() if _only_declares(quads)}
    declaring[SHAPES / "prefixes.ttl"] = parse_rdf(SHAPES / "prefixes.ttl")
    catalogues = [
        _catalogue(file, quads, declaring) for file, quads in parsed.items() if file not in declaring
    ]
    if files and not catalogues:
        raise InputError(next(iter(parsed)), "holds no shape with a target, so it would check nothing")
    _refuse_shared_ids(catalogues)
    return catalogues


@contextmanager
def blaming(catalogue: Catalogue) -> Iterator[None]:
    """pyshacl and the store raise errors of many kinds on a faulty shape."""
    try:
        yield
    except Exception as error:
        if isinstance(error, InputError) or catalogue is shipped_catalogue():
            raise
        cause = " ".join(str(getattr(error, "message", error)).split())
        if "Prefix not found" in cause:
            cause = "its query uses a prefix that it does not declare; add a PREFIX line to the query"
        raise InputError(catalogue.source, f"a shape cannot be run: {cause}") from error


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


def _catalogue(file: Path, quads: list[Quad], declaring: dict[Path, list[Quad]]) -> Catalogue:
    _refuse_unknown_shacl(quads, file)
    _refuse_near_namespace(quads, file)
    quads = [*quads, *_implicit_targets(quads)]
    catalogue = Catalogue({**declaring, file: quads}, file)
    if not catalogue.rules:
        raise InputError(file, "holds no shape with a target, so it would check nothing")
    require_declared(catalogue.terms, file)
    _refuse_loose_ends(quads, file)
    with blaming(catalogue):
        _require_well_formed(quads, file)
        for _, predicate, text, _ in quads:
            if predicate in (SH.select, SH.ask) and isinstance(text, Literal):
                # pyshacl parses a query only once it has a focus node for it.
                query = text.value.replace("$PATH", "a")
                refuse_service(query, file, catalogue.prefixes)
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


def _refuse_loose_ends(quads: list[Quad], file: Path) -> None:
    """SHACL lets anything pass a shape that is not described, and never runs one that nothing leads to."""
    described = {quad.subject for quad in quads}
    for _, predicate, shape, _ in quads:
        if predicate in _TO_SHAPES and isinstance(shape, NamedNode) and shape not in described:
            raise InputError(file, f"uses the shape {shape}, which is not described in this file")
    accounted_for = {quad.object for quad in quads}
    accounted_for |= {quad.subject for quad in quads if quad.predicate in (*TARGETS, SH.deactivated)}
    for shape in _typed(quads, SH.NodeShape, SH.PropertyShape):
        if shape not in accounted_for:
            name = f"the shape {shape}" if isinstance(shape, NamedNode) else "an unnamed shape"
            raise InputError(file, f"{name} has no target and no other shape uses it, so it would never run")


def _typed(quads: list[Quad], *kinds: NamedNode) -> list[NamedNode | BlankNode]:
    typed = (quad.subject for quad in quads if quad.predicate == RDF.type and quad.object in kinds)
    return [node for node in typed if isinstance(node, NamedNode | BlankNode)]


def _require_well_formed(quads: list[Quad], file: Path) -> None:
    graph = rdflib.Graph()
    graph += (tuple(map(to_rdf, quad.triple)) for quad in quads)  # type: ignore[misc]
    conforms, report, _ = meta_validate(graph, inference=None)
    if not conforms:
        paths = sorted(
            path.n3(graph.namespace_manager) for path in report.objects(None, RDFLIB_SH.resultPath)
        )
        causes = sorted(map(str, report.objects(None, RDFLIB_SH.resultMessage)), key=len)
        raise InputError(file, f"a shape is not well formed: {': '.join(paths[:1] + causes[:1])}")


def _refuse_shared_ids(catalogues: list[Catalogue]) -> None:
    owners = {rule.id: "a shipped rule" for rule in shipped_catalogue().rules}
    for catalogue in catalogues:
        for name in sorted({rule.id for rule in catalogue.rules}):
            if name in owners:
                raise InputError(catalogue.source, f"the rule id '{name}' is taken by {owners[name]}")
            owners[name] = str(catalogue.source)
