"""Opens a PDF, or says why it cannot be read."""

import threading
import unicodedata
from contextlib import closing, suppress
from dataclasses import dataclass
from io import BytesIO

import pypdfium2
import pypdfium2.raw as pdfium

from nlagraph.errors import InputError
from nlagraph.read.formats.pdf.geometry import Phrase, Word, phrases_of
from nlagraph.read.formats.pdf.streams import unpacks_past
from nlagraph.read.formats.pdf.strikes import struck_characters
from nlagraph.read.formats.pdf.words import words_by_direction

MAX_BYTES = 100_000_000
MAX_UNPACKED_BYTES = 30_000_000
MAX_PAGES = 500
MAX_PAGE_CHARACTERS = 50_000
MAX_CHARACTERS = 2_000_000

_FETCH_AGAIN = "Download or export it again"
# Outlined text takes a path for each letter or line; a border or a logo takes a few.
_FEWEST_PATHS_OF_A_PICTURE = 20
# A scanner may stamp a few words on each page.
_LONGEST_STAMP = 40
# PDFium may not be called from two threads at once.
_PDFIUM = threading.Lock()


@dataclass
class Page:
    number: int
    # The text that runs the way most of the page's text does, and that which runs each other way.
    phrases: list[Phrase]
    turned: dict[int, list[Phrase]]
    # It is a scan, or its text is drawn as outlines.
    is_picture: bool


def read_pages(data: bytes, source: object) -> list[Page]:
    _check_file(data, source)
    with _PDFIUM, closing(_open(data, source)) as document:
        if len(document) > MAX_PAGES:
            raise InputError(source, f"the PDF has {len(document)} pages, and the limit is {MAX_PAGES}")
        if b"/Encrypt" in data:
            _check_unpacked_size(_decrypted(document), source)
        pages = []
        room = MAX_CHARACTERS
        for index in range(len(document)):
            try:
                with closing(document[index]) as page, closing(page.get_textpage()) as text:
                    room -= text.count_chars()
                    if room < 0 or text.count_chars() > MAX_PAGE_CHARACTERS:
                        limits = f"{MAX_PAGE_CHARACTERS:,} characters a page and {MAX_CHARACTERS:,} in all"
                        raise InputError(source, f"the PDF holds too much text: the limit is {limits}")
                    words = words_by_direction(text, struck_characters(page, text))
                    pages.append(_page(index + 1, page, words))
            except pypdfium2.PdfiumError as error:
                raise InputError(source, f"page {index + 1} of the PDF is damaged. {_FETCH_AGAIN}") from error
    _check_text(pages, source)
    return pages


def _check_file(data: bytes, source: object) -> None:
    if len(data) > MAX_BYTES:
        raise InputError(source, f"the PDF is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    if b"%PDF-" not in data[:1024]:
        raise InputError(source, f"is not a PDF, whatever its name says. {_FETCH_AGAIN}")
    # PDFium would read what is left of a cut-off file without a word.
    end = data.rfind(b"%%EOF")
    if end < 0 or b" obj" in data[end:]:
        raise InputError(source, f"the PDF is cut off: its end is missing. {_FETCH_AGAIN}")
    _check_unpacked_size(data, source)


def _check_unpacked_size(data: bytes, source: object) -> None:
    if unpacks_past(data, MAX_UNPACKED_BYTES):
        limit = f"{MAX_UNPACKED_BYTES // 1_000_000} MB without pictures"
        raise InputError(source, f"the PDF is too large when unpacked: the limit is {limit}")


def _decrypted(document: pypdfium2.PdfDocument) -> bytes:
    """One that only forbids editing opens without a password, but its streams are still encrypted."""
    copy = BytesIO()
    with suppress(pypdfium2.PdfiumError):
        document.save(copy, flags=pdfium.FPDF_REMOVE_SECURITY)
    return copy.getvalue()


def _open(data: bytes, source: object) -> pypdfium2.PdfDocument:
    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        # PDFium leaves an earlier file's error code standing where it has none for this one.
        if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY) and b"/Encrypt" in data:
            cause = "the PDF is encrypted. Open it with its password, and save a copy without one"
        else:
            cause = f"the PDF is damaged, or has no pages. {_FETCH_AGAIN}"
        raise InputError(source, cause) from error


def _page(number: int, page: pypdfium2.PdfPage, directions: dict[int, list[Word]]) -> Page:
    letters = sum(len(word.text) for words in directions.values() for word in words)
    if letters <= _LONGEST_STAMP and _is_picture(page, has_text=letters > 0):
        return Page(number, [], {}, is_picture=True)
    if not directions:
        return Page(number, [], {}, is_picture=False)
    main = max(directions, key=lambda degrees: (degrees % 90 == 0, len(directions[degrees])))
    turned = {(degrees - main) % 360: phrases_of(words) for degrees, words in directions.items()}
    return Page(number, turned.pop(0), turned, is_picture=False)


def _is_picture(page: pypdfium2.PdfPage, *, has_text: bool) -> bool:
    drawn = list(page.get_objects())
    images = [each.get_bounds() for each in drawn if each.type == pdfium.FPDF_PAGEOBJ_IMAGE]
    if not has_text:
        return bool(images) or len(drawn) >= _FEWEST_PATHS_OF_A_PICTURE
    covered = sum((right - left) * (top - bottom) for left, bottom, right, top in images)
    return bool(covered > 0.8 * page.get_width() * page.get_height())


def _check_text(pages: list[Page], source: object) -> None:
    remedy = "Run it through OCR (with ocrmypdf, say), or get the original PDF"
    texts = ["".join(phrase.text for phrase in page.phrases) for page in pages]
    if not any(texts):
        if any(page.is_picture for page in pages):
            raise InputError(source, f"the PDF is scanned: its pages are pictures, with no text. {remedy}")
        raise InputError(source, f"the PDF's pages are blank. {_FETCH_AGAIN}")
    text = "".join(texts)
    unknown = sum(c == "\N{REPLACEMENT CHARACTER}" or unicodedata.category(c) in ("Co", "Cc") for c in text)
    if unknown > len(text) / 4:
        raise InputError(source, f"the PDF's fonts do not say which letters they draw. {remedy}")
