"""Where a command writes and in which format, and its exit codes."""

import os
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Generic, TypeVar, get_args

import typer

from nlagraph.errors import InputError
from nlagraph.files import write_atomically
from nlagraph.prose import DISCLAIMER, listed
from nlagraph.report.terminal import printable

FINDINGS = 1
WRONG_INPUT = 2
INCOMPLETE = 3

# A Literal of a command's formats, with its default first.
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


@dataclass(frozen=True)
class Output(Generic[Format]):
    format: Format
    # None for standard output.
    file: Path | None

    @property
    def colour(self) -> bool:
        is_plain = bool(os.environ.get("NO_COLOR")) or os.environ.get("TERM") == "dumb"
        return self.file is None and sys.stdout.isatty() and not is_plain

    def report(self, render: Callable[..., str], result: object, **options: object) -> None:
        emit(render(result, self.format, colour=self.colour, **options), self.file)

    def write(self, text: str, remarks: Iterable[str] = ()) -> None:
        """A text file ends with the remarks and the disclaimer, by which a later run knows it is no NLA."""
        if self.file and self.format in ("text", "table"):
            text += "\n".join(["", *map(printable, remarks), DISCLAIMER, ""])
        emit(text, self.file)


def output_options(formats: Any) -> Callable[..., Output[Any]]:
    """A function whose parameters are --format and --output."""
    offered = get_args(formats)
    format_help = f"By default, the one that -o's suffix names, or else '{offered[0]}'."
    output_help = "Write to this file, not to standard output."

    def options(
        format_: Annotated[formats | None, typer.Option("--format", help=format_help)] = None,
        file: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=output_help)] = None,
    ) -> Output[Any]:
        file = None if str(file) == "-" else file
        return Output(format_ or (_format_of(file, offered) if file and file.suffix else offered[0]), file)

    return options


def _format_of(file: Path, offered: tuple[str, ...]) -> str:
    suffix = file.suffix.lower().removeprefix(".")
    if named := [name for name in (suffix, *_BY_SUFFIX.get(suffix, ())) if name in offered]:
        return named[0]
    usual = listed([f".{_USUAL_SUFFIX.get(name, name)}" for name in offered], "or", None)
    raise InputError(file, f"this command writes no .{suffix} file; use {usual}, or give --format")


def emit(content: str | bytes, file: Path | None = None) -> None:
    """Write a result, always as UTF-8."""
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    if file:
        write_atomically(file, data)
        return
    try:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        # The reader has gone, as after `| head`. That must not change the exit code.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        raise InputError("standard output", f"cannot be written: {error.strerror}") from error


def complain(message: str) -> None:
    """Write a caveat or an error to standard error."""
    print(printable(message), file=sys.stderr)
