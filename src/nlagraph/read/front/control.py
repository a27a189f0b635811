"""Reads Network Control: where the signallers are."""

from nlagraph.read.grammar import EQUIPMENT, NAME, PLACE, pattern
from nlagraph.read.graphing.places import tidy_name
from nlagraph.read.graphing.reading import Reading
from nlagraph.read.graphing.unread import report_unread
from nlagraph.read.layout.flow import flowed, is_heading
from nlagraph.read.layout.text import Span

_LEAD = pattern(r"\b(?:signall?ers?|controllers?|officers?)(?: (?:is|are))?(?: located)? at\b:?")
# A sentence, a paragraph or an item.
_PIECE = pattern(r"(?=\S)[^\v\r]+?(?:(?<!\b[SMP]t)(?<!\bNo)\.(?= )|(?=[\v\r])|$)")
_OTHER_WORD = pattern(r"\b(?!(?:and|or|at|the|when|if|switched|in|attended|panels?)\b)[a-z]")
_POINT = pattern(
    rf"(?P<point>(?:network )?{PLACE}){EQUIPMENT}"
    rf"(?:(?: ?- ?|, | \()(?P<panel>{NAME}(?: and {NAME})? panels?)\)?)?"
)


def read_control(reading: Reading, part: Span) -> None:
    # A list is one sentence: only a bullet ends a name.
    whole = flowed(part.as_text(), joins_all=True).span()
    text, is_open = whole.text, True
    unread = []
    for piece in map(whole.at, whole.find_all(_PIECE)):
        lead = piece.find(_LEAD)
        is_listed = is_open and not is_heading(text, piece.start) and _is_only_names(piece)
        listed = text.span(lead.end() if lead else piece.start, piece.end)
        for match in listed.find_all(_POINT) if lead or is_listed else ():
            point = reading.things.control_point(match["point"])
            reading.facts.state(reading.facts.edition, whole, hasControlPoint=point)
            reading.facts.enter(point, whole, panelName=tidy_name(match["panel"] or ""))
        unread += [] if (lead and _is_only_names(listed)) or is_listed else [piece]
        is_open = bool(lead or is_listed) and not piece.plain.endswith(".")
    if not reading.facts.has(reading.facts.edition, "hasControlPoint"):
        if whole:
            report_unread(reading, whole, "under Network Control", obscures=[reading.facts.edition])
    elif unread:
        report_unread(reading, text.span(unread[0].start, unread[-1].end), "under Network Control")


def _is_only_names(piece: Span) -> bool:
    return not _OTHER_WORD.search(_POINT.sub("", piece.plain))
