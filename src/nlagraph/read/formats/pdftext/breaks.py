"""Puts back the breaks between the instructions' paragraphs, without which a heading cannot be seen."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from nlagraph.read.line import Line

_INSTRUCTIONS = re.compile(r"special instructions", re.IGNORECASE)
_RUNS_ON = re.compile(r"(?:\b[a-z]{1,4}|[,;:/–-])$")
# A line that leaves this much of the width unused was not wrapped.
_SPARE = 0.15


def with_paragraph_breaks(lines: list[Line]) -> Iterator[Line]:
    texts = [" ".join(line.text.split()) for line in lines]
    start = max((i for i, text in enumerate(texts) if _INSTRUCTIONS.fullmatch(text)), default=len(lines))
    lengths = sorted(len(text) for text in texts[start:] if text)
    width = lengths[len(lengths) * 9 // 10] if lengths else 0
    yield from lines[:start]
    in_list = False
    for line, (text, following) in zip(lines[start:], pairwise([*texts[start:], ""]), strict=True):
        yield line
        # The items of a list may have no bullets, and then only their closeness shows what they are.
        in_list = text.endswith(":") or (in_list and bool(text) and not text.endswith("."))
        is_short = len(f"{text} {following.partition(' ')[0]}") < (1 - _SPARE) * width
        is_row = "\t" in line.text
        if text and is_short and following[:1].isupper() and not (in_list or is_row or _RUNS_ON.search(text)):
            yield replace(line, text="")
