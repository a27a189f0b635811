"""The rules, as the shapes describe them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache, cached_property
from pathlib import Path

from pyoxigraph import Literal, NamedNode, Quad, parse

from nlagraph.audit.finding import CLASSES, FindingClass, Severity
from nlagraph.errors import InputError
from nlagraph.graph.ontology import name_of
from nlagraph.graph.rule import terms_in
from nlagraph.resources import SHAPES
from nlagraph.vocabulary import NLA, PREFIXES, RDFS, SH, slug

SEVERITY_OF: dict[object, Severity] = {SH.Violation: "error", SH.Warning: "warning", SH.Info: "info"}
TARGETS = (SH.target, SH.targetClass, SH.targetNode, SH.targetSubjectsOf, SH.targetObjectsOf)
_TARGET_PATTERNS = {
    SH.targetClass: "$this a {}",
    SH.targetSubjectsOf: "$this {} []",
    SH.targetObjectsOf: "[] {} $this",
    SH.targetNode: "BIND ({} AS $this)",
}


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
    # A SPARQL pattern for its subjects; empty where they cannot be counted.
    checks: str = field(repr=False)
    file: Path = field(repr=False)


@dataclass(frozen=True)
class OffenderQuery:
    """A query that is both a shape's target and its constraint, so that one run finds every offender."""

    select: str
    message: str


class Catalogue:
    """The rules of some shape files, which are validated together."""

    def __init__(self, files: dict[Path, list[Quad]], source: object) -> None:
        self.source = source
        self.quads = [quad for quads in files.values() for quad in quads]
        self._values: dict[tuple[object, object], list[object]] = defaultdict(list)
        self._parents: dict[object, object] = {}
        for subject, predicate, value, _ in self.quads:
            self._values[subject, predicate].append(value)
            self._parents.setdefault(value, subject)
        self._rules = {
            shape: self._rule(shape, file) for file, quads in files.items() for shape in self._roots(quads)
        }
        self.rules = sorted(self._rules.values(), key=lambda rule: (rule.topic, rule.id))
        declared = (quad.subject for quad in self.quads if quad.predicate == SH.prefix)
        self.prefixes = PREFIXES | {self._text(n, SH.prefix): self._text(n, SH.namespace) for n in declared}
        self.queries: dict[object, OffenderQuery] = {
            node: OffenderQuery(self._text(node, SH.select), self._text(node, SH.message))
            for shape, predicate, node, _ in self.quads
            if predicate == SH.target
            and node in self._values[shape, SH.sparql]
            and self._text(node, SH.message)
        }

    def find(self, name: str) -> Rule:
        """The rule with this id, or whose finding has this id."""
        by_id = {rule.id: rule for rule in self.rules}
        key = re.sub(r"-[0-9a-f]{8}$", "", slug(name))
        if key not in by_id:
            nearest = get_close_matches(key, by_id, n=1, cutoff=0)[0]
            raise InputError(name, f"no such rule (the nearest is {nearest}); `nla rules` lists them")
        return by_id[key]

    def rule_of(self, shape: object) -> Rule:
        """The rule to which a shape belongs, as an outcome or as a nested shape."""
        return next(
            (self._rules[node] for node in self._lineage(shape) if node in self._rules), self.rules[0]
        )

    def class_of(self, shape: object) -> FindingClass | None:
        stated = (self._text(node, NLA.findingClass) for node in self._lineage(shape))
        return next((name for text in stated for name in CLASSES if name == text), None)

    @cached_property
    def terms(self) -> set[str]:
        """The local names of the `nla:` terms that the shapes use."""
        named = {name for quad in self.quads for term in quad.triple if (name := name_of(term))}
        sparql = (quad.object for quad in self.quads if quad.predicate in (SH.select, SH.ask, NLA.checks))
        return named.union(*(terms_in(text.value) for text in sparql if isinstance(text, Literal)))

    def _roots(self, quads: list[Quad]) -> list[object]:
        targeted = dict.fromkeys(quad.subject for quad in quads if quad.predicate in TARGETS)
        return [shape for shape in targeted if not self._values[shape, NLA.outcomeOf]]

    def _lineage(self, shape: object) -> Iterator[object]:
        seen = set()
        while shape is not None and shape not in seen:
            yield shape
            seen.add(shape)
            shape = next(iter(self._values[shape, NLA.outcomeOf]), None) or self._parents.get(shape)

    def _rule(self, shape: object, file: Path) -> Rule:
        others = [q.subject for q in self.quads if q.object == shape and q.predicate == NLA.outcomeOf]
        name = re.split("[/#:]", shape.value.rstrip("/#"))[-1] if isinstance(shape, NamedNode) else ""
        priority = self._text(shape, NLA.priority)
        return Rule(
            id=name or slug(file.stem),
            topic=file.parent.name if file.is_relative_to(SHAPES) else "custom",
            title=self._text(shape, RDFS.label) or self._text(shape, SH.name) or name,
            rationale=self._text(shape, NLA.rationale) or self._text(shape, SH.description),
            advice=self._text(shape, NLA.advice),
            priority=int(priority) if priority.isdecimal() else 2,
            outcomes=tuple(outcome for each in (shape, *others) for outcome in self._outcomes(each, file)),
            checks=self._text(shape, NLA.checks) or self._target_pattern(shape),
            file=file,
        )

    def _outcomes(self, shape: object, file: Path) -> Iterator[Outcome]:
        stated = self._text(shape, NLA.findingClass) or "contradiction"
        finding_class = next((name for name in CLASSES if name == stated), None)
        if finding_class is None:
            raise InputError(
                file, f"{shape} has the class '{stated}', which is not one of {', '.join(CLASSES)}"
            )
        severity = SEVERITY_OF.get(next(iter(self._values[shape, SH.severity]), None), "error")
        for constraint in self._values[shape, SH.sparql] or [shape]:
            yield Outcome(finding_class, severity, self._text(constraint, SH.message))

    def _target_pattern(self, shape: object) -> str:
        if self._text(shape, SH.deactivated) == "true":
            return ""
        return " UNION ".join(
            f"{{ {pattern.format(value)} }}"
            for target, pattern in _TARGET_PATTERNS.items()
            for value in self._values[shape, target]
            if isinstance(value, NamedNode)
        )

    def _text(self, node: object, predicate: NamedNode) -> str:
        return next((term.value for term in self._values[node, predicate] if isinstance(term, Literal)), "")


@cache
def shipped_catalogue() -> Catalogue:
    files = sorted(SHAPES.rglob("*.ttl"))
    return Catalogue({file: list(parse(path=file, rename_blank_nodes=True)) for file in files}, SHAPES)
