"""The JSON forms that several reports share."""

import json

from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence


def as_json(data: object) -> str:
    """A km becomes a number, and a date an ISO string."""
    return json.dumps(data, indent=2, ensure_ascii=False, default=_plain) + "\n"


def edition_data(edition: Edition) -> dict[str, object]:
    return {
        "id": edition.id,
        "title": edition.title,
        "number": edition.number,
        "effective": edition.effective,
        "draft": edition.is_draft,
        "file": edition.file,
    }


def evidence_data(place: Evidence) -> dict[str, object]:
    return {
        "edition": place.edition,
        "line": place.line,
        "column": place.column,
        "end_line": place.end_line,
        "end_column": place.end_column,
        "page": place.page,
        "quote": place.quote,
        "mark": place.mark,
        "corrections": [{"printed": printed, "reason": reason} for printed, reason in place.corrections],
    }


def _plain(value: object) -> object:
    return float(value) if hasattr(value, "__float__") else str(value)
