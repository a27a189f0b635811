"""Tells the location details from the labels of the diagram on their left.

Where the two cannot be told apart, text is kept as details: a stray label is then reported as unread,
whereas an entry taken for a label would be lost.
"""

import re
from bisect import bisect
from collections import Counter
from dataclasses import dataclass, field

from nlagraph.read.formats.blocks import DETAILS_HEADING, DIAGRAM_HEADING, KM, LATER_HEADING, LOCATION_HEADING
from nlagraph.read.formats.pdf.geometry import (
    Phrase,
    Row,
    Style,
    is_level,
    is_same_size,
    phrases_in,
    pitch,
    rows_of,
)

# How far, in ems, a heading or an entry's mark may stand out to the left of the entries' text.
_GUTTER = 7
# The text of a diagram is in shorter phrases than this.
_SENTENCE_WORDS = 6


@dataclass
class Region:
    """A stretch of a page, from one side to the other."""

    rows: list[Row]
    is_details: bool = False
    # "Diagram" and "Location details", where they stand above it.
    headings: list[Phrase] = field(default_factory=list)
    labels: list[Phrase] = field(default_factory=list)
    # The icons, bullets and numbers in the gutter.
    marks: list[Phrase] = field(default_factory=list)


class Splitter:
    """Takes the pages in order, since the details run on over pages that do not repeat their heading."""

    def __init__(self) -> None:
        self._in_details = False
        self._past_details = False
        self._edge: float | None = None

    def regions(self, body: list[Row]) -> list[Region]:
        regions = [Region([], self._in_details)]
        cited = {phrase.words[-1].order + 1 for phrase in phrases_in(body) if _ends_in_see(phrase)}
        for row in body:
            if headings := self._column_headings(row):
                self._open(regions, row, headings)
                continue
            if any(LATER_HEADING.fullmatch(p.text) and p.words[0].order not in cited for p in row.phrases):
                self._in_details, self._past_details = False, True
            elif not self._past_details and any(LOCATION_HEADING.fullmatch(p.text) for p in row.phrases):
                self._in_details = True
            if regions[-1].is_details != self._in_details:
                regions.append(Region([], self._in_details))
            regions[-1].rows.append(row)
        for region in regions:
            if region.is_details and region.rows:
                self._divide(region)
        return [region for region in regions if region.rows or region.headings or region.labels]

    def _column_headings(self, row: Row) -> list[Phrase]:
        if details := [phrase for phrase in row.phrases if DETAILS_HEADING.fullmatch(phrase.text)]:
            return [phrase for phrase in row.phrases if DIAGRAM_HEADING.fullmatch(phrase.text)] + details
        return row.phrases if DIAGRAM_HEADING.fullmatch(row.text) and not self._past_details else []

    def _open(self, regions: list[Region], row: Row, headings: list[Phrase]) -> None:
        self._in_details = True
        above = regions[-1]
        if above.headings and DIAGRAM_HEADING.fullmatch(above.headings[-1].text):
            # The diagram stands above the details, or its heading is set higher than theirs.
            above.labels = [phrase for phrase in phrases_in(above.rows) if not _is_wordy(phrase)]
            above.rows = rows_of(filter(_is_wordy, phrases_in(above.rows)))
        rest = [phrase for phrase in row.phrases if phrase not in headings]
        regions.append(Region(rows_of(rest), is_details=True, headings=headings))

    def _divide(self, region: Region) -> None:
        phrases = phrases_in(region.rows)
        heading = next((p for p in region.headings if DETAILS_HEADING.fullmatch(p.text)), None)
        self._edge = edge = self._text_edge(phrases, heading)
        text = [phrase for phrase in phrases if phrase.right > edge + 0.2 * phrase.size]
        style = Style.commonest(text or phrases)
        furthest = edge - _GUTTER * style.size
        wide = [phrase for phrase in text if phrase.left < furthest and _is_wordy(phrase)]
        starts = [p.left for p in text if p.left >= furthest and _is_wordy(p) and p.size > 0.95 * style.size]
        column = min([edge, *starts, heading.left if heading else edge]) - 0.5 * style.size

        in_text = set(text)
        beside = _Beside(text)
        for phrase in sorted(phrases, key=lambda phrase: -phrase.left):
            if phrase in in_text:
                if phrase.left < column and phrase.size < 0.9 * style.size and not _is_wordy(phrase):
                    in_text.remove(phrase)
                    region.labels.append(phrase)
            elif _reads_as_text(phrase, style, wide[:1]):
                in_text.add(phrase)
            elif phrase.left >= column or beside.is_led_by(phrase):
                if _is_mark(phrase):
                    region.marks.append(phrase)
                else:
                    in_text.add(phrase)
            else:
                region.labels.append(phrase)
        region.rows = rows_of(phrase for phrase in phrases if phrase in in_text)

    def _text_edge(self, phrases: list[Phrase], heading: Phrase | None) -> float:
        """Where most entries' text starts."""
        wordy = [p for p in phrases if _is_wordy(p) and (not heading or p.right > heading.left)]
        votes: Counter[int] = Counter()
        for phrase in wordy:
            # Under its heading, the column outvotes any amount of text that runs across the page.
            is_under = heading and phrase.left > heading.left - _GUTTER * phrase.size
            votes[round(phrase.left)] += len(phrase.text) * (100 if is_under else 1)
        if self._edge is not None and not heading:
            votes[round(self._edge)] *= 3
        if wordy:
            return max(votes, key=votes.__getitem__)
        if heading:
            return heading.left
        return min(phrase.left for phrase in phrases) if self._edge is None else self._edge


class _Beside:
    """Finds the marks that hang outside the column: each is drawn with its entry, level and alike."""

    def __init__(self, text: list[Phrase]) -> None:
        self._text = sorted(text, key=lambda phrase: phrase.words[0].order)

    def is_led_by(self, mark: Phrase) -> bool:
        index = bisect(self._text, mark.words[-1].order, key=lambda phrase: phrase.words[0].order)
        if index == len(self._text):
            return False
        entry = self._text[index]
        is_next = entry.words[0].order == mark.words[-1].order + 1
        is_close = entry.left - mark.right < (_GUTTER if KM.search(mark.text) else 2.5) * entry.size
        return is_next and is_close and is_level(mark, entry) and is_same_size(mark, entry)


def _reads_as_text(phrase: Phrase, style: Style, wide: list[Phrase]) -> bool:
    """Whether a phrase on the diagram's side is a sentence, a heading or part of a note across the page."""
    if phrase.size < 0.95 * style.size:
        return False
    if LOCATION_HEADING.fullmatch(phrase.text):
        return style.is_outdone_by(phrase)
    in_note = any(
        pitch(note, phrase) > -3 and -1 < (phrase.left - note.left) / note.size < 3 for note in wide
    )
    return in_note or len(phrase.words) >= _SENTENCE_WORDS


def _is_wordy(phrase: Phrase) -> bool:
    return len(phrase.words) >= 4 or (len(phrase.words) >= 2 and bool(KM.search(phrase.text)))


def _is_mark(phrase: Phrase) -> bool:
    return len(phrase.text) <= 7 and not re.search(r"[a-z]{2}", phrase.text)


def _ends_in_see(phrase: Phrase) -> bool:
    return phrase.words[-1].text.lstrip("(").lower() == "see"
