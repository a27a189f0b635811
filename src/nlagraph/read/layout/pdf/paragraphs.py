"""Groups rows into paragraphs and headings."""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from math import inf
from statistics import median

from nlagraph.read.layout.blocks import Block
from nlagraph.read.layout.flow import is_open
from nlagraph.read.layout.landmarks import CLAUSE_NUMBER, PART_HEADING, could_be_a_heading
from nlagraph.read.layout.pdf.geometry import (
    Phrase,
    Row,
    Style,
    is_level,
    is_same_size,
    nearest,
    phrases_in,
    pitch,
    words_in,
)
from nlagraph.read.layout.pdf.margins import wraps
from nlagraph.read.layout.pdf.regions import Region

# A symbol font's bullet or icon has no character of its own.
_SYMBOL = re.compile(r"^[\ue000-\uf8ff\ufffd](?= )")
_JOINT = re.compile(r"\S[-‐‑–—/]")
# The word over a notice is a paragraph of its own, however closely it is set.
_NOTICE = re.compile(r"Note|NOTE")
UNBEGUN = re.compile(r"[a-z]|\((?![a-z]\))|NLA \d{3}\)|\d{3}\)|\d+\.\d{3}")
_STEP = re.compile(r"\d{1,3}[.)] ")
_USUAL_LEADING = 1.2
_MOST_HEADING_ROWS = 7


@dataclass(frozen=True)
class Setting:
    """How the text of one part of the document is set."""

    style: Style
    # The pitch of the rows within a paragraph.
    leading: float
    # The furthest right that a row reaches.
    margin: float

    @classmethod
    def of(cls, stretches: list[list[Row]], usual_leading: float = _USUAL_LEADING) -> "Setting":
        style = Style.commonest(row for rows in stretches for row in rows)
        phrases = [phrase for rows in stretches for phrase in phrases_in(rows)]
        pairs = [
            (pitch(above, below), below.left)
            for rows in stretches
            for above, below in pairwise(rows)
            if below.text[0].islower() or is_open(above.text)
            if len(above.phrases) == 1 and pitch(above, below) > 0.8
        ]
        # The cells of a table, which start further in, may be set closer.
        edge = min((left for _, left in pairs), default=0) + 3 * style.size
        steps = [step for step, _ in pairs], [step for step, left in pairs if left < edge]
        # The last column of a table may stand out beyond the text.
        middle = (min(p.left for p in phrases) + max(p.right for p in phrases)) / 2 if phrases else 0
        margin = max((p.right for p in phrases if p.left <= middle or len(p.words) > 5), default=0.0)
        return cls(style, max(map(median, steps)) if pairs else usual_leading, margin)

    def is_full(self, row: Row, following: Row, space: float = 0.25) -> bool:
        """Whether the row had no room for the first word of the one that follows."""
        word = following.words[0]
        return row.right + space * word.size + word.right - word.left > min(self.margin, row.words[-1].margin)


def paragraphs(rows: list[Row], marks: list[Phrase], setting: Setting, wrapped: set[Row]) -> list[Block]:
    if not rows:
        return []
    groups = [[rows[0]]]
    for above, row in pairwise(rows):
        if _runs_on(above, row, setting):
            groups[-1].append(row)
        else:
            groups.append([row])
    leads = _leads(groups, marks)
    blocks = []
    for group in groups:
        lines = [_SYMBOL.sub("•", " ".join(each.text for each in [*leads[row], row])) for row in group]
        words = words_in(each for row in group for each in [*leads[row], row])
        if _is_heading(group, setting.style):
            blocks.append(Block([unwrapped(lines)], words, is_heading=True))
        else:
            blocks.append(
                Block(lines, words, wrapped=frozenset(n for n, row in enumerate(group) if row in wrapped))
            )
    return blocks


def with_whole_headings(pages: list[list[Phrase]]) -> list[list[Phrase]]:
    """After its number, or where it is justified, a heading may have a gap as wide as a table's."""
    style = Style.commonest(phrase for phrases in pages for phrase in phrases)
    return [_joined(phrases, style) for phrases in pages]


def _joined(phrases: list[Phrase], style: Style) -> list[Phrase]:
    joined = phrases[:1]
    for phrase, following in zip_longest(phrases[1:], phrases[2:]):
        if _is_one_heading(joined[-1], phrase, following, style):
            joined[-1] = Phrase(joined[-1].words + phrase.words)
        else:
            joined.append(phrase)
    return joined


def _is_one_heading(first: Phrase, second: Phrase, following: Phrase | None, style: Style) -> bool:
    gap = (second.left - first.right) / first.size
    is_alike = is_level(first, second) and is_same_size(first, second)
    if not (0 < gap < 5 and is_alike and style.is_outdone_by(first) and style.is_outdone_by(second)):
        return False
    if (
        following
        and is_level(second, following)
        and len(following.text) > 1
        and style.is_outdone_by(following)
    ):
        # They are the headings of a table's columns.
        return False
    is_large = first.is_bold and first.size > 1.12 * style.size
    is_justified = is_large and (gap < 1 or bool(following and wraps(first, following)))
    return is_justified or bool(re.fullmatch(CLAUSE_NUMBER, first.text))


def wrapped_rows(pages: list[list[Region]], prose: Setting, details: Setting) -> set[Row]:
    """The rows that had no room for the next word, even if that is on the next page."""
    wrapped: set[Row] = set()
    foot: tuple[Row, bool] | None = None
    for regions in pages:
        for index, region in enumerate(region for region in regions if region.rows):
            setting = details if region.is_details else prose
            pairs = [pair for pair in pairwise(region.rows) if _runs_on(*pair, setting)]
            pairs = [pair for pair in pairs if _is_in_line(*pair)]
            if foot and index == 0 and foot[1] == region.is_details:
                # Where a column starts is only an estimate.
                is_a_column = foot[0].words[0].margin < inf and len(region.rows[0].phrases) == 1
                pairs += [(foot[0], region.rows[0])] * (is_a_column or _is_in_line(foot[0], region.rows[0]))
            marked = {nearest(region.rows, mark) for mark in region.marks}
            wrapped.update(
                above
                for above, row in pairs
                if row not in marked and setting.is_full(above, row)
                # A colon leads to a list, unless the next row hangs under the same bullet.
                if above.text[-1] != ":" or above in marked or row.left > above.left + row.size / 2
            )
            foot = region.rows[-1], region.is_details
    return wrapped


def _is_in_line(above: Row, row: Row) -> bool:
    """A bullet or a number may stand before the first row of a paragraph, but not before a later one."""
    starts = [above.phrases[-1].left, *(word.left for word in above.words[1:2])]
    is_next_step = _STEP.match(above.text) and _STEP.match(row.text)
    return (
        len(row.phrases) == 1
        and not is_next_step
        and any(abs(start - row.left) < 0.2 * row.size for start in starts)
    )


def unwrapped(lines: list[str]) -> str:
    """A line that breaks at a dash or a slash runs on without a space."""
    text = ""
    for line in lines:
        is_broken = _JOINT.search(text[-2:]) or _JOINT.search(line[1::-1])
        text += line if is_broken or not text else f" {line}"
    return text


def _runs_on(above: Row, row: Row, setting: Setting) -> bool:
    is_heading = [setting.style.is_outdone_by(each) for each in (above, row)]
    # A note's mark makes its line taller.
    slack = 0.45 if all(is_heading) or any(word.cites for word in row.words) else 0.1
    if pitch(above, row) > setting.leading + slack or not is_same_size(above, row):
        return False
    if not any(is_heading):
        if _NOTICE.fullmatch(row.text) or (_NOTICE.fullmatch(above.text) and row.text[0].isupper()):
            return False
        # A paragraph may follow the last item of a list with no room between them.
        is_outdented = len(row.phrases) == 1 and row.left < above.phrases[-1].left - row.size
        return not (is_outdented and row.text[0].isupper() and not setting.is_full(above, row))
    is_full = setting.is_full(above, row, space=1.5)
    if all(is_heading):
        return bool(UNBEGUN.match(row.text)) or (is_full and not PART_HEADING.fullmatch(row.text))
    # Bold words in a sentence may fill a row of their own.
    return is_full and is_heading[1] and row.text.endswith(".")


def _is_heading(rows: list[Row], style: Style) -> bool:
    text, is_only_bold = " ".join(row.text for row in rows), rows[0].size < 1.04 * style.size
    is_name = any(map(str.isalpha, rows[0].text)) and could_be_a_heading(text, is_only_bold=is_only_bold)
    return is_name and len(rows) <= _MOST_HEADING_ROWS and all(map(style.is_outdone_by, rows))


def _leads(groups: list[list[Row]], marks: list[Phrase]) -> dict[Row, list[Phrase]]:
    """The marks that go before each row. One that is centred on its entry goes before the first row."""
    rows = [row for group in groups for row in group]
    group_of = {row: group for group in groups for row in group}
    beside: dict[Row, list[Phrase]] = defaultdict(list)
    for mark in sorted(marks, key=lambda mark: mark.left):
        beside[nearest(rows, mark)].append(mark)
    leads: dict[Row, list[Phrase]] = defaultdict(list)
    for row, found in beside.items():
        group = group_of[row]
        is_only = len(group) < 10 and sum(each in beside for each in group) == 1
        is_central = abs(found[0].baseline - (group[0].baseline + group[-1].baseline) / 2) < 0.4 * row.size
        # Where entries are not spaced apart, a level number may begin a new one.
        may_begin = is_level(found[0], row) and row.text[0].isupper() and found[0].text[0].isdigit()
        leads[group[0] if is_only and is_central and not may_begin else row] += found
    return leads
