"""A document gives the same facts in whatever state its text comes."""

import re
import textwrap

import pytest

from tests.support.handwritten import EXAMPLES
from tests.support.reading import read, statements_of, unmarked


def wrapped(text, width):
    lines = text.split("\n")
    return "\n".join(
        line if re.search(r"[\t|]", line) else textwrap.fill(line, width, break_long_words=False)
        for line in lines
    )


def flattened(text):
    start, end = (
        re.search("Location details", text).end(),
        re.search(r"(?m)^#* ?Special instructions", text).start(),
    )
    return f"{text[:start]} {' '.join(unmarked(text[start:end]).split())}\n\n{text[end:]}"


FORMS = {
    "capitals": str.upper,
    "no markup": unmarked,
    "wrapped at 50": lambda text: wrapped(text, 50),
    "no markup, wrapped at 24": lambda text: wrapped(unmarked(text), 24),
    "flattened capitals": lambda text: flattened(text).upper(),
    "typewriter": lambda text: re.sub("[“”]", '"', text.replace("–", " - ").replace("’", "'")).replace(
        " ", "  "
    ),
    "typeset": lambda text: (
        text.replace("ff", "ﬀ").replace("fi", "ﬁ").replace("km ", "\u202fkm\xa0").replace("tec", "\xadtec")
    ),
    "double spaced": lambda text: text.replace("\n", "\r\n\r\n"),
}


def differences(path, form):
    return set(read(FORMS[form](path.read_text(encoding="utf-8"))).statements()) ^ set(statements_of(path))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["aldermoor-eastmere-2024.md", "eastmere-harrowgap-2020.md"])
def test_an_example_reads_the_same(name, form):
    assert differences(EXAMPLES / name, form) == set()


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("nla-410-2019", "no markup, wrapped at 24"),
        ("nla-410-2023", "flattened capitals"),
        ("nla-418-2025", "wrapped at 50"),
        ("nla-418-2025", "capitals"),
        ("nla-400-2020", "typewriter"),
        ("city-circle-2019", "flattened capitals"),
    ],
)
def test_a_real_document_reads_the_same(shared, name, form):
    assert differences(shared / "nla" / f"{name}.txt", form) == set()


def test_a_whole_document_on_one_line_keeps_its_equipment():
    text = (EXAMPLES / "aldermoor-eastmere-2024.md").read_text(encoding="utf-8")
    one_line, original = read(" ".join(unmarked(text).split())), read(text)
    for kind in ("Section", "YardLimit", "Signal", "SlipDetector", "Worksite", "Sensor", "SignalKeySwitch"):
        assert one_line.labels(kind) == original.labels(kind)
    assert one_line.one("UnreadText")["mayState"] == ["a heading"]
