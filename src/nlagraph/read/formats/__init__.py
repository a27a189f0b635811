"""Says what a file holds, whatever it is about. The format is chosen by content first and name second."""

import re
from pathlib import Path
from typing import Literal

from nlagraph.errors import InputError
from nlagraph.read.formats.limits import MAX_FILE_BYTES

Format = Literal["pdf", "word", "text"]

_SAVE_AS = "save it as .docx or PDF"
_REFUSED_CONTENT = {
    b"{\\rtf": f"is a Rich Text file; {_SAVE_AS}",
    b"\x89PNG": "is a picture, not text; run OCR on it first",
    b"\xff\xd8\xff": "is a picture, not text; run OCR on it first",
    b"\x1f\x8b": "is compressed; unpack it first",
}
_REFUSED_SUFFIXES = {".doc", ".docm", ".odt", ".pages", ".rtf"}
_WEB_SUFFIXES = {".htm", ".html", ".mht", ".mhtml", ".xhtml"}
_WEB_PAGE = re.compile(rb"<(?:!doctype html|html|head|body|\?xml)[\s>]", re.IGNORECASE)
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def format_of(data: bytes, source: Path) -> Format:
    suffix = source.suffix.lower()
    if not data:
        raise InputError(source, "is empty")
    if len(data) > MAX_FILE_BYTES:
        raise InputError(source, f"is over the limit of {MAX_FILE_BYTES // 10**6} MB for any file")
    if data[:1024].lstrip()[:5] == b"%PDF-" or (suffix == ".pdf" and b"%PDF-" in data[:1024]):
        return "pdf"
    for start, cause in _REFUSED_CONTENT.items():
        if data.startswith(start):
            raise InputError(source, cause)
    if data.startswith(_ZIP) and b"opendocument" in data[:200]:
        raise InputError(source, f"is an OpenDocument file; {_SAVE_AS}")
    if data.startswith(_OLD_OFFICE) and suffix != ".docx":
        raise InputError(source, f"is in an old Office format; {_SAVE_AS}")
    if suffix in _REFUSED_SUFFIXES and b"word/" not in data:
        raise InputError(source, f"{suffix} files cannot be read; {_SAVE_AS}")
    if data.startswith((_ZIP, _OLD_OFFICE)):
        return "word"
    if suffix in _WEB_SUFFIXES or _WEB_PAGE.search(data[:4096].replace(b"\0", b"")):
        # Its styles and scripts decide what it shows.
        raise InputError(source, "is a web page or XML, not text; open it in a browser and print it to PDF")
    return "text"
