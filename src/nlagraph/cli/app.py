"""Puts the subcommands together."""

from collections.abc import Iterable
from importlib import import_module
from typing import Annotated

import typer

from nlagraph.cli.groups import with_groups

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
