"""Opens a Word file, or says why it cannot be read."""

import posixpath
from io import BytesIO
from typing import NamedTuple
from urllib.parse import unquote
from zipfile import ZipFile

from lxml import etree

from nlagraph.errors import InputError
from nlagraph.read.formats.word.markup import Element, M, R, W

MAX_UNZIPPED_BYTES = 200_000_000
MAX_XML_BYTES = 30_000_000

SAVE_AS = "Open it in Word, and save it as a Word Document (.docx)"
# Strict Open XML has the same elements in other namespaces.
STRICT = {
    b"http://purl.oclc.org/ooxml/wordprocessingml/main": W[1:-1].encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": R[1:-1].encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/math": M[1:-1].encode(),
}
# Both encrypted files and those of Word 97 are OLE compound files.
_OLE = bytes.fromhex("d0cf11e0")


class Link(NamedTuple):
    # The last step of its type, such as "styles" or "image".
    kind: str
    part: str


class Package:
    def __init__(self, data: bytes, source: object) -> None:
        if data.startswith(_OLE):
            if "EncryptedPackage".encode("utf-16-le") in data:
                raise InputError(source, "the Word file is encrypted. Save a copy without a password")
            raise InputError(source, f"is in Word's old format (.doc). {SAVE_AS}")
        self.archive = ZipFile(BytesIO(data))
        self._names = {name.lower(): name for name in self.archive.namelist()}
        # `zipfile` unpacks no more than the archive declares.
        sizes = {part.filename: part.file_size for part in self.archive.infolist()}
        markup = sum(size for name, size in sizes.items() if name.endswith((".xml", ".rels")))
        if sum(sizes.values()) > MAX_UNZIPPED_BYTES or markup > MAX_XML_BYTES:
            limits = f"{MAX_UNZIPPED_BYTES // 10**6} MB, or {MAX_XML_BYTES // 10**6} MB without pictures"
            raise InputError(source, f"the Word file is too large when unzipped: the limit is {limits}")
        self.main = next(
            (link.part for link in self.links_of("").values() if link.kind == "officeDocument"), ""
        )
        self.document: Element = self.xml(self.main) if self.main else etree.Element("none")
        if self.document.tag != f"{W}document":
            raise InputError(source, f"is a zip file, but not an ordinary Word document. {SAVE_AS}")
        self.links = self.links_of(self.main)

    def xml(self, name: str) -> Element:
        content = self.archive.read(name)
        for strict, usual in STRICT.items():
            content = content.replace(b'"%s"' % strict, b'"%s"' % usual)
        return etree.fromstring(content, etree.XMLParser(resolve_entities=False))

    def linked(self, kind: str) -> Element | None:
        return next((self.xml(link.part) for link in self.links.values() if link.kind == kind), None)

    def links_of(self, part: str) -> dict[str, Link]:
        """The parts of this file that one part links to, by the ids that it uses for them."""
        links = {}
        for link in self.xml(name) if (name := self._names.get(links_part(part).lower())) else ():
            path = posixpath.join("/", posixpath.dirname(part), unquote(link.get("Target", "")))
            if target := self._names.get(posixpath.normpath(path).lstrip("/").lower()):
                links[link.get("Id")] = Link(link.get("Type", "").rpartition("/")[2], target)
        return links


def links_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")
