"""The options that say what a command reads, and the loading of it."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from nlagraph.cli.output import WRONG_INPUT, complain
from nlagraph.errors import InputError
from nlagraph.files import parse_date, refuse_overwriting

if TYPE_CHECKING:
    from nlagraph.network import Network
    from nlagraph.sources import Progress


def path_argument(metavar: str, help: str) -> Any:
    """Typer is not to check the path, since our own errors say more."""
    return typer.Argument(metavar=metavar, help=help, readable=False)


def path_option(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help, readable=False)


def date_option(help: str) -> Any:
    return typer.Option(metavar="DATE", parser=lambda text: parse_date(text, "--as-of"), help=help)


def timeout_option(of: str) -> Any:
    return typer.Option(metavar="SECONDS", min=0.001, max=86400, help=f"The time limit for {of}.")


SOURCE_HELP = "An NLA (.pdf, .docx, .txt, .md), an RDF file, or a folder of them."
Sources = Annotated[
    list[Path] | None, path_argument("SOURCE...", f"{SOURCE_HELP} With none, the shipped graph.")
]
AsOf = Annotated[date | None, date_option("Use the editions in force on this date (YYYY-MM-DD).")]
Waivers = Annotated[Path | None, path_option("FILE", "A TOML file of accepted findings.")]


@dataclass(frozen=True)
class ReadingOptions:
    wordings: Annotated[
        list[Path] | None, path_option("PATH", "A file or folder of your own wordings. Repeatable.")
    ] = None
    corrections: Annotated[
        Path | None, path_option("FILE", "A TOML file of words to read as others, or to ignore.")
    ] = None


@dataclass(frozen=True)
class Inputs(ReadingOptions):
    data: Annotated[list[Path] | None, path_option("SOURCE", "The same as a SOURCE. Repeatable.")] = None

    @contextmanager
    def loaded(
        self, sources: Sequence[Path] | None, output: Path | None = None, notes: bool = False
    ) -> Iterator["Network"]:
        """Read what can be read, name what cannot, and in that case exit with 2 once the work is done.

        Refuses an `output` that is one of the files. A result with no caveats of its own needs the `notes`.
        """
        from nlagraph.network import Network

        paths, wordings = [*(sources or ()), *(self.data or ())], self.wordings or ()
        with _progress_bar() as progress:
            network = Network.load(
                *paths, wordings=wordings, corrections=self.corrections, keep_going=True, progress=progress
            )
        for error in network.errors:
            complain(f"error: {error}")
        for caveat in network.caveats if notes or not network.editions else ():
            complain(f"note: {caveat}")
        if not network.editions:
            raise typer.Exit(WRONG_INPUT)
        refuse_overwriting(output, network.files)
        yield network
        if network.errors:
            raise typer.Exit(WRONG_INPUT)


def split_sources(words: Sequence[str], needed: int) -> tuple[list[str], list[Path]]:
    """Parts values from sources. A plain word that names a file is a value only if one is still `needed`."""
    values = [word for word in words if not _is_written_as_path(word)]
    spare = [word for word in reversed(values) if is_path(word)][: max(len(values) - needed, 0)]
    if (
        len(values) > needed
        and not spare
        and (meant := get_close_matches(values[-1], _folders_here(), 1, 0.8))
    ):
        advice = "If it is part of a value, put the whole value in quotes"
        raise InputError(values[-1], f"no such file or folder. Did you mean {meant[0]}? {advice}")
    sources = [Path(word) for word in words if word not in values or word in spare]
    for word in spare:
        values.remove(word)
    return values, sources


def is_path(word: str) -> bool:
    return os.path.exists(word)  # noqa: PTH110 (Path.exists raises on a long name)


def _is_written_as_path(word: str) -> bool:
    """A mistyped path must get an error, and not be sought as a name in the shipped graph."""
    has_suffix = "://" not in word and word.lower().endswith((".pdf", ".docx", ".txt", ".md", ".ttl"))
    # The first step of an absolute path is the root, and so always exists.
    return has_suffix or (os.sep in word[1:] and (word.endswith(os.sep) or is_path(Path(word).parts[0])))


def _folders_here() -> list[str]:
    return next(os.walk("."), ("", [], []))[1]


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
