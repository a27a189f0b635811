"""Says what a Word document (.docx) would print, with tracked changes as if accepted."""

import zlib
from zipfile import BadZipFile

from nlagraph.errors import InputError
from nlagraph.read.formats.word.content import ContentReader
from nlagraph.read.formats.word.markup import R, W, is_on
from nlagraph.read.formats.word.package import Package
from nlagraph.read.model.content import Content, Hidden, WordFile, paragraphs_in

# The code that lxml gives.
_NO_MEMORY = 2


def read_word(data: bytes, source: object) -> WordFile:
    try:
        package = Package(data, source)
        if next(package.document.iter(f"{W}altChunk"), None) is not None:
            cause = (
                "holds text in an imported format that only Word unpacks. Open it in Word and save it again"
            )
            raise InputError(source, cause)
        reader = ContentReader(package)
        body = reader.body()
        headers, footers = (_margins(package, reader, kind) for kind in ("header", "footer"))
    except (BadZipFile, EOFError, OSError, RuntimeError, SyntaxError, ValueError, zlib.error) as error:
        if getattr(error, "code", 0) == _NO_MEMORY:
            raise MemoryError from error
        raise InputError(source, "the Word file is cut off or damaged. Get another copy") from error
    if not paragraphs_in([part for part in body if not isinstance(part, Hidden)]):
        raise InputError(source, "the Word file holds no text. If its pages are pictures, they need OCR")
    return WordFile(headers, body, footers)


def _margins(package: Package, reader: ContentReader, kind: str) -> list[Content]:
    """The headers or footers that print. Word keeps those that are switched off."""
    sections = [s for s in package.document.iter(f"{W}sectPr") if s.getparent().tag != f"{W}sectPrChange"]
    shown = {"default"}
    if any(is_on(section, "titlePg") for section in sections):
        shown.add("first")
    if is_on(package.linked("settings"), "evenAndOddHeaders"):
        shown.add("even")
    references = [link for section in sections for link in section.findall(f"{W}{kind}Reference")]
    ids = dict.fromkeys(link.get(f"{R}id") for link in references if link.get(f"{W}type", "default") in shown)
    parts = (package.xml(package.links[each].part) for each in ids if each in package.links)
    return [each for part in parts for each in reader.read(part)]
