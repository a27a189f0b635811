"""Lays out the lines of a file as an NLA, or refuses them."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence

from nlagraph.errors import InputError
from nlagraph.read.layout.cleaning import cleaned
from nlagraph.read.layout.furniture import Piece, fixed_pieces, running_pieces, without
from nlagraph.read.layout.hidden import without_hidden
from nlagraph.read.layout.misprints import Misprint, without_misprints
from nlagraph.read.layout.pages import page_gaps
from nlagraph.read.layout.parts import find_headings, headings_of, split_parts
from nlagraph.read.layout.title import find_title
from nlagraph.read.model.casing import unusual_names
from nlagraph.read.model.document import Document, Flaw, Furniture, part_at
from nlagraph.read.model.grammar import pattern
from nlagraph.read.model.line import Line
from nlagraph.read.model.places import tidy_title
from nlagraph.read.model.text import PARAGRAPH, Span, Text
from nlagraph.vocabulary import Part

_ANOTHER_KIND = pattern(
    r"\bnetwork information book\b|\bOGW-\d|^(?:\W{0,3})N(?:GE|PR|SG|SY|TR|WT) ?\d{3}\b"
    r"|(?<![^\n\v])(?:train operating conditions|route access standard|(?:safe|weekly) notice)\b"
)
_NO_LIGATURES = re.compile(r"E ?ective date")
_OWN_PARTS = {Part.CONTROL, Part.SYSTEMS, Part.DETAILS}


def lay_out(
    lines: Sequence[Line], source: object, correct: Callable[[Text], Text] = lambda text: text
) -> Document:
    whole = Text.of(lines)
    text, hidden = without_hidden(whole)
    text, misprints = without_misprints(correct(text))
    text = cleaned(text)
    if not text.span():
        raise InputError(source, "holds no text")
    if _NO_LIGATURES.search(text.folded) and "ff" not in text.folded:
        cause = "has lost the letters ff, fi and fl, as in 'Effective', so its names cannot be trusted"
        raise InputError(source, f"{cause}. Give the PDF itself, or convert it with another tool")
    text.original.unusual_names = unusual_names(text.folded, caseless=text.original.is_caseless)
    fixed = fixed_pieces(text)
    front = _front_of_an_nla(text, fixed, source)
    preamble = text.edited(
        [*((p.start, p.end, PARAGRAPH) for p in fixed if p.end <= front), (front, len(text), "")]
    ).tidied()
    title_span = find_title(preamble, text.folded[front:])
    if title_span is None:
        raise InputError(source, "has no title before its first heading, so it is not known which NLA it is")
    title = tidy_title(title_span.plain)
    pieces = running_pieces(text, fixed, title, front)
    parts = split_parts(without(text, pieces, front))
    return Document(
        title,
        title_span,
        preamble.span(),
        parts,
        tuple(Furniture(p.kind, text.span(p.start, p.end), p.match.groupdict("")) for p in pieces),
        tuple(page_gaps(text, pieces, front, parts)),
        (*_flaws(whole, misprints, parts), *_hidden_flaws(hidden, parts)),
    )


def _flaws(whole: Text, misprints: list[Misprint], parts: Mapping[Part, Span]) -> Iterator[Flaw]:
    for span, word, is_clear in misprints:
        kind = "Repair" if is_clear else "MalformedValue"
        printed = "".join(letter if letter.isalpha() else "?" for letter in span.printed)
        cause = "a character inside the word is lost"
        yield Flaw(kind, f"The word {word}", part_at(parts, span.origin), span, cause, printed, word)
    for line, start in zip(whole.original.lines, whole.original.starts, strict=True):
        if doubt := line.doubt:
            span = whole.span(start, start + len(line.text))
            yield Flaw(doubt.kind, doubt.subject, part_at(parts, start), span, doubt.cause, doubt.printed)


def _hidden_flaws(hidden: list[tuple[Span, str]], parts: Mapping[Part, Span]) -> Iterator[Flaw]:
    """Their words stay out of their labels, which a facts-only extraction keeps."""
    for count, (span, cause) in enumerate(hidden, 1):
        label = "Hidden text" + f" ({count})" * (count > 1)
        yield Flaw("HiddenText", label, part_at(parts, span.origin), span, cause)


def _front_of_an_nla(text: Text, fixed: list[Piece], source: object) -> int:
    """Where the first part starts."""
    headings = find_headings(text)
    found = {heading.part for heading in headings}
    # Other documents speak of "the Network Local Appendices".
    has_masthead = any(
        piece.kind == "masthead" and text.folded[max(0, piece.start - 4) : piece.start].lower() != "the "
        for piece in fixed
    )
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
