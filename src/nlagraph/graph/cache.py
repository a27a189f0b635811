"""Keeps on disk what is worked out from the shipped graph, which would be most of a command's time.

Nothing of a user's is ever kept. The folder is safe to delete, and a command works without it.
"""

import hashlib
import os
import pickle
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar, cast

import pyoxigraph

from nlagraph.errors import InputError
from nlagraph.files import write_atomically
from nlagraph.graph.edition import Edition, Linkset
from nlagraph.resources import DATA, ONTOLOGY, SHAPES

Value = TypeVar("Value")


def is_shipped(file: Path | str) -> bool:
    return Path(file).parent in (DATA, DATA / "links")


def are_shipped(sources: Sequence[Edition | Linkset]) -> bool:
    return bool(sources) and all(is_shipped(each.file) for each in sources)


def remembered_of(sources: Sequence[Edition | Linkset], name: str, compute: Callable[[], Value]) -> Value:
    """What is worked out from these editions and linksets, which must all be shipped."""
    return remembered(" ".join([name, *(e.id for e in sources)]), (e.graph.packed for e in sources), compute)


def remembered(name: str, inputs: Iterable[bytes], compute: Callable[[], Value]) -> Value:
    """The value under that name, if it came from the same inputs and code. Otherwise it is replaced."""
    key = _digest([_version(), *inputs])
    folder = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "nlagraph")  # noqa: PTH111
    # Each installation has files of its own, or two would keep replacing each other's.
    path = folder / _digest([os.fsencode(DATA), name.encode()]).hex()[:16]
    if not _is_private(folder):
        return compute()
    with suppress(OSError), path.open("rb") as file:
        check, content = file.read(len(key)), file.read()
        if check == _digest([key, content]):
            return cast(Value, pickle.loads(content))
    value = compute()
    with suppress(InputError):
        content = pickle.dumps(value)
        write_atomically(path, _digest([key, content]) + content)
    return value


def _is_private(folder: Path) -> bool:
    """Unpickling runs code, so a folder that anyone else can enter is not used. It is made if need be."""
    if not folder.is_absolute():
        return False
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        status = folder.stat()
    except OSError:
        return False
    return sys.platform == "win32" or (status.st_uid == os.getuid() and not status.st_mode & 0o077)


@cache
def _version() -> bytes:
    """Changes with any file that bears on loading, inference or the index, even in a checkout."""
    here = Path(__file__).parent
    patterns = {
        here: "*.py",
        here.parent: "*.py",
        here.parent / "query/index": "*.py",
        ONTOLOGY: "**/*.*",
        SHAPES: "inference/*",
    }
    files = (file for folder, pattern in patterns.items() for file in folder.glob(pattern))
    versions = f"{sys.version} {pyoxigraph.__version__}"
    return _digest([versions.encode(), *(file.read_bytes() for file in sorted(files, key=str))])


def _digest(parts: Iterable[bytes]) -> bytes:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).digest()
