"""The lines of plain text or Markdown. Form feeds, where there are any, give their pages."""

import re
import unicodedata
from pathlib import Path

from ftfy import fix_encoding

from nlagraph.errors import InputError
from nlagraph.files import decoded
from nlagraph.read.formats.limits import MAX_TEXT_BYTES, check_length
from nlagraph.read.model.line import SCANNED_PAGE, Line

_LINE_END = re.compile(r"\r{1,2}\n|[\r\n\x85\u2028\u2029]")
_HEADING = re.compile(r" {0,3}#{1,6}\s|\*\*[^*]{1,200}\*\*\s*$")


def decode_text(data: bytes, source: object) -> list[Line]:
    try:
        # No encoding takes more than four bytes to a character.
        text = decoded(data[: 4 * MAX_TEXT_BYTES + 8], source)
    except InputError as error:
        if (suffix := Path(str(source)).suffix.lower()) in (".pdf", ".docx"):
            raise InputError(source, f"is named {suffix} but is not such a file") from error
        raise
    check_length(text, source)
    # Conversions often read dashes and quotes in the wrong encoding, and save them so.
    pages = unicodedata.normalize("NFC", fix_encoding(text)).split("\f")
    is_paged = len(pages) > 1
    if is_paged and not pages[-1].strip():
        pages.pop()
    pages[-1] = pages[-1].rstrip()
    lines: list[Line] = []
    number = 1
    for page, content in enumerate(pages, 1):
        texts = _LINE_END.split(content)
        if is_paged and not content.strip():
            lines.append(Line("", number, page, loss=SCANNED_PAGE))
        else:
            shown = page if is_paged else None
            lines += [
                Line(line, n, shown, bool(_HEADING.match(line)))
                for n, line in enumerate(texts if texts[-1] else texts[:-1] or texts, number)
            ]
        number += len(texts) - 1
    return lines
