"""Turns a text copy of an NLA back into blocks, so that it can be typeset afresh.

This knows the examples and the five real copies, and shares no code with the reader. Damage to words is kept.
"""

import re

from tests.support.blocks import Document, Heading, Item, Paragraph, Table

_FRONT_PARTS = ("Network Control", "Systems of Safeworking")
_BACK_PARTS = ("Special instructions", "Related documents", "Effective date")
_FURNITURE = re.compile(r"Network Local Appendices|This is an uncontrolled.*|by visiting .*|Diagram\b.{0,15}")
_COLUMNS = re.compile(r"^(?:Diagram )?Location details(?: Diagram)? ?")
_LOCATION = re.compile(r"[A-Z][A-Za-z ]+ \d+\.\d{3}km(?: \(NLA \d+\))?")
_UNMARKED_HEADING = re.compile(
    r"(?!NLA|Signaller|Sydney Trains Prot|WG)[A-Z][^:;]{3,98}[\w)]|(?:Up|Down) Main line [\w ]+ signal\."
)
_NUMBERED = re.compile(r"([①-⑳㉑-㉟]|\d{1,3}(?=-? [A-Z]))-? (.*)")


def document_in(text):
    # Some list items of the real copies are wrapped.
    text = re.sub(r"(?<=\S)\n (?=\w)", " ", text)
    lines = [line for line in text.splitlines() if _plain(line) and not re.fullmatch(r"[-|]+", line)]
    number = re.search(r"^NLA (\d{3})$", text, re.MULTILINE)
    title = next(_plain(line) for line in lines if not line.startswith("NLA"))
    document = Document(title, number and number[1])
    blocks = document.front
    for line in lines:
        words = _plain(line)
        in_details = bool(document.details) and blocks is not document.back
        if _squashed(words) == _squashed(title):
            # A running title. One with nothing under it stays as an empty page.
            if document.front and blocks is not document.back:
                document.details.append(blocks := [])
        elif _FURNITURE.fullmatch(words) or words == f"NLA {document.number}":
            continue
        elif words in _FRONT_PARTS + _BACK_PARTS:
            if in_details and not blocks:
                document.details.pop()
            blocks = document.front if words in _FRONT_PARTS else document.back
            blocks.append(Heading(words))
        elif in_details or _COLUMNS.match(words):
            if not in_details:
                document.details.append(blocks := [])
            if words := _COLUMNS.sub("", words):
                blocks.append(Heading(words, 3) if _LOCATION.fullmatch(words) else _entry(words))
        else:
            _add_prose(blocks, line, words)
    return document


def _plain(line):
    return " ".join(re.sub(r"^\s*(?:#+|[-•]) |\*+|</?i>", "", line).split())


def _squashed(words):
    return re.sub(r"\W", "", words)


def _entry(words):
    numbered = _NUMBERED.fullmatch(words)
    return Item(numbered[2], numbered[1]) if numbered else Item(words)


def _add_prose(blocks, line, words):
    if "\t" in line or line.startswith("|"):
        cells = [_plain(cell) for cell in re.split(r"[\t|]", line.strip("|"))]
        if not isinstance(blocks[-1], Table):
            blocks.append(Table([]))
        blocks[-1].rows.append(cells)
    elif marks := re.match(r"#+", line):
        blocks.append(Heading(words, len(marks[0])))
    elif re.match(r"\s*[-•] ", line):
        blocks.append(Item(words))
    elif _UNMARKED_HEADING.fullmatch(words) and not _opens_a_list(blocks[-1]):
        blocks.append(Heading(words, 3))
    else:
        blocks.append(Paragraph(words))


def _opens_a_list(block):
    return isinstance(block, Paragraph) and block.text.endswith(":") and not block.text.endswith("apply:")
