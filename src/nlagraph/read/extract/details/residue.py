"""Labels from the diagram and the gutter that a converter mixed into the entries."""

import re

from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span, Text
from nlagraph.read.wordings import Wordings

# These are labels only where they stand between entries.
_BETWEEN = re.compile(r"(?:\(?\d{1,4}[A-E]{0,2}\)?[-.]?|[^\W\d]|E?YL|SL|[^\w\s]+)(?:\s|$)", re.IGNORECASE)
_ITEM_STOP = re.compile(r"[;,](?=[\n\v\r]\(?\d\S* (?!and |& |or )[A-Za-z])")
_POINTER = re.compile(r"(?:(?:to|from) )?(.{3,60})", re.IGNORECASE)


def without_labels(wordings: Wordings, text: Text) -> Text:
    """Takes out what can be nothing but a label, wherever it stands."""
    labels = wordings.pattern("@label").finditer(text.printed)
    spans = (text.span(*label.span()) for label in labels)
    return text.edited(
        (span.start, span.end, "") for span in spans if not _is_worded(wordings, span)
    ).tidied()


def _is_worded(wordings: Wordings, label: Span) -> bool:
    """Whether the words beside it make it part of a sentence, as a length or a sign's face may be."""
    folded, pattern = label.text.folded, wordings.pattern
    return label.printed[-1] in "mL" and bool(
        pattern("@after_no_label").match(folded, label.end)
        or pattern("@before_no_label").search(folded, max(0, label.start - 200), label.start)
    )


def without_item_stops(text: Text) -> Text:
    """A list that ends in a comma or a semicolon would take in the number that opens the next entry."""
    return text.replaced(_ITEM_STOP, "")


def label_end(text: Text, start: int) -> int | None:
    label = _BETWEEN.match(text.plain, start)
    return label.end() if label else None


def is_place_label(span: Span, places: Places) -> bool:
    """A diagram names its ends and its sidings' places, as in "to Central"."""
    words = _POINTER.fullmatch(span.plain) if len(span) < 70 else None
    if not words:
        return False
    is_pointer = words.start(1) > 0 and words[1].istitle()
    return is_pointer or words[1] in places or places.fuller(words[1]) is not None
