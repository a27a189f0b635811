"""Whatever a file unpacks to, it is read within the limits or refused."""

import os
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from string import ascii_uppercase
from threading import Lock

import pytest

from nlagraph import InputError
from nlagraph.read.formats import limits
from tests.support.decoded import lines_of
from tests.support.pages import nla_pdf, nla_word
from tests.support.reading import nla, read

pytestmark = pytest.mark.as_shipped
linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits a process's memory")


def pdf_of(filters, stream, *forms):
    """One page. Each form may draw the next as /F."""

    def drawing(number, head, content):
        uses = b"/Resources<</XObject<</F %d 0 R>>>>" % (number + 1)
        return b"<<%s%s/Length %d>>stream\n%s\nendstream" % (head, uses, len(content), content)

    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R/Resources<</XObject<</F 5 0 R>>>>>>",
        drawing(4, b"/Filter[%s]" % filters, stream),
        *(drawing(n, b"/Subtype/Form/BBox[0 0 99 99]", form) for n, form in enumerate(forms, 5)),
    ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % each for each in enumerate(objects, 1))
    return b"%PDF-1.4\n" + body + b"trailer<</Root 1 0 R>>\n%%EOF"


def lzw_of_spaces(rounds):
    """Each code stands for one more space than the last, until the table is full and is cleared."""
    codes = [(32, 9), *((code, (code + 1).bit_length()) for code in range(258, 4094)), (256, 12)]
    bits = "100000000" + "".join(f"{code:0{width}b}" for code, width in codes) * rounds
    return int(bits + "0" * (-len(bits) % 8), 2).to_bytes((len(bits) + 7) // 8)


BOMBS = {
    "packed twice": lambda: pdf_of(
        b"/FlateDecode/FlateDecode", zlib.compress(zlib.compress(bytes(4 * 10**8), 1))
    ),
    "LZW": lambda: pdf_of(b"/LZWDecode", lzw_of_spaces(10)),
    "a drawing used many times": lambda: pdf_of(b"", b"/F Do", *[b"/F Do " * 40] * 5, b"0 0 9 9 re f"),
}


@linux
@pytest.mark.parametrize("bomb", BOMBS.values(), ids=BOMBS)
def test_a_pdf_that_unpacks_past_the_limit_is_refused(monkeypatch, bomb):
    monkeypatch.setattr(limits, "MAX_MEMORY_BYTES", 30_000_000)
    with pytest.raises(InputError, match="too large when unpacked"):
        lines_of(bomb(), "nla.pdf")


@pytest.mark.parametrize("data", [nla_pdf(), nla_word(), b"word " * 31], ids=["PDF", "Word", "text"])
def test_the_limit_on_words_holds_for_every_format(monkeypatch, data):
    monkeypatch.setattr(limits, "MAX_WORDS", 30)
    with pytest.raises(InputError, match="30 words and figures"):
        lines_of(data, "nla")


@pytest.mark.parametrize("forks", [True, False])
def test_threads_may_decode_at_once(monkeypatch, forks):
    if not forks:
        monkeypatch.delattr(os, "fork", raising=False)
    data = nla_pdf()
    with ThreadPoolExecutor(4) as threads:
        results = list(threads.map(lines_of, [data] * 8, range(8)))
    assert results == [lines_of(data, "alone")] * 8


@linux
def test_a_child_that_waits_for_a_lock_held_at_the_fork_is_ended(monkeypatch):
    monkeypatch.setattr(limits, "MAX_WAIT_SECONDS", 0.1)
    lock = Lock()
    with lock, pytest.raises(InputError, match="still not open"):
        limits.within_limits(lock.acquire, "nla.pdf")


def test_a_document_with_far_too_many_things_is_refused():
    headings = (
        f"{first}{second}by {20 + n / 100:.3f}km"
        for n, (first, second) in enumerate(product(ascii_uppercase, "aeiouybcdfgh"))
    )
    with pytest.raises(InputError, match="locations, and the limit is 300"):
        read(nla(details="\n\n".join(headings)))
