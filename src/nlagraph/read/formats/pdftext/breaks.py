"""Puts back the breaks between the instructions' paragraphs, without which a heading cannot be seen."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from nlagraph.read.line import Line

_INSTRUCTIONS = re.compile(r"special instructions", re.IGNORECASE)
_RUNS_ON = re.compile(r"(?:\b[a-z]{1,4}|[,;:/–-])$")
_PHRASE = r"(?:[^\s:;,.]|\.\d| (?=\S))"
_WRAPPED_HEADING = re.compile(
    rf"[A-Z]{_PHRASE}{{30,110}}(?: \(?[A-Z][A-Za-z]+\)?\n|\n(?=[a-z(])){_PHRASE}{{4,70}}"
)
# A line that leaves this much of the width unused was not wrapped.
_SPARE = 0.15


def with_paragraph_breaks(lines: list[Line]) -> list[Line]:
    starts = (index for index, line in enumerate(lines) if _INSTRUCTIONS.fullmatch(line.text.strip()))
    start = max(starts, default=len(lines))
    return [*lines[:start], *_parted(_with_whole_headings(lines[start:]))] if lines[start:] else lines


def _with_whole_headings(lines: list[Line]) -> list[Line]:
    """A heading in large type wraps short of the margin, and breaks off in a name or a phrase."""
    joined = lines[:1]
    for line, following in zip(lines[1:], [*lines[2:], lines[-1]], strict=False):
        opens = len(joined) < 2 or joined[-2].text.strip()[-1:] in ("", ".")
        both = f"{joined[-1].text.strip()}\n{line.text.strip()}"
        if opens and not following.text.strip()[:1].islower() and _WRAPPED_HEADING.fullmatch(both):
            joined[-1] = replace(joined[-1], text=f"{joined[-1].text.rstrip()} {line.text.strip()}")
            joined.append(replace(line, text=""))
        else:
            joined.append(line)
    return joined


def _parted(lines: list[Line]) -> Iterator[Line]:
    texts = [" ".join(line.text.split()) for line in lines]
    lengths = sorted(len(text) for text in texts if text)
    width = lengths[len(lengths) * 9 // 10]
    in_list = False
    for line, (text, following) in zip(lines, pairwise([*texts, ""]), strict=True):
        yield line
        # The items of a list may have no bullets, and then only their closeness shows what they are.
        in_list = text.endswith(":") or (in_list and bool(text) and not text.endswith("."))
        is_short = len(f"{text} {following.partition(' ')[0]}") < (1 - _SPARE) * width
        is_row = "\t" in line.text
        if text and is_short and following[:1].isupper() and not (in_list or is_row or _RUNS_ON.search(text)):
            yield replace(line, text="")
