"""Reads Network Control: where the signallers are. A sentence is read if each name in it is accounted for."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import compress

from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.layout.flow import flowed, is_heading
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.grammar import pattern
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import CELL, ITEM, Edit, Span, Text
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

# A sentence, a paragraph or an item.
_PIECE = pattern(r"(?=\S)[^\v\r]+?(?:(?<!\b[SMP]t)(?<!\bNo)\.(?= )|(?=[\v\r])|$)")
_WORD = re.compile(r"[^\W\d]")
_END_OF_A_ROW = re.compile(r"(\t[^\t\n\v]*)[\n\v]")
_WHERE = "under Network Control"


def control_claims(wordings: Wordings, part: Span, places: Places) -> Iterator[Claim]:
    # A list is one sentence: only a bullet ends a name.
    lines = part.as_text().replaced(wordings.pattern("@contact"), "")
    lines = lines.edited(_other_cells(wordings, lines))
    whole = flowed(lines.replaced(_END_OF_A_ROW, lambda cell: cell[1] + ITEM), joins_all=True).span()
    points: list[Claim] = []
    unread: list[Span] = []
    is_open = True
    for piece in map(whole.at, whole.find_all(_PIECE)):
        sentence = Sentence(wordings, Part.CONTROL, piece)
        leads = sentence.scan(wordings.frames["control"])
        yield from sentence.find_all("@of_a_location", "control")
        is_open = is_open and not is_heading(whole.text, piece.start) and CELL not in sentence.words
        listed, posts = _listed(sentence, leads, is_open=is_open)
        sentence.hide(claim.span for claim in [*leads, *listed, *posts])
        is_in_doubt = sentence.has("@doubt_of_control")
        others, is_accounted = ([], False) if is_in_doubt else _named_elsewhere(sentence, places)
        is_read = is_accounted and bool(leads or listed or others or sentence.has("@of_control"))
        points += listed + others
        unread += [] if is_read else [piece]
        is_open = (is_read or bool(leads)) and not piece.plain.endswith(".")
        yield from posts
    yield from (replace(point, span=whole) for point in points)
    if unread := unread if points else [whole] * bool(whole):
        span = whole.text.span(unread[0].start, unread[-1].end)
        yield unread_claim(wordings, Part.CONTROL, span, where=_WHERE, obscures="edition")


def _other_cells(wordings: Wordings, text: Text) -> Iterator[Edit]:
    """Takes out a table's headings, and the cells that give hours, numbers to call or the area controlled."""
    is_other: list[bool] = []
    for row, cells in (each for each in text.rows() if each[0].has_cells):
        if all(wordings.pattern("@control_column").fullmatch(cell.plain) for cell in cells):
            is_other = [bool(wordings.pattern("@other_column").fullmatch(cell.plain)) for cell in cells]
            yield row.start, row.end, ""
        elif len(cells) == len(is_other):
            others = (
                cell for cell in compress(cells, is_other) if not cell.find(wordings.pattern("@signaller"))
            )
            yield from ((cell.start, cell.end, ",") for cell in others)


def _listed(sentence: Sentence, leads: list[Claim], *, is_open: bool) -> tuple[list[Claim], list[Claim]]:
    """The places that follow each lead or go on with a list that `is_open`, and the other posts."""
    piece, points, posts = sentence.span, list[Claim](), list[Claim]()
    if is_open and not leads:
        points, is_only_names = _list_in(sentence.within(piece.start, piece.end))
        return points if is_only_names else [], []
    for lead, end in zip(leads, [*(later.span.start for later in leads[1:]), piece.end], strict=False):
        rest = sentence.within(lead.span.end, end)
        if sentence.within(piece.start, lead.span.start).has("@denial"):
            continue
        if lead.kind == "other-post":
            span, office = (
                piece.text.span(lead.span.start, max(lead.span.end, rest.span.end)),
                rest.find("@first @posted_at [the] {point:control_name}"),
            )
            posts.append(replace(lead, span=span, slots={**lead.slots, **(office.slots if office else {})}))
        else:
            points += _list_in(rest)[0]
    return points, posts


def _list_in(sentence: Sentence) -> tuple[list[Claim], bool]:
    """The names up to the first word that is no part of a list, and whether there is no such word."""
    sentence.hide([claim.span for claim in sentence.find_all("@aside")])
    is_denied = sentence.has("@denial")
    points = list(sentence.find_all("@control_place", "control-point"))
    sentence.hide(claim.span for claim in [*points, *sentence.find_all("@beside_control_places")])
    other = _WORD.search(sentence.words)
    end = sentence.span.start + other.start() if other else sentence.span.end
    # "Birch is no longer attended" says nothing of a signaller there.
    is_denied = is_denied and not sentence.span.text.plain[:end].rstrip().endswith((",", "("))
    return [point for point in points if point.span.start < end and not is_denied], not other


def _named_elsewhere(sentence: Sentence, places: Places) -> tuple[list[Claim], bool]:
    """The control points that stand in no list, and whether every other name is that of an area."""
    points = list(sentence.find_all("@control_centre", "control-point"))
    sentence.hide(claim.span for claim in points)
    posted = [one for one in sentence.find_all("@posted_place", "control-point") if one["point"] in places]
    sentence.hide(claim.span for claim in [*posted, *sentence.find_all("@no_control_point")])
    names = (claim for claim in sentence.find_all("{place}") if claim["place"] not in places)
    return sorted(points + posted, key=lambda point: point.span.start), not any(names)
