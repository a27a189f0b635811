"""Reads Network Local Appendices into a knowledge graph, and audits and queries it. Start at `Network`."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nlagraph.audit.finding import Finding as Finding
    from nlagraph.audit.result import Audit as Audit
    from nlagraph.brief.result import Brief as Brief
    from nlagraph.compare.result import Comparison as Comparison
    from nlagraph.errors import InputError as InputError
    from nlagraph.explain.explanation import Explanation as Explanation
    from nlagraph.graph.edition import Edition as Edition
    from nlagraph.graph.evidence import Evidence as Evidence
    from nlagraph.link.result import Links as Links
    from nlagraph.network import Network as Network
    from nlagraph.network import diff as diff
    from nlagraph.network import read_document as read_document
    from nlagraph.query.answer import Answer as Answer
    from nlagraph.query.questions.library import questions as questions
    from nlagraph.read import Reading as Reading
    from nlagraph.report import render_audit as render_audit
    from nlagraph.report import render_brief as render_brief
    from nlagraph.report import render_comparison as render_comparison
    from nlagraph.report import render_explanation as render_explanation
    from nlagraph.report import render_links as render_links
    from nlagraph.report import render_reading as render_reading
    from nlagraph.report.answer.render import render_answer as render_answer
    from nlagraph.report.marked import marked_copy as marked_copy

# The public names, by module. Each is imported on first use, so that `nla --help` starts quickly.
_NAMES = {
    "audit.finding": ["Finding"],
    "audit.result": ["Audit"],
    "brief.result": ["Brief"],
    "compare.result": ["Comparison"],
    "errors": ["InputError"],
    "explain.explanation": ["Explanation"],
    "graph.edition": ["Edition"],
    "graph.evidence": ["Evidence"],
    "link.result": ["Links"],
    "network": ["Network", "diff", "read_document"],
    "query.answer": ["Answer"],
    "query.questions.library": ["questions"],
    "read": ["Reading"],
    "report": [
        "render_audit",
        "render_brief",
        "render_comparison",
        "render_explanation",
        "render_links",
        "render_reading",
    ],
    "report.answer.render": ["render_answer"],
    "report.marked": ["marked_copy"],
}
__all__ = [name for names in _NAMES.values() for name in names]


def __getattr__(name: str) -> object:
    for module, names in _NAMES.items():
        if name in names:
            return getattr(import_module(f"nlagraph.{module}"), name)
    raise AttributeError(f"module 'nlagraph' has no attribute '{name}'")
