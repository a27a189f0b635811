"""The format that an output file's name asks for."""

from pathlib import Path
from typing import TypeVar, get_args

Format = TypeVar("Format", bound=str)

# Where a suffix is not the format's name. The first that a command offers is taken.
_BY_SUFFIX = {
    "ttl": ("turtle", "shacl"),
    "nq": ("nquads",),
    "json": ("jsonld",),
    "htm": ("html",),
    "srj": ("json",),
    "srx": ("xml",),
}


def format_named_by(output: Path | None, formats: object, default: Format) -> Format:
    """`formats` is the Literal of those that the command offers."""
    suffix = output.suffix.lower().removeprefix(".") if output else ""
    offered: dict[str, Format] = {name: name for name in get_args(formats)}
    return next((offered[name] for name in (suffix, *_BY_SUFFIX.get(suffix, ())) if name in offered), default)
