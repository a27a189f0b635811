"""One inference rule: a CONSTRUCT query, from an axiom or from a file."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from pyoxigraph import NamedNode, Store

from nlagraph.vocabulary import NLA, RDF

_COMMENT = re.compile(r"^\s*#(.*)$", re.MULTILINE)
_VALUE = re.compile(r"(nla:[a-z]\w*)\s+nla:\w+")
# The patterns that open a query. Where it has no UNION, they may be inside groups and plain subqueries.
_OPENING = re.compile(r"\s*\{([^{}(#]*)")
_NESTED_OPENING = re.compile(r"(?:\s*\{\s*(?:SELECT[^{(]*)?)+([^{}(#]*)")
_CLASS_OR_PROPERTY = re.compile(r'\sa nla:(\w+)|(?<![|!\s])\s+nla:([a-z]\w*)\s+(?:[?$"]|true)')


def term_names_in(shipped_query: str) -> list[str]:
    """Our own queries always write a term with its prefix, so they need not be parsed."""
    return re.findall(r"nla:(\w+)", shipped_query)


def may_match(shipped_query: str, store: Store) -> bool:
    """False where the store lacks a term of the query's first patterns. That is quicker told than parsed."""
    return all(has_triple(store, *pattern) for pattern in _opening_patterns(shipped_query))


def has_triple(store: Store, predicate: NamedNode, value: NamedNode | None = None) -> bool:
    return next(store.quads_for_pattern(None, predicate, value), None) is not None


@cache
def _opening_patterns(query: str) -> list[tuple[NamedNode, NamedNode | None]]:
    body = _COMMENT.sub("", query).partition("WHERE")[2]
    opening = (_OPENING if "UNION" in body.upper() else _NESTED_OPENING).match(body)
    names = _CLASS_OR_PROPERTY.findall(f" {opening[1]}") if opening else ()
    return [(RDF.type, NLA[kind]) if kind else (NLA[name], None) for kind, name in names]


@dataclass(frozen=True, eq=False)
class InferenceRule:
    # The file's name, or "axiom".
    name: str
    summary: str
    query: str
    file: Path | None = None
    # False where one run is enough, even though the rule reads what it writes.
    feeds_itself: bool = True

    @classmethod
    def from_file(cls, path: Path) -> "InferenceRule":
        text = path.read_text(encoding="utf-8")
        header = text.partition("PREFIX")[0]
        summary = " ".join(line.strip() for line in _COMMENT.findall(header))
        return cls(path.name, summary, _COMMENT.sub("", text), path)

    @cached_property
    def writes(self) -> frozenset[str]:
        """The properties and classes that the rule can add to, less terms that are only its values."""
        return frozenset(term_names_in(_VALUE.sub(r"\1", self._template[1])))

    @cached_property
    def reads(self) -> frozenset[str]:
        return frozenset(term_names_in(self.query[self._template.end() :]))

    @cached_property
    def negates(self) -> frozenset[str]:
        return frozenset(term_names_in(" ".join(re.findall(r"(?:NOT EXISTS|MINUS) \{[^}]*", self.query))))

    @cached_property
    def update(self) -> str:
        """The rule as an update, which keeps its results inside the store."""
        return re.sub(r"\bCONSTRUCT\b", "INSERT", self.query, count=1)

    @cached_property
    def _template(self) -> re.Match[str]:
        if template := re.search(r"\bCONSTRUCT\s*\{([^}]*)\}", self.query):
            return template
        raise ValueError(f"{self.name} is not a CONSTRUCT query")
