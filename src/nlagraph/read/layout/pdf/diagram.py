"""Tells the location details from the labels of the diagram beside them.

Where the two cannot be told apart, text is kept as details: a stray label is then reported as unread,
whereas an entry taken for a label would be lost.
"""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from math import inf

from nlagraph.read.layout.landmarks import KM, LOCATION_HEADING
from nlagraph.read.layout.pdf.geometry import (
    Phrase,
    Style,
    is_level,
    is_same_size,
    nearest,
    phrases_in,
    pitch,
    rows_of,
)
from nlagraph.read.layout.pdf.leading import leading_cells, level_with
from nlagraph.read.layout.pdf.regions import Region

# How far, in ems, a heading or an entry's mark may stand out to the left of the entries' text.
_GUTTER = 8
# The text of a diagram is in shorter phrases than this.
SENTENCE_WORDS = 6
_WORD = re.compile(r"[a-z]{3}")
_NUMBER_OR_ICON = re.compile(r"\(?\d{1,4}[A-Z]{0,2}\W?|\S{1,3}")


@dataclass(frozen=True)
class _Column:
    left: int
    # Where most entries' text starts. The gutter lies between the two.
    edge: int


def separate_diagrams(pages: list[list[Region]]) -> None:
    """Move the labels and the marks out of the rows of each region of details."""
    for regions in pages:
        for above, below in pairwise(regions):
            if above.diagram and not above.details and below.details and not below.diagram:
                # The diagram stands above the details, not beside them.
                phrases = phrases_in(above.rows)
                above.labels = [phrase for phrase in phrases if not _is_wordy(phrase)]
                above.rows = rows_of(filter(_is_wordy, phrases))
    details = [region for regions in pages for region in regions if region.is_details and region.rows]
    _take_labels_on_the_right([region for region in details if region.is_mirrored])
    details = [region for region in details if region.rows]
    columns = [_column(region) for region in details]
    votes: Counter[_Column] = Counter()
    for region, column in zip(details, columns, strict=True):
        if column:
            votes[column] += sum(map(_is_wordy, phrases_in(region.rows)))
    usual = max(votes, key=votes.__getitem__, default=None)
    cells = leading_cells(details)
    for region, column in zip(details, columns, strict=True):
        _divide(region, _settled(region, column, usual), cells)


def _take_labels_on_the_right(regions: list[Region]) -> None:
    """They start beyond the end of the longest line of details."""
    headed = [(region.details, region.diagram) for region in regions if region.details and region.diagram]
    texts = [p for region in regions for p in phrases_in(region.rows) if _is_wordy(p)]
    middle = inf
    if headed:
        details, diagram = headed[0]
        # A wordy label starts too far to the right, and a note across the page ends too far.
        middle = (details.right + diagram.left) / 2
        texts = [phrase for phrase in texts if phrase.left < middle and phrase.right < diagram.left]
    end = max((phrase.right for phrase in texts), default=middle)
    for region in regions:
        phrases = phrases_in(region.rows)
        is_label = {p: p.left > end and len(p.words) < SENTENCE_WORDS for p in phrases}
        region.labels = [phrase for phrase in phrases if is_label[phrase]]
        region.rows = rows_of(phrase for phrase in phrases if not is_label[phrase])


def _column(region: Region) -> _Column | None:
    """The column of details as far as this region alone shows it."""
    phrases = phrases_in(region.rows)
    beyond = region.diagram.right if region.diagram and region.details and not region.is_mirrored else -inf
    wordy = [phrase for phrase in phrases if _is_wordy(phrase) and phrase.left > beyond]
    if not wordy:
        return None
    heading = region.details
    votes: Counter[int] = Counter()
    entries = [] if region.diagram else list(filter(_is_wordy_entry, wordy))
    for phrase in entries or wordy:
        reaches = heading and phrase.right > heading.left
        votes[round(phrase.left)] += len(phrase.text) * (100 if reaches else 1)
    edge = max(votes, key=votes.__getitem__)
    size = Style.commonest(phrase for phrase in wordy if round(phrase.left) == edge).size
    near = [phrase for phrase in wordy if phrase.left > edge - _GUTTER * size and phrase.size > 0.95 * size]
    starts = [p.left for p in near if p.right > edge or LOCATION_HEADING.fullmatch(p.text)]
    # With no "Diagram" beside it, a heading that is far to the left heads the whole page.
    if heading and (region.diagram or heading.left > edge - _GUTTER * size):
        starts.append(heading.left)
    return _Column(round(min([edge, *starts])), edge)


def _settled(region: Region, own: _Column | None, usual: _Column | None) -> _Column:
    """A page with few entries, or short ones, is judged by the others."""
    phrases = phrases_in(region.rows)
    if usual and any(
        len(p.words) > 1 and min(abs(p.left - usual.edge), abs(p.left - usual.left)) < 1 for p in phrases
    ):
        if own and region.details and (region.diagram or any(map(_is_wordy_entry, phrases))):
            return _Column(min(own.left, usual.left), min(own.edge, usual.edge))
        return usual
    if own:
        return own
    if region.details:
        left = min(round(region.details.left), usual.left if usual else round(region.details.left))
        return _Column(left, left)
    return usual or _Column(*[round(min(phrase.left for phrase in phrases))] * 2)


def _divide(region: Region, column: _Column, cells: dict[Phrase, Phrase]) -> None:
    phrases = phrases_in(region.rows)
    reaching = [phrase for phrase in phrases if phrase.right > column.edge + 0.2 * phrase.size]
    style = Style.commonest(reaching or phrases)
    left = -inf if region.is_mirrored else column.left - 0.5 * style.size
    text = [p for p in reaching if p.left >= left or p.size > 0.9 * style.size or _is_wordy(p)]
    note = next((p for p in text if p.left < left - 2 * style.size and _is_wordy_entry(p)), None)
    levels, kept = rows_of(text), set(text)
    leading = {p: level_with(p, cells[p]) for p in phrases if p not in kept and cells.get(p) in kept}
    others = [leading.get(phrase, phrase) for phrase in phrases if phrase not in kept]
    gutter = [phrase for phrase in others if phrase.left >= left] or _hanging(others, text)
    in_gutter = {*gutter, *leading.values()}
    for phrase in others:
        if phrase not in in_gutter:
            (text if _is_of_a_note(phrase, style, note) else region.labels).append(phrase)
        elif _is_mark(phrase) and levels and _is_beside(phrase, nearest(levels, phrase)):
            region.marks.append(phrase)
        else:
            text.append(phrase)
    region.rows = rows_of(text)


def _hanging(phrases: list[Phrase], text: list[Phrase]) -> list[Phrase]:
    """The marks and km that hang outside the column. Each is drawn just before its entry, and like it."""
    drawn_at = {phrase.words[0].order: phrase for phrase in text if not _is_mark(phrase)}
    gaps = {}
    for phrase in sorted(phrases, key=lambda phrase: -phrase.left):
        entry = drawn_at.get(phrase.words[-1].order + 1)
        may_hang = _NUMBER_OR_ICON.fullmatch(phrase.text) or KM.search(phrase.text)
        if entry and may_hang and is_level(phrase, entry) and is_same_size(phrase, entry):
            if KM.search(phrase.text):
                drawn_at[phrase.words[0].order] = phrase
            gaps[phrase] = (entry.left - phrase.right) / entry.size
    aligned = Counter(round(phrase.left) for phrase in gaps)

    def reach(phrase: Phrase) -> float:
        return _GUTTER if KM.search(phrase.text) else 4 if aligned[round(phrase.left)] > 1 else 2.5

    return [phrase for phrase, gap in gaps.items() if gap < reach(phrase)]


def _is_of_a_note(phrase: Phrase, style: Style, note: Phrase | None) -> bool:
    """Whether a phrase on the diagram's side is part of a note across the page."""
    if not note or phrase.size < 0.95 * style.size:
        return False
    return pitch(note, phrase) > -3 and -1 < (phrase.left - note.left) / note.size < 3


def _is_wordy(phrase: Phrase) -> bool:
    return len(phrase.words) >= 4 or (len(phrase.words) >= 2 and bool(KM.search(phrase.text)))


def _is_wordy_entry(phrase: Phrase) -> bool:
    """A location's heading may stand over the diagram, and a km with a few capitals may be its label."""
    could_be_a_label = len(phrase.words) < 4 and not _WORD.search(phrase.text)
    return _is_wordy(phrase) and not could_be_a_label and not LOCATION_HEADING.fullmatch(phrase.text)


def _is_beside(mark: Phrase, row: Phrase) -> bool:
    return abs(mark.baseline - row.baseline) < 0.85 * row.size


def _is_mark(phrase: Phrase) -> bool:
    return len(phrase.text) <= 7 and not re.search(r"[a-z]{2}", phrase.text)
