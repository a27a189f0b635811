"""The named questions: a SPARQL file each, with the header described in docs/reference/questions.md."""

import re
import shlex
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, cached_property
from pathlib import Path
from typing import Literal, get_args

from nlagraph.errors import InputError
from nlagraph.files import read_text
from nlagraph.graph.ontology import require_declared
from nlagraph.graph.sparql_text import SparqlText
from nlagraph.resources import QUERIES
from nlagraph.vocabulary import Part

ParameterType = Literal["km", "number", "text", "words", "yes-no", "kind", "line", "thing", "value"]

_PLAIN_TYPES: dict[str, ParameterType] = {name: name for name in get_args(ParameterType) if name != "value"}
_TAGS = ("@param", "@example", "@list", "@parts", "@everywhere", "@outwards", "@if-empty", "@caveats")
_PARAMETER = re.compile(
    r"(?:(?P<required>\w+)|\[(?P<optional>\w+)(?:=(?P<default>[^\]]+))?\])\s+(?P<type>\S+)\s*(?P<help>.*)"
)


@dataclass(frozen=True)
class Parameter:
    name: str
    type: ParameterType
    help: str
    is_required: bool = True
    default: str | None = None
    # Local names: of a thing's classes, the likeliest first, or of the property whose values are allowed.
    terms: tuple[str, ...] = ()
    # True where a km may be given in place of a thing. It is then bound to ?km.
    takes_km: bool = False


@dataclass(frozen=True)
class Question:
    name: str
    # One sentence.
    summary: str
    # What else a user should know, or nothing.
    details: str
    parameters: tuple[Parameter, ...]
    # Values for which the shipped graph has an answer.
    example: Mapping[str, str]
    sparql: str
    # The variables whose values are gathered into one cell.
    lists: tuple[str, ...] = ()
    # The parts of an NLA in which damage could hide an answer; None for every part.
    parts: tuple[str, ...] | None = None
    # The files of queries/caveats/ that are asked about the things given, and their editions.
    caveats: tuple[str, ...] = ()
    # True where a gap anywhere could change the answer, not only one near what is asked about.
    is_everywhere: bool = False
    # For a search outwards from a km, the variables that hold the km at which it stopped on each side.
    outwards: tuple[str, ...] = ()
    # Notes for an answer with no rows.
    if_empty: tuple[str, ...] = ()

    @cached_property
    def text(self) -> SparqlText:
        return SparqlText(self.sparql)

    @property
    def is_tagged(self) -> bool:
        """False for a file of plain SPARQL."""
        return bool(self.parameters or self.lists or self.parts or self.caveats)

    @property
    def is_shipped(self) -> bool:
        return self.name in question_names() and self is _shipped(self.name)

    @property
    def example_command(self) -> str:
        options = (f" -p {name}={shlex.quote(value)}" for name, value in self.example.items())
        return f"nla query {self.name}{''.join(options)}"


def questions() -> dict[str, Question]:
    """By name, in alphabetical order."""
    return {name: _shipped(name) for name in question_names()}


@cache
def question_names() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in QUERIES.glob("*.rq")))


@cache
def _shipped(name: str) -> Question:
    return read_question(QUERIES / f"{name}.rq")


@cache
def brief_query(name: str) -> Question:
    return read_question(QUERIES / "brief" / f"{name}.rq")


def question_named(name: str) -> Question:
    key, names = re.sub(r"[\s_]+", "-", name.strip().casefold()).removesuffix(".rq"), question_names()
    if key in names:
        return _shipped(key)
    near = [each for each in names if key and key in each] or get_close_matches(key[:80], names)
    advice = f"Did you mean {' or '.join(near[:3])}?" if near else "`nla query` lists the questions"
    raise InputError(name, f"not a question's name, a file or SPARQL. {advice}")


def read_question(path: Path) -> Question:
    """A file with no header is a question with no parameters."""
    sparql = read_text(path)
    header = re.match(r"(?:\s*#.*)*", sparql)
    lines = [line.strip().lstrip("#").strip() for line in (header[0] if header else "").splitlines()]
    prose = " ".join(line for line in lines if line and not line.startswith("@"))
    summary, *details = re.split(r"(?<=[.?])\s+", prose, maxsplit=1)
    parameters = tuple(_parameter(line, path) for line in _tagged(lines, "@param"))
    example = _example(" ".join(_tagged(lines, "@example")), path)
    lists, parts, caveats, outwards = (
        _items(lines, tag) for tag in ("@list", "@parts", "@caveats", "@outwards")
    )
    # A comment may have tags of its own, such as @author, so only a near miss is taken for a slip.
    tags = [line.split()[0] for line in lines if line.startswith("@")]
    _require_among([tag for tag in tags if get_close_matches(tag, _TAGS, cutoff=0.8)], _TAGS, "a tag", path)
    names = [parameter.name for parameter in parameters]
    variables = sorted(SparqlText(sparql).variables)
    # The ends of a range need not be used by name.
    used = [each.name for each in parameters if each.type != "km" or "lowKm" not in variables]
    _require_among([*used, *lists, *outwards], variables, "a variable of the query", path)
    _require_among(example, names, "a parameter", path)
    # A misspelt part would silence the warnings of lost pages.
    _require_among(parts, [*Part, "none"], "a part of an NLA", path)
    _require_among(caveats, list(caveat_queries()), "a caveat", path)
    return Question(
        path.stem,
        summary,
        "".join(details),
        parameters,
        example,
        sparql,
        lists,
        parts or None,
        caveats,
        "@everywhere" in lines,
        outwards,
        tuple(_tagged(lines, "@if-empty")),
    )


@cache
def caveat_queries() -> dict[str, SparqlText]:
    """By name. Each gives a ?caveat about a ?thing."""
    files = sorted(QUERIES.glob("caveats/*.rq"))
    return {path.stem: SparqlText(path.read_text(encoding="utf-8")) for path in files}


def _require_among(words: Iterable[str], allowed: Sequence[str], what: str, path: Path) -> None:
    for word in words:
        if word not in allowed:
            raise InputError(path, f"'{word}' is not {what}" + f": use {', '.join(allowed)}" * bool(allowed))


def _items(lines: list[str], tag: str) -> tuple[str, ...]:
    return tuple(item.strip() for line in _tagged(lines, tag) for item in line.split(","))


def _tagged(lines: list[str], tag: str) -> list[str]:
    return [line.removeprefix(tag).strip() for line in lines if line.split()[:1] == [tag]]


def _parameter(line: str, path: Path) -> Parameter:
    found = _PARAMETER.fullmatch(line)
    if not found:
        raise InputError(path, f"'@param {line}' is not in the form '@param NAME TYPE help'")
    terms: tuple[str, ...] = ()
    if found["type"] in _PLAIN_TYPES:
        kind = _PLAIN_TYPES[found["type"]]
    elif re.fullmatch(r"nla:\w+(\|nla:\w+)*(\|km)?", found["type"]):
        terms = tuple(re.findall(r"nla:(\w+)", found["type"]))
        require_declared(terms, path)
        kind = "value" if terms[0][0].islower() else "thing"
    else:
        types = f"{', '.join(_PLAIN_TYPES)} or an nla: term"
        raise InputError(path, f"'{found['type']}' is not a parameter's type: use {types}")
    name = found["required"] or found["optional"]
    return Parameter(
        name,
        kind,
        found["help"],
        bool(found["required"]),
        found["default"],
        terms,
        found["type"].endswith("|km"),
    )


def _example(line: str, path: Path) -> dict[str, str]:
    try:
        return dict(pair.split("=", 1) for pair in shlex.split(line))
    except ValueError as error:
        raise InputError(path, f"'@example {line}' is not in the form '@example NAME=VALUE …'") from error
