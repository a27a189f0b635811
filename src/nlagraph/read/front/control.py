"""Reads Network Control: where the signallers are."""

from nlagraph.read.grammar import EQUIPMENT, NAME, PLACE, pattern
from nlagraph.read.graphing.places import tidy_name
from nlagraph.read.graphing.reading import Reading
from nlagraph.read.graphing.unread import report_unread
from nlagraph.read.layout.flow import flowed
from nlagraph.read.layout.text import Span

_LEAD = pattern(r"\b(?:signall?ers?|controllers?|officers?)(?: (?:is|are))?(?: located)? at\b:?")
_POINT = pattern(
    rf"(?P<point>(?:network )?{PLACE}){EQUIPMENT}"
    rf"(?:(?: ?- ?|, | \()(?P<panel>{NAME}(?: and {NAME})? panels?)\)?)?"
)


def read_control(reading: Reading, part: Span) -> None:
    # One list in one sentence: only a bullet ends a name.
    whole = flowed(part.as_text(), joins_all=True).span()
    lead = whole.find(_LEAD)
    listed = whole.text.span(lead.end()) if lead else whole
    found = list(listed.find_all(_POINT)) if lead or len(whole) < 200 else []
    for match in found:
        point = reading.things.control_point(match["point"])
        reading.facts.state(reading.facts.edition, whole, hasControlPoint=point)
        reading.facts.enter(point, whole, panelName=tidy_name(match["panel"] or ""))
    if whole and not found:
        report_unread(reading, whole, "under Network Control", obscures=[reading.facts.edition])
