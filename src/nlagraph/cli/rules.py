from typing import Annotated, Literal

import typer

from nlagraph.cli.output import Output

Format = Literal["text", "json", "turtle"]

EXAMPLE = "nla rules signal-at-two-positions"


def command(
    rule: Annotated[str | None, typer.Argument(metavar="RULE", help="A rule's id. With none, all.")] = None,
    *,
    output: Output[Format],
) -> None:
    """List the audit rules, or show one in full.

    The format 'turtle' gives their shapes.
    """
    from nlagraph.audit.catalogue import find_rule
    from nlagraph.report.rules import rule_in_full, rules_as_json, rules_as_list, rules_as_turtle
    from nlagraph.review import all_rules

    rules = all_rules() if rule is None else [find_rule(rule, all_rules())]
    render = {"text": rules_as_list, "json": rules_as_json, "turtle": rules_as_turtle}[output.format]
    output.write(rule_in_full(rules[0]) if rule and output.format == "text" else render(rules))
