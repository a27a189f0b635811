"""A brief as one HTML file."""

from typing import Any

from nlagraph.brief.result import WARNING, Brief
from nlagraph.report.brief import wording
from nlagraph.report.brief.strip import strip_of
from nlagraph.report.html.environment import environment


def render(brief: Brief) -> str:
    return environment().get_template("brief.html").render(brief_context(brief))


def brief_context(brief: Brief) -> dict[str, Any]:
    """What the template needs."""
    return {"brief": brief, "strip": strip_of(brief), "wording": wording, "WARNING": WARNING}
