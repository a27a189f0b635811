"""Makes each heading in the left margin a panel, as if it stood over the text that is beside it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import inf

from nlagraph.read.layout.landmarks import (
    DIAGRAM_HEADING,
    KM,
    LOCATION_HEADING,
    PART_HEADING,
    could_be_a_heading,
)
from nlagraph.read.layout.pdf.broken_words import is_one_word
from nlagraph.read.layout.pdf.geometry import (
    Phrase,
    Style,
    is_level,
    moved,
    phrases_in,
    pitch,
    rows_of,
    text_extent,
)
from nlagraph.read.layout.pdf.margins import stacks, wraps
from nlagraph.read.layout.pdf.panels import Panel
from nlagraph.read.layout.pdf.paragraphs import UNBEGUN

_NAME = re.compile(r".*[^\W\d]{3}.*(?<!:)")


def under_side_headings(pages: list[list[Panel]], vocabulary: set[str]) -> list[list[Panel]]:
    phrases = [phrase for panels in pages for panel in panels for phrase in phrases_in(panel.rows)]
    margin = _Margin(phrases, vocabulary)
    return [[part for panel in panels for part in margin.cut(panel)] for panels in pages]


class _Margin:
    """Takes the panels in order, since the end of a page may cut a heading in two."""

    def __init__(self, phrases: list[Phrase], vocabulary: set[str]) -> None:
        self._vocabulary = vocabulary
        self._style = Style.commonest(phrases)
        self._left, self._right = text_extent(phrases, self._style)
        lines = self._prominent(phrases)
        # For each size of type, how far a line may reach in the margin and the pitch within one heading.
        self._edges = {p.size: p.right for p in sorted(lines, key=lambda p: p.right) if p.right < self._left}
        steps = [(above.size, pitch(above, below)) for above, below in pairwise(lines) if wraps(above, below)]
        self._leading = dict(sorted(steps, reverse=True))
        # Where the headings so far have started, and the latest.
        self._starts: set[int] = set()
        self._latest = Panel([], [])

    def cut(self, panel: Panel) -> Iterator[Panel]:
        rest = phrases_in(panel.rows)
        for stack in stacks(self._prominent(rest), self._goes_on):
            heading = self._joined(stack)
            top, foot = stack[0].baseline - 0.7 * heading.size, stack[-1].baseline + 0.5 * heading.size
            others = [phrase for phrase in rest if phrase not in stack]
            beside = [phrase for phrase in others if top < phrase.baseline < foot and len(phrase.text) > 3]
            if top < rest[0].baseline and self._ends_the_latest(heading):
                self._latest.rows = rows_of([self._joined([*self._latest.rows, heading])])
                rest = others
            elif self._heads(heading, stack, beside):
                if above := [phrase for phrase in others if phrase.baseline <= top]:
                    yield Panel(rows_of(above), panel.rules)
                rest = [phrase for phrase in others if phrase.baseline > top]
                indent = beside[0].left - heading.left if beside else 0
                self._starts.add(round(heading.left))
                self._latest = Panel(rows_of([moved(heading, indent, inf)]), [])
                yield self._latest
        yield Panel(rows_of(rest), panel.rules)

    def _prominent(self, phrases: list[Phrase]) -> list[Phrase]:
        return [
            p
            for p in phrases
            if p.left < self._left + 1.5 * self._style.size and self._style.is_outdone_by(p)
        ]

    def _goes_on(self, above: Phrase, below: Phrase) -> bool:
        """The next heading may stand just under this one. One heading is wrapped, and drawn at one go."""
        if not wraps(above, below) or UNBEGUN.match(below.text):
            return wraps(above, below)
        word = below.words[0]
        is_whole = KM.search(above.text) or PART_HEADING.fullmatch(above.text) or above.text.endswith(")")
        has_room = above.right + word.size + word.right - word.left < self._edges.get(word.size, -inf)
        is_spaced = pitch(above, below) > self._leading.get(word.size, inf) + 0.15
        return word.order == above.words[-1].order + 1 and not (is_whole or has_room or is_spaced)

    def _joined(self, lines: list[Phrase]) -> Phrase:
        words = list(lines[0].words)
        for above, line in pairwise(lines):
            first, *others = line.words
            if is_one_word(above.text, line.text, self._vocabulary):
                end = words.pop()
                first = replace(end, text=end.text + first.text)
            words += [first, *others]
        return Phrase(words)

    def _ends_the_latest(self, words: Phrase) -> bool:
        if round(words.left) not in self._starts:
            return False
        latest = self._latest.rows[0]
        joint = f"{latest.words[-1].text} {words.words[0].text}"
        goes_on = UNBEGUN.match(words.text) or joint in self._vocabulary
        return bool(goes_on) and not (KM.search(words.text) and KM.search(latest.text))

    def _heads(self, heading: Phrase, lines: list[Phrase], beside: list[Phrase]) -> bool:
        is_standard = bool(PART_HEADING.fullmatch(heading.text) or LOCATION_HEADING.fullmatch(heading.text))
        if not beside:
            return is_standard and len(lines) > 1
        style, end = self._style, max(line.right for line in lines)
        first, *cells = (phrase for phrase in beside if is_level(phrase, beside[0]))
        is_in_margin = end < min(phrase.left for phrase in beside) < (self._left + self._right) / 2
        if not is_in_margin or first.size < 0.9 * style.size or DIAGRAM_HEADING.fullmatch(heading.text):
            return False
        if is_standard:
            return True
        is_a_row = cells or (style.is_outdone_by(first) and first.size > 0.97 * heading.size)
        is_a_name = _NAME.fullmatch(heading.text) and could_be_a_heading(heading.text, is_only_bold=True)
        # Bold type alone may be a table's first column, unless it is clear of the text or under a heading.
        is_clear = end < self._left - style.size / 2 or round(heading.left) in self._starts
        return bool(is_a_name) and not is_a_row and (is_clear or heading.size > 1.12 * style.size)
