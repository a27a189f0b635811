"""A generated railway, in each form, reads back as itself."""

import pytest

from tests.support.facts import damage
from tests.support.railway import FORMS, document_of, generate, render
from tests.support.railway.stated import rows_read, rows_stated
from tests.support.reading import triples_of
from tests.support.typeset.design import Design
from tests.support.typeset.pdf import as_pdf
from tests.support.typeset.word import as_word


@pytest.fixture(scope="module")
def check(tmp_path_factory):
    folder = tmp_path_factory.mktemp("generated")

    def reads_back(edition, name, data):
        (folder / name).write_bytes(data)
        triples = triples_of(folder / name)
        assert rows_read(triples) == rows_stated(edition)
        assert damage(triples) == []

    return reads_back


@pytest.mark.parametrize(("seed", "form"), list(enumerate([*FORMS] * 3)))
def test_text(check, form, seed):
    [edition] = generate(seed, 1)
    check(edition, "nla.txt", render(edition, FORMS[form]).encode())


@pytest.mark.parametrize("seed", range(20, 24))
def test_pdf(check, seed):
    [edition] = generate(seed, 1)
    check(edition, "nla.pdf", as_pdf(document_of(edition), Design.varied(seed)))


@pytest.mark.parametrize("seed", range(30, 32))
def test_word(check, seed):
    [edition] = generate(seed, 1)
    check(edition, "nla.docx", as_word(document_of(edition), Design.varied(seed)))
