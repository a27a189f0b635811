"""An NLA as text, in the forms that converters leave it in."""

import textwrap
from dataclasses import dataclass

from tests.support.blocks import BANNER, MASTHEAD, Heading, Item, Paragraph, Table

_BLOCKS_A_PAGE = 24


@dataclass(frozen=True)
class Form:
    # Marked headings and bullets.
    markdown: bool = False
    # Cells parted by a "pipe", a "tab", "aligned" spaces or one "space".
    tables: str = "tab"
    width: int | None = None
    # Each page of location details on one line.
    flattened: bool = False
    # A banner, the title and a footer on every page.
    furniture: bool = False


FORMS = {
    "markdown": Form(markdown=True, tables="pipe"),
    "plain": Form(),
    "wrapped": Form(tables="aligned", width=48),
    "wrapped-markdown": Form(markdown=True, tables="pipe", width=72, furniture=True),
    "flattened": Form(tables="space", flattened=True, furniture=True),
    "paged": Form(tables="aligned", furniture=True),
}


def as_text(document, form):
    pages = [_blocks(document.front, form)]
    for index, blocks in enumerate(document.details):
        if form.furniture:
            blocks = [Heading("Diagram"), Heading("Location details"), *blocks]
        elif index == 0:
            blocks = [Heading("Location details"), *blocks]
        pages.append(" ".join(map(_words, blocks)) if form.flattened else _blocks(blocks, form))
    for start in range(0, len(document.back), _BLOCKS_A_PAGE):
        pages.append(_blocks(document.back[start : start + _BLOCKS_A_PAGE], form))

    number = [Paragraph(f"NLA {document.number}")] if document.number else []
    title = Heading(document.title, 1)
    if not form.furniture:
        return "\n\n".join([_blocks([*number, title], form), *pages]) + "\n"
    header = _blocks([Paragraph(BANNER), *number, Paragraph(MASTHEAD), title], form)
    footer = f"{MASTHEAD.upper()} {document.issue} © Sydney Trains PAGE {{}} OF {len(pages)}"
    return "\n".join(f"{header}\n\n{page}\n\n{footer.format(n)}\n" for n, page in enumerate(pages, 1))


def _words(block):
    return f"{block.label} {block.text}".strip() if isinstance(block, Item) else block.text


def _blocks(blocks, form):
    parts = []
    for index, block in enumerate(blocks):
        if index:
            parts.append("\n" if isinstance(block, Item) and isinstance(blocks[index - 1], Item) else "\n\n")
        parts.append(_block(block, form))
    return "".join(parts)


def _block(block, form):
    if isinstance(block, Table):
        return "\n".join(_rows(block.rows, form.tables))
    if form.markdown and isinstance(block, Heading):
        return f"{'#' * block.level} {block.text}"
    bullet = "- " if form.markdown and isinstance(block, Item) else ""
    if form.width is None:
        return bullet + _words(block)
    indents = {"initial_indent": bullet, "subsequent_indent": " " * len(bullet)}
    return textwrap.fill(_words(block), form.width, break_long_words=False, **indents)


def _rows(rows, style):
    if style == "pipe":
        head, *body = (f"| {' | '.join(row)} |" for row in rows)
        return [head, "|" + "---|" * len(rows[0]), *body]
    if style == "aligned":
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return ["   ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return [{"tab": "\t", "space": " "}[style].join(row).rstrip(" ") for row in rows]
