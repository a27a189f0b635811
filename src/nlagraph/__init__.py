"""Reads Network Local Appendices into a knowledge graph, and audits and queries it. Start at `Network`."""

from importlib import import_module
from typing import TYPE_CHECKING

from nlagraph.errors import InputError

if TYPE_CHECKING:
    from nlagraph.audit.finding import Finding
    from nlagraph.audit.result import Audit
    from nlagraph.graph.edition import Edition
    from nlagraph.graph.evidence import Evidence
    from nlagraph.network import Network
    from nlagraph.report import render_audit

__all__ = ["Audit", "Edition", "Evidence", "Finding", "InputError", "Network", "render_audit"]

# Imported on first use, so that `nla --help` starts quickly.
_HOMES = {
    "Audit": "audit.result",
    "Edition": "graph.edition",
    "Evidence": "graph.evidence",
    "Finding": "audit.finding",
    "Network": "network",
    "render_audit": "report",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'nlagraph' has no attribute '{name}'")
    return getattr(import_module(f"nlagraph.{_HOMES[name]}"), name)
