"""Derives the uncheckable outcome of a shape from the clause by which it passes over damage.

SHACL gives a shape one severity, so a fault and the same case behind damage need a shape each. The second
is the first with that clause reversed. It is plain SHACL too, so that any engine can run it.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache

from pyoxigraph import Literal, NamedNode

from nlagraph.audit.shacl.shapes_graph import CORE_TARGETS, ShapesGraph
from nlagraph.graph.view import Row, Term
from nlagraph.vocabulary import NLA, RULE, SH

# A query may end in several clauses, one for each reason.
_TEST = r"BOUND\(\?blocker\)|\?is\w+"
_CLAUSE = re.compile(rf"\s*FILTER \((!?)({_TEST})\)(?=(?:\s*FILTER \(!(?:{_TEST})\))*\s*}}\s*\Z)")
_BLOCKER = "BOUND(?blocker)"
_PREFIXES = {"nla": NLA.iri, "rule": RULE.iri, "sh": SH.iri}
_IRI = re.compile("|".join(rf"<{re.escape(iri)}(?P<{name}>[\w-]*)>" for name, iri in _PREFIXES.items()))


def uncheckable_shape(shapes: ShapesGraph, shape: Term, rule: Term) -> str:
    """The derived shape as Turtle; empty where the shape has no such clause, or no message for it."""
    message = shapes.inherited_text(shape, NLA.uncheckableMessage)
    if not isinstance(shape, NamedNode) or not isinstance(rule, NamedNode):
        return ""
    constraints = [*_reversed_queries(shapes, shape, message), *_reversed_choices(shapes, shape, message)]
    if not constraints:
        return ""
    lines = [
        f"<{shape.value}{'' if '#' in shape.value else '#'}Uncheckable> a sh:NodeShape",
        f"nla:outcomeOf {rule}",
        *(f"{key} {value}" for key, value in shapes.described(shape) if key in CORE_TARGETS),
        *(f"sh:deactivated {flag}" for flag in shapes.values(shape, SH.deactivated)),
        'nla:findingClass "uncheckable"',
        "sh:severity sh:Info",
        *constraints,
    ]
    header = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in _PREFIXES.items())
    return header + "\n" + " ;\n    ".join(map(_with_prefixes, lines)) + " .\n"


@cache
def with_all_outcomes(select: str) -> tuple[str, Callable[[Row], bool]]:
    """One query for a shape and its uncheckable outcomes, and a test for the rows of this one."""
    wanted = {test: Literal(not negated) for negated, test in _CLAUSE.findall(select)}
    body = _CLAUSE.sub("", select)
    flags = " ".join(dict.fromkeys(re.findall(r"AS (\?is\w+)", body))) if wanted else ""

    def is_own(row: Row) -> bool:
        values = (Literal("blocker" in row) if test == _BLOCKER else row.get(test[1:]) for test in wanted)
        return list(values) == list(wanted.values())

    return body.replace("WHERE", f"{flags} WHERE", 1), is_own


def _reversed_queries(shapes: ShapesGraph, shape: Term, usual: str) -> Iterator[str]:
    messages = {_BLOCKER: usual, "?isBlocked": usual}
    for each in shapes.values(shape, NLA.uncheckableMessage):
        messages[f"?{shapes.text(each, SH.name)}"] = shapes.text(each, SH.message)
    for constraint in shapes.values(shape, SH.sparql):
        select = shapes.text(constraint, SH.select)
        prefixes = "".join(f"sh:prefixes {each} ; " for each in shapes.values(constraint, SH.prefixes))
        clauses = list(_CLAUSE.finditer(select))
        for clause in clauses:
            if message := messages.get(clause[2]):
                query = (
                    select[: clauses[0].start()] + clause[0].replace("!", "") + select[clauses[-1].end() :]
                )
                escaped = query.replace("\\", "\\\\").replace('"""', r"\"\"\"")
                yield f'sh:sparql [ sh:message {Literal(message)} ; {prefixes}sh:select """{escaped}""" ]'


def _reversed_choices(shapes: ShapesGraph, shape: Term, message: str) -> list[str]:
    """Of the alternatives of `sh:or`, the one that leads to a blocker gives way to its having none."""
    for choices in shapes.values(shape, SH["or"]):
        alternatives = {
            each: [part for part in shapes.parts(each) if shapes.text(part, SH.name) == "blocker"]
            for each in shapes.members(choices)
        }
        if message and any(alternatives.values()):
            written = (
                f"[ sh:not {shapes.turtle(blockers[0])} ]" if blockers else shapes.turtle(each)
                for each, blockers in alternatives.items()
            )
            named = (each for each in shapes.values(shape, SH.property) if shapes.text(each, SH.name))
            return [
                f"sh:message {Literal(message)}",
                "sh:or (" + "".join(f"\n        {each}" for each in written) + "\n    )",
                *(f"sh:property {shapes.turtle(each)}" for each in named),
            ]
    return []


def _with_prefixes(line: str) -> str:
    if line.startswith("sh:sparql"):
        return line
    return _IRI.sub(lambda match: f"{match.lastgroup}:{match[match.lastgroup or 0]}", line)
