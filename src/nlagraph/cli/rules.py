from typing import Annotated, Literal

import typer

from nlagraph.cli.common import Output, emit, signed
from nlagraph.cli.formats import chosen_format, format_option

Format = Literal["text", "json", "turtle"]

EXAMPLE = "nla rules signal-at-two-positions"


def command(
    rule: Annotated[str | None, typer.Argument(metavar="RULE", help="A rule's id. With none, all.")] = None,
    format_: Annotated[Format | None, format_option(Format, "'turtle' gives the shapes.")] = None,
    output: Output = None,
) -> None:
    """List the audit rules, or show one in full."""
    from nlagraph.audit.catalogue import find_rule
    from nlagraph.report.rules import rule_in_full, rules_as_json, rules_as_list, rules_as_turtle
    from nlagraph.review import all_rules

    format_ = chosen_format(format_, output, Format)
    rules = all_rules() if rule is None else [find_rule(rule, all_rules())]
    if format_ == "text":
        emit(signed(rules_as_list(rules) if rule is None else rule_in_full(rules[0]), output), output)
    else:
        emit(rules_as_json(rules) if format_ == "json" else rules_as_turtle(rules), output)
