"""The verdict, the suggested fixes and the notes in words, which are the same in every format."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator

from nlagraph.audit.coverage import BlindRange
from nlagraph.audit.finding import SEVERITIES, Cause, Finding, Suggestion
from nlagraph.audit.result import Audit
from nlagraph.prose import UNFILLED_REASONS, count, listed
from nlagraph.report.places import locate, page_and_line
from nlagraph.report.terminal import printable

_FAILING = {"error": "errors", "warning": "errors or warnings", "info": "faults"}


def verdict_line(audit: Audit) -> str:
    return f"Verdict: {audit.verdict}. {verdict_reason(audit)}"


def verdict_reason(audit: Audit) -> str:
    return " ".join(_sentences(audit))


def by_severity(findings: Iterable[Finding]) -> str:
    """Such as `2 errors, 1 warning, 3 info`, or `none`."""
    counts = Counter(finding.severity for finding in findings)
    parts = (
        f"{n:,} info" if name == "info" else count(n, name) for name in SEVERITIES if (n := counts[name])
    )
    return ", ".join(parts) or "none"


def blind_words(span: BlindRange) -> str:
    if span.from_km is not None and span.to_km is not None:
        return f"{span.from_km:.3f} to {span.to_km:.3f} km"
    if span.from_km is not None:
        return f"beyond {span.from_km:.3f} km"
    return "km unknown" if span.to_km is None else f"before {span.to_km:.3f} km"


def fixes_heading(cause: Cause) -> str:
    if cause.is_undecided:
        return "The documents do not show which of these fixes is right, if any"
    return "Possible fixes, the likeliest first" if len(cause.suggestions) > 1 else "Possible fix"


def change_words(suggestion: Suggestion) -> str:
    printed, suggested = (" ".join(text.split()) for text in (suggestion.printed, suggestion.suggested))
    if "\n" in suggestion.suggested and printed in suggested:
        return f"add '{suggested.replace(printed, '', 1).strip(' -')}' as a line of its own"
    return f"change '{printed}' to '{suggested}'" if suggested else f"delete '{printed}'"


def suggestion_words(suggestion: Suggestion) -> str:
    change, clears = change_words(suggestion), count(len(suggestion.clears), "finding")
    return f"On {page_and_line(suggestion.place)}, {change}: {suggestion.reason}. That clears {clears}."


def baseline_line(audit: Audit) -> str:
    """Checks that could not be made are left out of the counts."""
    made = [each for each in audit.findings if each.finding_class != "uncheckable" and not each.superseded]
    new = sum(bool(each.is_new) for each in made)
    names = listed(list(dict.fromkeys(edition.name for edition in audit.baseline.values())))
    counts = f"{count(new, 'new finding')}, {len(made) - new} not new and {len(audit.fixed)} fixed"
    return f"Against {names}: {counts}."


def correction_notes(audit: Audit) -> Iterator[str]:
    for each in audit.corrections:
        printed = f"'{each.place.quote}' is" if each.place.quote else "some words are"
        change = (
            f"read as '{each.read_as}'" if each.read_as else "ignored" if each.place.quote else "corrected"
        )
        yield f"{locate(each.place, audit.editions)}: {printed} {change} ({each.reason.removesuffix('.')})"


def notes_of(audit: Audit) -> list[str]:
    """All that a format with no room for sections must still say."""
    return [*audit.caveats, *audit.waiver_notes, *correction_notes(audit)]


def lines_to_paste(audit: Audit) -> dict[str, list[str]]:
    """The TOML that would settle what was not read, under a sentence that says where it goes."""
    unread = (place for each in audit.unread if each.rule == "unread-text" for place in each.evidence)
    quotes = dict.fromkeys(_toml(place.quote) for place in unread if place.quote and not place.corrections)
    corrections = [
        f'[[correction]]\nprinted = {quote}\nread_as = {quote}\nreason = "{UNFILLED_REASONS["correction"]}"'
        for quote in quotes
    ]
    waivers = [
        f'[[waiver]]  # {printable(finding.subject)}\nid = "{finding.id}"\n'
        f'reason = "{UNFILLED_REASONS["waiver"]}"'
        for finding in {each.id: each for each in audit.unread}.values()
    ]
    tables = {
        "To have the words read, paste this into a corrections file and reword read_as": corrections,
        "To accept what was not read, check it yourself and paste this into a waivers file": waivers,
    }
    return {advice: own for advice, own in tables.items() if own}


def _toml(text: str) -> str:
    """JSON's strings are TOML's too, and escapes keep a terminal safe."""
    return json.dumps(" ".join(text.split()), ensure_ascii=printable(text) != text)


def _sentences(audit: Audit) -> Iterator[str]:
    since = " that the baseline did not have" if audit.baseline else ""
    if audit.failures:
        new = [each for each in audit.failures if each.is_new or not audit.baseline]
        bare = [each for each in audit.failures if audit.baseline and not each.is_new]
        found = [f"{by_severity(new)}{since}"] if new else []
        found += [f"{by_severity(bare)} in NLAs that have no baseline"] if bare else []
        yield f"The audit found {', and '.join(found)}."
    missed = [f"{count(len(audit.errors), 'input')} could not be audited"] if audit.errors else []
    missed += [f"{count(len(audit.unread), 'part')} of the text could not be read"] if audit.unread else []
    if missed:
        yield f"{listed(missed)}, so there may be {'more ' if audit.failures else ''}faults."
    if audit.verdict == "incomplete" and audit.unread:
        yield "Give a better copy, or settle each part with a correction or a waiver."
    if audit.verdict == "pass":
        waived = sum(not each.superseded for each in audit.findings if each.waiver)
        exception = f", apart from {count(waived, 'waived finding')}" if waived else ""
        failing = _FAILING[audit.fail_on]
        yield f"The audit found no {failing}{since}, and read all that the rules need{exception}."
    if audit.safety_changes:
        changes = count(audit.safety_changes, "change")
        yield f"Check the {changes} to protection, duties or speeds yourself, in the comparison (nla diff)."
