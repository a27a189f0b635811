"""Labels from the diagram and the gutter that a converter mixed into the entries."""

import re
from collections.abc import Iterator

from nlagraph.read.extract.details.columns import with_headings_in_cells
from nlagraph.read.extract.details.lists import with_kinds_in_items
from nlagraph.read.layout.flow import flowed
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import ITEM, PARAGRAPH, Edit, Span, Text
from nlagraph.read.wordings import Wordings

# These are labels only where they stand between entries.
_BETWEEN = re.compile(r"(?:\(?\d{1,4}[A-E]{0,2}\)?[-.]?|[^\W\d]|E?YL|SL|[^\w\s]+)(?:\s|$)", re.IGNORECASE)
_ITEM_MARK = re.compile(r"[\n\v](?:\(?(?:[a-z]|[ivx]{2,4})\)|(\d{1,2})[.)])[ \t]")
# A list that ends in a comma or a semicolon would take in the number that opens the next entry.
_ITEM_STOP = re.compile(r"[;,](?: and)?(?=[\n\v\r](?:at )?\(?\d\S* (?!& |or |and \D)\w)")
# Below a heading, a sentence may give its km.
_NAME_AGAIN = re.compile(r"(?<![^\n\v])([A-Z][A-Za-z ]{2,40})[\n\v]\1 is (?:located )?at(?= \d)")
_AFTER_A_LAST_KM = re.compile(r"\n(?<=km\n)")
_BEFORE_A_LABEL = re.compile(r"\n(?=([A-Z][a-z -]{4,30}):\s)")
_POINTER = re.compile(r"(?:(?:to|from) )?(.{3,60})", re.IGNORECASE)


def as_entries(wordings: Wordings, text: Text) -> Text:
    """Takes out what can be nothing but a label, and leaves only the breaks that may part entries."""
    text = text.replaced(_NAME_AGAIN, lambda name: name[1])
    text = text.edited(_item_marks(wordings, text))
    is_label = wordings.pattern("@label_of_a_list").fullmatch
    text = text.replaced(_BEFORE_A_LABEL, lambda end: PARAGRAPH if is_label(end[1]) else end[0])
    # A line that is filled out with dots up to its km is not wrapped.
    text = text.replaced(
        _AFTER_A_LAST_KM, lambda end: ITEM if "...." in text.locate(end.start() - 1)[0].text else end[0]
    )
    text = with_headings_in_cells(wordings, text)
    labels = (text.span(*label.span()) for label in wordings.pattern("@label").finditer(text.printed))
    text = text.edited((span.start, span.end, "") for span in labels if not _is_worded(wordings, span))
    return with_kinds_in_items(wordings, flowed(text.tidied().span().as_text()).replaced(_ITEM_STOP, ""))


def _item_marks(wordings: Wordings, text: Text) -> Iterator[Edit]:
    """Numbers that count from 1 are bullets, unless they stand before lines, as those of a legend do."""
    last = 0
    for mark in _ITEM_MARK.finditer(text.folded):
        number = int(mark[1] or 0)
        if not number or (
            number in (1, last + 1) and not wordings.pattern("@line").match(text.plain, mark.end())
        ):
            yield *mark.span(), ITEM
        last = number if number in (1, last + 1) else last


def _is_worded(wordings: Wordings, label: Span) -> bool:
    """Whether the words beside it make it part of a sentence, as a length or a sign's face may be."""
    folded, pattern = label.text.folded, wordings.pattern
    return folded[label.end - 1] in "mL" and bool(
        pattern("@after_no_label").match(folded, label.end)
        or pattern("@before_no_label").search(folded, max(0, label.start - 200), label.start)
    )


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
