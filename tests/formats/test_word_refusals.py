from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import docx
import pytest

from nlagraph import InputError
from nlagraph.read.formats.word import package
from tests.support.decoded import lines_of, texts
from tests.support.typeset.word import saved

pytestmark = pytest.mark.as_shipped

BODY = "word/document.xml"
OLE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(504)


@pytest.fixture(scope="module")
def parts():
    file = docx.Document()
    file.add_paragraph("Signallers at Ashby")
    archive = ZipFile(BytesIO(saved(file)))
    return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    data = BytesIO()
    with ZipFile(data, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def edited(parts, old, new):
    assert old in parts[BODY]
    return zipped(parts | {BODY: parts[BODY].replace(old, new)})


def refusal(data):
    with pytest.raises(InputError) as raised:
        lines_of(data, "draft.docx")
    assert raised.value.source == "draft.docx"
    return raised.value.cause


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (OLE + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        (OLE, "old format"),
        (b"", "is empty"),
        (rb"{\rtf1 Ashby}", "Rich Text"),
        (zipped({"notes.txt": "Ashby"}), "not an ordinary Word document"),
    ],
    ids=["encrypted", "doc", "empty", "rtf", "zip"],
)
def test_other_files_are_refused_by_cause(data, cause):
    assert cause in refusal(data)


def test_a_cut_off_file_is_refused(parts):
    assert "cut off" in refusal(zipped(parts)[:-100])


def test_broken_markup_is_refused(parts):
    assert "damaged" in refusal(edited(parts, b"</w:body>", b""))


def test_a_file_without_text_is_refused(parts):
    assert "no text" in refusal(edited(parts, b"Signallers at Ashby", b""))


def test_imported_text_that_cannot_be_read_is_not_passed_over(parts):
    assert "save it again" in refusal(edited(parts, b"<w:body>", b"<w:body><w:altChunk/>"))


def test_a_file_that_unzips_to_too_much_is_refused(parts):
    assert "too large when unzipped" in refusal(zipped(parts | {BODY: bytes(package.MAX_XML_BYTES + 1)}))


def test_an_entity_does_not_bring_in_another_file(parts, tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("Birch")
    declared = f'<!DOCTYPE d [<!ENTITY place SYSTEM "{other.as_uri()}">]><w:document '.encode()
    body = parts[BODY].replace(b"<w:document ", declared).replace(b"Ashby", b"&place;")
    assert texts(lines_of(zipped(parts | {BODY: body}), "draft.docx")) == ["Signallers at"]


def test_markup_that_is_nested_too_deeply_is_refused(parts):
    nested = b"<w:tbl><w:tr><w:tc>" * 400 + b"</w:tc></w:tr></w:tbl>" * 400
    assert "damaged" in refusal(edited(parts, b"<w:body>", b"<w:body>" + nested))
