"""Renders results for people and for programs.

A kind of result has a folder, with a module for each format. The module `text` has a function `lines`, and
any other has `render`. Each is imported only when it is asked for, so that commands start quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Literal, get_args

from nlagraph.errors import InputError
from nlagraph.report.terminal import Painter

if TYPE_CHECKING:
    from nlagraph.audit.result import Audit
    from nlagraph.brief.result import Brief
    from nlagraph.compare.result import Comparison
    from nlagraph.explain.explanation import Explanation
    from nlagraph.link.result import Links
    from nlagraph.read import Reading

AuditFormat = Literal["text", "json", "csv", "html", "shacl", "sarif"]
BriefFormat = Literal["text", "json", "html"]
ComparisonFormat = Literal["text", "json", "csv", "html"]
LinksFormat = Literal["text", "json", "csv", "turtle"]
TextOrJson = Literal["text", "json"]


def render_audit(audit: "Audit", format: AuditFormat = "text", *, colour: bool = False) -> str:
    return _render("audit", audit, format, AuditFormat, colour)


def render_brief(brief: "Brief", format: BriefFormat = "text", *, colour: bool = False) -> str:
    return _render("brief", brief, format, BriefFormat, colour)


def render_comparison(
    comparison: "Comparison", format: ComparisonFormat = "text", *, colour: bool = False
) -> str:
    return _render("comparison", comparison, format, ComparisonFormat, colour)


def render_explanation(
    explanation: "Explanation", format: TextOrJson = "text", *, colour: bool = False
) -> str:
    return _render("explanation", explanation, format, TextOrJson, colour)


def render_links(
    links: "Links", format: LinksFormat = "text", *, colour: bool = False, identifiers_only: bool = False
) -> str:
    """`identifiers_only` leaves the dataset's names, the reasons and the caveats out of Turtle."""
    options = [identifiers_only] if format == "turtle" else []
    return _render("links", links, format, LinksFormat, colour, *options)


def render_reading(reading: "Reading", format: TextOrJson = "text", *, colour: bool = False) -> str:
    return _render("reading", reading, format, TextOrJson, colour)


def _render(kind: str, result: object, format: str, formats: object, colour: bool, *options: object) -> str:
    if format not in get_args(formats):
        raise InputError(format, f"is not a format of this report; use one of {', '.join(get_args(formats))}")
    module = import_module(f"nlagraph.report.{kind}.{format}")
    if format == "text":
        return "".join(f"{line}\n" for line in module.lines(result, Painter(colour)))
    return str(module.render(result, *options))
