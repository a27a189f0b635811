"""A PDF or Word file that lacks something is still read, and the lack is reported."""

import re
from dataclasses import replace
from io import BytesIO

import pypdfium2
import pytest
from PIL import Image

import nlagraph
from nlagraph.vocabulary import NLA
from tests.support.railway import TINY, document_of, generate
from tests.support.reading import nla, read, triples_of
from tests.support.typeset.pdf import as_pdf
from tests.support.typeset.word import as_word

[EDITION] = generate(1, 1, TINY)
# Each location has a page, after the first.
PAGE_OF_THE_YARD = 3


def values(path, predicate):
    return [triple.object.value for triple in triples_of(path) if triple.predicate == predicate]


def test_evidence_gives_the_page(tmp_path):
    (path := tmp_path / "nla.pdf").write_bytes(as_pdf(document_of(EDITION)))
    triples = triples_of(path)
    heading = f"{EDITION.locations[1].name} {EDITION.locations[1].km}km"
    [passage] = [t.subject for t in triples if t.predicate == NLA.text and t.object.value == heading]
    pages = [t.object.value for t in triples if (t.subject, t.predicate) == (passage, NLA.page)]
    assert pages == [str(PAGE_OF_THE_YARD)]


@pytest.mark.parametrize("is_scanned", [False, True], ids=["missing", "scanned"])
def test_a_page_that_is_not_there_to_read_is_a_lost_page(tmp_path, is_scanned):
    pdf = pypdfium2.PdfDocument(as_pdf(document_of(EDITION)))
    pdf.del_page(PAGE_OF_THE_YARD - 1)
    if is_scanned:
        Image.new("L", (60, 80), 230).save(scan := BytesIO(), "PDF")
        pdf.import_pages(pypdfium2.PdfDocument(scan.getvalue()), index=PAGE_OF_THE_YARD - 1)
    pdf.save(path := tmp_path / "nla.pdf")
    assert values(path, NLA.pageCount) == ["1"]
    assert any("scan" in cause for cause in values(path, NLA.cause)) == is_scanned


def test_details_with_no_text_in_a_word_file_are_a_lost_page(tmp_path):
    document = document_of(EDITION)
    document.details[1] = []
    (path := tmp_path / "nla.docx").write_bytes(as_word(document))
    assert values(path, NLA.pageCount) == ["1"]


def test_a_draft_with_no_date_is_audited_with_a_finding(tmp_path):
    (path := tmp_path / "draft.docx").write_bytes(as_word(document_of(replace(EDITION, effective=None))))
    findings = nlagraph.Network.load(path).audit(suggest=False).findings
    assert "document-identity" in [finding.rule for finding in findings if finding.severity != "info"]


@pytest.mark.parametrize(
    ("last", "lost"),
    [
        ("Location details", "of location details"),
        ("Birch 20.000km", "after 20.000 km"),
        ("Related documents", "in Special instructions"),
    ],
)
def test_text_that_is_cut_off_has_lost_what_follows(last, lost):
    text = "".join(nla().partition(last)[:2])
    assert read(text).labels("LostPages") == [f"Lost pages {lost}"]


def test_an_nla_of_a_line_needs_its_systems_of_safeworking():
    text = re.sub(
        r"Systems of.*?(?=Location details)", "", f"Network Local Appendices\n\n{nla()}", flags=re.S
    )
    assert read(text).labels("LostPages") == ["Lost pages in Systems of safeworking"]
