"""Breaks a row's words into lines, without knowing which font the browser will use."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace

from nlagraph.report.diagram.model import Phrase

# The space between phrases, and the font sizes of style/diagram.css, in pixels.
GAP = 8
_SIZES = {"place": 15, "name": 13, "note": 12, "signal": 11}
# Widths in ems that no common sans-serif or monospaced font exceeds.
_WIDTHS = dict.fromkeys(" ,.:;'’ijlI", 0.36) | dict.fromkeys("mwMW%@—…", 1.05)
_MONOSPACED, _LOWER, _UPPER, _FOREIGN = 0.62, 0.64, 0.8, 1.3
_BOLD = 1.12


def wrapped(phrases: Iterable[Phrase], room: float) -> list[tuple[Phrase, ...]]:
    lines: list[list[Phrase]] = [[]]
    used = 0.0
    for piece in (piece for phrase in phrases for piece in _pieces(phrase, room)):
        if lines[-1] and used + width_of(piece) > room:
            lines.append([])
            used = 0
        lines[-1].append(piece)
        used += width_of(piece) + GAP
    return list(map(tuple, lines))


def shortened(phrase: Phrase, room: float) -> Phrase:
    first, *rest = _pieces(phrase, room)
    return replace(first, text=f"{first.text}…") if rest else first


def _pieces(phrase: Phrase, room: float) -> Iterator[Phrase]:
    """The phrase or, if it is too long for a line, its parts. It is cut at a space where it has one."""
    text, start, used = phrase.text, 0, 0.0
    for end, character in enumerate(text):
        used += width_of(replace(phrase, text=character))
        if used > room:
            cut = text.rfind(" ", start, end) + 1 or end
            yield replace(phrase, text=text[start:cut].rstrip())
            start, used = cut, width_of(replace(phrase, text=text[cut : end + 1]))
    yield replace(phrase, text=text[start:])


def width_of(phrase: Phrase) -> float:
    ems = sum(_ems(character, phrase.style) for character in phrase.text)
    return ems * _SIZES[phrase.style] * (_BOLD if phrase.style == "place" else 1)


def _ems(character: str, style: str) -> float:
    if not unicodedata.normalize("NFD", character)[0].isascii() and character not in "–’—…":
        return _FOREIGN
    if style == "signal":
        return _MONOSPACED
    return _WIDTHS.get(character, _UPPER if character.isupper() else _LOWER)
