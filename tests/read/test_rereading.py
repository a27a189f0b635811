"""What the reader remembers of an earlier text makes it quicker, and never changes what it reads."""

import random
from dataclasses import replace
from pathlib import Path

import pytest

from nlagraph import InputError
from nlagraph.read import Reader, lines_in
from tests.support.handwritten import EXAMPLES
from tests.support.reading import nla

pytestmark = pytest.mark.as_shipped

TEXT = (EXAMPLES / "aldermoor-eastmere-2024.md").read_text(encoding="utf-8")
PADDING = "Working\n\n" + " ".join(f"The Driver must sound horn {number}." for number in range(20))


def lines_of(text):
    return lines_in(text.encode(), Path("test.md"))


def read(lines, remembered=b""):
    try:
        return Reader().read_lines(lines, "test.md", remembered=remembered).triples
    except InputError as error:
        return str(error)


def remembered(text):
    return Reader().read_lines(lines_of(text), "test.md").remembered


def edited(lines, rng):
    at = rng.choice([index for index, line in enumerate(lines) if line.text])
    line, other = lines[at], rng.choice(lines).text
    cut = rng.randrange(len(line.text))
    texts = rng.choice([[], [other], [line.text, other], [line.text[:cut], line.text[cut:]]])
    every = [*lines[:at], *(replace(line, text=text) for text in texts), *lines[at + 1 :]]
    return [replace(line, number=number) for number, line in enumerate(every, 1)]


@pytest.mark.parametrize("seed", range(6))
def test_an_edited_text_is_read_as_if_it_were_new(seed):
    lines = edited(lines_of(TEXT), random.Random(seed))
    assert read(lines, remembered(TEXT)) == read(lines)


@pytest.mark.parametrize(
    ("sentence", "old", "new"),
    [
        ("Trains wait at QR12D.", "21.000km YL: Down signal AB1D", "21.000km YL: Down signal QR1D"),
        ("Trains wait at Dunlin.", "21.000km Elm. Platform 1", "21.000km Dunlin. Platform 1"),
        ("Trains wait at the loader at 22.000km.", "21.000km Water tank", "21.000km Coal loader"),
    ],
)
def test_an_entry_changes_how_a_distant_sentence_is_read(sentence, old, new):
    before, after = (
        nla(details=each, instructions=f"{PADDING}\n\nWaiting\n\n{sentence}") for each in (old, new)
    )
    assert read(lines_of(after), remembered(before)) == read(lines_of(after))


def test_only_the_blocks_near_an_edit_are_read_again(monkeypatch):
    earlier, blocks = remembered(TEXT), []
    monkeypatch.setattr(
        "nlagraph.read.extract.details.cut_entries", lambda *given: blocks.append(given) or []
    )
    read(lines_of(TEXT.replace("must", "must not")), earlier)
    assert not blocks
    read(lines_of(TEXT))
    assert blocks
