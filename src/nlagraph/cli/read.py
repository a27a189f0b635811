from pathlib import Path
from typing import Annotated

from nlagraph.cli.inputs import ReadingOptions, path_argument
from nlagraph.cli.output import Output
from nlagraph.errors import InputError
from nlagraph.report import TextOrJson, render_reading

EXAMPLE = "nla read examples/aldermoor-eastmere-2024.md"


def command(
    source: Annotated[Path, path_argument("SOURCE", "An NLA (.pdf, .docx, .txt, .md).")],
    *,
    output: Output[TextOrJson],
    inputs: ReadingOptions,
) -> None:
    """Show what each stretch of a document was read as, and what was not read."""
    from nlagraph.network import read_document

    if source.is_dir():
        raise InputError(source, "is a folder; give one of its documents")
    reading = read_document(source, wordings=inputs.wordings or (), corrections=inputs.corrections)
    output.report(render_reading, reading)
