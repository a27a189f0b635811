from pathlib import Path
from typing import Annotated

import typer

from nlagraph.cli.common import CorrectionsFile, Output, WordingsPaths, emit, wants_colour
from nlagraph.cli.formats import chosen_format, format_option
from nlagraph.files import refuse_overwriting
from nlagraph.prose import DISCLAIMER
from nlagraph.report.reading import ReadingFormat, render_reading

EXAMPLE = "nla read examples/aldermoor-eastmere-2024.md"


def command(
    source: Annotated[
        Path, typer.Argument(metavar="SOURCE", help="An NLA (.pdf, .docx, .txt, .md).", readable=False)
    ],
    format_: Annotated[ReadingFormat | None, format_option(ReadingFormat)] = None,
    output: Output = None,
    wordings: WordingsPaths = None,
    corrections: CorrectionsFile = None,
) -> None:
    """Show what each stretch of a document was read as, and what was not read."""
    from nlagraph.network import read_document

    format_ = chosen_format(format_, output, ReadingFormat)
    refuse_overwriting(output, [source, corrections, *(wordings or ())])
    reading = read_document(source, wordings=wordings or (), corrections=corrections)
    report = render_reading(reading, format_, colour=wants_colour(output))
    # It holds the whole text, so even when it is redirected to a file it must not pass for the NLA.
    emit(f"{report}\n{DISCLAIMER}\n" if format_ == "text" else report, output)
