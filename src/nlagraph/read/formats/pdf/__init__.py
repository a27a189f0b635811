"""Says what each page of a PDF shows, or why the file cannot be read."""

import unicodedata
from contextlib import closing

import pypdfium2
import pypdfium2.raw as pdfium

from nlagraph.errors import InputError
from nlagraph.read.formats.limits import MAX_TEXT_BYTES
from nlagraph.read.formats.pdf.characters import characters_of
from nlagraph.read.formats.pdf.drawing import Drawing
from nlagraph.read.formats.pdf.strikes import mark_struck, take_annotations
from nlagraph.read.formats.pdf.visibility import mark_unseen, unread_writing
from nlagraph.read.formats.pdf.words import with_bullets, words_by_direction
from nlagraph.read.model.page import Page

MAX_PAGES = 500
MAX_PAGE_CHARACTERS = 50_000

_FETCH_AGAIN = "Download or export it again"
# A scanner may stamp a few words on each page.
_LONGEST_STAMP = 40
# The share of a page that a large picture takes, at least.
_LARGE = 0.15


def read_pages(data: bytes, source: object) -> list[Page]:
    # PDFium would read what is left of a cut-off file without a word.
    end = data.rfind(b"%%EOF")
    if end < 0 or b" obj" in data[end:]:
        raise InputError(source, f"the PDF is cut off: its end is missing. {_FETCH_AGAIN}")
    with closing(_open(data, source)) as document:
        if len(document) > MAX_PAGES:
            raise InputError(source, f"the PDF has {len(document)} pages, and the limit is {MAX_PAGES}")
        pages = []
        room = MAX_TEXT_BYTES
        for index in range(len(document)):
            try:
                page, struck = take_annotations(document, index)
                with closing(page), closing(page.get_textpage()) as text:
                    room -= text.count_chars()
                    if room < 0 or text.count_chars() > MAX_PAGE_CHARACTERS:
                        limits = f"{MAX_PAGE_CHARACTERS:,} characters a page and {MAX_TEXT_BYTES:,} in all"
                        raise InputError(source, f"the PDF holds too much text: the limit is {limits}")
                    pages.append(_page(Drawing(page, index + 1), text, struck))
            except pypdfium2.PdfiumError as error:
                raise InputError(source, f"page {index + 1} of the PDF is damaged. {_FETCH_AGAIN}") from error
    _check_text(pages, source)
    return pages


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


def _page(drawing: Drawing, text: pypdfium2.PdfTextPage, struck: list[tuple[float, ...]]) -> Page:
    characters = characters_of(text, drawing)
    pictures = [picture for picture in drawing.pictures if drawing.share(picture) > _LARGE]
    if len(characters) <= _LONGEST_STAMP and sum(map(drawing.share, drawing.pictures)) > 0.8:
        return Page(drawing.number, pictures=pictures, writing=[drawing.area])
    mark_unseen(characters, drawing, text)
    mark_struck(characters, drawing, struck)
    writing = unread_writing(characters, drawing)
    directions = words_by_direction(characters, drawing)
    hidden = {
        cause: [word for words in words_by_direction(characters, drawing, cause).values() for word in words]
        for cause in sorted({character.hidden for character in characters} - {""})
    }
    if not directions:
        return Page(drawing.number, hidden=hidden, pictures=pictures, writing=writing)
    main = max(directions, key=lambda way: (way.degrees % 90 == 0, len(directions[way])))
    turned = {(way.degrees - main.degrees) % 360: words for way, words in directions.items()}
    lines = list(map(main.upright_rect, drawing.rules))
    rules, walls = (
        [line for line in lines if (line.width > line.height) == level] for level in (True, False)
    )
    pictures, writing = (list(map(main.upright_rect, rects)) for rects in (pictures, writing))
    words = with_bullets(turned.pop(0), list(map(main.upright_rect, drawing.dots)))
    return Page(drawing.number, words, turned, hidden, rules, pictures, writing, walls)


def _check_text(pages: list[Page], source: object) -> None:
    remedy = "Run it through OCR (with ocrmypdf, say), or get the original PDF"
    text = "".join(word.text for page in pages for word in page.words)
    if not text and any(page.pictures or page.writing for page in pages):
        raise InputError(source, f"the PDF is scanned: its pages are pictures, with no text. {remedy}")
    if not text:
        raise InputError(source, f"the PDF's pages are blank. {_FETCH_AGAIN}")
    unknown = sum(c == "\N{REPLACEMENT CHARACTER}" or unicodedata.category(c) in ("Co", "Cc") for c in text)
    if unknown > len(text) / 4:
        raise InputError(source, f"the PDF's fonts do not say which letters they draw. {remedy}")
