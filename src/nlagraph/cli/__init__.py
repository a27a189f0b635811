"""The `nla` command. Each subcommand is a module here, thin over `nlagraph.Network`."""

import atexit
import gc
import os
import sys
from collections.abc import Iterable
from importlib import import_module
from typing import Annotated

import typer

from nlagraph.cli.groups import with_groups
from nlagraph.cli.output import WRONG_INPUT, complain
from nlagraph.errors import InputError

COMMANDS = (
    "audit",
    "read",
    "extract",
    "query",
    "brief",
    "explain",
    "diff",
    "rules",
    "serve",
    "link",
    "export",
    "publish",
)
# The \b keeps the lines from being rewrapped.
_EXAMPLE = "\b\nExample:\n  {}"


def app_with(names: Iterable[str]) -> typer.Typer:
    app = typer.Typer(
        callback=_nla,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
        epilog=_EXAMPLE.format("nla audit examples"),
    )
    for name in names:
        module = import_module(f"nlagraph.cli.{name}")
        app.command(name, epilog=_EXAMPLE.format(module.EXAMPLE))(with_groups(module.command))
    return app


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"nlagraph {version('nlagraph')}")
        raise typer.Exit


def _nla(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Read, audit and query Network Local Appendices (NLAs).

    Exits with 0 when done, 1 on findings at or above --fail-on, 2 when an input or the call is wrong,
    and 3 when an audit is incomplete.
    """


def main() -> None:
    # Collections take a tenth of a command's time or more, and find little: the last ones, nothing of use.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    try:
        # Only the command that is named is imported.
        app_with(set(sys.argv[1:2]).intersection(COMMANDS) or COMMANDS)(prog_name="nla")
    except InputError as error:
        complain(f"error: {error}")
        sys.exit(WRONG_INPUT)
    except Exception as error:
        # Python would exit with 1, which here means that an audit ran and found faults.
        if os.environ.get("NLA_DEBUG"):
            raise
        complain(f"error: nlagraph itself failed: {error!r}. Set NLA_DEBUG=1 to see where")
        sys.exit(WRONG_INPUT)
