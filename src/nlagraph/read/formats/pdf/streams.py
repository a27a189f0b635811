"""Measures what a PDF's streams unpack to, before PDFium unpacks them without a limit."""

import re
import zlib
from base64 import a85decode
from collections.abc import Iterator

_START = re.compile(rb"(?<!end)stream\r?\n?")
_PICTURE = re.compile(rb"/Subtype\s*/Image\b")
_FILTER = re.compile(rb"/(Fl|A85|ASCII85|AHx|ASCIIHex)(?:ate)?(?:Decode)?\b")
_LONGEST_DICTIONARY = 2000


def unpacks_past(data: bytes, limit: int) -> bool:
    """Pictures do not count, since reading the text leaves them packed."""
    room = limit
    for dictionary, stream in _streams(data):
        if _PICTURE.search(dictionary):
            continue
        if len(stream) > limit:
            return True
        try:
            for name in _FILTER.findall(dictionary):
                stream = _unpacked(stream, name, room + 1)
                if len(stream) > room:
                    return True
        except (ValueError, zlib.error):
            # It is encrypted, or damaged in a way that is for PDFium to judge.
            continue
        room -= len(stream)
        if room < 0:
            return True
    return False


def _streams(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    done = 0
    while (start := _START.search(data, done)) and (end := data.find(b"endstream", start.end())) >= 0:
        before = data[max(done, start.start() - _LONGEST_DICTIONARY) : start.start()]
        yield before.rpartition(b" obj")[2], data[start.end() : end]
        done = end


def _unpacked(stream: bytes, name: bytes, most: int) -> bytes:
    if name == b"Fl":
        # Without its header the stream has no checksum, which PDFium does not insist on either.
        return zlib.decompressobj(-zlib.MAX_WBITS).decompress(stream[2:], most)
    if name.endswith(b"85"):
        return a85decode(stream.partition(b"~>")[0])
    return bytes.fromhex(b"".join(stream.partition(b">")[0].split()).decode())
