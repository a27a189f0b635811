"""One inference rule: a CONSTRUCT query, from an axiom or from a file."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

_COMMENT = re.compile(r"^\s*#(.*)$", re.MULTILINE)
_PARTS = re.compile(r"\bCONSTRUCT\s*\{(?P<head>[^}]*)\}(?P<body>.*)", re.DOTALL)
_VALUE = re.compile(r"(\bnla:[a-z]\w*)\s+nla:\w+")


def terms_in(sparql: str) -> frozenset[str]:
    """The local names of the `nla:` terms that a query mentions."""
    return frozenset(re.findall(r"(?:\bnla:|/nlagraph/def#)(\w+)", sparql))


@dataclass(frozen=True)
class InferenceRule:
    # The file's name, or "axiom".
    name: str
    summary: str
    query: str
    file: Path | None = None

    @classmethod
    def from_file(cls, path: Path) -> "InferenceRule":
        text = path.read_text(encoding="utf-8")
        header = text.partition("PREFIX")[0]
        summary = " ".join(line.strip() for line in _COMMENT.findall(header))
        return cls(path.name, summary, _COMMENT.sub("", text), path)

    @cached_property
    def writes(self) -> frozenset[str]:
        """The properties and classes that the rule can add to, less terms that are only its values."""
        return terms_in(_VALUE.sub(r"\1", self._part("head")))

    @cached_property
    def reads(self) -> frozenset[str]:
        return terms_in(self._part("body"))

    @cached_property
    def update(self) -> str:
        """The rule as an update, which keeps its results inside the store."""
        return re.sub(r"\bCONSTRUCT\b", "INSERT", self.query, count=1)

    def _part(self, name: str) -> str:
        parts = _PARTS.search(self.query)
        if parts is None:
            raise ValueError(f"{self.name} is not a CONSTRUCT query")
        return parts[name]
