"""Ways of setting a page that must not change what is read."""

from io import BytesIO
from zipfile import ZipFile

import pytest

from nlagraph import InputError
from nlagraph.read import Reader
from nlagraph.vocabulary import Part
from tests.support.decoded import lines_of, texts
from tests.support.facts import facts
from tests.support.pages import ENTRY, laid_out, nla_pdf, nla_word
from tests.support.reading import nla, read
from tests.support.typeset.sketch import HEIGHT, across, at, bold, sketch

X, EDGES = (45, 205, 385), (40, 200, 380, 550)


def parts(data, name="nla.pdf"):
    return {part: span.printed for part, span in laid_out(data, name).parts.items()}


@pytest.mark.parametrize("column", [0, 1, 2])
@pytest.mark.parametrize("y", [134, 144, 154], ids=["top", "middle", "bottom"])
def test_a_cell_that_spans_two_rows_is_in_both(column, y):
    rows = [
        ["Section", "System", "Details"],
        ["A–B", "Single", "Staffs"],
        ["B–C", "Double", "Keys"],
        ["C–D", "Up", "Hut"],
    ]
    rows[2][column] = rows[1][column]

    def grid(canvas):
        for top in (100, 120, 140, 160, 180):
            for n in (n for n in range(3) if (n, top) != (column, 140)):
                canvas.line(EDGES[n], HEIGHT - top, EDGES[n + 1], HEIGHT - top)

    drawn = [
        at(X[n], y if (r, n) == (1, column) else 114 + 20 * r, text)
        for r, row in enumerate(rows)
        for n, text in enumerate(row)
        if (r, n) != (2, column)
    ]
    assert texts(lines_of(sketch([grid, *drawn]), "nla.pdf")) == ["\t".join(row) for row in rows]


def test_a_border_that_starts_at_the_text_still_parts_the_rows():
    def grid(canvas):
        for top in (100, 120, 140, 160):
            left = EDGES[0] if top in (100, 160) else X[0] + 0.5
            canvas.line(left, HEIGHT - top, EDGES[3], HEIGHT - top)

    rows = [("Section", "System", "Details"), ("A–B", "Single", "Staffs"), ("B–C", "Double", "Keys")]
    drawn = [text for n, row in enumerate(rows) for text in across(114 + 20 * n, X, *row)]
    assert texts(lines_of(sketch([grid, *drawn]), "nla.pdf")) == list(map("\t".join, rows))


def test_an_empty_cell_in_a_ruled_table_stays_empty():
    def grid(canvas):
        canvas.grid(EDGES, [HEIGHT - top for top in (100, 120, 140, 160)])

    rows = [("Section", "System", "Details"), ("A–B", "Single", "Staffs"), ("B–C", "Double", "")]
    drawn = [text for n, row in enumerate(rows) for text in across(114 + 20 * n, X, *row)]
    assert texts(lines_of(sketch([grid, *drawn]), "nla.pdf"))[-1] == "B–C\tDouble\t"


@pytest.mark.parametrize("spacing", [1, 2, 5])
def test_letters_that_are_spaced_out_make_words(spacing):
    spaced = [lambda canvas: canvas.addLiteral(f"{spacing} Tc"), bold(40, 80, "Systems of Safeworking")]
    assert texts(lines_of(sketch(spaced), "nla.pdf")) == ["Systems of Safeworking"]


@pytest.mark.parametrize(
    "edits",
    [
        {
            "double-line": "double\xadline",
            "Half-staffs": "Half\xadstaffs",
            "Signallers": "Sig\xadnal\xad\nlers",
        },
        {"Location details": "L o c a t i o n  d e t a i l s"},
        {
            "Location details": "3 Location details",
            "Birch 20": "3.2 Birch 20",
            "Special": "4. Special",
            "Fog": "4.1\tFog",
        },
        {"Special": "Part D. Special", "Fog": "D1 Fog", "Details\n": "Details\n|:--|--:|:-:|\n"},
        {"Birch 20": "### 2. Birch 20", "Fog": "### 1.1 Fog"},
    ],
    ids=["soft hyphens", "spaced out", "numbered", "lettered", "numbered by hand"],
)
def test_text(edits):
    text = clean = nla(details="19.000km Access road", instructions="Fog\n\nThe Signaller must warn Drivers.")
    for old, new in edits.items():
        text = text.replace(old, new)
    assert read(text).statements() == read(clean).statements()


def test_the_number_of_a_heading_may_stand_apart_from_it():
    heading = [bold(40, 200, "3.2"), bold(80, 200, "Birch 30.000km")]
    assert parts(nla_pdf(*heading))[Part.DETAILS].endswith(f"{ENTRY} Birch 30.000km")


@pytest.mark.parametrize(
    "footer",
    [
        "V3.0",
        "May 2024",
        "{}",
        "- {} -",
        "Birch yard",
        "Page {}\tRules Unit",
        "Rules Unit | Page {} of 3",
        "OFFICIAL",
    ],
)
def test_whatever_runs_at_the_foot_of_each_page_is_left_out(footer):
    def margin(number):
        return [at(40 + 200 * n, 800, text) for n, text in enumerate(footer.format(number).split("\t"))]

    assert parts(nla_pdf(margin=margin)) == parts(nla_pdf())


def test_the_footer_of_a_word_file_is_left_out():
    def footer(file):
        file.sections[0].footer.paragraphs[0].text = "OFFICIAL\tPrinted 1 June 2025"

    assert parts(nla_word(footer), "nla.docx") == parts(nla_pdf())


@pytest.mark.parametrize(("choice", "shown"), [("", "Hut"), ('<w:result w:val="1"/>', "Access road")])
def test_a_drop_down_field_gives_its_choice(choice, shown):
    choices = f'<w:ddList>{choice}<w:listEntry w:val="Hut"/><w:listEntry w:val="Access road"/></w:ddList>'
    begin = f'<w:r><w:fldChar w:fldCharType="begin"><w:ffData>{choices}</w:ffData></w:fldChar></w:r>'
    field = f'<w:p><w:r><w:t>24.000km </w:t></w:r>{begin}<w:r><w:fldChar w:fldCharType="end"/></w:r></w:p>'
    assert parts(nla_word(field), "nla.docx")[Part.DETAILS].endswith(f"24.000km {shown}")


def test_strict_open_xml():
    usual, copy = ZipFile(BytesIO(nla_word())), BytesIO()
    with ZipFile(copy, "w") as strict:
        for name in usual.namelist():
            content = usual.read(name)
            for kind, last in ((b"wordprocessingml", b"main"), (b"officeDocument", b"relationships")):
                old = b"schemas.openxmlformats.org/%s/2006/%s" % (kind, last)
                content = content.replace(old, b"purl.oclc.org/ooxml/%s/%s" % (kind, last))
            strict.writestr(name, content)
    assert parts(copy.getvalue(), "nla.docx") == parts(nla_pdf())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_web_page_is_refused_whatever_its_name(encoding):
    with pytest.raises(InputError, match="web page"):
        laid_out(f"<!DOCTYPE html><html>{nla()}".encode(encoding), "nla.txt")


def test_a_span_knows_its_page_and_its_box():
    details = laid_out(nla_pdf()).parts[Part.DETAILS]
    entry = details.text.span(details.end - len(ENTRY), details.end)
    [box] = entry.boxes
    assert entry.page == box.page == 2
    assert (box.left * 595, box.bottom * HEIGHT) == pytest.approx((40, 132), abs=1)


def test_a_list_whose_bullets_are_drawn_keeps_its_items():
    printed = [
        "When the fog is too thick to see the next signal from the last, the Driver must:",
        "stop at once",
        "tell the Signaller.",
    ]
    lines = lines_of(
        sketch([at(40 + 20 * bool(n), 100 + 12 * n, text) for n, text in enumerate(printed)]), "nla.pdf"
    )
    assert [line.text for line in lines if line.is_item] == printed[1:]


def test_a_row_may_open_with_the_title():
    assert read(nla(rows="Ash–Cedar Point\tTrain Order Working")).labels("Section") == ["Ash–Cedar Point"]


@pytest.mark.parametrize(
    ("group", "doubts"), [("{}", []), ('<v:group xmlns:v="urn:v">{}</v:group>', ["An entry"])]
)
def test_an_entry_in_a_text_box_is_read_and_is_in_doubt_if_the_box_is_part_of_a_drawing(group, doubts):
    box = group.format("<w:txbxContent><w:p><w:r><w:t>24.000km Access road</w:t></w:r></w:p></w:txbxContent>")
    document = laid_out(nla_word(f"<w:p><w:r><w:pict>{box}</w:pict></w:r></w:p>"), "nla.docx")
    assert document.parts[Part.DETAILS].printed.endswith("24.000km Access road")
    assert [flaw.label for flaw in document.flaws] == doubts


def test_numbered_steps_that_are_spaced_apart_are_one_sentence():
    lead = "Before clearing signal AB11D, the Signaller must:"
    lines = [lead, "1. check the length of the train", "2. tell the Guard about any change."]
    copies = (nla(instructions=f"Arrivals\n\n{gap.join(lines)}").encode() for gap in ("\n", "\n\n"))
    close, spaced = (Reader().read_bytes(copy, "nla.txt") for copy in copies)
    assert facts(spaced.triples) == facts(close.triples)
