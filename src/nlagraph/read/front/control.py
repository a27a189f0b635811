"""Reads Network Control: where the signallers are."""

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.instructions.unread import report_unread
from nlagraph.read.layout.flow import flowed, is_heading
from nlagraph.read.model.grammar import EQUIPMENT, NAME, PLACE, pattern
from nlagraph.read.model.places import tidy_name
from nlagraph.read.model.text import Span

_LEAD = pattern(r"\b(?:signall?ers?|controllers?|officers?)(?: (?:is|are))?(?: located)? at\b:?")
# A sentence, a paragraph or an item.
_PIECE = pattern(r"(?=\S)[^\v\r]+?(?:(?<!\b[SMP]t)(?<!\bNo)\.(?= )|(?=[\v\r])|$)")
_OTHER_WORD = pattern(r"\b(?!(?:and|or|at|the|when|if|switched|in|attended|panels?)\b)[a-z]")
_POINT = pattern(
    rf"(?P<point>(?:network )?{PLACE}){EQUIPMENT}"
    rf"(?:(?: ?- ?|, | \()(?P<panel>{NAME}(?: and {NAME})? panels?)\)?)?"
)


def read_control(builder: Builder, part: Span) -> None:
    # A list is one sentence: only a bullet ends a name.
    whole = flowed(part.as_text(), joins_all=True).span()
    text, is_open = whole.text, True
    unread = []
    for piece in map(whole.at, whole.find_all(_PIECE)):
        lead = piece.find(_LEAD)
        is_listed = is_open and not is_heading(text, piece.start) and _is_only_names(piece)
        listed = text.span(lead.end() if lead else piece.start, piece.end)
        for match in listed.find_all(_POINT) if lead or is_listed else ():
            point = builder.things.control_point(match["point"])
            builder.facts.state(builder.facts.edition, whole, hasControlPoint=point)
            builder.facts.enter(point, whole, panelName=tidy_name(match["panel"] or ""))
        unread += [] if (lead and _is_only_names(listed)) or is_listed else [piece]
        is_open = bool(lead or is_listed) and not piece.plain.endswith(".")
    if not builder.facts.has(builder.facts.edition, "hasControlPoint"):
        if whole:
            report_unread(builder, whole, "under Network Control", obscures=[builder.facts.edition])
    elif unread:
        report_unread(builder, text.span(unread[0].start, unread[-1].end), "under Network Control")


def _is_only_names(piece: Span) -> bool:
    return not _OTHER_WORD.search(_POINT.sub("", piece.plain))
