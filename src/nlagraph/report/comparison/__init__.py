"""Renders a comparison of editions."""

from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from nlagraph.compare.result import Comparison

ComparisonFormat = Literal["text", "json", "csv", "html"]


def render_comparison(
    comparison: "Comparison", format: ComparisonFormat = "text", *, colour: bool = False
) -> str:
    """Each format is imported on demand, so that `nla --help` starts quickly."""
    match format:
        case "text":
            from nlagraph.report.comparison.text import comparison_as_text

            return comparison_as_text(comparison, colour=colour)
        case "json":
            from nlagraph.report.comparison.json import comparison_as_json

            return comparison_as_json(comparison)
        case "csv":
            from nlagraph.report.comparison.csv import comparison_as_csv

            return comparison_as_csv(comparison)
        case "html":
            from nlagraph.report.html.environment import environment

            return environment().get_template("comparison.html").render(comparison=comparison)
