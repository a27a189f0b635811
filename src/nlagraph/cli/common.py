"""The options, input and output that the commands share."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from nlagraph.errors import InputError
from nlagraph.files import refuse_overwriting, write_atomically
from nlagraph.prose import DISCLAIMER
from nlagraph.report.terminal import printable

if TYPE_CHECKING:
    from nlagraph.network import Network
    from nlagraph.sources import Progress

FINDINGS = 1
WRONG_INPUT = 2
INCOMPLETE = 3

SOURCE_HELP = "An NLA (.pdf, .docx, .txt, .md), an RDF file, or a folder of them."


def parse_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError as error:
        raise typer.BadParameter(f"'{printable(text)}' is not a date (YYYY-MM-DD)") from error


Sources = Annotated[
    list[Path] | None,
    typer.Argument(metavar="SOURCE...", help=f"{SOURCE_HELP} With none, the shipped graph.", readable=False),
]
Data = Annotated[
    list[Path] | None,
    typer.Option(
        metavar="SOURCE", help=f"{SOURCE_HELP} Repeatable. With none, the shipped graph.", readable=False
    ),
]
AsOf = Annotated[
    date | None,
    typer.Option(
        metavar="DATE", parser=parse_date, help="Use the editions in force on this date (YYYY-MM-DD)."
    ),
]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write to this file, not to standard output."),
]
WordingsPaths = Annotated[
    list[Path] | None,
    typer.Option(metavar="PATH", help="A file or folder of your own wordings. Repeatable.", readable=False),
]
CorrectionsFile = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE", help="A TOML file of words to read as others, or to ignore.", readable=False
    ),
]


def timeout_option(of: str) -> Any:
    return typer.Option(metavar="SECONDS", min=0.001, max=86400, help=f"The time limit for {of}.")


def refuse_sources_among(words: Sequence[str]) -> None:
    """Other commands take a SOURCE as an argument, so it is easily given where --data is needed."""
    for word in words:
        if os.path.exists(word):  # noqa: PTH110 (Path.exists raises on a long name)
            raise InputError(word, "is a file or folder; this command takes a SOURCE as --data SOURCE")


@contextmanager
def loaded(
    sources: Sequence[Path] | None,
    wordings: Sequence[Path] | None,
    corrections: Path | None,
    output: Path | None = None,
    needing: str | None = None,
    notes: bool = True,
) -> Iterator["Network"]:
    """Read what can be read, name what cannot, and in that case exit with 2 once the work is done.

    Refuses an `output` that is one of the files. The module that the command is `needing` next is imported
    while workers read. A command whose result has its own caveats turns the `notes` off.
    """
    from nlagraph.network import Network

    with _progress_bar() as show:

        def progress(done: int, total: int) -> None:
            show(done, total)
            if needing:
                import_module(needing)

        network = Network.load(
            *(sources or ()),
            wordings=wordings or (),
            corrections=corrections,
            keep_going=True,
            progress=progress,
        )
    for error in network.errors:
        complain(f"error: {error}")
    for caveat in network.caveats if notes or not network.editions else ():
        complain(f"note: {caveat}")
    if not network.editions:
        raise typer.Exit(WRONG_INPUT)
    refuse_overwriting(output, [*network.files, *(wordings or ()), corrections])
    yield network
    if network.errors:
        raise typer.Exit(WRONG_INPUT)


def signed(text: str, output: Path | None) -> str:
    """A text file ends with the disclaimer, by which a later run knows it for a report and not an NLA."""
    return f"{text}\n{DISCLAIMER}\n" if is_file(output) else text


def is_file(output: Path | None) -> bool:
    return output is not None and str(output) != "-"


def emit(content: str | bytes, output: Path | None = None) -> None:
    """Write a result, always as UTF-8."""
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    if output and is_file(output):
        write_atomically(output, data)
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


def wants_colour(output: Path | None = None) -> bool:
    is_plain = bool(os.environ.get("NO_COLOR")) or os.environ.get("TERM") == "dumb"
    return output is None and sys.stdout.isatty() and not is_plain


@contextmanager
def _progress_bar() -> Iterator["Progress"]:
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, auto_refresh=False) as bar:
        task = bar.add_task("Reading")
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)
