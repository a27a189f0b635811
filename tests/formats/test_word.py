import docx
import pytest
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from lxml.etree import tostring

from tests.support.decoded import headings, labels, lines_of, texts
from tests.support.typeset.word import markup, saved

CHANGE = 'w:id="1" w:author="Editor"'


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(text, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{text if '<' in text else run(text)}</w:p>"


def cell(content, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content if '<' in content else paragraph(content)}</w:tc>"


def row(*cells, properties=""):
    inside = "".join(each if each.startswith("<w:tc>") else cell(each) for each in cells)
    return f"<w:tr><w:trPr>{properties}</w:trPr>{inside}</w:tr>"


def table(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def text_box(text):
    box = f"<w:txbxContent>{paragraph(text)}</w:txbxContent>"
    choices = f"<mc:Choice><w:drawing>{box}</w:drawing></mc:Choice><mc:Fallback>{box}</mc:Fallback>"
    return f"<w:r><mc:AlternateContent>{choices}</mc:AlternateContent></w:r>"


def decode(*elements, file=None):
    file = file or docx.Document()
    for xml in elements:
        file.element.body.sectPr.addprevious(markup(xml))
    return lines_of(saved(file), "draft.docx")


def test_paragraphs_and_tables_come_in_reading_order():
    lines = decode(paragraph("Before"), table(row("Section", "System"), row("A–B", "")), paragraph("After"))
    assert [(line.text, line.number) for line in lines if line.text] == [
        ("Before", 1),
        ("Section\tSystem", 2),
        ("A–B\t", 3),
        ("After", 4),
    ]


def test_tracked_changes_are_accepted():
    deleted = f"<w:del {CHANGE}><w:r><w:delText>11D</w:delText><w:tab/></w:r></w:del>"
    moved = f"<w:moveFrom {CHANGE}>{run('Up ')}</w:moveFrom><w:moveTo {CHANGE}>{run('Down ')}</w:moveTo>"
    words = f"{moved}{run('signal AB')}{deleted}<w:ins {CHANGE}>{run('13D')}</w:ins>"
    assert texts(decode(paragraph(words))) == ["Down signal AB13D"]


def test_a_paragraph_whose_end_is_deleted_runs_on():
    first = paragraph("Signals AB11D ", f"<w:rPr><w:del {CHANGE}/></w:rPr>")
    assert texts(decode(first, paragraph("and AB13U"))) == ["Signals AB11D and AB13U"]


def test_deleted_rows_and_cells_go_and_inserted_ones_stay():
    rows = [
        row("A–B", "old", properties=f"<w:del {CHANGE}/>"),
        row("A–C", cell("old", f"<w:cellDel {CHANGE}/>"), "new", properties=f"<w:ins {CHANGE}/>"),
    ]
    assert texts(decode(table(*rows))) == ["A–C\tnew"]


def test_content_controls_are_read_but_not_their_prompts():
    def control(content, properties=""):
        return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"

    prompt = control(paragraph("Click to enter a date"), "<w:showingPlcHdr/>")
    inline = paragraph(run("Controlled from ") + control(run("Ashby")))
    lines = decode(control(paragraph("5 May 2024")), prompt, inline, table(control(row("a", "b"))))
    assert texts(lines) == ["5 May 2024", "Controlled from Ashby", "a\tb"]


def test_fields_and_links_give_their_results_and_hidden_text_is_left_out():
    field = f"<w:r><w:instrText>REF yard</w:instrText></w:r>{run('Ashby ')}"
    words = f"{field}{run('not ', '<w:vanish/>')}<w:hyperlink>{run('half')}</w:hyperlink>"
    assert texts(decode(paragraph(f"{words}<w:r><w:noBreakHyphen/></w:r>{run('staffs')}"))) == [
        "Ashby half-staffs"
    ]


def test_a_text_box_is_read_once_and_after_its_paragraph():
    lines = decode(paragraph(run("Hold ") + text_box("Warning: keep clear") + run("all trains")))
    assert texts(lines) == ["Hold all trains", "Warning: keep clear"]


def test_short_text_boxes_among_the_details_are_labels():
    lines = decode(
        paragraph("Location details"), paragraph(text_box("456m") + text_box("12.300km Slip detector 1"))
    )
    assert labels(lines) == ["456m"]
    assert texts(lines)[1:] == ["12.300km Slip detector 1"]


def test_merged_cells_keep_their_columns():
    rows = [
        row(cell("Down Main", '<w:vMerge w:val="restart"/>'), paragraph("Sydney") + paragraph("side"), "x"),
        row(cell("", "<w:vMerge/>"), "Country side", "y"),
        row(cell("Both", '<w:gridSpan w:val="2"/>'), "z"),
    ]
    assert texts(decode(table(*rows))) == [
        "Down Main\tSydney side\tx",
        "Down Main\tCountry side\ty",
        "Both\t\tz",
    ]


@pytest.mark.parametrize("heading", [[row("Diagram", "Location details")], []])
def test_a_layout_table_gives_labels_and_entries(heading):
    marked = table(row("51", "Fen line to Loop line"), row("", "12.300km", "Slip detector 1"))
    body = row(paragraph("456m") + paragraph("395"), paragraph("Ashby 12.400km") + marked)
    lines = decode(paragraph("Location details"), table(*heading, body))
    assert labels(lines) == ["456m", "395"]
    assert texts(lines)[-3:] == ["Ashby 12.400km", "51 Fen line to Loop line", "12.300km Slip detector 1"]


def test_the_column_headings_may_share_cells_with_what_they_head():
    left, right = (
        paragraph("Diagram") + paragraph("456m"),
        paragraph("Location details") + paragraph("Access"),
    )
    assert texts(decode(table(row(left, right)))) == ["Location details", "Access"]


def test_a_layout_table_may_have_a_row_for_each_entry_and_hold_later_parts():
    wide = '<w:gridSpan w:val="3"/>'
    rows = [
        row("Diagram", cell("Location details", '<w:gridSpan w:val="2"/>')),
        row(cell("Ashby 12.400km", wide)),
        row("395", "51", "Fen line to Loop line"),
        row("456m", "", ""),
        row(cell("Effective date", wide)),
        row(cell("5 May 2024", wide)),
    ]
    assert texts(decode(table(*rows)))[2:] == [
        "Ashby 12.400km",
        "51 Fen line to Loop line",
        "Effective date",
        "5 May 2024",
    ]


def test_headings_are_known_by_style_or_by_being_bold():
    file = docx.Document()
    file.styles.add_style("Part", 1).base_style = file.styles["Heading 2"]
    file.add_paragraph("Fog", "Part")
    partly = paragraph(run("Note", "<w:b/>") + run(" this"))
    lines = decode(paragraph(run("Floods", "<w:b/>")), partly, paragraph(run("Stop.", "<w:b/>")), file=file)
    assert headings(lines) == ["Fog", "Floods"]


def test_automatic_numbers_are_written_out():
    file = docx.Document()
    levels = [("decimalEnclosedCircle", "%1", 1), ("lowerLetter", "(%2)", 1), ("upperRoman", "%2.%3", 4)]
    definition = "".join(
        f'<w:lvl w:ilvl="{n}"><w:start w:val="{start}"/><w:numFmt w:val="{form}"/>'
        f'<w:lvlText w:val="{text}"/></w:lvl>'
        for n, (form, text, start) in enumerate(levels)
    )
    restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>'
    for xml in (
        f'<w:abstractNum w:abstractNumId="70">{definition}</w:abstractNum>',
        '<w:num w:numId="71"><w:abstractNumId w:val="70"/></w:num>',
        f'<w:num w:numId="72"><w:abstractNumId w:val="70"/>{restart}</w:num>',
    ):
        file.part.numbering_part.element.append(markup(xml))
    file.add_paragraph("x", "List Number")
    file.add_paragraph("x", "List Bullet")
    uses = [(71, 0), (71, 1), (71, 1), (71, 2), (71, 0), (71, 1), (72, 0), (72, 0)]
    items = [
        paragraph("x", f'<w:numPr><w:ilvl w:val="{d}"/><w:numId w:val="{n}"/></w:numPr>') for n, d in uses
    ]
    numbers = [text.removesuffix(" x") for text in texts(decode(*items, file=file))]
    assert numbers == ["1.", "•", "①", "(a)", "(b)", "b.IV", "②", "(a)", "①", "②"]


def test_headers_that_print_come_first_and_footers_last_without_their_stale_page_numbers():
    file = docx.Document()
    section = file.sections[0]
    section.header.paragraphs[0].text = "NLA 810\tAshby–Elm"
    section.first_page_header.paragraphs[0].text = "NLA 999, left over from a template"
    section.footer.paragraphs[0].text = "May 2024 V3.0 Page 1 of 12"
    file.add_section()
    assert texts(decode(paragraph("Body"), file=file)) == ["NLA 810", "Ashby–Elm", "Body", "May 2024 V3.0"]


def test_a_table_of_contents_does_not_open_the_parts_that_it_lists():
    file = docx.Document()
    file.styles.add_style("toc 1", 1)
    file.add_paragraph("Effective date\t9", "toc 1")
    assert texts(decode(paragraph("Network Control"), file=file)) == ["Network Control"]


def test_a_footnote_is_read_at_its_mark():
    file = docx.Document()
    note = f'<w:footnote w:id="2">{paragraph("Not at night")}</w:footnote>'
    notes = tostring(markup(f"<w:footnotes>{note}</w:footnotes>"))
    part = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, notes, file.part.package)
    file.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
    citing = paragraph(f'{run("Platform 1")}<w:r><w:footnoteReference w:id="2"/></w:r>')
    assert texts(decode(citing, paragraph("Next"), file=file)) == ["Platform 1 (Not at night)", "Next"]


def test_words_that_are_struck_out_are_left_out():
    words = run("Down signal ") + run("AB11D", "<w:strike/>") + run("AB13D", '<w:strike w:val="0"/>')
    assert texts(decode(paragraph(words))) == ["Down signal AB13D"]


@pytest.mark.parametrize(
    ("font", "code", "read"),
    [
        ("Wingdings", "F082", "②"),
        ("Wingdings 2", "F075", "①"),
        ("Symbol", "F02D", "–"),
        ("Symbol", "F0A3", "≤"),
        ("Wingdings", "F0E0", "→"),
        ("Webdings", "F082", "•"),
    ],
)
def test_an_inserted_symbol_is_a_number_a_sign_or_an_icon(font, code, read):
    symbol = f'<w:r><w:sym w:font="{font}" w:char="{code}"/></w:r>'
    assert texts(decode(paragraph(symbol + run(" Fen line")))) == [f"{read} Fen line"]


def test_a_diagram_may_stand_on_the_right():
    lines = decode(table(row("Location details", "Diagram"), row("12.300km Slip detector 1", "456m")))
    assert texts(lines) == ["Diagram", "Location details", "12.300km Slip detector 1"]
    assert labels(lines) == ["456m"]


def styled(**styles):
    """A file with these styles, each given as its type, the style it is based on and its run properties."""
    file = docx.Document()
    for name, (kind, base, properties) in styles.items():
        inside = f'<w:name w:val="{name}"/><w:basedOn w:val="{base}"/><w:rPr>{properties}</w:rPr>'
        file.styles.element.append(markup(f'<w:style w:type="{kind}" w:styleId="{name}">{inside}</w:style>'))
    return file


@pytest.mark.parametrize("effect", ["vanish", "strike", "dstrike"])
def test_a_style_hides_or_strikes_out_text_until_it_is_switched_off(effect):
    on, off = f"<w:{effect}/>", f'<w:{effect} w:val="0"/>'
    file = styled(
        Aside=("paragraph", "Normal", on),
        Remark=("paragraph", "Aside", ""),
        Restored=("paragraph", "Aside", off),
        Old=("character", "Older", on),
        Older=("character", "Old", ""),
    )
    lines = decode(
        paragraph("Ask the engineer", '<w:pStyle w:val="Remark"/>'),
        paragraph(run("Not ") + run("Locally controlled", off), '<w:pStyle w:val="Aside"/>'),
        paragraph("Access road", '<w:pStyle w:val="Restored"/>'),
        paragraph(run("AB11D ", '<w:rStyle w:val="Older"/>') + run("AB13D", f'<w:rStyle w:val="Old"/>{off}')),
        file=file,
    )
    assert texts(lines) == ["Locally controlled", "Access road", "AB13D"]


def test_a_character_style_and_a_paragraph_style_that_both_hide_cancel_out():
    file = styled(Aside=("paragraph", "Normal", "<w:vanish/>"), Old=("character", "", "<w:vanish/>"))
    words = run("Not ") + run("Access road", '<w:rStyle w:val="Old"/>')
    assert texts(decode(paragraph(words, '<w:pStyle w:val="Aside"/>'), file=file)) == ["Access road"]


def test_a_hidden_paragraph_takes_no_number():
    file = styled(Aside=("paragraph", "ListNumber", "<w:vanish/>"))
    items = [paragraph(name, f'<w:pStyle w:val="{name}"/>') for name in ("Aside", "ListNumber")]
    assert texts(decode(*items, file=file)) == ["1. ListNumber"]


def test_a_text_box_outlives_the_struck_paragraph_that_anchors_it():
    file = styled(Old=("paragraph", "Normal", "<w:strike/>"))
    anchor = paragraph(run("Go") + text_box("Keep clear"), '<w:pStyle w:val="Old"/>')
    assert texts(decode(anchor, file=file)) == ["Keep clear"]


@pytest.mark.parametrize(
    "text", ["Controlled from Ashby", "LOCALLY CONTROLLED", "② Fen siding", "Closed", "12.300km YL"]
)
def test_a_short_text_box_that_may_be_an_entry_is_kept(text):
    boxes = "".join(map(text_box, ["To Elm", "AB11D", "Down Main", "12.300 km", text]))
    assert texts(decode(paragraph("Location details"), paragraph(boxes)))[1:] == [text]


def test_a_text_box_that_may_as_well_be_a_label_carries_a_doubt():
    boxes = text_box("Fen siding") + text_box("Controlled from Ashby")
    lines = decode(paragraph("Location details"), paragraph(boxes))
    assert [line.text for line in lines if line.doubt] == ["Fen siding"]


@pytest.mark.parametrize("text", ["Controlled from Ashby", "Closed"])
def test_a_short_entry_across_a_layout_table_is_kept(text):
    across = row(cell(text, '<w:gridSpan w:val="2"/>'))
    assert texts(decode(table(row("Diagram", "Location details"), across)))[2:] == [text]


@pytest.mark.parametrize(
    "raised", ['<w:vertAlign w:val="superscript"/>', '<w:position w:val="6"/>', '<w:rStyle w:val="Mark"/>']
)
@pytest.mark.parametrize(
    ("printed", "read"),
    [
        ("Up signal AB12^2^", "Up signal AB12"),
        ("AB11D^1^^, 2^; AB13U^*^ and AB15U", "AB11D; AB13U and AB15U"),
        ("12.300km^2^Access road", "12.300km Access road"),
        ("Up signal AB12^a^", "Up signal AB12 [a]"),
        ("^1^12.300km is approximate", "1 12.300km is approximate"),
        ("5^t^^h^ May 2024", "5th May 2024"),
        ("An area of 20m^2^", "An area of 20m2"),
        ("Wait 1^1^/2 minutes", "Wait 1 1/2 minutes"),
        ("AB11D^,^ AB13U", "AB11D, AB13U"),
    ],
)
def test_a_raised_note_mark_does_not_join_what_it_follows(raised, printed, read):
    file = styled(Mark=("character", "", '<w:vertAlign w:val="superscript"/>'))
    runs = (run(text, raised if index % 2 else "") for index, text in enumerate(printed.split("^")) if text)
    assert texts(decode(paragraph("".join(runs)), file=file)) == [read]


ENTRIES = ["Ashby 12.400km", "12.300km Slip detector 1"]


def beside_the_entries(*left):
    cells = ("".join(map(paragraph, side)) for side in (left, ENTRIES))
    return decode(paragraph("Location details"), table(row(*cells)))


@pytest.mark.parametrize(
    "label", ["To Elm and Fen Junction", "12.100km YL", "Goods shed", "Fen siding", *ENTRIES]
)
def test_one_odd_label_does_not_spoil_a_diagram_that_has_no_heading(label):
    lines = beside_the_entries("395", label, "AB11D")
    assert labels(lines) == ["395", label, "AB11D"]
    assert texts(lines)[1:] == ENTRIES


@pytest.mark.parametrize(
    "text", ["Locally controlled", "12.900km Rainfall monitor", "Not drawn to any scale"]
)
def test_what_may_be_an_entry_among_such_labels_is_kept_under_its_location_with_a_doubt(text):
    lines = beside_the_entries("395", text, "AB11D")
    assert texts(lines)[1:] == [*ENTRIES, text]
    assert [line.text for line in lines if line.doubt] == [text]


def test_a_column_of_short_entries_is_not_a_diagram():
    short = ["Locally controlled", "Ashby abuts Elm"]
    lines = beside_the_entries(*short)
    assert texts(lines)[1:] == [*short, *ENTRIES]
    assert not any(line.doubt for line in lines)


def test_a_symbol_that_is_typed_in_its_font_is_read():
    assert texts(decode(paragraph(run("\uf0b3", '<w:rFonts w:ascii="Symbol"/>') + run(" 30m")))) == ["≥ 30m"]


@pytest.mark.parametrize(
    ("parts", "read"),
    [
        ("<r><t>25 km/h</t></r>", "25 km/h"),
        ("<f><num><r><t>1</t></r></num><den><r><t>40</t></r></den></f>", "1/40"),
    ],
)
def test_an_equation_is_read_on_one_line(parts, read):
    equation = f'<oMath xmlns="http://schemas.openxmlformats.org/officeDocument/2006/math">{parts}</oMath>'
    assert texts(decode(paragraph(run("At most ") + equation))) == [f"At most {read}"]


@pytest.mark.parametrize("drawn", [["To Sydney", "Up Fen", "121"], ["To Sydney"]])
def test_labels_on_the_lines_of_one_paragraph_do_not_join_the_entry_beside_them(drawn):
    diagram = paragraph("<w:r><w:br/></w:r>".join(map(run, drawn)))
    lines = decode(paragraph("Location details"), table(row(diagram, "Controlled from Ash")))
    assert (labels(lines), texts(lines)[1:]) == (drawn, ["Controlled from Ash"])


def test_a_table_of_entries_that_names_its_columns_keeps_its_cells():
    lines = decode(paragraph("Location details"), table(row("km", "Item"), row("12.300", "Access road")))
    assert texts(lines)[1:] == ["km\tItem", "12.300\tAccess road"]


@pytest.mark.parametrize("above", [[], ["Location details"]])
def test_a_heading_beside_its_text_comes_before_it(above):
    side = cell(paragraph(run("Slip detector alarms", "<w:b/>")))
    text = ["The Signaller must warn each Driver.", "Drivers must stop."]
    lines = decode(*map(paragraph, above), table(row(side, cell("".join(map(paragraph, text))))))
    assert texts(lines) == [*above, "Slip detector alarms", *text]
    assert headings(lines) == ["Slip detector alarms"]


def test_an_empty_equation_is_nothing():
    empty = '<m:oMath xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"/>'
    assert texts(decode(paragraph(run("Access road") + empty))) == ["Access road"]


def test_a_table_among_the_details_needs_no_column_of_km():
    heading = row(*(paragraph(run(name, "<w:b/>")) for name in ("Points", "From", "To")))
    lines = decode(paragraph("Location details"), table(heading, row("501", "Down Main", "Down Local")))
    assert texts(lines)[1:] == ["Points\tFrom\tTo", "501\tDown Main\tDown Local"]
