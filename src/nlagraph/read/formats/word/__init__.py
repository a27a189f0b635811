"""Reads a Word document (.docx), with tracked changes as if accepted."""

import re
from collections.abc import Iterator

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import qn

from nlagraph.errors import InputError
from nlagraph.read.formats.blocks import PAGE_NUMBER, Block, numbered
from nlagraph.read.formats.extras import extras_test
from nlagraph.read.formats.word.content import ContentReader, paragraphs_in
from nlagraph.read.formats.word.layout import Layout, with_empty_pages
from nlagraph.read.formats.word.markup import Element, W, is_on
from nlagraph.read.formats.word.package import open_document
from nlagraph.read.formats.word.styles import Numbering, Styles
from nlagraph.read.model.line import Line


def decode_word(data: bytes, source: object) -> list[Line]:
    """The headers, the body and the footers, a line a paragraph or table row. Word files fix no pages."""
    document = open_document(data, source)
    if next(document.element.iter(f"{W}altChunk"), None) is not None:
        cause = "holds text in an imported format that only Word unpacks. Open it in Word and save it again"
        raise InputError(source, cause)
    try:
        reader = _reader(document)
    except SyntaxError as error:
        raise InputError(source, "the Word file is damaged. Get another copy") from error
    body = list(Layout().blocks(reader.read(document.element)))
    if not body:
        raise InputError(source, "the Word file holds no text. If its pages are pictures, they need OCR")
    headers, footers = (list(_margins(document, reader, kind)) for kind in ("header", "footer"))
    is_extra = extras_test(line for block in body for line in block.lines)
    running, footers = ([each for each in part if not is_extra(each.lines[0])] for part in (headers, footers))
    return numbered((None, block) for block in [*headers, *with_empty_pages(body, running), *footers])


def _reader(document: Document) -> ContentReader:
    styles = Styles(_part(document, RELATIONSHIP_TYPE.STYLES))
    numbering = Numbering(_part(document, RELATIONSHIP_TYPE.NUMBERING), styles)
    parts = (_part(document, kind) for kind in (RELATIONSHIP_TYPE.FOOTNOTES, RELATIONSHIP_TYPE.ENDNOTES))
    return ContentReader(styles, numbering, [note for part in parts if part is not None for note in part])


def _part(document: Document, kind: str) -> Element | None:
    for link in document.part.rels.values():
        if link.reltype == kind and not link.is_external:
            return _root(link.target_part)
    return None


def _root(part: Element) -> Element:
    """python-docx parses only the parts that it has classes for."""
    return part.element if hasattr(part, "element") else parse_xml(part.blob)


def _margins(document: Document, reader: ContentReader, kind: str) -> Iterator[Block]:
    """Each text of the headers or footers, once. Their page numbers are only what Word last worked out."""
    links = [link.get(qn("r:id")) for link in _references(document, kind)]
    seen = {""}
    for link in dict.fromkeys(links):
        part = document.part.related_parts.get(link)
        for paragraph in paragraphs_in(reader.read(part.element) if hasattr(part, "element") else []):
            for piece in re.split(r"[\t\n]", paragraph.text):
                text = " ".join(PAGE_NUMBER.sub("", piece).split())
                if text not in seen and not text.isdecimal():
                    seen.add(text)
                    yield Block([text], paragraph.is_heading)


def _references(document: Document, kind: str) -> list[Element]:
    """The references to headers or footers that print. Word keeps those that are switched off."""
    sections = [s for s in document.element.iter(f"{W}sectPr") if s.getparent().tag != f"{W}sectPrChange"]
    shown = {"default"}
    if any(is_on(section, "titlePg") for section in sections):
        shown.add("first")
    if is_on(_part(document, RELATIONSHIP_TYPE.SETTINGS), "evenAndOddHeaders"):
        shown.add("even")
    references = [link for section in sections for link in section.findall(f"{W}{kind}Reference")]
    return [link for link in references if link.get(f"{W}type", "default") in shown]
