"""Keeps on disk what is worked out from the shipped files, which would be most of a command's time.

No word of a user's is ever kept. The folder is safe to delete, and a command works without it.
"""

import hashlib
import os
import pickle
import re
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar, cast

from nlagraph.errors import InputError
from nlagraph.files import write_atomically
from nlagraph.resources import DATA

Value = TypeVar("Value")

# A shorter pattern is compiled as quickly as it is fetched.
_LONG_PATTERN = 150


def remembered(name: str, inputs: Iterable[bytes], compute: Callable[[], Value]) -> Value:
    """The value under that name, if it came from the same inputs and Python. Otherwise it is replaced."""
    key = digest([sys.version.encode(), *inputs])
    folder = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "nlagraph")  # noqa: PTH111
    # Each installation has files of its own, or two would keep replacing each other's.
    path = folder / digest([os.fsencode(DATA), name.encode()]).hex()[:16]
    if not _is_private(folder):
        return compute()
    with suppress(OSError), path.open("rb") as file:
        check, content = file.read(len(key)), file.read()
        if check == digest([key, content]):
            return cast(Value, pickle.loads(content))
    value = compute()
    with suppress(InputError):
        content = pickle.dumps(value)
        write_atomically(path, digest([key, content]) + content)
    return value


@cache
def shipped_pattern(source: str, flags: int) -> re.Pattern[str]:
    """Like `re.compile`, which takes a second over the shipped wordings.

    A pickled pattern is compiled again, so only the private parts of `re` can spare that. A Python that
    lacks them compiles as usual.
    """
    if len(source) > _LONG_PATTERN:
        with suppress(ImportError, AttributeError, TypeError):
            program = remembered(f"{flags:d} {source}", (), lambda: _program(source, int(flags)))
            return cast(re.Pattern[str], import_module("_sre").compile(source, *program))
    return re.compile(source, flags)


def _program(source: str, flags: int) -> tuple[Any, ...]:
    """What `re.compile` hands to the matching engine."""
    parsed = import_module("re._parser").parse(source, flags)
    code, state = import_module("re._compiler")._code(parsed, flags), parsed.state
    names = {number: name for name, number in state.groupdict.items()}
    by_number = tuple(map(names.get, range(state.groups)))
    return flags | state.flags, list(map(int, code)), state.groups - 1, state.groupdict, by_number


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


def digest(parts: Iterable[bytes]) -> bytes:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).digest()
