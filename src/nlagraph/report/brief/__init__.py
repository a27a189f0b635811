"""A brief as text, as JSON, and as one HTML file."""

from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from nlagraph.brief.result import Brief

BriefFormat = Literal["text", "json", "html"]


def render_brief(brief: "Brief", format: BriefFormat = "text", *, colour: bool = False) -> str:
    # Each format is imported only when it is asked for, so that the command starts quickly.
    if format == "html":
        from nlagraph.report.brief.html import brief_as_html

        return brief_as_html(brief)
    if format == "json":
        from nlagraph.report.brief.json import brief_as_json

        return brief_as_json(brief)
    from nlagraph.report.brief.text import brief_as_text

    return brief_as_text(brief, colour=colour)
