"""Opens a Word file, or says why it cannot be read."""

import zlib
from io import BytesIO
from zipfile import BadZipFile, ZipFile

import docx
from docx.document import Document

from nlagraph.errors import InputError

MAX_BYTES = 100_000_000
MAX_UNZIPPED_BYTES = 200_000_000
MAX_XML_BYTES = 30_000_000
MAX_PARTS = 5_000

# Both encrypted files and those of Word 97 are OLE compound files.
_OLE = bytes.fromhex("d0cf11e0")
_SAVE_AS = "Open it in Word, and save it as a Word Document (.docx)"
_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".tif", ".tiff", ".emf", ".wmf", ".svg", ".bin")


def open_document(data: bytes, source: object) -> Document:
    if len(data) > MAX_BYTES:
        raise InputError(source, f"the Word file is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    if data.startswith(_OLE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise InputError(source, "the Word file is encrypted. Save a copy without a password")
        raise InputError(source, f"is in Word's old format (.doc). {_SAVE_AS}")
    if not data.startswith(b"PK"):
        raise InputError(source, f"is not a Word file, whatever its name says. {_SAVE_AS}")
    try:
        _check_size(ZipFile(BytesIO(data)), source)
        return docx.Document(BytesIO(data))
    except (BadZipFile, EOFError, OSError, RuntimeError, SyntaxError, zlib.error) as error:
        raise InputError(source, "the Word file is cut off or damaged. Get another copy") from error
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise InputError(source, f"is a zip file, but not an ordinary Word document. {_SAVE_AS}") from error


def _check_size(archive: ZipFile, source: object) -> None:
    """Go by the sizes that the archive declares: `zipfile` unpacks no more than that."""
    parts = archive.infolist()
    if len(parts) > MAX_PARTS:
        raise InputError(source, f"the Word file has {len(parts):,} parts, and the limit is {MAX_PARTS:,}")
    everything = sum(part.file_size for part in parts)
    markup = sum(part.file_size for part in parts if not part.filename.lower().endswith(_PICTURES))
    if everything > MAX_UNZIPPED_BYTES or markup > MAX_XML_BYTES:
        limits = f"{MAX_UNZIPPED_BYTES // 1_000_000} MB, or {MAX_XML_BYTES // 1_000_000} MB without pictures"
        raise InputError(source, f"the Word file is too large when unzipped: the limit is {limits}")
