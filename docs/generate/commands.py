from typer.testing import CliRunner

from nlagraph.cli import app


def page() -> str:
    parts = ["# Commands", _help()]
    for command in app.registered_commands:
        parts += [f"## nla {command.name}", _help(command.name)]
    return "\n\n".join(parts)


def _help(*command: str) -> str:
    text = CliRunner().invoke(app, [*command, "--help"], prog_name="nla", terminal_width=100).output
    return f"```text\n{text.rstrip()}\n```"
