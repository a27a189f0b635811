"""Whole generated NLAs, in varied designs, decode to the words, table rows and headings that were set."""

import pytest

from tests.support.decoded import found_in, lines_of, printed_in
from tests.support.railway import Size, document_of, generate
from tests.support.typeset.design import Design
from tests.support.typeset.pdf import as_pdf
from tests.support.typeset.web import printed
from tests.support.typeset.word import as_word


def document(seed):
    # Every fourth has a table of sections that is long enough to run over a page.
    size = Size(sections=(3, 5) if seed % 4 else (14, 16), lineside=3, instructions=2)
    return document_of(generate(seed, 1, size)[0])


@pytest.mark.parametrize("seed", (5, 6, 8, 10, 13, 17, 25))
def test_a_pdf_decodes_to_what_was_set(seed):
    nla = document(seed)
    assert found_in(lines_of(as_pdf(nla, Design.varied(seed)), "nla.pdf"), nla) == printed_in(nla)


def test_a_word_file_decodes_to_what_was_set():
    nla = document(1)
    assert found_in(lines_of(as_word(nla, Design.varied(1)), "nla.docx"), nla) == printed_in(nla)


def test_a_mirrored_pdf_decodes_to_what_was_set():
    nla, design = document(1), Design(is_mirrored=True, centred_headings=True, repeated_headings=False)
    assert found_in(lines_of(as_pdf(nla, design), "nla.pdf"), nla) == printed_in(nla)


def test_a_page_that_chromium_printed_decodes_to_what_was_set(browser):
    """In these designs it draws no spaces, and their width alone must show them."""
    nla = document(2)
    for design in (Design(font="mono", cell_alignment="bottom"), Design(font="mono", justified=True)):
        assert found_in(lines_of(printed(browser, nla, design), "nla.pdf"), nla) == printed_in(nla)
