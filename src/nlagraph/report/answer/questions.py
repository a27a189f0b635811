"""The list of named questions, for the terminal."""

from collections.abc import Iterable

from nlagraph.query.questions.library import Parameter, Question
from nlagraph.report.terminal import Painter


def questions_as_text(questions: Iterable[Question], *, colour: bool = False) -> str:
    paint, listed = Painter(colour), list(questions)
    width = max(len(question.name) for question in listed) + 2
    lines = []
    for question in listed:
        lines.append(paint(question.name.ljust(width), "bold") + paint(question.summary))
        if question.parameters:
            lines.append(" " * width + paint(" ".join(map(_usage, question.parameters)), "dim"))
    example = next(question for question in listed if question.example)
    return "\n".join([*lines, "", f"Example: {example.example_command}", ""])


def _usage(parameter: Parameter) -> str:
    usage = f"-p {parameter.name}={parameter.default or '…'}"
    return usage if parameter.is_required else f"[{usage}]"
