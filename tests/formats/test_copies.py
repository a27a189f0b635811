"""The examples and the real documents, typeset afresh, say what their text copies say."""

from dataclasses import replace
from pathlib import Path

import pytest

import nlagraph
from tests.support.facts import facts
from tests.support.reading import triples_of
from tests.support.typeset.comparison import Outcome, compare, read_once
from tests.support.typeset.copy import document_in
from tests.support.typeset.design import PLAIN, Design
from tests.support.typeset.pdf import as_pdf
from tests.support.typeset.programs import libreoffice_pdfs, pdftotext
from tests.support.typeset.word import as_word

# The later edition, with its faults, and its neighbour.
EXAMPLES = sorted(Path(__file__).parents[2].glob("examples/*-202[04].md"))


def typeset(originals, folder):
    """Each original in a design of its own: as Word, and as PDFs from ReportLab and LibreOffice."""
    words, reportlab = [], []
    for index, original in enumerate(originals):
        document = document_in(original.read_text(encoding="utf-8"))
        # pdftotext scatters a watermark through the text.
        design = replace(Design.varied(100 + index), watermark="") if index else PLAIN
        words.append(folder / f"{original.stem}.docx")
        words[-1].write_bytes(as_word(document, design))
        reportlab.append(folder / f"{original.stem}-reportlab.pdf")
        reportlab[-1].write_bytes(as_pdf(document, design))
    return dict(
        zip(originals, zip(words, reportlab, libreoffice_pdfs(words, folder), strict=True), strict=True)
    )


def finding_ids(paths):
    findings = nlagraph.Network.load(*paths).audit(suggest=False).findings
    return {(finding.edition, finding.id) for finding in findings}


@pytest.fixture(params=["examples", "real"])
def originals(request):
    if request.param == "examples":
        return EXAMPLES
    return sorted(request.getfixturevalue("shared").glob("nla/*.txt"))


# One test, so that LibreOffice is started once however the tests are shared out.
def test_copies_give_the_same_facts_and_findings(originals, tmp_path):
    copies = typeset(originals, tmp_path)
    for index, (original, (word, *pdfs)) in enumerate(copies.items()):
        expected = read_once(original, False).facts
        for copy in (word, *pdfs):
            assert facts(triples_of(copy)) == expected, copy.name
        set_out, plain = pdftotext(pdfs[index % 2], "-layout"), pdftotext(pdfs[1 - index % 2])
        for text in (set_out, plain):
            comparison = compare(text, original, audits=False)
            assert comparison.outcome != Outcome.SILENT, (text.name, comparison.notes)
            if text == set_out and original in EXAMPLES:
                assert comparison.outcome == Outcome.SAME, (text.name, comparison.notes)
    # The last two of the real documents are those with lost pages, on which many findings rest.
    (first, (word, *_)), (second, (*_, pdf)) = list(copies.items())[-2:]
    assert finding_ids([word, pdf]) == finding_ids([first, second])
