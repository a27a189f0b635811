"""A validation result, with the rows of values from which its finding is worded."""

from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode

from nlagraph.audit.catalogue import Catalogue
from nlagraph.audit.finding import Severity
from nlagraph.audit.shacl.core_queries import conformance
from nlagraph.audit.shacl.shapes_graph import ShapesGraph
from nlagraph.graph.view import Row, Term, View
from nlagraph.vocabulary import NLA, SH


@dataclass(frozen=True)
class Result:
    shape: Term
    component: Term
    severity: Severity
    focus: Term
    value: Term | None
    # With variables for the rows to fill.
    message: str
    rows: list[Row]
    # The variables from which its id is made, where those are not the message's.
    identified_by: str = ""


def query_result(catalogue: Catalogue, shape: Term, constraint: Term, rows: list[Row]) -> Result:
    message = message_of(catalogue.shapes, constraint) or message_of(catalogue.shapes, shape)
    severity = catalogue.severity_of(shape, constraint)
    focus, naming = rows[0]["this"], catalogue.shapes.text(constraint, NLA.identifiedBy)
    return Result(
        shape, SH.SPARQLConstraintComponent, severity, focus, value_of(rows[0]), message, rows, naming
    )


def core_result(
    view: View, catalogue: Catalogue, shape: Term, component: Term, row: Row, message: str
) -> Result:
    """In an `nla:Rule`, each property shape with a name gives the values of a variable of that name."""
    shapes, focus, value = catalogue.shapes, row["this"], value_of(row)
    row = {name: term for name, term in row.items() if name != "value" or value is not None}
    named: dict[str, list[Term]] = {}
    for part in shapes.parts(shape) if catalogue.words_its_findings(shape) else ():
        if (name := shapes.text(part, SH.name)) and shapes.values(part, SH.path):
            named[name] = _path_values(view, shapes, part, focus)
    bases = [row | {"edition": edition} for edition in named.pop("edition", ())] or [row]
    rows = bases + [base | {name: term} for base in bases for name in named for term in named[name]]
    return Result(shape, component, catalogue.severity_of(shape), focus, value, message, rows)


def _path_values(view: View, shapes: ShapesGraph, shape: Term, focus: Term) -> list[Term]:
    if not isinstance(focus, NamedNode):
        return []
    path = shapes.sparql_path(shapes.values(shape, SH.path)[0])
    tests = (conformance(shapes, each, "$this") for each in shapes.values(shape, SH.qualifiedValueShape))
    filters = "".join(f" FILTER ({test})" for test in tests if test)
    return [row["this"] for row in view.select(f"SELECT $this {{ {focus} {path} $this {filters} }}")]


def value_of(row: Row) -> Term | None:
    return None if row.get("value") == row["this"] else row.get("value")


def message_of(shapes: ShapesGraph, node: Term) -> str:
    return " ".join(
        sorted(each.value for each in shapes.values(node, SH.message) if isinstance(each, Literal))
    )
