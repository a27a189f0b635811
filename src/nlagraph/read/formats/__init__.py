"""Decodes a file to lines, choosing the format by its content first and its name second."""

from pathlib import Path

from nlagraph.errors import InputError
from nlagraph.read.formats.text import decode_text
from nlagraph.read.model.line import Line

_SAVE_AS = "save it as .docx or PDF"
_REFUSED_CONTENT = {
    b"{\\rtf": f"is a Rich Text file; {_SAVE_AS}",
    b"\x89PNG": "is a picture, not text; run OCR on it first",
    b"\xff\xd8\xff": "is a picture, not text; run OCR on it first",
    b"\x1f\x8b": "is compressed; unpack it first",
}
_REFUSED_SUFFIXES = {".doc", ".docm", ".odt", ".pages", ".rtf"}
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def decode(data: bytes, source: Path) -> list[Line]:
    suffix = source.suffix.lower()
    if not data:
        raise InputError(source, "is empty")
    if data.lstrip()[:5] == b"%PDF-" or (suffix == ".pdf" and b"%PDF-" in data[:1024]):
        from nlagraph.read.formats.pdf import decode_pdf

        return decode_pdf(data, source)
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
        from nlagraph.read.formats.word import decode_word

        return decode_word(data, source)
    try:
        return decode_text(data, source)
    except InputError as error:
        if suffix in (".pdf", ".docx"):
            raise InputError(
                source, f"is named {suffix} but is not such a file, and {error.cause}"
            ) from error
        raise
