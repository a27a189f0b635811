"""Lays out the lines of a file as an NLA, or refuses them."""

from collections.abc import Sequence
from dataclasses import dataclass

from nlagraph.errors import InputError
from nlagraph.read.grammar import pattern
from nlagraph.read.layout.cleaning import cleaned
from nlagraph.read.layout.furniture import Piece, fixed_pieces, running_pieces, without
from nlagraph.read.layout.pages import PageGap, page_gaps
from nlagraph.read.layout.parts import Part, find_headings, headings_of, split_parts
from nlagraph.read.layout.text import PARAGRAPH, Span, Text
from nlagraph.read.layout.title import find_title, tidy_title
from nlagraph.read.line import Line

_ANOTHER_KIND = pattern(r"\bnetwork information book\b|\bOGW-\d|^(?:\W{0,3})N(?:GE|PR|SG|SY|TR|WT) ?\d{3}\b")
_OWN_PARTS = {Part.CONTROL, Part.SYSTEMS, Part.DETAILS}


@dataclass(frozen=True)
class Document:
    title: str
    title_span: Span
    parts: dict[Part, Span]
    # The first piece of furniture of each kind, such as the NLA number and the footer's issue.
    furniture: dict[str, tuple[Piece, Span]]
    page_gaps: list[PageGap]


def lay_out(lines: Sequence[Line], source: object) -> Document:
    text = cleaned(Text.of(lines))
    if not text.span():
        raise InputError(source, "holds no text")
    fixed = fixed_pieces(text)
    front = _front_of_an_nla(text, fixed, source)
    preamble = (
        text.span(0, front).as_text()
        if text.span(0, front).start == 0
        else text.edited([(front, len(text), "")])
    )
    preamble = preamble.edited((p.start, p.end, PARAGRAPH) for p in fixed if p.end <= front).tidied()
    title_span = find_title(preamble, text.folded[front:])
    if title_span is None:
        raise InputError(source, "has no title before its first heading, so it is not known which NLA it is")
    title = tidy_title(title_span.plain)
    pieces = running_pieces(text, fixed, title, front)
    details = next((piece for piece in pieces if "details" in piece.match[0].lower()), None)
    body = (
        text.edited(
            [(details.start, details.end, "location details".center(details.end - details.start, "\v"))]
        )
        if details
        else text
    )
    body = without(body, [piece for piece in pieces if piece is not details])
    parts = split_parts(body)
    return Document(
        title,
        title_span,
        parts,
        {piece.kind: (piece, text.span(piece.start, piece.end)) for piece in reversed(pieces)},
        page_gaps(text, pieces, front, has_ending=Part.RELATED in parts or Part.DATE in parts),
    )


def _front_of_an_nla(text: Text, fixed: list[Piece], source: object) -> int:
    """Where the first part starts."""
    headings = find_headings(text)
    found = {heading.part for heading in headings}
    has_masthead = any(piece.kind == "masthead" for piece in fixed)
    own = len(found & _OWN_PARTS)
    is_nla = own + has_masthead >= 2 and (Part.DETAILS in found or len(found) + has_masthead >= 4)
    if not is_nla or (not has_masthead and _ANOTHER_KIND.search(text.folded, 0, headings[0].start)):
        lacking = [part.capitalize() for part in Part if part in _OWN_PARTS - found]
        cause = (
            f"it has no heading {' or '.join(lacking)}" if lacking else "its first page names another kind"
        )
        raise InputError(source, f"is not a Network Local Appendix: {cause}")
    dates, controls = headings_of(Part.DATE, text), headings_of(Part.CONTROL, text)
    if len(controls) > 1 and dates and controls[0].start < dates[0].start < controls[-1].start:
        line = text.locate(controls[-1].start)[0].number
        raise InputError(
            source, f"holds more than one NLA (another starts near line {line}); give each a file"
        )
    return headings[0].start
