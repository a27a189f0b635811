"""The option --format. A command's formats are a Literal, with its default first."""

from pathlib import Path
from typing import Any, TypeVar, cast, get_args

import typer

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


def format_option(formats: object, advice: str = "") -> Any:
    default = f"By default, the one that -o's suffix names, or else '{get_args(formats)[0]}'."
    return typer.Option("--format", help=f"{advice} {default}".strip())


def chosen_format(given: Format | None, output: Path | None, formats: object) -> Format:
    suffix = output.suffix.lower().removeprefix(".") if output else ""
    offered = get_args(formats)
    named = (name for name in (suffix, *_BY_SUFFIX.get(suffix, ())) if name in offered)
    return given or cast(Format, next(named, offered[0]))
