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
    """A note opens with a mark that was cited. It is raised, or is last and either small or a sentence."""
    citing: dict[str, Word] = {}
    for panel in panels:
        index = 0
        while index < len(panel.rows):
            word = citing.get(mark := _mark(panel.rows[index]))
            if word and (note := _note_at(panel.rows[index:], word, citing)):
                lines = [
                    Phrase(words).text for words in (note[0].words[1:], *(r.words for r in note[1:])) if words
                ]
                word.note += at_its_mark(unwrapped(lines), word.text + word.note)
                del citing[mark], panel.rows[index : index + len(note)]
            else:
                citing |= {mark: w for w in panel.rows[index].words for mark in _MARK.findall(w.cites)}
                index += 1


def _mark(row: Row) -> str:
    return row.words[0].text.strip("()[].")


def _note_at(rows: list[Row], cited: Word, citing: dict[str, Word]) -> list[Row]:
    ends = (n for n, (a, b) in enumerate(pairwise(rows), 1) if pitch(a, b) > 1.6 or _mark(b) in citing)
    note = rows[: min(next(ends, len(rows)), _MOST_ROWS)]
    mark, *words = words_in(note)
    is_raised = bool(words) and 0.2 < (words[0].baseline - mark.baseline) / words[0].size < 0.7
    is_small = all(word.size < 0.97 * cited.size for word in words)
    is_last = all(row.size < 0.97 * cited.size or _mark(row) in citing for row in rows[len(note) :])
    return note if words and (is_raised or (is_last and (is_small or note[-1].text.endswith(".")))) else []
