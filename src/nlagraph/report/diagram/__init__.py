"""The line diagram of an edition.

Km run down the page, as in the NLAs' own diagrams, and each thing has a row to itself. The axis stretches
where things crowd, so labels cannot collide and never lie far from what they name.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from nlagraph.audit.finding import Finding
from nlagraph.graph.view import View
from nlagraph.report.diagram.layout import Row, rows_of
from nlagraph.report.diagram.model import Strip
from nlagraph.report.diagram.pins import with_pins
from nlagraph.report.diagram.profile import Profile, profile_of
from nlagraph.report.diagram.strips import strips_of


@dataclass(frozen=True)
class Drawing:
    strip: Strip
    profile: Profile | None
    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Diagram:
    drawings: tuple[Drawing, ...]
    # The kinds of symbol, track and shading that it uses, for the legend.
    kinds: frozenset[str]
    # The numbers of the findings that have no place on it.
    unpinned: tuple[int, ...]


def diagram_of(view: View, findings: Mapping[int, Finding]) -> Diagram:
    """Draw the view of one edition, with a pin for each numbered finding."""
    strips = with_pins(view, strips_of(view), findings)
    drawings = tuple(Drawing(strip, profile_of(strip), tuple(rows_of(strip))) for strip in strips)
    rows = [row for drawing in drawings for row in drawing.rows]
    pins = [pin for row in rows for pin in row.stop.pins]
    kinds = {kind for row in rows for kind in (row.stop.kind, *row.onward)} | {pin.kind for pin in pins}
    return Diagram(drawings, frozenset(kinds), tuple(sorted(findings.keys() - {pin.number for pin in pins})))
