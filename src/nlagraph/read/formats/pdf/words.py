"""The words of a page, from PDFium's characters."""

import ctypes
import math
import re
from collections import defaultdict
from dataclasses import dataclass

import pypdfium2
import pypdfium2.raw as pdfium

from nlagraph.read.formats.pdf.geometry import LETTER_GAP, Word

_BOLD_FONT = re.compile(rb"bold|black|heavy|demi", re.IGNORECASE)
# PDFium's code for a hyphen at the end of a line.
_LINE_END_HYPHEN = 2
# Some versions of Ghostscript swap the bytes of a ligature's letters.
_SWAPPED = {ord(letter) << 8: letter for letter in "filt"}
_NOTE_MARK = re.compile(r"[(\[]?(?:\d\d?(?:,\d\d?)*|[a-z]|[*†‡§#]+)[)\],]?")
_UNKNOWN = "\N{REPLACEMENT CHARACTER}"


@dataclass(frozen=True)
class _Pen:
    """How a run of characters is drawn."""

    degrees: int
    cos: float
    sin: float
    size: float
    is_bold: bool

    def upright(self, x: float, y: float) -> tuple[float, float]:
        return x * self.cos + y * self.sin, x * self.sin - y * self.cos

    def end_of(self, box: pdfium.FS_RECTF) -> float:
        across = box.right if self.cos >= 0 else box.left
        up = box.top if self.sin >= 0 else box.bottom
        return self.upright(across, up)[0]


def words_by_direction(text: pypdfium2.PdfTextPage, struck: set[int]) -> dict[int, list[Word]]:
    """The words that run at each angle, in the order of drawing, and placed as if they were upright."""
    found: dict[int, list[Word]] = defaultdict(list)
    pens: dict[int | None, _Pen] = {}
    page = text.raw
    box, x, y = pdfium.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    word, pen, spaces = None, None, 0
    for index in range(text.count_chars()):
        character = _character(pdfium.FPDFText_GetUnicode(page, index))
        if character.isspace():
            # PDFium adds spaces and line ends of its own, on a guess.
            if not pdfium.FPDFText_IsGenerated(page, index):
                spaces = 1 if index in struck or index - 1 in struck else spaces + 1
            continue
        pdfium.FPDFText_GetCharOrigin(page, index, x, y)
        pdfium.FPDFText_GetLooseCharBox(page, index, box)
        if index in struck:
            # The word before takes up the room, so that no gap parts the phrase.
            if word and pen and _is_near(word, *pen.upright(x.value, y.value)):
                word.right = pen.end_of(box)
            spaces = min(spaces, 1)
            continue
        if word and pen and not spaces and _extends(word, *pen.upright(x.value, y.value)):
            word.text += character
            word.right = max(word.right, pen.end_of(box))
            continue
        run = ctypes.cast(pdfium.FPDFText_GetTextObject(page, index), ctypes.c_void_p).value
        pen = pens.get(run) or pens.setdefault(run, _pen(text, index))
        left, baseline = pen.upright(x.value, y.value)
        words = found[pen.degrees]
        word = Word(character, left, pen.end_of(box), baseline, pen.size, pen.is_bold, len(words), spaces)
        words.append(word)
        spaces = 0
    return {degrees: _without_note_marks(_cleaned(words)) for degrees, words in found.items()}


def _character(code: int) -> str:
    if code == _LINE_END_HYPHEN:
        return "-"
    if code in _SWAPPED:
        return _SWAPPED[code]
    is_text = 32 <= code <= 0x10FFFF or code in b"\t\n\r"
    return chr(code) if is_text else _UNKNOWN


def _pen(text: pypdfium2.PdfTextPage, index: int) -> _Pen:
    matrix, name = pdfium.FS_MATRIX(), ctypes.create_string_buffer(256)
    pdfium.FPDFText_GetMatrix(text.raw, index, matrix)
    pdfium.FPDFText_GetFontInfo(text.raw, index, name, len(name), None)
    angle = math.atan2(matrix.b, matrix.a)
    cos, sin = math.cos(angle), math.sin(angle)
    size = abs(pdfium.FPDFText_GetFontSize(text.raw, index) * (matrix.d * cos - matrix.c * sin))
    is_bold = bool(_BOLD_FONT.search(name.value)) or pdfium.FPDFText_GetFontWeight(text.raw, index) >= 700
    # The lines of a scan that has been through OCR are each a little askew.
    degrees = 5 * round(math.degrees(angle) / 5) % 360
    return _Pen(degrees, cos, sin, max(round(size, 2), 0.1), is_bold)


def _extends(word: Word, left: float, baseline: float) -> bool:
    # The letters of a ligature share one box, so a letter may start well before the last one's end.
    is_next = (
        max(word.left, word.right - 1.2 * word.size) - 0.01 <= left <= word.right + LETTER_GAP * word.size
    )
    return is_next and abs(baseline - word.baseline) < 0.2 * word.size


def _is_near(word: Word, left: float, baseline: float) -> bool:
    return word.left < left < word.right + word.size and abs(baseline - word.baseline) < 0.2 * word.size


def _without_note_marks(words: list[Word]) -> list[Word]:
    """A small raised number would otherwise become part of the name or the km before it."""
    kept: list[Word] = []
    for word in words:
        if kept and _is_superscript(word, kept[-1]):
            if _NOTE_MARK.fullmatch(word.text):
                kept[-1].right = word.right
                continue
            # The ending of an ordinal, say, belongs on its line.
            word.baseline, word.size = kept[-1].baseline, kept[-1].size
        word.order = len(kept)
        kept.append(word)
    return kept


def _is_superscript(word: Word, before: Word) -> bool:
    is_raised = word.size < 0.9 * before.size and 0.15 < (before.baseline - word.baseline) / before.size < 0.7
    return is_raised and -0.2 < (word.left - before.right) / before.size < 0.4


def _cleaned(words: list[Word]) -> list[Word]:
    """Pair the halves of characters beyond U+FFFF, and drop words drawn twice to look bold."""
    kept = []
    seen: dict[tuple[str, int], Word] = {}
    for word in words:
        word.text = word.text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        column = round(word.left / word.size)
        near = (seen.get((word.text, column + step)) for step in (-1, 0, 1))
        if not any(twin and _covers(twin, word) for twin in near):
            seen[word.text, column] = word
            kept.append(word)
    return kept


def _covers(one: Word, other: Word) -> bool:
    return math.dist((one.left, one.baseline), (other.left, other.baseline)) < 0.12 * one.size
