"""Evens out the text that OCR leaves, whose sizes are guesses and whose bullets and rules come as letters."""

import re
from dataclasses import replace
from itertools import groupby
from statistics import median

from nlagraph.read.model.page import Page, Word

# OCR gives the lines of one paragraph sizes that are this far from the true one.
_SPREAD = (0.75, 1.17)
_BULLET = re.compile(r"[eo¢*«»°+@©®=.]{1,2}")
_DEBRIS = re.compile(r"^[=_|~@]+|[_|]+$")
_SMALL_LETTERS = re.compile(r"[a-z]{3}")
_DASHES = re.compile(r"[-–—]{2,}")


def evened_out(pages: list[Page]) -> list[Page]:
    sizes = [word.size for page in pages for word in page.words if word.is_transcript]
    return [replace(page, words=_evened(page.words, median(sizes))) for page in pages] if sizes else pages


def _evened(words: list[Word], usual: float) -> list[Word]:
    # A line of capitals and figures is given too large a size.
    lines = (list(line) for _, line in groupby(words, lambda word: word.size))
    plain = {
        id(word)
        for line in lines
        if not _SMALL_LETTERS.search("".join(w.text for w in line))
        for word in line
    }
    kept: list[Word] = []
    for word in words:
        if word.is_transcript:
            is_first = not kept or kept[-1].text == "•" or not 0 < word.left - kept[-1].left < 15 * usual
            is_bullet = is_first and _BULLET.fullmatch(word.text)
            text = "•" if is_bullet else _DASHES.sub("–", _DEBRIS.sub("", word.text))
            is_usual = word.size < _SPREAD[1] * usual or id(word) in plain
            size = usual if is_bullet or (is_usual and word.size > _SPREAD[0] * usual) else word.size
            word = replace(word, text=text, size=size)
        if word.text:
            kept.append(replace(word, order=len(kept)))
    return kept
