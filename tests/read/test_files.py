import hashlib

import pytest

from nlagraph import InputError
from nlagraph.read.formats.limits import MAX_TEXT_BYTES
from tests.support.reading import Graph, nla, read, triples_of

TEXT = nla(
    details=(
        "The half pilot staff for the Birch–Cedar Point section is inscribed “Birch AB13”\n"
        "19.000km Né. Platform 1"
    )
)


def read_bytes(tmp_path, data, name="copy.txt"):
    (tmp_path / name).write_bytes(data)
    return Graph(triples_of(tmp_path / name))


@pytest.mark.parametrize(
    "data",
    [
        *(
            TEXT.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman")
        ),
        TEXT.encode()
        .decode("latin-1")
        .translate({n: bytes([n]).decode("cp1252", "ignore") or n for n in range(128, 160)})
        .encode(),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace("Platform", "\x1b[1;31mPlatform\x1b[0m").encode(),
        TEXT.replace("é", "e\u0301").replace("–", "&ndash;").encode(),
    ],
    ids=lambda data: hashlib.sha256(data).hexdigest()[:6],
)
def test_any_encoding_and_line_end_gives_the_same_facts_on_the_same_lines(tmp_path, data):
    graph, original = read_bytes(tmp_path, data), read(TEXT)
    assert graph.statements() == original.statements()
    assert graph.one("Station", "Né")["hasEntry"] == original.one("Station")["hasEntry"]


def test_the_edition_records_its_source_and_format(tmp_path):
    edition = read_bytes(tmp_path, TEXT.encode()).one("Edition")
    assert (edition["sourceSha256"], edition["formatVersion"]) == (
        [hashlib.sha256(TEXT.encode()).hexdigest()],
        ["1"],
    )


def test_text_is_read_whatever_its_name(tmp_path):
    assert read_bytes(tmp_path, TEXT.encode(), "copy.pdf").labels("Station") == ["Né"]


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.txt", b"", "is empty"),
        ("a.txt", b"%PDF-1.7\nno more", "PDF"),
        ("a.txt", b"{\\rtf1 Ash}", "Rich Text file; save it as .docx or PDF"),
        ("a.doc", b"\xd0\xcf\x11\xe0 old", "save it as .docx or PDF"),
        ("a.odt", b"PK\x03\x04 mimetypeapplication/vnd.oasis.opendocument.text", "save it as .docx or PDF"),
        ("a.txt", b"\x89PNG\r\n", "run OCR"),
        ("a.txt", bytes(range(256)), "binary data"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(tmp_path, name, data, cause):
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        read_bytes(tmp_path, data, name)


def test_a_missing_file_is_an_input_error(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        triples_of(tmp_path / "absent.txt")


def test_text_over_the_limit_is_refused(tmp_path):
    with pytest.raises(InputError, match="over the limit of 2 MB"):
        read_bytes(tmp_path, b"a" * (MAX_TEXT_BYTES + 1))


@pytest.mark.parametrize("part", ["details", "instructions"])
def test_one_enormous_line_is_read_and_quoted_briefly(part):
    graph = read(nla(**{part: "lorem ipsum " * 2_000 + "and signal AB7"}))
    assert graph.labels("Signal") == ["AB7"]
    assert max(len(passage["text"][0]) for passage in graph.all("Passage")) <= 2000
