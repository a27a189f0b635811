"""Renders the result of linking."""

from typing import Literal

from nlagraph.link.result import Links
from nlagraph.report.links.csv import links_as_csv
from nlagraph.report.links.json import links_as_json
from nlagraph.report.links.text import links_as_text
from nlagraph.report.links.turtle import links_as_turtle

LinksFormat = Literal["text", "json", "csv", "turtle"]


def render_links(
    links: Links, format: LinksFormat = "text", *, colour: bool = False, identifiers_only: bool = False
) -> str:
    """`identifiers_only` leaves the dataset's names, the reasons and the caveats out of Turtle."""
    match format:
        case "text":
            return links_as_text(links, colour=colour)
        case "json":
            return links_as_json(links)
        case "csv":
            return links_as_csv(links)
        case "turtle":
            return links_as_turtle(links, identifiers_only=identifiers_only)
