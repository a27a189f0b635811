"""Sorts out the scraps among the location details, most of which are a diagram's labels."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from nlagraph.read.formats.blocks import DETAILS_HEADING, DIAGRAM_HEADING, KM, LATER_HEADING, LOCATION_HEADING
from nlagraph.read.formats.pdftext.furniture import FurnitureTest
from nlagraph.read.formats.pdftext.gutter import Paragraph, gutter_numbers
from nlagraph.read.model.line import Doubt, Line

_SCRAP = re.compile(
    r"(?!\(NLA)(?:(?:[^\sa-z“”\";,]{1,8}(?:k?m)?|(?:to|from)(?: [A-Z][a-z]+){1,3})(?: |$)){1,6}"
)
_BULLET = re.compile(r"[^\w\s]")
_FINISHED = r"(?:\b(?:section|line|siding|instructions|panel|portal)|[”\"])"
_STRAY = re.compile(rf"{_FINISHED}\n\d+\.\d{{3}} ?km|(?:{_FINISHED}|[A-Z][a-z]{{2,30}})\n\d{{1,4}}[A-E]?$")
_AWAITS_A_NUMBER = re.compile(r"\b(?:points|detectors?|platforms?|release|lever|NLA|\d+(?:,| and))$", re.I)
_AWAITS_A_SIGNAL = re.compile(r"(?:\b(?:signal|homes?)|:|[A-Z]\d+[A-Z]*(?:[,;]| and))$")
_SIGNAL = re.compile(r"[A-Z]{1,3}\.? ?\d+(?:\.\d+)? ?[A-Z]{0,2}")
_END_OF_A_LIST = re.compile(rf"\band {_SIGNAL.pattern}$")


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
    numbers = gutter_numbers([paragraph for paragraph in paragraphs if paragraph.lines[0] not in kept])
    changes |= {line: replace(line, doubt=doubt) for line, doubt in _doubts(paragraphs)}
    changes |= {entry: replace(entry, text=f"{number} {entry.text}") for entry, number in numbers.items()}
    return [changes.get(line, line) for line in lines]


def _doubts(paragraphs: list[Paragraph]) -> Iterator[tuple[Line, Doubt]]:
    """Text that is kept, although it reads as well as a label."""
    cause = "and may be a label of the diagram"
    for paragraph in paragraphs:
        if paragraph.is_a_line_name:
            [line] = paragraph.lines
            yield line, Doubt("A line's name", line.text, f"it stands alone without a number, {cause}")
        for above, line in pairwise(paragraph.lines):
            if _END_OF_A_LIST.search(above.text) and _SIGNAL.fullmatch(line.text):
                yield line, Doubt("A signal", line.text, f"it follows the end of a list, {cause}")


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
