"""Labels from the diagram and the gutter that a converter mixed into the entries."""

import re

from nlagraph.read.model.grammar import any_of, pattern
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span, Text

# These can be nothing else, so they are taken out wherever they stand.
_LABEL = any_of(
    r"(?<!within )(?<!than )(?<!of )(?<!is )(?<!for )\d{1,4}m(?! (?:of|from|long)\b)",
    r"[XK]YZ(?! keys)",
    r"\(cont(?:inued|['’]?d\.?|\.)?\)",
    # The icon of a sign, which stands before a km or away from any entry's words.
    r"(?<![/:] )E?YL(?= \d{1,3}\.\d)",
    r"(?<!/ )(?<!km )(?<!line )(?:E?YL|SL)(?! ?[:/]| (?:signs?|lock))",
    r"[^\sa-z0-9&/:;,.()\[\]\"'“”‘’–—‐‑−-]{1,3}",
)
_ANYWHERE = pattern(rf"(?<!\S){_LABEL}(?: |$)")
# These are labels only where they stand between entries.
_BETWEEN = re.compile(r"(?:\(?\d{1,4}[A-E]{0,2}\)?[-.]?|[^\W\d]|E?YL|SL|[^\w\s]+)(?:\s|$)", re.IGNORECASE)
_ITEM_STOP = re.compile(r"[;,](?=[\n\v\r]\(?\d\S* (?!and |& |or )[A-Za-z])")
_POINTER = re.compile(r"(?:(?:to|from) )?(.{3,60})", re.IGNORECASE)


def without_labels(text: Text) -> Text:
    return text.replaced(_ANYWHERE, lambda label: label[0][-1] if label[0][-1].isspace() else "").tidied()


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
