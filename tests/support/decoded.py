"""What a decoder found, and what it should have, in forms that can be compared without the reader."""

import re
import unicodedata
from pathlib import Path

from nlagraph.read.layout import lines_in
from tests.support.blocks import BANNER, MASTHEAD, Heading, Item, Table

_ICON = re.compile(r"^(?:•|E?YL|XYZ) ")


def lines_of(data, name):
    return lines_in(data, Path(str(name)))


def texts(lines):
    """The lines that are neither empty, hidden nor a diagram's labels."""
    return [line.text for line in lines if line.text and not (line.is_diagram or line.hidden)]


def hidden(lines):
    return [line.text for line in lines if line.hidden]


def labels(lines):
    return [line.text for line in lines if line.is_diagram]


def headings(lines):
    return [line.text for line in lines if line.is_heading]


def found_in(lines, document):
    """The words in order, the table rows and the headings, without page furniture or icons."""
    furniture = {BANNER, f"NLA {document.number}", document.title, MASTHEAD, *MASTHEAD.rsplit(" ", 1)}
    furniture |= {"Diagram", "Location details"}
    body = [
        line
        for line in lines
        if line.text not in furniture and not line.text.startswith((MASTHEAD.upper(), "PAGE", "Page", "©"))
    ]
    printed = [_ICON.sub("", text) for text in texts(body)]
    return _summary(printed, headings(body))


def printed_in(document):
    blocks = [*document.front, *(block for page in document.details for block in page), *document.back]
    printed = []
    for block in blocks:
        if isinstance(block, Table):
            printed += map("\t".join, block.rows)
        else:
            printed.append(f"{block.label} {block.text}" if isinstance(block, Item) else block.text)
    return _summary(printed, [block.text for block in blocks if isinstance(block, Heading)])


def _summary(printed, titles):
    text = unicodedata.normalize("NFKC", " ".join(printed))
    return {
        "words": re.findall(r"\w+|\S", text),
        "rows": [line for line in printed if "\t" in line],
        "headings": titles,
    }
