"""The text, words and headings in any of a Word file's content."""

from nlagraph.read.layout.blocks import Block
from nlagraph.read.layout.landmarks import DETAILS_HEADING, DIAGRAM_HEADING, could_be_a_heading
from nlagraph.read.model.content import AnchoredWord, Content, Paragraph, leaves_of, paragraphs_in
from nlagraph.read.model.line import Loss


def opens_details(text: str) -> bool:
    return bool(DIAGRAM_HEADING.fullmatch(text) or DETAILS_HEADING.fullmatch(text))


def block_of(content: list[Content]) -> Block:
    return Block(texts_in(content), words_in(content))


def is_a_heading(paragraph: Paragraph) -> bool:
    is_only_bold = not paragraph.has_heading_style
    is_prominent = paragraph.has_heading_style or (paragraph.is_bold and paragraph.label != "•")
    return is_prominent and could_be_a_heading(paragraph.text, is_only_bold=is_only_bold)


def labelled(paragraph: Paragraph) -> str:
    """A heading's automatic number is no part of it."""
    is_shown = paragraph.label and not (is_a_heading(paragraph) and paragraph.label[0].isdigit())
    return f"{paragraph.label} {paragraph.text}" if is_shown else paragraph.text


def losses_in(content: list[Content]) -> list[Loss]:
    return [leaf for leaf in leaves_of(content) if isinstance(leaf, Loss)]


def words_in(content: list[Content]) -> list[AnchoredWord]:
    return [word for paragraph in paragraphs_in(content) for word in paragraph.words]


def text_of(content: list[Content]) -> str:
    return " ".join(texts_in(content))


def texts_in(content: list[Content]) -> list[str]:
    return [" ".join(labelled(paragraph).split()) for paragraph in paragraphs_in(content)]
