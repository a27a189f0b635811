"""A comparison as one HTML file."""

from nlagraph.compare.result import Comparison
from nlagraph.report.html.environment import environment


def render(comparison: Comparison) -> str:
    return environment().get_template("comparison.html").render(comparison=comparison)
