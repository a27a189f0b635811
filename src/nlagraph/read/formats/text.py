"""Decodes plain text and Markdown, in any usual encoding and with any line ends."""

import codecs
import re
import unicodedata

from nlagraph.errors import InputError
from nlagraph.read.model.line import Line

MAX_TEXT_BYTES = 20_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LINE_END = re.compile(r"\r{1,2}\n|[\r\n\x85\u2028\u2029]")
_HEADING = re.compile(r" {0,3}#{1,6}\s|\*\*[^*]{1,200}\*\*\s*$")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
# Dashes, quotes and accents that were once read in the wrong encoding, and saved so.
_MISREAD = re.compile("â[€‘\x80]|Â[\xa0©]|Ã[\x80-\xbf]|‚Ä|ΓÇ|[\x91-\x97]")


def decode_text(data: bytes, source: object) -> list[Line]:
    if len(data) > MAX_TEXT_BYTES:
        raise InputError(source, f"is over the limit of {MAX_TEXT_BYTES // 10**6} MB of text")
    text = _characters(data)
    if _MISREAD.search(text):
        from ftfy import fix_encoding

        text = fix_encoding(text)
    if len(_CONTROL.findall(text, 0, 10_000)) > min(len(text), 10_000) // 20:
        raise InputError(source, "holds binary data, not text")
    text = text.rstrip()
    has_pages = "\f" in text
    page = 1
    lines = []
    for number, line in enumerate(_LINE_END.split(unicodedata.normalize("NFC", text)), 1):
        turns = line.count("\f")
        leading = turns if not turns else len(line) - len(line.lstrip("\f"))
        lines.append(Line(line, number, page + leading if has_pages else None, bool(_HEADING.match(line))))
        page += turns
    return lines


def _characters(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    sample = data[:2000]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return data.decode(encoding, "replace")
    text = data.decode("utf-8", "replace")
    faults = text.count("\ufffd") - data.count("\ufffd".encode())
    # A stray byte does not make the rest of a UTF-8 file another encoding.
    if faults * 2 <= len(text) - len(text.encode("ascii", "ignore")):
        return text
    # An NLA's few special characters are dashes and quotes, which tell the two old encodings apart.
    windows, mac = (
        sum(map(data.count, marks)) for marks in (b"\x96\x97\x92\x93\x94", b"\xd0\xd1\xd5\xd2\xd3")
    )
    return data.decode("mac-roman" if mac > windows else "cp1252", "replace")
