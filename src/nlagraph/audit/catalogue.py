"""The rules, as the shapes describe them."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache, cached_property
from pathlib import Path

from pyoxigraph import NamedNode, Quad, RdfFormat, parse

from nlagraph.audit.finding import CLASSES, FindingClass, Severity
from nlagraph.audit.shacl.shapes_graph import TARGETS, ShapesGraph
from nlagraph.audit.shacl.uncheckable import uncheckable_shape
from nlagraph.errors import InputError
from nlagraph.graph.ontology import name_of
from nlagraph.graph.rule import term_names_in
from nlagraph.graph.sparql_text import SparqlText
from nlagraph.graph.view import Term
from nlagraph.resources import SHAPES
from nlagraph.vocabulary import NLA, PREFIXES, RDF, RDFS, SH, slug, text_of

SEVERITY_OF: dict[object, Severity] = {SH.Violation: "error", SH.Warning: "warning", SH.Info: "info"}


@dataclass(frozen=True)
class Outcome:
    """One way in which a rule can end other than in a pass."""

    finding_class: FindingClass
    severity: Severity
    message: str


@dataclass(frozen=True)
class Rule:
    id: str
    # The folder of its file.
    topic: str
    title: str
    rationale: str
    advice: str
    priority: int
    outcomes: tuple[Outcome, ...]
    # False where its targets are not those of SHACL Core, so that its checks cannot be counted.
    is_counted: bool = field(repr=False)
    file: Path = field(repr=False)
    # The uncheckable shapes that are derived from those in its file, as Turtle.
    derived: str = field(repr=False)

    @property
    def has_shape(self) -> bool:
        return self.file.suffix != ".py"


def find_rule(name: str, rules: Iterable[Rule]) -> Rule:
    """The rule with this id, or whose finding has this id."""
    by_id = {rule.id: rule for rule in rules}
    key = re.sub(r"-[0-9a-f]{8}$", "", slug(name))
    if key not in by_id:
        nearest = get_close_matches(key, by_id, n=1, cutoff=0)[0]
        raise InputError(name, f"no such rule (the nearest is {nearest}); `nla rules` lists them")
    return by_id[key]


class Catalogue:
    """The rules of some shape files, which are validated together."""

    def __init__(self, files: dict[Path, list[Quad]], source: object) -> None:
        self.source = source
        self.is_shipped = all(file.is_relative_to(SHAPES) for file in files)
        self.shapes = ShapesGraph(quad for quads in files.values() for quad in quads)
        roots = {
            shape: file
            for file, quads in files.items()
            for shape in _targeted(quads)
            if not self.shapes.values(shape, NLA.outcomeOf)
        }
        rules = ((shape, self._rule(shape, file)) for shape, file in roots.items())
        self.by_shape = dict(sorted(rules, key=lambda pair: (pair[1].topic, pair[1].id)))
        self.rules = list(self.by_shape.values())
        # The shapes that have targets, each with the patterns that match its focus nodes.
        self.targeted = {shape: self.shapes.focus_patterns(shape) for shape in _targeted(self.shapes.quads)}
        declared = (quad.subject for quad in self.shapes.quads if quad.predicate == SH.prefix)
        text = self.shapes.text
        self.prefixes = PREFIXES | {text(node, SH.prefix): text(node, SH.namespace) for node in declared}

    def rule_of(self, shape: Term) -> Rule:
        """The rule to which a shape belongs, as an outcome or as a nested shape."""
        owners = (self.by_shape[node] for node in self.shapes.lineage(shape) if node in self.by_shape)
        return next(owners, self.rules[0])

    def class_of(self, shape: Term) -> FindingClass | None:
        stated = self.shapes.inherited_text(shape, NLA.findingClass)
        return next((name for name in CLASSES if name == stated), None)

    def words_its_findings(self, shape: Term) -> bool:
        """An `nla:Rule` says all that matters in its message. Other shapes' results are spelt out."""
        return any(NLA.Rule in self.shapes.values(node, RDF.type) for node in self.shapes.lineage(shape))

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """pyshacl and the store raise errors of many kinds on a user's faulty shape."""
        try:
            yield
        except Exception as error:
            if isinstance(error, InputError) or self.is_shipped:
                raise
            cause = " ".join(str(getattr(error, "message", error)).split())
            if "Prefix not found" in cause:
                cause = "its query uses a prefix that it does not declare; add a PREFIX line to the query"
            raise InputError(self.source, f"a shape cannot be run: {cause}") from error

    @cached_property
    def terms(self) -> set[str]:
        """The local names of the `nla:` terms that the shapes use."""
        terms = {term for quad in self.shapes.quads for term in quad.triple}
        queries = [
            text_of(quad.object) for quad in self.shapes.quads if quad.predicate in (SH.select, SH.ask)
        ]
        in_queries = (
            term_names_in(each) if self.is_shipped else SparqlText(each).term_names for each in queries
        )
        return set(filter(None, map(name_of, terms))).union(*in_queries)

    def _rule(self, shape: Term, file: Path) -> Rule:
        shapes, text = self.shapes, self.shapes.text
        name = re.split("[/#:]", shape.value.rstrip("/#"))[-1] if isinstance(shape, NamedNode) else ""
        derived = "\n".join(filter(None, (uncheckable_shape(shapes, s, shape) for s in shapes.family(shape))))
        if not derived and any(shapes.values(each, NLA.uncheckableMessage) for each in shapes.family(shape)):
            cause = 'has an nla:uncheckableMessage, but no FILTER (!BOUND(?blocker)) or sh:name "blocker"'
            raise InputError(file, f"{shape} {cause}")
        shapes.extend(parse(derived, RdfFormat.TURTLE, rename_blank_nodes=True))
        priority = text(shape, NLA.priority)
        return Rule(
            id=name or slug(file.stem),
            topic=file.parent.name if self.is_shipped else "custom",
            title=text(shape, RDFS.label) or text(shape, SH.name) or name,
            rationale=text(shape, NLA.rationale) or text(shape, SH.description),
            advice=text(shape, NLA.advice),
            priority=int(priority) if priority.isdecimal() else 2,
            outcomes=tuple(
                dict.fromkeys(o for each in shapes.family(shape) for o in self._outcomes(each, file))
            ),
            is_counted=bool(shapes.focus_patterns(shape)),
            file=file,
            derived=derived,
        )

    def _outcomes(self, shape: Term, file: Path) -> Iterator[Outcome]:
        stated = self.shapes.text(shape, NLA.findingClass)
        if stated and stated not in CLASSES:
            cause = f"has the class '{stated}', which is not one of {', '.join(CLASSES)}"
            raise InputError(file, f"{shape} {cause}")
        for holder in (shape, *self.shapes.values(shape, SH.property)):
            for constraint in (holder, *self.shapes.values(holder, SH.sparql)):
                if message := self.shapes.text(constraint, SH.message):
                    finding_class = self.class_of(holder) or "contradiction"
                    yield Outcome(finding_class, self.severity_of(holder, constraint), message)

    def severity_of(self, shape: Term, constraint: Term | None = None) -> Severity:
        """As in SHACL 1.2, a SPARQL constraint may have a severity of its own."""
        stated = self.shapes.values(constraint, SH.severity) + self.shapes.values(shape, SH.severity)
        return SEVERITY_OF.get(next(iter(stated), None), "error")


def _targeted(quads: list[Quad]) -> list[Term]:
    return list(dict.fromkeys(quad.subject for quad in quads if quad.predicate in TARGETS))


@cache
def shipped_catalogue() -> Catalogue:
    files = sorted(SHAPES.rglob("*.ttl"))
    return Catalogue({file: list(parse(path=file, rename_blank_nodes=True)) for file in files}, SHAPES)
