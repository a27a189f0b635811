from typing import Annotated, Literal

import typer

from nlagraph.cli.common import Output, emit
from nlagraph.cli.formats import format_named_by

Format = Literal["text", "json", "turtle"]

EXAMPLE = "nla rules signal-at-two-positions"


def command(
    rule: Annotated[str | None, typer.Argument(metavar="RULE", help="A rule's id. With none, all.")] = None,
    format_: Annotated[
        Format | None,
        typer.Option(
            "--format", help="Without it, as -o is named, or else 'text'. 'turtle' gives the shapes."
        ),
    ] = None,
    output: Output = None,
) -> None:
    """List the audit rules, or show one in full."""
    from nlagraph.audit.catalogue import shipped_catalogue
    from nlagraph.report.rules import rule_in_full, rules_as_json, rules_as_list, rules_as_turtle

    named: Format = format_named_by(output, Format, "text")
    format_ = format_ or named
    catalogue = shipped_catalogue()
    rules = catalogue.rules if rule is None else [catalogue.find(rule)]
    if format_ == "text":
        emit(rules_as_list(rules) if rule is None else rule_in_full(rules[0]), output)
    else:
        emit(rules_as_json(rules) if format_ == "json" else rules_as_turtle(rules), output)
