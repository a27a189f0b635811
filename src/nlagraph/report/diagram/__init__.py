"""The line diagram of an edition.

Km run down the page, as in the NLAs' own diagrams, and each thing has a row to itself. The axis stretches
where things crowd, so labels cannot collide and never lie far from what they name.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from nlagraph.audit.finding import Finding
from nlagraph.graph.view import View
from nlagraph.report.diagram.layout import Drawing, lay_out
from nlagraph.report.diagram.pins import with_pins
from nlagraph.report.diagram.strips import strips_of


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
    drawings = tuple(map(lay_out, strips))
    stops = [stop for strip in strips for stop in strip.stops]
    pins = [pin for stop in stops for pin in stop.pins]
    bands = [band for drawing in drawings for panel in drawing.panels for band in panel.bands]
    kinds = frozenset({stop.kind for stop in stops} | {b.kind for b in bands} | {pin.kind for pin in pins})
    return Diagram(drawings, kinds, tuple(sorted(findings.keys() - {pin.number for pin in pins})))
