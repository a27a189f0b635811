"""The option --format. A command's formats are a Literal, with its default first."""

from pathlib import Path
from typing import Any, TypeVar, cast, get_args

import typer

from nlagraph.errors import InputError
from nlagraph.prose import listed

Format = TypeVar("Format", bound=str)

# Where a suffix is not the format's name. The first that a command offers is taken.
_BY_SUFFIX = {
    "txt": ("text", "table"),
    "ttl": ("turtle", "shacl"),
    "nq": ("nquads",),
    "json": ("jsonld",),
    "htm": ("html",),
    "srj": ("json",),
    "srx": ("xml",),
}
_USUAL_SUFFIX = {"nquads": "nq", "shacl": "ttl", "table": "txt", "text": "txt", "turtle": "ttl"}


def format_option(formats: object, advice: str = "") -> Any:
    default = f"By default, the one that -o's suffix names, or else '{get_args(formats)[0]}'."
    return typer.Option("--format", help=f"{advice} {default}".strip())


def chosen_format(given: Format | None, output: Path | None, formats: object) -> Format:
    """The format that was asked for, or else the one that the suffix names. Any other suffix is refused."""
    offered = get_args(formats)
    suffix = output.suffix.lower().removeprefix(".") if output else ""
    if given or not suffix:
        return given or cast(Format, offered[0])
    if named := [name for name in (suffix, *_BY_SUFFIX.get(suffix, ())) if name in offered]:
        return cast(Format, named[0])
    usual = [f".{_USUAL_SUFFIX.get(name, name)}" for name in offered]
    cause = f"this command writes no .{suffix} file; use {listed(usual, 'or', len(usual))}, or give --format"
    raise InputError(output, cause)
