"""Lets one parameter of a command stand for several options, so that all commands spell them alike."""

from collections.abc import Callable
from dataclasses import is_dataclass
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Any, get_args, get_origin

from nlagraph.cli.output import Output, output_options
from nlagraph.files import refuse_overwriting


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Typer sees a dataclass as an option for each field, and an `Output` as --format and --output."""
    own = signature(command).parameters
    makers = {name: maker for name in own if (maker := _maker_of(own[name].annotation))}
    members = {name: signature(maker).parameters for name, maker in makers.items()}

    @wraps(command)
    def run(**values: Any) -> None:
        groups = {name: makers[name](**{key: values[key] for key in members[name]}) for name in makers}
        if "output" in groups:
            # Every other path in the call is an input.
            others = [value for key, value in values.items() if key != "file"]
            others += [each for value in others if isinstance(value, list) for each in value]
            refuse_overwriting(groups["output"].file, [each for each in others if isinstance(each, Path)])
        command(**{name: (values | groups)[name] for name in own})

    flat = [each for name in own for each in members.get(name, {name: own[name]}).values()]
    run.__signature__ = Signature([each.replace(kind=Parameter.KEYWORD_ONLY) for each in flat])  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in flat}
    return run


def _maker_of(annotation: Any) -> Any:
    if get_origin(annotation) is Output:
        return output_options(*get_args(annotation))
    return annotation if is_dataclass(annotation) else None
