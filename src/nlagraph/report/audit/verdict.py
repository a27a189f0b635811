"""The verdict in words, which open every report."""

from collections.abc import Iterator

from nlagraph.audit.result import Audit
from nlagraph.prose import count, listed
from nlagraph.report.audit.outline import by_severity

_FAILING = {"error": "errors", "warning": "errors or warnings", "info": "faults"}


def verdict_line(audit: Audit) -> str:
    return f"Verdict: {audit.verdict}. {verdict_reason(audit)}"


def verdict_reason(audit: Audit) -> str:
    return " ".join(_sentences(audit))


def _sentences(audit: Audit) -> Iterator[str]:
    if audit.failures:
        yield f"The audit found {by_severity(audit.failures)}."
    missed = {"input": audit.errors, "part": audit.unread}
    if unread := [count(len(items), noun) for noun, items in missed.items() if items]:
        what = listed(unread) + (" of the text" if audit.unread else "")
        yield f"{what} could not be read, so there may be {'more ' if audit.failures else ''}faults."
    if audit.verdict == "incomplete":
        yield "Give a better copy, or check what was not read yourself" + (
            " and waive it." if audit.unread else "."
        )
    if audit.verdict == "pass":
        waived = sum(not each.superseded for each in audit.findings if each.waiver)
        exception = f", apart from {count(waived, 'waived finding')}" if waived else ""
        yield f"The audit found no {_FAILING[audit.fail_on]}, and read all that the rules need{exception}."
