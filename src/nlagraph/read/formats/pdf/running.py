"""Passes on the text of the margins, less what is repeated there and would later be taken for the body's."""

import re
from collections import Counter
from collections.abc import Iterator

from nlagraph.read.formats.blocks import KM, Block
from nlagraph.read.formats.extras import title_test
from nlagraph.read.formats.pdf.geometry import Phrase, Row, Style, is_same_size, phrases_in, pitch
from nlagraph.read.formats.pdf.margins import Sheet
from nlagraph.read.layout.furniture import furniture_spans
from nlagraph.read.model.text import LINE_END, PARAGRAPH

_MOST_STACKS_ABREAST = 7
_PAGE_OF_PAGES = re.compile(r"(\d{1,3}) ?(?:of|/) ?(\d{1,3})")
_COUNTER = re.compile(r"(?<![\w.])\d{1,3}(?![\w.])")


class RunningText:
    def __init__(self, sheets: list[Sheet], body: Style) -> None:
        self._body = body
        margins = [phrases_in([*sheet.header, *sheet.footer]) for sheet in sheets]
        counts = Counter(form for phrases in margins for form in set(map(_form, phrases)))
        self._repeated = {form for form, count in counts.items() if count >= max(2, 0.8 * len(sheets))}
        self._title = self._title_lines(sheets)

    def blocks(self, rows: list[Row], *, is_kept_whole: bool = False) -> Iterator[Block]:
        for stack in _parted(_stacks(rows)):
            lines = []
            for phrase, furniture, rest in stack:
                is_repeated = _form(phrase) in self._repeated
                if is_repeated and (numbers := _PAGE_OF_PAGES.fullmatch(phrase.text)):
                    lines.append(numbers.expand(r"Page \1 of \2"))
                # A location's heading may stand at the top of most pages of a short NLA.
                elif is_kept_whole or not is_repeated or rest in self._title or KM.search(rest):
                    lines.append(phrase.text)
                elif furniture:
                    lines.append(furniture)
            if lines:
                yield Block(lines, self._body.is_outdone_by(stack[0][0]))

    def _title_lines(self, sheets: list[Sheet]) -> set[str]:
        """Of the repeated texts that could be the title, the largest at the head of the first page."""
        could_be_title = title_test(row.text for sheet in sheets for row in sheet.body)
        margins = (rows for sheet in sheets[:3] for rows in (sheet.header, sheet.footer))
        repeated = {rest for rows in margins for p, rest in _rests(rows) if _form(p) in self._repeated}
        front = _rests([*sheets[0].header, *sheets[0].body[:3]]) if sheets else []
        sizes = sorted((p.size, rest) for p, rest in front if rest in repeated and could_be_title(rest))
        return {rest for size, rest in sizes if size == sizes[-1][0]}


def _form(phrase: Phrase) -> str:
    return _COUNTER.sub("#", phrase.text)


def _stacks(rows: list[Row]) -> list[list[Phrase]]:
    """Each text of a margin by itself, so that a two-line masthead is not mixed with the title beside it."""
    stacks: list[list[Phrase]] = []
    for phrase in phrases_in(rows):
        above = next((stack for stack in stacks[-_MOST_STACKS_ABREAST:] if _wraps(stack[-1], phrase)), None)
        if above:
            above.append(phrase)
        else:
            stacks.append([phrase])
    return stacks


def _wraps(above: Phrase, below: Phrase) -> bool:
    is_beneath = 0.8 < pitch(above, below) < 1.5 and below.left < above.right and above.left < below.right
    return is_beneath and is_same_size(above, below) and above.is_bold == below.is_bold


def _parted(stacks: list[list[Phrase]]) -> Iterator[list[tuple[Phrase, str, str]]]:
    """Each phrase with the furniture in it and the rest. One piece of furniture may span several."""
    margin = PARAGRAPH.join(LINE_END.join(phrase.text for phrase in stack) for stack in stacks)
    known = {index for span in furniture_spans(margin) for index in range(*span)}
    start = 0
    for stack in stacks:
        parted = []
        for phrase in stack:
            letters = list(enumerate(phrase.text, start))
            furniture = "".join(letter if index in known else " " for index, letter in letters)
            rest = "".join(" " if index in known else letter for index, letter in letters)
            parted.append((phrase, " ".join(furniture.split()), " ".join(rest.split())))
            start += len(letters) + 1
        yield parted


def _rests(rows: list[Row]) -> list[tuple[Phrase, str]]:
    return [(phrase, rest) for stack in _parted(_stacks(rows)) for phrase, _, rest in stack]
