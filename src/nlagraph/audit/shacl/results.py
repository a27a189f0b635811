"""A validation result, with the rows of values from which its finding is worded."""

from dataclasses import dataclass

from pyoxigraph import Literal

from nlagraph.audit.catalogue import Catalogue
from nlagraph.audit.finding import Severity
from nlagraph.audit.shacl.shapes_graph import ShapesGraph
from nlagraph.graph.view import Row, Term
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


def value_of(row: Row) -> Term | None:
    return None if row.get("value") == row["this"] else row.get("value")


def message_of(shapes: ShapesGraph, node: Term) -> str:
    return " ".join(
        sorted(each.value for each in shapes.values(node, SH.message) if isinstance(each, Literal))
    )
