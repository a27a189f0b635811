"""Labels from the diagram and the gutter that a converter mixed into the entries."""

import re
from collections.abc import Iterator

from nlagraph.read.extract.details.columns import with_headings_in_cells
from nlagraph.read.extract.details.lists import with_kinds_in_items
from nlagraph.read.layout.flow import flowed
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import CELL, ITEM, LINE_END, PARAGRAPH, Edit, Span, Text
from nlagraph.read.wordings import Wordings

# These are labels only where they stand between entries.
_BETWEEN = re.compile(r"(?:\(?\d{1,4}[A-E]{0,2}\)?[-.]?|[^\W\d]|E?YL|SL|[^\w\s]+)(?:\s|$)", re.IGNORECASE)
_ITEM_MARK = re.compile(
    r"[\n\v](?<![Pp]latform\n)(?:\(?(?:[a-z]|[ivx]{2,4})\)|(?:[a-z]|[ivx]{2,4})\.(?= \S)"
    r"|[A-Z]\.(?= [(\[A-Z\d])|\d\.\d\d?\.\d\d?|\(?(\d{1,2})[.)])[ \t]"
)
# A list that ends in a comma or a semicolon would take in the number that opens the next entry.
_ITEM_STOP = re.compile(r"[;,](?: and)?(?=[\n\v\r](?:at )?\(?\d\S* (?!& |or |and \D)\w)")
# Below a heading, a sentence may give its km.
_NAME_AGAIN = re.compile(r"(?<![^\n\v])([A-Z][A-Za-z ]{2,40})[\n\v]\1 is (?:located )?at(?= \d)")
_AFTER_A_LAST_KM = re.compile(r"(-)?\s[\d.]+ ?km\n(?=[A-Z\d])")
_KM_AND_METRES = re.compile(r"\b(\d{1,3})(?: ?km (\d{3}) ?m|\+(\d{3}))\b")
_LABEL = re.compile(
    r"(?<![^\n\v\r])([A-Z][a-z -]{4,30}?)([:.]| -|\t(?!km\b)(?=[^\t\n\v]*(?:[\n\v]|$)))(?=\s?\w|(?<=:)\s)"
)
_SHORT_UNIT = re.compile(r"k(?<=\.\d{3}k)\b")
_POINTER = re.compile(r"(?:(?:to|from) )?(.{3,60})", re.IGNORECASE)


def as_entries(wordings: Wordings, text: Text) -> Text:
    """Takes out what can be nothing but a label, and leaves only the breaks that may part entries."""
    text = text.replaced(_NAME_AGAIN, lambda name: name[1])
    text = text.replaced(_KM_AND_METRES, lambda km: f"{km[1]}.{km[2]}km" if km[2] else f"{km[1]}.{km[3]}")
    text = text.replaced(_SHORT_UNIT, "km")
    text = text.edited(_item_marks(wordings, text))
    text = with_headings_in_cells(wordings, text.edited(sorted(_sure_breaks(wordings, text))))
    labels = (text.span(*label.span()) for label in wordings.pattern("@label").finditer(text.printed))
    labels = (span for span in labels if not (_is_a_bullet(span) or _is_worded(wordings, span)))
    text = text.edited((span.start, span.end, "") for span in labels)
    return with_kinds_in_items(wordings, flowed(text.tidied().span().as_text()).replaced(_ITEM_STOP, ""))


def _sure_breaks(wordings: Wordings, text: Text) -> Iterator[Edit]:
    """No line is wrapped after a km that a dash or dots set apart, or before a label such as "Points:"."""
    for end in _AFTER_A_LAST_KM.finditer(text.folded):
        if end[1] or "...." in text.locate(end.end() - 2)[0].text:
            yield end.end() - 1, end.end(), ITEM
    for label in _LABEL.finditer(text.folded):
        heads_a_table = label[2] == CELL and wordings.pattern("@column @line_end").match(
            text.folded, label.end()
        )
        if wordings.pattern("@label_of_an_entry").fullmatch(label[1]) and not heads_a_table:
            yield from [(label.start() - 1, label.start(), PARAGRAPH)] * (
                text.gap_before(label.start()) == LINE_END
            )
            yield *label.span(2), ": " if label[2] == CELL else ":"


def _item_marks(wordings: Wordings, text: Text) -> Iterator[Edit]:
    """Numbers that count from 1 are bullets, unless they stand before lines, as those of a legend do."""
    last = 0
    for mark in _ITEM_MARK.finditer(text.folded):
        number, following = int(mark[1] or 0), " ".join(text.plain[mark.end() : mark.end() + 100].split())
        if not number or (number in (1, last + 1) and not wordings.pattern("@line").match(following)):
            yield *mark.span(), ITEM
        last = number if number in (1, last + 1) else last


def _is_a_bullet(label: Span) -> bool:
    """A PDF or Word file has its diagram's icons apart from the text. In converted text, they are mixed."""
    line, _ = label.text.locate(label.start)
    return label.printed == "•" and bool(line.places) and label.text.is_break_before(label.start)


def _is_worded(wordings: Wordings, label: Span) -> bool:
    """Whether the words beside it make it part of a sentence, as a length or a sign's face may be."""
    folded, pattern = label.text.folded, wordings.pattern
    # Before a km and a sign's face, it is that entry's icon.
    if folded[label.end - 1] not in "mML" or pattern("@km @face").match(folded, label.end):
        return False
    return bool(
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
