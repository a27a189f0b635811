"""Moves each footnote or endnote to its mark, since it may limit or deny the words there."""

import re
from itertools import pairwise

from nlagraph.read.formats.note_marks import at_its_mark
from nlagraph.read.layout.pdf.geometry import Phrase, Row, pitch, words_in
from nlagraph.read.layout.pdf.panels import Panel
from nlagraph.read.layout.pdf.paragraphs import unwrapped
from nlagraph.read.model.page import Word

_MARK = re.compile(r"\w+|[*†‡§#]+")
_MOST_ROWS = 8


def move_notes(panels: list[Panel]) -> None:
    """A note stands last in its page or column, opens with its mark, and is small or a whole sentence."""
    citing: dict[str, Word] = {}
    for panel in panels:
        cited = (word for word in words_in(panel.rows) if word.cites)
        citing |= {mark: word for word in cited for mark in _MARK.findall(word.cites)}
        notes: list[tuple[Word, str]] = []
        while found := _last_note(panel.rows, citing):
            start, word = found
            lines = [Phrase(panel.rows[start].words[1:]).text, *(row.text for row in panel.rows[start + 1 :])]
            notes.append((word, unwrapped(lines)))
            del panel.rows[start:]
        for word, note in reversed(notes):
            word.note += at_its_mark(note, word.text + word.note)


def _last_note(rows: list[Row], citing: dict[str, Word]) -> tuple[int, Word] | None:
    for start in reversed(range(max(0, len(rows) - _MOST_ROWS), len(rows))):
        mark, *words = rows[start].words
        if words and (word := citing.get(mark.text.strip("()[]."))):
            is_whole = all(pitch(*pair) < 1.6 for pair in pairwise(rows[start:]))
            is_small = all(each.size < 0.97 * word.size for each in words_in(rows[start:]))
            is_later = all(each is not word for each in words_in(rows[start:]))
            is_raised = words[0].baseline - mark.baseline > 0.2 * words[0].size
            if is_whole and is_later and (is_small or is_raised or rows[-1].text.endswith(".")):
                return start, citing.pop(mark.text.strip("()[]."))
    return None
