"""Decodes plain text and Markdown, in any usual encoding and with any line ends."""

import re
import unicodedata

from ftfy import fix_encoding

from nlagraph.errors import InputError
from nlagraph.files import decoded
from nlagraph.read.model.line import Line

MAX_TEXT_BYTES = 20_000_000

_LINE_END = re.compile(r"\r{1,2}\n|[\r\n\x85\u2028\u2029]")
_HEADING = re.compile(r" {0,3}#{1,6}\s|\*\*[^*]{1,200}\*\*\s*$")


def decode_text(data: bytes, source: object) -> list[Line]:
    if len(data) > MAX_TEXT_BYTES:
        raise InputError(source, f"is over the limit of {MAX_TEXT_BYTES // 10**6} MB of text")
    # Conversions often read dashes and quotes in the wrong encoding, and save them so.
    text = fix_encoding(decoded(data, source)).rstrip()
    has_pages = "\f" in text
    page = 1
    lines = []
    for number, line in enumerate(_LINE_END.split(unicodedata.normalize("NFC", text)), 1):
        turns = line.count("\f")
        leading = turns if not turns else len(line) - len(line.lstrip("\f"))
        lines.append(Line(line, number, page + leading if has_pages else None, bool(_HEADING.match(line))))
        page += turns
    return lines
