"""Entries that are set out in lists, under a heading such as "Yard limits" or "Down Main line:"."""

import re
from collections.abc import Iterator
from dataclasses import replace

from nlagraph.read.extract.details.columns import indent_of
from nlagraph.read.extract.details.matching import Matcher
from nlagraph.read.extract.sentences import Sentence, merged, with_slots
from nlagraph.read.layout.flow import is_heading
from nlagraph.read.model.claims import UNREAD, Claim
from nlagraph.read.model.text import CELL, ITEM, PARAGRAPH, Span
from nlagraph.vocabulary import Part

LIST_HEADING = "list-heading"

_LINE_WITH_NO_FIGURE = re.compile(r"[^\d\n\v\r]{4,120}(?=[\n\v\r])")


def list_heading_at(matcher: Matcher, at: int, end: int) -> Claim | None:
    text, wordings = matcher.text, matcher.wordings
    line = _LINE_WITH_NO_FIGURE.match(text.plain, at, end) if text.is_break_before(at) else None
    if not line:
        return None
    span, first = text.span(*line.span()), text.span(line.end(), end)
    if CELL in line[0]:
        is_known = all(map(wordings.pattern("@any_column").fullmatch, line[0].split(CELL)))
        return Claim("column-headings", Part.DETAILS, span) if is_known else None
    is_marked = line[0][-1] == ":" or (
        text.gap_before(at) == ITEM and indent_of(text, first.start) > indent_of(text, at)
    )
    is_apart = is_heading(text, at) or text.gap_before(at) == PARAGRAPH
    if (
        not (is_marked or is_apart)
        or (words := _only_of_a_list(Sentence(wordings, Part.DETAILS, span))) is None
    ):
        return None
    heading = Claim(LIST_HEADING, Part.DETAILS, span, merged(words))
    if heading["line"] and not is_marked:
        # The name of a line is otherwise a legend's, or the heading of a branch.
        is_listed = text.gap_before(first.start) == ITEM and matcher.km_first(first.start, end)
        return heading if is_listed and heading["line"].startswith(("up ", "down ")) else None
    return heading if is_marked or line[0][-1] == "s" or is_heading(text, at) else None


def _only_of_a_list(line: Sentence) -> list[Claim] | None:
    words = line.scan(line.wordings.frames["list"])
    line.hide(claim.span for claim in words)
    return None if line.has("@one_word") else words


def with_headings_applied(claims: list[Claim]) -> Iterator[Claim]:
    """A heading gives the entries of its list their line, and their kind where they have only a name."""
    heading = before = None
    for claim in claims:
        if claim.kind == LIST_HEADING:
            heading = claim
        elif (
            heading
            and before
            and not _is_in_the_list(
                heading.span, claim.span, is_first=before.kind.endswith(("heading", "headings"))
            )
        ):
            heading = None
        elif heading:
            claim = _under(heading, claim)
        yield (before := claim)


def _is_in_the_list(heading: Span, entry: Span, *, is_first: bool) -> bool:
    text = entry.text
    if is_first or is_heading(text, heading.start) or not text.is_break_before(entry.start):
        return True
    is_outside = text.gap_before(heading.start) == ITEM and indent_of(text, entry.start) <= indent_of(
        text, heading.start
    )
    return not is_outside and text.gap_before(entry.start) != PARAGRAPH


def _under(heading: Claim, claim: Claim) -> Claim:
    line = claim.all("line") or (heading.all("line") if claim.km and not claim["to"] else ())
    claim = with_slots(claim, under=heading.span.plain.rstrip(":"), line=list(line))
    if claim.kind not in ("signal", "name-only", "on-a-line") or not (kinds := {*heading.texts("kind")}):
        return claim
    if (claim.kind, *kinds) in (
        ("signal", "yard-limit"),
        ("name-only", "level-crossing"),
        ("name-only", "station"),
    ):
        return with_slots(
            replace(claim, kind=kinds.pop()),
            name=claim.one("unlisted"),
            unlisted=None,
            end=heading.one("end"),
        )
    return Claim(UNREAD, claim.part, claim.span, {slot: claim.slots[slot] for slot in ("km", "under")})
