"""Takes out the text that a reader would not see or that is struck out, and keeps it to be reported."""

import re

from nlagraph.read.model.line import STRUCK_OUT, UNSEEN
from nlagraph.read.model.text import Span, Text

_INSIDE = r"(?:(?!<(?P=tag)\b).){0,5000}?</(?P=tag)>"
_IN_MARKUP = re.compile(
    r"(?=[~<])(?:(?P<struck>~~(?:[^~\n]|\n(?!\n)){1,2000}~~)|(?P<comment><!--(?:(?!<!--).){0,5000}?-->)"
    r"|<(?P<tag>(?P<line>del|s|strike)|(?P<code>style|script)"
    r"|\w{1,9}(?=[^<>]{0,200}(?:\bhidden\b|display: ?none|(?P<through>line-through))))\b[^<>]{0,300}>"
    rf"{_INSIDE})",
    re.IGNORECASE | re.DOTALL,
)
# Converters leave comments such as "image" and "page 3". One with a km or a signal was written.
_FIGURE = re.compile(r"\d\.\d|[A-Z]\d")


def without_hidden(whole: Text) -> tuple[Text, list[tuple[Span, str]]]:
    """Each hidden stretch comes with its cause."""
    original = whole.original
    found: list[tuple[int, int, str]] = []
    for line, start in zip(original.lines, original.starts, strict=True):
        if line.hidden:
            runs_on = found and found[-1][1] + 1 == start
            found.append((found.pop()[0] if runs_on else start, start + len(line.text), line.hidden))
    for markup in _IN_MARKUP.finditer(whole.printed):
        cause = STRUCK_OUT if markup["struck"] or markup["line"] or markup["through"] else UNSEEN
        is_trivial = markup["code"] or (markup["comment"] and not _FIGURE.search(markup[0]))
        found.append((*markup.span(), "" if is_trivial else cause))
    found.sort()
    text = whole.edited((start, end, "") for start, end, _ in found)
    return text, [(whole.span(start, end), cause) for start, end, cause in found if cause]
