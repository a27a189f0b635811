from random import Random

import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader

from nlagraph import InputError
from tests.support.decoded import lines_of, texts
from tests.support.typeset.sketch import at, sketch

PAGE = [at(40, 100, "Signallers at Ashby")]


def scan(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (60, 80), 230)), 0, 0, 595, 842)


def refusal(data):
    with pytest.raises(InputError) as raised:
        lines_of(data, "given.pdf")
    assert raised.value.source == "given.pdf"
    return raised.value.cause


def test_a_scan_is_refused_with_what_to_do():
    cause = refusal(sketch([scan], [scan]))
    assert "scanned" in cause
    assert "OCR" in cause


def test_a_scan_with_a_stamp_on_each_page_is_still_a_scan():
    assert "scanned" in refusal(
        sketch(*[[scan, at(400, 830, f"Scanned by the copier, sheet {n}")] for n in (1, 2)])
    )


def test_a_scanned_page_among_others_is_marked_and_a_blank_one_is_not():
    lines = lines_of(sketch(PAGE, [scan], [], PAGE), "given.pdf")
    assert [line.page for line in lines if line.loss] == [2]


def test_a_scan_that_has_been_through_ocr_is_read():
    sentences = [f"Signaller {n} must hold every train until the line has been walked" for n in range(9)]
    page = [scan, *(at(40, 100 + 12 * n, text, degrees=0.4) for n, text in enumerate(sentences))]
    assert texts(lines_of(sketch(page), "given.pdf")) == sentences


def test_a_pdf_that_needs_a_password_is_refused():
    assert "encrypted" in refusal(sketch(PAGE, encrypt=StandardEncryption("secret")))


def test_a_pdf_that_only_forbids_editing_is_read():
    data = sketch(PAGE, encrypt=StandardEncryption("", "owner", canModify=0))
    assert texts(lines_of(data, "given.pdf")) == ["Signallers at Ashby"]


@pytest.mark.parametrize("share", [0.05, 0.5, 0.9, 0.99])
def test_a_cut_off_pdf_is_refused(share):
    data = sketch(PAGE, PAGE)
    assert "cut off" in refusal(data[: int(len(data) * share)])


def test_a_pdf_that_is_cut_off_in_a_later_revision_is_refused():
    assert "cut off" in refusal(sketch(PAGE) + b"\n40 0 obj\n<< /Length 900 >>\nstream\nBT")


def test_padding_after_the_end_does_no_harm():
    assert texts(lines_of(sketch(PAGE) + bytes(5000), "given.pdf")) == ["Signallers at Ashby"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"<html>Sign in</html>", "web page"),
        (b"%PDF-1.4\n%%EOF", "damaged"),
        (sketch([]), "blank"),
    ],
    ids=["empty", "web page", "no pages", "blank"],
)
def test_other_files_are_refused_by_cause(data, cause):
    assert cause in refusal(data)


def test_too_many_pages_are_refused():
    assert "limit is 500" in refusal(sketch(*[[]] * 501))


def test_too_much_text_on_a_page_is_refused():
    assert "too much text" in refusal(sketch([at(0, n, f"{n} word" * 90, 1) for n in range(1, 200)]))


def test_corrupt_bytes_give_lines_or_a_refusal():
    original, random, outcomes = sketch(PAGE, PAGE, pageCompression=0), Random(1), set()
    for _ in range(150):
        data = bytearray(original)
        for _ in range(12):
            data[random.randrange(len(data))] = random.randrange(256)
        try:
            outcomes.add(type(lines_of(bytes(data), "given.pdf")))
        except InputError as error:
            outcomes.add(type(error))
    assert outcomes == {list, InputError}
