"""Finds the files to read in a folder, and says what was passed over."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from nlagraph.errors import InputError
from nlagraph.graph.rdf_file import FORMATS
from nlagraph.identity import COPY_STAMP, copy_stamp
from nlagraph.prose import DISCLAIMER

# In a folder, a .json file is more likely a report than JSON-LD.
_WALKED = {".docx", ".markdown", ".md", ".pdf", ".text", ".txt", *FORMATS} - {".json"}
# An NLA could be in one of these, so passing it over would leave it unaudited.
_UNSUPPORTED = {".doc", ".docm", ".odt", ".rtf", ".pages"}
# Waivers, corrections and queries are often kept beside the documents, and hold no NLA.
_SETTINGS = {".toml", ".rq"}
# How nlagraph's own reports open (as CSV, HTML, SHACL and SARIF) and end (as text and JSON).
_REPORT_OPENING = re.compile(
    rb'\A\W*id,rule,class,| nlagraph</title>|<report> a sh:ValidationReport|"driver": \{\s*"name": "nlagraph"'
)
_REPORT_ENDING = re.compile(re.escape(DISCLAIMER.encode()) + rb'("\s*\})?\s*\Z')


@dataclass
class Remarks:
    """What a user is told of the files that were given."""

    errors: list[InputError] = field(default_factory=list)
    caveats: list[str] = field(default_factory=list)
    # Those of the caveats that name a file whose facts, if it has any, are not held.
    unused: list[str] = field(default_factory=list)

    def pass_over(self, caveat: str) -> None:
        self.caveats.append(caveat)
        self.unused.append(caveat)


def files_in(path: Path, remarks: Remarks) -> list[Path]:
    if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on a name that is too long)
        remarks.errors.append(InputError(path, "no such file or folder"))
        return []
    if _is_report(path):
        remarks.caveats.append(f"{path}: passed over, since it is a report that nlagraph wrote")
        return []
    if not path.is_dir():
        return [path]
    files = list(_walk(path, remarks, set()))
    if not files:
        remarks.errors.append(InputError(path, f"the folder holds no {', '.join(sorted(_WALKED))} file"))
    return files


def _walk(folder: Path, remarks: Remarks, seen: set[Path]) -> Iterator[Path]:
    if folder.resolve() in seen:
        return
    seen.add(folder.resolve())
    try:
        children = sorted(folder.iterdir())
    except OSError as error:
        remarks.errors.append(InputError(folder, f"cannot be read: {error.strerror}"))
        return
    stamps = {copy_stamp(child.name): child for child in children}
    for child in children:
        if child.name.startswith((".", "~$")) or child.name == "__MACOSX" or _is_report(child):
            continue
        if child.is_dir():
            yield from _walk(child, remarks, seen)
        elif original := stamps.get(_stamp_in(child)):
            remarks.caveats.append(f"{child}: passed over, since it is a marked copy of {original.name}")
        elif child.suffix.lower() in _WALKED | _UNSUPPORTED and not child.is_fifo():
            yield child
        elif child.suffix.lower() not in _SETTINGS:
            remarks.pass_over(f"{child}: passed over, since it is neither a document nor RDF by its name")


def _stamp_in(path: Path) -> bytes:
    """The stamp of a marked copy that nobody has edited."""
    if path.suffix.lower() not in (".docx", ".pdf") or not path.is_file():
        return b""
    with suppress(OSError), path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 100))
        if stamp := COPY_STAMP.search(file.read()):
            return stamp[0]
    return b""


def _is_report(path: Path) -> bool:
    """Whether nlagraph wrote the file as a report, or is writing to it now, as in `nla audit . > out.txt`."""
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            status = os.fstat(file.fileno())
            opening = file.read(2000)
            file.seek(max(0, status.st_size - 400))
            # Without its zero bytes, the UTF-16 that PowerShell writes reads as ASCII.
            opening, ending = (part.replace(b"\0", b"") for part in (opening, file.read(400)))
        if not opening:
            return any(os.path.samestat(status, os.fstat(stream)) for stream in (1, 2))
    except OSError:
        return False
    return bool(_REPORT_OPENING.search(opening) or _REPORT_ENDING.search(ending))
