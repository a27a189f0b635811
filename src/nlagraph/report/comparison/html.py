"""A comparison of two editions as one HTML file."""

from nlagraph.compare.result import Comparison
from nlagraph.report.html.environment import environment


def comparison_as_html(comparison: Comparison) -> str:
    return environment().get_template("comparison.html").render(comparison=comparison)
