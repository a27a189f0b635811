"""A marked copy has each finding on its words, and differs from the original in nothing else."""

from io import BytesIO
from zipfile import ZipFile

import docx
import pypdfium2
import pypdfium2.raw as pdfium
import pytest
from docx.oxml.ns import qn

import nlagraph
from tests.support.decoded import lines_of
from tests.support.handwritten import EXAMPLES, SMALL
from tests.support.pages import nla_word
from tests.support.typeset.copy import document_in
from tests.support.typeset.design import Design
from tests.support.typeset.pdf import as_pdf
from tests.support.typeset.word import as_word

EXAMPLE = document_in((EXAMPLES / "aldermoor-eastmere-2024.md").read_text("utf-8"))
DETECTOR = "45.510km Slip detector 5: reports to Eastmere"


def marked(path, content):
    path.write_bytes(content)
    audit = nlagraph.Network.load(path).audit(suggest=False)
    [edition] = audit.editions.values()
    return audit, nlagraph.marked_copy(audit, edition, content)


def comments_in(content):
    """Each comment's text, with the words that it is on."""
    file = docx.Document(BytesIO(content))
    words, current = {}, set()
    for element in file.element.iter():
        if element.tag in (qn("w:commentRangeStart"), qn("w:commentRangeEnd")):
            current ^= {int(element.get(qn("w:id")))}
        for number in current if element.tag == qn("w:t") else ():
            words[number] = words.get(number, "") + (element.text or "")
    return {comment.text: words.get(comment.comment_id) for comment in file.comments}


def highlights_in(content):
    found = []
    for page in pypdfium2.PdfDocument(content):
        for index in range(pdfium.FPDFPage_GetAnnotCount(page)):
            pdfium.FPDFAnnot_GetRect(pdfium.FPDFPage_GetAnnot(page, index), rect := pdfium.FS_RECTF())
            found.append(
                page.get_textpage().get_text_bounded(rect.left, rect.bottom + 2, rect.right, rect.top - 3)
            )
    return [" ".join(words.split()) for words in found]


def words_of(content, name):
    return [line.text for line in lines_of(content, name)]


def test_word(tmp_path):
    original = as_word(EXAMPLE)
    audit, copy = marked(tmp_path / "draft.docx", original)
    comments = comments_in(copy)
    assert [text.split()[-1] for text in comments] == [finding.id for finding in audit.findings]
    assert [words for text, words in comments.items() if "detector 5 lists no" in text] == [DETECTOR]
    assert words_of(copy, "copy.docx") == words_of(original, "draft.docx")
    before, after = ZipFile(BytesIO(original)), ZipFile(BytesIO(copy))
    changed = {name for name in before.namelist() if before.read(name) != after.read(name)}
    assert changed == {"word/document.xml", "word/_rels/document.xml.rels", "[Content_Types].xml"}
    assert comments_in(marked(tmp_path / "copy.docx", copy)[1]) == comments


def test_a_comment_goes_on_a_part_of_a_run_and_beside_other_comments(tmp_path):
    def commented(file):
        run = file.add_paragraph().add_run("24.000km Hut\n25.000km Slip detector 2\n26.000km Hut")
        file.add_comment(run, "Ask the engineer", author="Editor")

    comments = comments_in(marked(tmp_path / "draft.docx", nla_word(commented))[1])
    assert "Ask the engineer" in comments
    assert "25.000km Slip detector 2" in comments.values()


@pytest.mark.parametrize(
    ("document", "rotation", "words"),
    [(EXAMPLE, 0, DETECTOR), (document_in(SMALL), 90, "12.000km Slip detector 1")],
    ids=["upright", "turned"],
)
def test_pdf(tmp_path, document, rotation, words):
    original = as_pdf(document, Design(rotation=rotation))
    audit, copy = marked(tmp_path / "nla.pdf", original)
    assert copy.startswith(original)
    assert len(highlights_in(copy)) == len(audit.findings)
    assert words in highlights_in(copy)
    assert lines_of(copy, "copy.pdf") == lines_of(original, "nla.pdf")
    assert highlights_in(marked(tmp_path / "copy.pdf", copy)[1]) == highlights_in(copy)


@pytest.mark.as_shipped
def test_a_marked_copy_in_the_audited_folder_is_passed_over_but_can_be_audited(nla, tmp_path):
    (draft := tmp_path / "draft.docx").write_bytes(original := nla_word())
    copy = tmp_path / "reviewed.docx"
    assert [nla("audit", tmp_path, "-o", copy).returncode for _ in range(2)] == [1, 1]
    assert draft.read_bytes() == original
    findings = [
        [each.id for each in nlagraph.Network.load(path).audit(suggest=False).findings]
        for path in (draft, copy)
    ]
    assert findings[0] == findings[1] == [text.split()[-1] for text in comments_in(copy.read_bytes())]
    assert "there are 0" in nla("audit", draft, "-o", tmp_path / "reviewed.pdf").stderr
    assert "overwritten" in nla("audit", draft, "-o", draft).stderr
