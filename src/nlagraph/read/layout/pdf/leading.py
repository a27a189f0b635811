"""Finds the km and numbers that have a table column of their own, however far it is from the entries."""

import re
from bisect import bisect
from collections import Counter
from dataclasses import replace

from nlagraph.read.layout.pdf.geometry import Phrase, is_level, is_same_size, phrases_in, pitch
from nlagraph.read.layout.pdf.regions import Region

_KM = re.compile(r"\d{1,4}\.\d{3} ?km", re.IGNORECASE)
_NUMBER = re.compile(r"\(?\d{1,4}[A-Z]{0,2}\W?|[①-⑳]")
_WORD = re.compile(r"[a-z]{3}")
# How far, in ems, a cell that is set at the middle or the bottom of its row may be below the entry's top.
_MOST_DROP = 7


def leading_cells(regions: list[Region]) -> dict[Phrase, Phrase]:
    """Each such cell, with the first line of its entry.

    A table is drawn a row at a time. A diagram is drawn all at once, so that no more than one of its
    labels comes just before an entry: it takes two on a page to show a column.
    """
    found = [_drawn_before_entries(region) for region in regions]
    columns = set()
    for cells in found:
        counts = Counter(line for cell in cells for line in _alignments(cell))
        lines = (line for cell in cells if _KM.fullmatch(cell.text) for line in _alignments(cell))
        columns |= {line for line in lines if counts[line] > 1}
    return {cell: entry for cells in found for cell, entry in cells.items() if columns & _alignments(cell)}


def level_with(cell: Phrase, entry: Phrase) -> Phrase:
    return Phrase([replace(word, baseline=entry.baseline) for word in cell.words])


def _drawn_before_entries(region: Region) -> dict[Phrase, Phrase]:
    phrases = phrases_in(region.rows)
    drawn_at = {phrase.words[0].order: phrase for phrase in phrases if not _KM.match(phrase.text)}
    cells = {
        cell: entry
        for cell in phrases
        if _KM.fullmatch(cell.text) or _NUMBER.fullmatch(cell.text)
        if (entry := drawn_at.get(cell.words[-1].order + 1)) and entry.left > cell.right
        if is_same_size(cell, entry) and (is_level(cell, entry) or 0 < pitch(entry, cell) < _MOST_DROP)
    }
    # Some files give their text a line at a time, labels and all. In a table, nothing starts in between.
    starts = sorted(phrase.left for phrase in phrases if phrase not in cells)
    return {
        cell: entry
        for cell, entry in cells.items()
        if bisect(starts, cell.right) >= bisect(starts, entry.left - entry.size) and _WORD.search(entry.text)
    }


def _alignments(cell: Phrase) -> set[tuple[str, int]]:
    return {
        ("left", round(cell.left)),
        ("right", round(cell.right)),
        ("centre", round(cell.left + cell.right)),
    }
