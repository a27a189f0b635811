"""The verdict and the suggested fixes in words, which are the same in every format."""

from collections.abc import Iterator

from nlagraph.audit.finding import Cause, Suggestion
from nlagraph.audit.result import Audit
from nlagraph.prose import count, listed
from nlagraph.report.audit.outline import by_severity

_FAILING = {"error": "errors", "warning": "errors or warnings", "info": "faults"}


def verdict_line(audit: Audit) -> str:
    return f"Verdict: {audit.verdict}. {verdict_reason(audit)}"


def verdict_reason(audit: Audit) -> str:
    return " ".join(_sentences(audit))


def fixes_heading(cause: Cause) -> str:
    if cause.is_undecided:
        return "The documents do not show which of these fixes is right, if any"
    return "Possible fixes, the likeliest first" if len(cause.suggestions) > 1 else "Possible fix"


def suggestion_words(suggestion: Suggestion) -> str:
    printed, suggested = (" ".join(text.split()) for text in (suggestion.printed, suggestion.suggested))
    change = f"change '{printed}' to '{suggested}'" if suggested else f"delete '{printed}'"
    page = f"page {suggestion.place.page}, " if suggestion.place.page else ""
    clears = count(len(suggestion.clears), "finding")
    return f"On {page}line {suggestion.place.line}, {change}: {suggestion.reason}. That clears {clears}."


def baseline_line(audit: Audit) -> str:
    """Checks that could not be made are left out of the counts."""
    made = [each for each in audit.findings if each.finding_class != "uncheckable" and not each.superseded]
    new = sum(bool(each.is_new) for each in made)
    names = listed(list(dict.fromkeys(edition.name for edition in audit.baseline.values())))
    counts = f"{count(new, 'new finding')}, {len(made) - new} not new and {len(audit.fixed)} fixed"
    return f"Against {names}: {counts}."


def _sentences(audit: Audit) -> Iterator[str]:
    since = " that the baseline did not have" if audit.baseline else ""
    if audit.failures:
        yield f"The audit found {by_severity(audit.failures)}{since}."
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
        failing = _FAILING[audit.fail_on]
        yield f"The audit found no {failing}{since}, and read all that the rules need{exception}."
