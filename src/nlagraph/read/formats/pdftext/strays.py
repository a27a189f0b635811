"""Sorts out the scraps among the location details: a diagram's labels, and the numbers in the gutter."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from nlagraph.read.formats.blocks import DETAILS_HEADING, DIAGRAM_HEADING, KM, LATER_HEADING, LOCATION_HEADING
from nlagraph.read.formats.pdftext.furniture import FurnitureTest
from nlagraph.read.line import Doubt, Line

_SCRAP = re.compile(r"(?:(?:[^\sa-z“”\";,]{1,8}(?:k?m)?|(?:to|from)(?: [A-Z][a-z]+){1,3})(?: |$)){1,6}")
_BULLET = re.compile(r"[^\w\s]")
_MARK = re.compile(r"(\d{1,4}[A-E]{0,2}[-–]?|[①-⑳㉑-㉟])|\W|[A-Z]{1,3}")
# The entries that have a number in the gutter: a line of a legend, and points.
_NUMBERED = re.compile(r"(?!The |Signal)[A-Z][^\d:.]{0,60}?\b(?:line|siding|Dive)\b(?! ends)")
_UNFINISHED = re.compile(r"(?:\b(?:to|the|on|and|Up|Down)|[.,])$")
_OF_THE_GUTTER = re.compile(r"[^\w\s]|[①-⑳㉑-㉟]")
_FINISHED = r"(?:\b(?:section|line|siding|instructions|panel|portal)|[”\"])"
_STRAY = re.compile(rf"{_FINISHED}\n\d+\.\d{{3}} ?km|(?:{_FINISHED}|[A-Z][a-z]{{2,30}})\n\d{{1,4}}[A-E]?$")
_AWAITS_A_NUMBER = re.compile(r"\b(?:points|detectors?|platforms?|release|lever|NLA|\d+(?:,| and))$", re.I)
_AWAITS_A_SIGNAL = re.compile(r"(?:\b(?:signal|homes?)|:|[A-Z]\d+[A-Z]*(?:[,;]| and))$")
_SIGNAL = re.compile(r"[A-Z]{1,3}\.? ?\d+(?:\.\d+)? ?[A-Z]{0,2}")
_END_OF_A_LIST = re.compile(rf"\band {_SIGNAL.pattern}$")


@dataclass
class Paragraph:
    lines: list[Line]
    is_scrap: bool


def detail_paragraphs(lines: list[Line], is_furniture: FurnitureTest) -> list[Paragraph]:
    groups: list[list[Line]] = [[]]
    in_details, last = False, ""
    for line in lines:
        text = line.text.strip()
        opens = bool(DIAGRAM_HEADING.fullmatch(text) or DETAILS_HEADING.fullmatch(text))
        if in_details and LATER_HEADING.fullmatch(text) and not last.lower().endswith("see"):
            break
        in_details = in_details or opens
        if in_details and text and not opens and not is_furniture(line):
            # A heading may share its block with the gutter or the labels.
            if LOCATION_HEADING.fullmatch(text):
                groups += [[line], []]
            else:
                groups[-1].append(line)
            last = last if _SCRAP.fullmatch(text) else text
        elif groups[-1]:
            groups.append([])
    groups = [part for group in groups for part in _without_its_tail(group) if part]
    return [Paragraph(g, all(_SCRAP.fullmatch(line.text.strip()) for line in g)) for g in groups]


def _without_its_tail(group: list[Line]) -> tuple[list[Line], list[Line]]:
    """A label with a km, or the next entry's number, may come out in the block of the entry above it."""
    texts = [line.text.strip() for line in group]
    end = max((n + 1 for n, text in enumerate(texts) if not _SCRAP.fullmatch(text)), default=0)
    if not 0 < end < len(texts) or _AWAITS_A_NUMBER.search(texts[end - 1]):
        return group, []
    is_stray = _STRAY.search(f"{texts[end - 1]}\n{texts[end]}")
    return (group[:end], group[end:]) if is_stray else (group, [])


def without_strays(lines: list[Line], paragraphs: list[Paragraph]) -> list[Line]:
    """Marks labels as such. A number goes to its entry where that is sure; else the entry is left without."""
    scraps = [line for paragraph in paragraphs if paragraph.is_scrap for line in paragraph.lines]
    kept = set(_ends_of_sentences(paragraphs))
    with_km = [line for line in scraps if KM.search(line.text)]
    if 2 * len(with_km) > sum(bool(KM.search(line.text)) for line in lines):
        # The entries' km stand in a column of their own.
        kept.update(with_km)
    # Anywhere in the document, bullets that came out as a column of their own mark nothing.
    scraps += [
        line for pair in pairwise(lines) if all(_BULLET.fullmatch(x.text) for x in pair) for line in pair
    ]
    changes = {line: replace(line, is_diagram=True) for line in scraps if line not in kept}
    changes |= {line: replace(line, doubt=_doubt(line)) for line in _signals_after_a_list(paragraphs)}
    for stretch in _stretches([paragraph for paragraph in paragraphs if paragraph.lines[0] not in kept]):
        changes |= {
            entry: replace(entry, text=f"{number} {entry.text}") for entry, number in _numbers(stretch)
        }
    return [changes.get(line, line) for line in lines]


def _signals_after_a_list(paragraphs: list[Paragraph]) -> Iterator[Line]:
    for above, line in (pair for paragraph in paragraphs for pair in pairwise(paragraph.lines)):
        if _END_OF_A_LIST.search(above.text) and _SIGNAL.fullmatch(line.text):
            yield line


def _doubt(signal: Line) -> Doubt:
    return Doubt("A signal", signal.text, "it follows the end of a list, and may be a label of the diagram")


def _ends_of_sentences(paragraphs: list[Paragraph]) -> Iterator[Line]:
    """Each scrap that alone, of those before the next text, could finish the entry before it."""
    before = ""
    fitting: list[Line] = []
    for paragraph in [*paragraphs, None]:
        if paragraph is None or not paragraph.is_scrap:
            yield from fitting if len(fitting) == 1 else []
            before, fitting = paragraph.lines[-1].text.strip() if paragraph else "", []
        elif len(paragraph.lines) == 1:
            text = paragraph.lines[0].text.strip()
            is_signal = _AWAITS_A_SIGNAL.search(before) and _SIGNAL.fullmatch(text)
            if is_signal or (_AWAITS_A_NUMBER.search(before) and re.fullmatch(r"\d+[A-E]?\)?", text)):
                fitting += paragraph.lines


def _stretches(paragraphs: list[Paragraph]) -> list[list[Paragraph]]:
    """Cut at each heading and each page."""
    stretches: list[list[Paragraph]] = []
    for paragraph in paragraphs:
        first = paragraph.lines[0]
        if (
            not stretches
            or stretches[-1][0].lines[0].page != first.page
            or LOCATION_HEADING.fullmatch(first.text)
        ):
            stretches.append([])
        stretches[-1].append(paragraph)
    return stretches


def _numbers(stretch: list[Paragraph]) -> Iterator[tuple[Line, str]]:
    """A number stands just before its entry, or in a column of marks with as many numbers as are wanted."""
    wanting: list[Line] = []
    for before, paragraph in pairwise([Paragraph([], False), *stretch]):
        if paragraph.is_scrap:
            continue
        first, *_ = lines = paragraph.lines
        starts = [first, *(line for above, line in pairwise(lines) if not _UNFINISHED.search(above.text))]
        entries = [line for line in starts if _NUMBERED.match(line.text)]
        if first in entries and before.is_scrap and len(before.lines) == 1 and (own := _numbers_in(before)):
            yield entries.pop(0), own[0]
        wanting += entries
    if column := next((column for column in _columns(stretch) if len(column) == len(wanting)), None):
        yield from zip(wanting, column, strict=True)


def _columns(stretch: list[Paragraph]) -> Iterator[list[str]]:
    """The numbers that may be the gutter's. A diagram has numbers too, but no bullets or circled ones."""
    blocks = [paragraph for paragraph in stretch if paragraph.is_scrap and len(paragraph.lines) > 1]
    sure = [block for block in blocks if any(_OF_THE_GUTTER.fullmatch(x.text.strip()) for x in block.lines)]
    likely = [block for block in blocks if block in sure or len(_numbers_in(block)) > 1]
    for chosen in (sure, likely):
        yield [number for block in chosen for number in _numbers_in(block)]


def _numbers_in(paragraph: Paragraph) -> list[str]:
    marks = [_MARK.fullmatch(line.text.strip()) for line in paragraph.lines]
    return [mark[1] for mark in marks if mark and mark[1]] if all(marks) else []
