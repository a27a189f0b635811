"""Reads Network Local Appendices into a knowledge graph, and audits and queries it. Start at `Network`."""

from importlib import import_module
from typing import TYPE_CHECKING

from nlagraph.errors import InputError

if TYPE_CHECKING:
    from nlagraph.audit.finding import Finding
    from nlagraph.audit.result import Audit
    from nlagraph.brief.result import Brief
    from nlagraph.compare.result import Comparison
    from nlagraph.explain.explanation import Explanation
    from nlagraph.graph.edition import Edition
    from nlagraph.graph.evidence import Evidence
    from nlagraph.link.result import Links
    from nlagraph.network import Network, diff, read_document
    from nlagraph.query.answer import Answer
    from nlagraph.query.questions.library import questions
    from nlagraph.read import Reading
    from nlagraph.report.answer.render import render_answer
    from nlagraph.report.audit import render_audit
    from nlagraph.report.brief import render_brief
    from nlagraph.report.comparison import render_comparison
    from nlagraph.report.links import render_links
    from nlagraph.report.marked import marked_copy
    from nlagraph.report.reading import render_reading

__all__ = [
    "Answer",
    "Audit",
    "Brief",
    "Comparison",
    "Edition",
    "Evidence",
    "Explanation",
    "Finding",
    "InputError",
    "Links",
    "Network",
    "Reading",
    "diff",
    "marked_copy",
    "questions",
    "read_document",
    "render_answer",
    "render_audit",
    "render_brief",
    "render_comparison",
    "render_links",
    "render_reading",
]

# Imported on first use, so that `nla --help` starts quickly.
_HOMES = {
    "Answer": "query.answer",
    "Audit": "audit.result",
    "Brief": "brief.result",
    "Comparison": "compare.result",
    "Edition": "graph.edition",
    "Evidence": "graph.evidence",
    "Explanation": "explain.explanation",
    "Finding": "audit.finding",
    "Links": "link.result",
    "Network": "network",
    "Reading": "read",
    "diff": "network",
    "marked_copy": "report.marked",
    "questions": "query.questions.library",
    "read_document": "network",
    "render_answer": "report.answer.render",
    "render_audit": "report.audit",
    "render_brief": "report.brief",
    "render_comparison": "report.comparison",
    "render_links": "report.links",
    "render_reading": "report.reading",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'nlagraph' has no attribute '{name}'")
    return getattr(import_module(f"nlagraph.{_HOMES[name]}"), name)
