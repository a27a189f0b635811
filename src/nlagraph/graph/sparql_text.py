"""What can be told from a query's text. The store's own parser has the last word on its syntax."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from pyoxigraph import Literal, NamedNode

from nlagraph.vocabulary import NLA, PREFIXES, VOID

PREDECLARED = {
    **PREFIXES,
    "dcam": "http://purl.org/dc/dcam/",
    "dcterms": "http://purl.org/dc/terms/",
    "geo": "http://www.opengis.net/ont/geosparql#",
    "gtfs": "http://vocab.gtfs.org/terms#",
    "void": VOID.iri,
    "wgs84": "http://www.w3.org/2003/01/geo/wgs84_pos#",
}

Bindings = Mapping[str, Sequence[NamedNode | Literal]]

_TOKEN = re.compile(
    r"""(?P<comment>\#[^\r\n]*)
      | (?P<string>"{3}(?:\\.|[^\\])*?"{3}|'{3}(?:\\.|[^\\])*?'{3}|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?)
      | (?P<iri><[^<>"{}|^`\s]*>)
      | (?P<variable>[?$]\w+)
      | (?P<name>(?:[^\W\d][\w-]{0,99})?:(?:[\w%-]|\\.|\.(?=[\w%-]))*)
      | (?P<word>\w+)
      | (?P<mark>\S)""",
    re.VERBOSE | re.DOTALL,
)
_FORMS = {"SELECT", "ASK", "CONSTRUCT", "DESCRIBE"}
_UPDATES = {"INSERT", "DELETE", "LOAD", "CLEAR", "CREATE", "DROP", "COPY", "MOVE", "ADD", "WITH"}


@dataclass(frozen=True)
class SparqlText:
    text: str

    @cached_property
    def _tokens(self) -> list[re.Match[str]]:
        return [token for token in _TOKEN.finditer(self.text) if token.lastgroup != "comment"]

    @cached_property
    def _by_kind(self) -> dict[str | None, list[str]]:
        by_kind = defaultdict(list)
        for token in self._tokens:
            by_kind[token.lastgroup].append(token[0])
        return by_kind

    @property
    def words(self) -> list[tuple[str | None, str]]:
        """Each token's kind and text, without the comments."""
        return [(token.lastgroup, token[0]) for token in self._tokens]

    @cached_property
    def form(self) -> str | None:
        """The first keyword of a query or an update, such as SELECT."""
        words = map(str.upper, self._by_kind["word"])
        return next((word for word in words if word in _FORMS | _UPDATES), None)

    @property
    def is_update(self) -> bool:
        return self.form in _UPDATES

    @cached_property
    def is_ordered(self) -> bool:
        """Whether the outermost query has ORDER BY."""
        return any(token[0].upper() == "ORDER" for token in self._outermost())

    @property
    def has_from(self) -> bool:
        return "FROM" in map(str.upper, self._by_kind["word"])

    @property
    def may_name_graphs(self) -> bool:
        """Errs towards true, since the parser needs no space round a keyword."""
        prefixes = [name.partition(":")[0] for name in self._by_kind["name"]]
        return any(re.search("(?i)graph|from", word) for word in self._by_kind["word"] + prefixes)

    @property
    def variables(self) -> set[str]:
        return {variable[1:] for variable in self._by_kind["variable"]}

    @property
    def strings(self) -> list[str]:
        """As written, without their quotes."""
        return list(dict.fromkeys(string.strip(string[0]) for string in self._by_kind["string"]))

    @cached_property
    def declared_prefixes(self) -> dict[str, str]:
        triples = zip(self._tokens, self._tokens[1:], self._tokens[2:], strict=False)
        return {name[0][:-1]: iri[0][1:-1] for word, name, iri in triples if word[0].upper() == "PREFIX"}

    @property
    def undeclared_prefixes(self) -> list[str]:
        used = {name.partition(":")[0] for name in self._by_kind["name"]}
        return sorted(used - {"_", *self.declared_prefixes})

    @cached_property
    def term_names(self) -> set[str]:
        """The local names of the `nla:` terms in it, however they are written."""
        prefixes = PREDECLARED | self.declared_prefixes
        names = (name.partition(":") for name in self._by_kind["name"])
        iris = [prefixes.get(prefix, "") + local for prefix, _, local in names]
        iris += [iri[1:-1] for iri in self._by_kind["iri"]]
        return {iri.removeprefix(NLA.iri) for iri in iris if iri.startswith(NLA.iri)} - {""}

    def with_prefixes(self) -> str:
        """The query as any store accepts it. Its lines keep their numbers."""
        missing = (name for name in self.undeclared_prefixes if name in PREDECLARED)
        return "".join(f"PREFIX {name}: <{PREDECLARED[name]}> " for name in missing) + self.text

    def bound(self, bindings: Bindings) -> str:
        """The query with each variable bound to its terms.

        They fill every `VALUES ?name { UNDEF }`; with no terms, the clause is left out. For a variable that
        has no such clause, one opens the WHERE clause. The RDF library writes the terms, so none is syntax.
        """
        edits = []
        for name, terms in bindings.items():
            clause = f"VALUES ?{name} {{ {' '.join(map(str, terms))} }}" if terms else ""
            slots = [(span, clause) for span in self.slots.get(name, ())]
            edits += slots or [((at, at), f" {clause} ") for at in self._where_opens()]
        text = self.text
        for (start, end), replacement in sorted(edits, reverse=True):
            text = text[:start] + replacement + text[end:]
        return text

    @cached_property
    def slots(self) -> dict[str, list[tuple[int, int]]]:
        """By variable, the span of each `VALUES ?name { UNDEF }`."""
        slots = defaultdict(list)
        for at, token in enumerate(self._tokens):
            if token[0].upper() == "VALUES":
                rest = self._tokens[at + 1 : at + 5]
                if [each[0].upper() for each in rest[1:]] == ["{", "UNDEF", "}"]:
                    slots[rest[0][0][1:]].append((token.start(), rest[-1].end()))
        return slots

    def _where_opens(self) -> list[int]:
        """Just inside the WHERE clause's brace; nowhere if there is none."""
        outermost = list(self._outermost())
        words = [token[0].upper() for token in outermost]
        braces = [token.end() for token in outermost if token[0] == "{"]
        has_template = self.form == "CONSTRUCT" and "{" in words[words.index("CONSTRUCT") :][:2]
        return braces[1:2] if has_template else braces[:1]

    def _outermost(self) -> Iterator[re.Match[str]]:
        depth = 0
        for token in self._tokens:
            if depth == 0:
                yield token
            depth += (token[0] in ("{", "(")) - (token[0] in ("}", ")"))
