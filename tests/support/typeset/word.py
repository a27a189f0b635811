"""An NLA as a Word document, with a table to set each diagram beside its details."""

from io import BytesIO

import docx
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt

from tests.support.blocks import BANNER, MASTHEAD, Heading, Item, Table
from tests.support.typeset.design import PLAIN, icon, stray_labels

_ALIGNMENTS = {
    "top": WD_CELL_VERTICAL_ALIGNMENT.TOP,
    "middle": WD_CELL_VERTICAL_ALIGNMENT.CENTER,
    "bottom": WD_CELL_VERTICAL_ALIGNMENT.BOTTOM,
}


def as_word(document, design=PLAIN):
    file = docx.Document()
    _set_up(file, design)
    _furniture(file.sections[0], document, design)
    _add(file, document.front, design)
    for index, blocks in enumerate(document.details):
        _page_break(file)
        _details(file, blocks, stray_labels(index), design)
    _page_break(file)
    _add(file, document.back, design)
    return saved(file)


def saved(file):
    data = BytesIO()
    file.save(data)
    return data.getvalue()


def markup(xml):
    """An element from WordprocessingML that leaves its namespaces undeclared."""
    others = 'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
    return parse_xml(f"<w:body {nsdecls('w', 'r')} {others}>{xml}</w:body>")[0]


def _set_up(file, design):
    section = file.sections[0]
    section.page_width, section.page_height = map(Pt, design.page)
    section.left_margin = section.right_margin = Pt(design.margin)
    section.top_margin, section.bottom_margin = Pt(design.margin + 70), Pt(design.margin + 30)
    normal = file.styles["Normal"]
    normal.font.name, normal.font.size = design.family, Pt(design.size)
    normal.paragraph_format.space_after = Pt(design.paragraph_gap)
    normal.paragraph_format.line_spacing = design.leading / 1.15
    for level in range(1, 6):
        heading = file.styles[f"Heading {level}"].font
        heading.size, heading.bold, heading.italic = Pt(design.heading_size(level)), True, False


def _furniture(section, document, design):
    number = f"NLA {document.number}" if document.number else ""
    banner = _ends(section.header.paragraphs[0], BANNER, number, design)
    for run in banner.runs:
        run.font.size = Pt(5)
    for run in _ends(section.header.add_paragraph(), MASTHEAD, document.title, design).runs:
        run.bold, run.font.size = True, Pt(11)
    issue = f"{MASTHEAD.upper()} {document.issue} © Sydney Trains"
    footer = _ends(section.footer.paragraphs[0], issue, "PAGE ", design)
    field = (
        '<w:fldSimple w:instr="{}"><w:r><w:rPr><w:sz w:val="14"/></w:rPr><w:t>{}</w:t></w:r></w:fldSimple>'
    )
    footer._p.append(markup(field.format("PAGE", 1)))
    footer.add_run(" OF ")
    footer._p.append(markup(field.format("NUMPAGES", 9)))
    for run in footer.runs:
        run.font.size = Pt(7)


def _ends(paragraph, left, right, design):
    paragraph.style = "Normal"
    paragraph.paragraph_format.tab_stops.add_tab_stop(Pt(design.width), WD_TAB_ALIGNMENT.RIGHT)
    paragraph.add_run(f"{left}\t{right}")
    return paragraph


def _page_break(file):
    file.add_paragraph().paragraph_format.page_break_before = True


def _add(file, blocks, design):
    for block in blocks:
        if isinstance(block, Table):
            _table(file, block, design)
        elif isinstance(block, Heading):
            file.add_heading(block.text, min(block.level, 5))
        else:
            is_item = isinstance(block, Item)
            text = f"{block.label} {block.text}".strip() if is_item else block.text
            paragraph = file.add_paragraph(text)
            if is_item and design.marked and not block.label:
                paragraph._p.style = "ListBullet"
            if design.justified:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.JUSTIFY


def _grid(file, widths, texts, design):
    table = file.add_table(0, len(widths))
    table.autofit = False
    if design.ruled:
        table._tbl.tblStyle_val = "TableGrid"
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Pt(width)
    heading = table.add_row()
    if design.repeated_headings:
        heading._tr.get_or_add_trPr().append(markup("<w:tblHeader/>"))
    for cell, text in zip(heading.cells, texts, strict=True):
        cell.paragraphs[0].add_run(text).bold = True
        if design.centred_headings:
            cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
    return table


def _table(file, block, design):
    heading, *rows = block.rows
    table = _grid(file, design.column_widths(len(heading)), heading, design)
    for row in rows:
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text, cell.vertical_alignment = text, _ALIGNMENTS[design.cell_alignment]
            spacing = cell.paragraphs[0].paragraph_format
            spacing.space_before = spacing.space_after = Pt(design.cell_padding)


def _details(file, blocks, labels, design):
    widths = [design.diagram * design.width, (1 - design.diagram) * design.width]
    order = slice(None, None, -1 if design.is_mirrored else 1)
    table = _grid(file, widths[order], ["Diagram", "Location details"][order], design)
    diagram, details = table.add_row().cells[order]
    for index, label in enumerate(labels):
        paragraph = diagram.add_paragraph()
        paragraph.alignment = WD_ALIGN_PARAGRAPH(index % 3)
        paragraph.add_run(label).font.size = Pt(design.label_size)
    for block in blocks:
        paragraph = details.add_paragraph()
        if isinstance(block, Heading):
            run = paragraph.add_run(block.text)
            run.bold, run.font.size = True, Pt(design.heading_size(block.level, in_details=True))
            continue
        mark = icon(block) if isinstance(block, Item) and (design.marked or block.label) else ""
        spacing = paragraph.paragraph_format
        spacing.left_indent = Pt(3.2 * design.details_size)
        spacing.first_line_indent = -spacing.left_indent if mark else None
        paragraph.add_run(f"{mark}\t{block.text}".strip()).font.size = Pt(design.details_size)
