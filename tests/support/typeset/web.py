"""An NLA as a web page, and the PDF that Chromium prints of it."""

from html import escape
from itertools import groupby
from random import Random

from tests.support.blocks import BANNER, MASTHEAD, Heading, Item, Table
from tests.support.typeset.design import PLAIN, icon, stray_labels

_DIAGRAM_HEIGHT = 160
# Details that the text has lost stay as an empty page.
_OWN_PAGE = ' style="break-before: page; break-after: page"'
_ENDS = '<div style="display: flex; justify-content: space-between; font-size: {}pt">{}{}</div>'


def printed(browser, document, design=PLAIN):
    """Unlike the other producers' pages, these may hold several locations, each with its diagram."""
    number = f"NLA {document.number}" if document.number else ""
    header = _ENDS.format(5, f"<p>{BANNER}</p>", f"<p>{number}</p>")
    header += _ENDS.format(11, f"<b>{MASTHEAD}</b>", f"<b>{escape(document.title)}</b>")
    count = '<p>Page <span class="pageNumber"></span> of <span class="totalPages"></span></p>'
    footer = _ENDS.format(7, f"<p>{MASTHEAD.upper()} {document.issue} © Sydney Trains</p>", count)
    margin = f'<div style="flex: 1; margin: 0 {design.margin}pt; font-family: {design.family}">{{}}</div>'
    page = browser.new_page()
    try:
        page.set_content(as_html(document, design), timeout=120_000)
        return page.pdf(
            prefer_css_page_size=True,
            display_header_footer=True,
            header_template=margin.format(header),
            footer_template=margin.format(footer),
        )
    finally:
        page.close()


def as_html(document, design=PLAIN):
    locations = ""
    for index, blocks in enumerate(document.details):
        cells = _beside(_diagram(index, design), _details(blocks, design), design)
        locations += f"<tr{'' if blocks else _OWN_PAGE}>{cells}</tr>"
    headings = _beside("<b>Diagram</b>", "<b>Location details</b>", design)
    group = "thead" if design.repeated_headings else "tbody"
    details = f'<table class="locations"><{group}><tr>{headings}</tr></{group}>{locations}</table>'
    body = f"{_prose(document.front, design)}{details}{_prose(document.back, design)}"
    return f'<!doctype html><meta charset="utf-8"><style>{_style(design)}</style>{body}'


def _style(design):
    alignment = "center" if design.centred_headings else "left"
    sizes = "".join(f"h{n} {{ font-size: {design.heading_size(n)}pt }}" for n in range(1, 7))
    return f"""
        @page {{ size: {design.page[0]}pt {design.page[1]}pt; margin: 80pt {design.margin}pt 55pt }}
        body {{ margin: 0; font: {design.size}pt/{design.leading} {design.family} }}
        {sizes} h1, h2, h3, h4, h5, h6 {{ margin: 0.8em 0 0.3em; break-after: avoid }}
        p, li {{ margin: 0 0 {design.paragraph_gap}pt }}
        p, li {{ text-align: {"justify" if design.justified else "left"} }}
        ul {{ margin: 0; list-style: {"disc" if design.marked else "none"} }}
        table {{ border-collapse: collapse; margin-bottom: 8pt }}
        th, td {{ padding: {design.cell_padding}pt 6pt; border: {design.ruled * 0.5}pt solid grey }}
        th {{ text-align: {alignment} }} td {{ vertical-align: {design.cell_alignment} }}
        .locations {{ width: 100%; table-layout: fixed; margin-top: 12pt }}
        .locations td {{ vertical-align: top }}
        .locations tr:first-child b {{ display: block; text-align: {alignment} }}
        .locations p {{ display: grid; grid-template-columns: 3.2em 1fr; font-size: {design.details_size}pt }}
        .locations h3 {{ font-size: {design.heading_size(3, in_details=True)}pt }}
    """


def _beside(diagram, details, design):
    cells = [f'<td style="width: {design.diagram:.0%}">{diagram}</td>', f"<td>{details}</td>"]
    return "".join(cells[::-1] if design.is_mirrored else cells)


def _diagram(seed, design):
    random, width = Random(seed), design.diagram * design.width - 14
    labels = "".join(
        f'<text x="{random.uniform(0, width - 0.62 * design.label_size * len(label)):.1f}" '
        f'y="{random.uniform(12, _DIAGRAM_HEIGHT):.1f}">{label}</text>'
        for label in stray_labels(seed)
    )
    track = f'<path d="M{width / 2} 0 v{_DIAGRAM_HEIGHT}" stroke="black"/>'
    size = f'width="{width}pt" viewBox="0 0 {width} {_DIAGRAM_HEIGHT + 4}" font-size="{design.label_size}"'
    return f"<svg {size}>{track}{labels}</svg>"


def _details(blocks, design):
    def entry(block):
        mark = icon(block) if isinstance(block, Item) and (design.marked or block.label) else ""
        return f"<p><span>{mark}</span><span>{escape(block.text)}</span></p>"

    return "".join(f"<h3>{escape(b.text)}</h3>" if isinstance(b, Heading) else entry(b) for b in blocks)


def _prose(blocks, design):
    parts = []
    for is_list, group in groupby(blocks, key=lambda block: isinstance(block, Item)):
        text = "".join(_block(block, design) for block in group)
        parts.append(f"<ul>{text}</ul>" if is_list else text)
    return "".join(parts)


def _block(block, design):
    if isinstance(block, Table):
        heading, *rows = (
            "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
            for index, row in enumerate(block.rows)
            for tag in ["td" if index else "th"]
        )
        group = "thead" if design.repeated_headings else "tbody"
        return f"<table><{group}>{heading}</{group}>{''.join(rows)}</table>"
    tag = (
        f"h{min(block.level, 6)}" if isinstance(block, Heading) else "li" if isinstance(block, Item) else "p"
    )
    text = f"{block.label} {block.text}".strip() if isinstance(block, Item) else block.text
    return f"<{tag}>{escape(text)}</{tag}>"
