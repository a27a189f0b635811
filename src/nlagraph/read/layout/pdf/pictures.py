"""Tells the pictures that may hide text from diagrams and logos, and finds level watermarks."""

from statistics import median

from nlagraph.read.layout.blocks import Block
from nlagraph.read.layout.pdf.geometry import Phrase, Style
from nlagraph.read.layout.pdf.regions import Region
from nlagraph.read.layout.pdf.tables import Table
from nlagraph.read.layout.repeats import recurring
from nlagraph.read.model.line import PICTURE_OF_TEXT, SCANNED_PAGE
from nlagraph.read.model.page import Page, Rect, Word

# The share of a page's height, at its top and at its foot, in which there is no watermark.
_EDGE = 0.15
# A logo is in the same place on each page, give or take this many points.
_DRIFT = 5


class PictureJudge:
    def __init__(self, pages: list[Page], bodies: list[list[Region]]) -> None:
        self._logos = recurring((map(_place, page.writing) for page in pages), 0.8 * (len(pages) - 1))
        rows = [row for regions in bodies for region in regions if region.is_details for row in region.rows]
        self._column = (median(r.left for r in rows), max(r.right for r in rows)) if rows else None

    def with_losses(
        self, page: Page, regions: list[Region], body: list[Block | Table]
    ) -> list[Block | Table]:
        """The body, with an empty block where its first picture of text stands."""
        writing, pictures = (
            [r for r in rects if not self._is_diagram(r, regions)] for rects in (page.writing, page.pictures)
        )
        if not any(region.rows for region in regions):
            is_written = any(_place(rect) not in self._logos for rect in writing)
            is_lost = is_written or bool(pictures if page.words else page.pictures)
            return [*body, Block([], loss=SCANNED_PAGE)] if is_lost else body
        top = min((rect.top for rect in writing if _place(rect) not in self._logos), default=None)
        if top is None:
            return body
        index = next((n for n, part in enumerate(body) if _is_below(part, top)), len(body))
        return [*body[:index], Block([], loss=PICTURE_OF_TEXT), *body[index:]]

    def _is_diagram(self, rect: Rect, regions: list[Region]) -> bool:
        """It stands beside the column of details, or under a heading of its own."""
        for region, below in zip(regions, [*regions[1:], None], strict=False):
            if region.diagram and not region.details and region.diagram.baseline < rect.top:
                return not (below and below.details and below.details.baseline < rect.top)
            if region.is_details and self._column:
                left, right = self._column
                if rect.left > right if region.is_mirrored else rect.right < left:
                    return True
        return False


def _place(rect: Rect) -> tuple[int, ...]:
    return tuple(round(side / _DRIFT) for side in rect)


def _is_below(part: Block | Table, top: float) -> bool:
    words = part.words if isinstance(part, Table) or not part.is_diagram else []
    return any(isinstance(word, Word) and word.baseline > top for word in words[:1])


def watermarks(pages: list[list[Phrase]]) -> set[Phrase]:
    """Text in mid-page that is two of huge, pale and repeated, or is huge and across other text."""
    size = Style.commonest(phrase for phrases in pages for phrase in phrases).size
    repeated = recurring((map(_form, phrases) for phrases in pages), len(pages) - 1)
    found = set()
    for phrases in pages:
        for phrase in phrases:
            box, is_huge = phrase.words[0].where, phrase.size > 2.5 * size
            is_repeated = _form(phrase) in repeated
            if not (box and _EDGE < (box.top + box.bottom) / 2 < 1 - _EDGE):
                continue
            if (phrase.words[0].is_pale and (is_huge or is_repeated)) or (
                is_huge and (is_repeated or any(_crosses(phrase, other) for other in phrases))
            ):
                found.add(phrase)
    return found


def _form(phrase: Phrase) -> tuple[str, int, int]:
    return phrase.text, round(phrase.left), round(phrase.baseline)


def _crosses(mark: Phrase, other: Phrase) -> bool:
    is_level = other is not mark and 0 < mark.baseline - other.baseline < 0.6 * mark.size
    return is_level and other.left < mark.right and mark.left < other.right
