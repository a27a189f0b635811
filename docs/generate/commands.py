from typer.testing import CliRunner

from nlagraph.cli.app import COMMANDS, app_with

APP = app_with(COMMANDS)


def page() -> str:
    parts = ["# Commands", _help()]
    for name in COMMANDS:
        parts += [f"## nla {name}", _help(name)]
    return "\n\n".join(parts)


def _help(*command: str) -> str:
    text = CliRunner().invoke(APP, [*command, "--help"], prog_name="nla", terminal_width=100).output
    return f"```text\n{text.rstrip()}\n```"
