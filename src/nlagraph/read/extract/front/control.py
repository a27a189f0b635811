"""Reads Network Control: where the signallers are."""

import re
from collections.abc import Iterator
from dataclasses import replace

from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.layout.flow import flowed, is_heading
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.grammar import pattern
from nlagraph.read.model.text import ITEM, Span
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

# A sentence, a paragraph or an item.
_PIECE = pattern(r"(?=\S)[^\v\r]+?(?:(?<!\b[SMP]t)(?<!\bNo)\.(?= )|(?=[\v\r])|$)")
_WORD = re.compile(r"[^\W\d]")
_END_OF_A_ROW = re.compile(r"(\t[^\t\n\v]*)\n")
_WHERE = "under Network Control"


def control_claims(wordings: Wordings, part: Span) -> Iterator[Claim]:
    # A list is one sentence: only a bullet ends a name.
    whole = flowed(part.as_text().replaced(_END_OF_A_ROW, lambda cell: cell[1] + ITEM), joins_all=True).span()
    points: list[Claim] = []
    unread: list[Span] = []
    is_open = True
    for piece in map(whole.at, whole.find_all(_PIECE)):
        sentence = Sentence(wordings, Part.CONTROL, piece)
        leads = sentence.scan(wordings.frames["control"])
        is_read = bool(leads)
        if not leads and is_open and not is_heading(whole.text, piece.start):
            listed, is_read = _points_in(sentence)
            points += listed if is_read else []
        for lead, end in zip(leads, [*(later.span.start for later in leads[1:]), piece.end], strict=False):
            rest = sentence.within(lead.span.end, end)
            if sentence.within(piece.start, lead.span.start).has("@denial"):
                is_read = False
            elif lead.kind == "other-post":
                yield replace(lead, span=whole.text.span(lead.span.start, rest.span.end))
            else:
                listed, is_only_names = _points_in(rest)
                points, is_read = points + listed, is_read and is_only_names
        unread += [] if is_read else [piece]
        is_open = (is_read or bool(leads)) and not piece.plain.endswith(".")
    yield from (replace(point, span=whole) for point in points)
    if whole and not points:
        yield unread_claim(wordings, Part.CONTROL, whole, where=_WHERE, obscures="edition")
    elif unread:
        span = whole.text.span(unread[0].start, unread[-1].end)
        yield unread_claim(wordings, Part.CONTROL, span, where=_WHERE)


def _points_in(sentence: Sentence) -> tuple[list[Claim], bool]:
    """The names up to the first word that is no part of a list, and whether there is no such word."""
    if not sentence.has("@denial"):
        sentence.hide([area.span for area in sentence.find_all("@their_area")])
    asides = [aside.span for aside in sentence.find_all("@aside")]
    points = [
        point
        for point in sentence.find_all("@control_place", "control-point")
        if not any(aside.holds(point.span) for aside in asides)
    ]
    sentence.hide(claim.span for claim in [*points, *sentence.find_all("@beside_control_places")])
    is_only_names = not _WORD.search(sentence.words)
    sentence.hide(asides)
    other = _WORD.search(sentence.words)
    end = sentence.span.start + other.start() if other else sentence.span.end
    # "Birch is no longer attended" says nothing of a signaller there.
    is_denied = sentence.has("@denial") and not sentence.span.text.plain[:end].rstrip().endswith((",", "("))
    return [point for point in points if point.span.start < end and not is_denied], is_only_names
