"""Entries that are set out in lists, under a heading such as "Yard limits" or "Down Main line:"."""

import re
from collections.abc import Iterator

from nlagraph.read.extract.details.columns import indent_of
from nlagraph.read.extract.sentences import Sentence, merged, with_slots
from nlagraph.read.layout.flow import is_heading
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.text import CELL, ITEM, LINE_END, PARAGRAPH, Edit, Span, Text
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

LIST_HEADING = "list-heading"

_LINE = re.compile(r"[^\n\v\r]+")
_LIST_IN_A_LINE = re.compile(
    r"(?:(?<![^\n\v\r])|(?<=\. ))([A-Z][A-Za-z -]{4,30}): (?:(?!\. [A-Z][A-Za-z ]+:)[^\n\v\r:])+\.?(?!\S)"
)
_BETWEEN_ITEMS = re.compile(
    r"(?<=:) |; (?:and )?(?=[^;]*\d\.\d{3}|\d{1,4}\b(?! ?km/h)|[^;]*\dm\b)|(?<=km\)), (?=no\b)"
)
_PARTICULARS = re.compile(r"\b(?:up|down)\b|\w*\d\w*")
_A_NUMBER = re.compile(r"\d|no\b|\w\b")
_LINE_WITH_NO_FIGURE = re.compile(r"[^\d\n\v\r]{4,120}(?=[\n\v\r])")


def with_kinds_in_items(wordings: Wordings, text: Text) -> Text:
    """Under "Frames:", the item "B (12.300km)" is read as "Frames B (12.300km)"."""
    text = text.edited(_lists_in_a_line(wordings, text))
    edits: list[Edit] = []
    heading, shape = None, ""
    for line in map(text.span().at, _LINE.finditer(text.plain)):
        # Where a heading is an item like any other, its list runs on while the items are worded alike.
        above, shape = shape, _PARTICULARS.sub("", line.plain)
        if found := list_heading_at(wordings, text, line.start):
            heading = found if found.kind == LIST_HEADING else None
        elif (
            heading
            and not is_heading(text, line.start)
            and (shape == above or _is_in_the_list(heading.span, line))
        ):
            edits += _with_kind(wordings, heading, line)
        else:
            heading = None
    return text.reworded(edits)


def _with_kind(wordings: Wordings, heading: Claim, item: Span) -> Iterator[Edit]:
    text, kinds = item.text, heading.all("kind")
    if len(kinds) == 1 and item.has_digit and not item.find(wordings.pattern("@says_its_kind")):
        km = wordings.pattern("@km_first [:|-|,]").match(text.plain, item.start, item.end)
        words = " ".join([*heading.texts("end"), kinds[0].span.plain]).capitalize()
        if rest := text.span(km.end() if km else item.start, item.end):
            joint = " " if _A_NUMBER.match(rest.plain) else ": "
            yield rest.start, rest.start + 1, words + joint + text.printed[rest.start]


def _lists_in_a_line(wordings: Wordings, text: Text) -> Iterator[Edit]:
    """As in "Points: 51 …; 52 …", which is set out as a heading and its items."""
    for found in _LIST_IN_A_LINE.finditer(text.printed):
        items = list(_BETWEEN_ITEMS.finditer(text.plain, found.end(1), found.end()))
        is_of_a_kind = len(items) > 1 or wordings.pattern("@listed_kind").match(text.plain, found.end(1) + 2)
        if wordings.pattern("@label_of_a_list" if is_of_a_kind else "@label_of_any_kind").fullmatch(found[1]):
            yield from [(found.start() - 1, found.start(), PARAGRAPH)] * (found.start() > 0)
            yield from ((*gap.span(), ITEM) for gap in items)
            yield from [(found.end(), found.end() + 1, PARAGRAPH)] * (found.end() < len(text))


def list_heading_at(wordings: Wordings, text: Text, at: int) -> Claim | None:
    line = _LINE_WITH_NO_FIGURE.match(text.plain, at) if text.is_break_before(at) else None
    if not line:
        return None
    span, first = text.span(*line.span()), text.span(line.end())
    if CELL in line[0]:
        is_known = all(map(wordings.pattern("@any_column").fullmatch, line[0].split(CELL)))
        return Claim("column-headings", Part.DETAILS, span) if is_known else None
    is_marked = line[0][-1] == ":" or (
        text.gap_before(at) == ITEM and indent_of(text, first.start) > indent_of(text, at)
    )
    is_above_items = text.gap_before(at) == LINE_END and text.gap_before(first.start) == ITEM
    is_apart = is_heading(text, at) or text.gap_before(at) == PARAGRAPH or is_above_items
    if (
        not (is_marked or is_apart)
        or (words := _only_of_a_list(Sentence(wordings, Part.DETAILS, span))) is None
    ):
        return None
    heading = Claim(LIST_HEADING, Part.DETAILS, span, merged(words))
    if heading["line"] and not is_marked:
        # The name of a line is otherwise a legend's, or the heading of a branch.
        is_placed = text.gap_before(first.start) == ITEM and wordings.pattern("@km_first").match(
            text.plain, first.start
        )
        return heading if is_placed and heading["line"].startswith(("up ", "down ")) else None
    is_listed = text.gap_before(first.start) == ITEM and not heading["kind"]
    return heading if is_marked or is_listed or line[0][-1] == "s" or is_heading(text, at) else None


def _only_of_a_list(line: Sentence) -> list[Claim] | None:
    words = line.scan(line.wordings.frames["list"])
    line.hide(claim.span for claim in words)
    return None if line.has("@one_word") else words


def with_headings_applied(claims: list[Claim]) -> Iterator[Claim]:
    """A heading gives the entries of its list their line."""
    heading = None
    for claim in claims:
        if claim.kind == LIST_HEADING:
            heading = claim
        elif heading and (
            _is_in_the_list(heading.span, claim.span) or is_heading(claim.span.text, heading.span.start)
        ):
            line = claim.all("line") or (heading.all("line") if claim.km and not claim["to"] else ())
            claim = with_slots(claim, under=heading.span.plain.rstrip(":"), line=list(line))
        else:
            heading = None
        yield claim


def _is_in_the_list(heading: Span, entry: Span) -> bool:
    """A list ends with its paragraph, its bullets or its indent."""
    text, first = entry.text, heading.text.span(heading.end).start
    if entry.start == first or not text.is_break_before(entry.start):
        return True
    is_flat = text.gap_before(heading.start) == ITEM and indent_of(text, entry.start) <= indent_of(
        text, heading.start
    )
    gap = text.gap_before(entry.start)
    return not is_flat and (gap == ITEM or (gap != PARAGRAPH and text.gap_before(first) != ITEM))
