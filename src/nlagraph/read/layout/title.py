"""Finds the title among whatever stands before the first part."""

import re

from nlagraph.read.layout.flow import flowed, is_heading
from nlagraph.read.model.grammar import TITLE, pattern
from nlagraph.read.model.text import Span, Text

_CANDIDATE = pattern(rf"(?<!\S){TITLE}(?=:?(?:[\n\v\r]|$))")
_LABEL = pattern(
    r"\(?\b(?:(?:number: )?(?:NLA|No\.?)?~\d{3}\b(?:\)| ?[-:])?|title\b:?|draft\b|(?:table of )?contents\b"
    r"|(?:issued?|dated?|published|printed|revis\w+|approved|amended)\b[^\n\v]{0,40}\d\d[^\n\v]*"
    r"|(?:v|version:?|issue) ?\d[\d.]*)"
    r"|,? (?:including|incorporating) [^\n\v]{1,80}"
    r"|,? (?:and|with|&) (?:the )?(?:\w+ ){1,3}branch(?: line)?\b"
)
_ASIDE = pattern(r" \((?:ex|in)clusive\)")
_SLASH = pattern(r" / ")


def find_title(front: Text, body: str) -> Span | None:
    front = front.replaced(_ASIDE, "").replaced(_LABEL, "\v").replaced(_SLASH, "–").tidied()
    squashed = _squash(body[:200_000])

    def merit(span: Span) -> tuple[bool | int, ...]:
        """Prefer words that the body repeats, then a whole line, two ends, a heading, the last line."""
        ends = [_squash(end) for end in span.plain.split("-")]
        is_repeated, text = all(end in squashed for end in ends), span.text
        is_whole_line = text.is_break_before(span.start)
        return (
            is_repeated,
            is_whole_line,
            len(ends) > 1,
            text is not front,
            is_heading(text, span.start),
            span.start,
        )

    # Among so few lines, the title may only seem to be wrapped onto the next.
    wholes = (text.span(max(0, len(text) - 5000)) for text in (flowed(front), front))
    found = (whole.at(match) for whole in wholes for match in whole.find_all(_CANDIDATE))
    return max(found, key=merit, default=None)


def _squash(words: str) -> str:
    return re.sub(r"\W+", "", words.lower())
