"""A brief as JSON."""

from nlagraph.brief.result import WARNING, Brief
from nlagraph.prose import DISCLAIMER
from nlagraph.report.data import as_json, fields_of


def render(brief: Brief) -> str:
    return as_json(
        {
            "warning": WARNING,
            **fields_of(brief, "lost"),
            "editions": list(brief.editions.values()),
            "items": [fields_of(item) | {"approximate": item.is_approximate} for item in brief.items],
            "notice": DISCLAIMER,
        }
    )
