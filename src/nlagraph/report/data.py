"""Writes results as JSON. A record's keys are its fields, unless another form is registered for its class."""

import json
from dataclasses import fields, is_dataclass
from functools import singledispatch
from io import StringIO
from typing import Any

from nlagraph.audit.finding import Finding
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence

Data = dict[str, object]


def as_json(data: object) -> str:
    # `json.dumps` would hold every piece at once, which takes several times the memory of the whole.
    json.dump(data, text := StringIO(), indent=2, ensure_ascii=False, default=data_of)
    text.write("\n")
    return text.getvalue()


def fields_of(record: Any, *left_out: str) -> Data:
    """Those that its repr shows. A field such as `is_new` gets the key `new`."""
    names = (field.name for field in fields(record) if field.repr and field.name not in left_out)
    return {name.removeprefix("is_"): getattr(record, name) for name in names}


@singledispatch
def data_of(value: Any) -> Any:
    """A km becomes a number, and a date an ISO string."""
    if is_dataclass(value):
        return fields_of(value)
    return float(value) if hasattr(value, "__float__") else str(value)


@data_of.register
def _edition(edition: Edition) -> Data:
    shown = {name: getattr(edition, name) for name in ("id", "title", "number", "effective", "file")}
    return shown | {"draft": edition.is_draft}


@data_of.register
def _evidence(place: Evidence) -> Data:
    corrections = [{"printed": printed, "reason": reason} for printed, reason in place.corrections]
    return fields_of(place) | {"corrections": corrections}


@data_of.register
def _finding(finding: Finding) -> Data:
    own = fields_of(finding, "finding_class", "shape", "component", "value")
    blockers = [fields_of(blocker, "iri") for blocker in finding.blocked_by]
    return {"id": finding.id, "class": finding.finding_class, **own, "blocked_by": blockers}
