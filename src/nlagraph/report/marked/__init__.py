"""A copy of a Word or PDF file with each finding on its words, as a comment or a highlight with a note."""

import re
from collections.abc import Iterator
from pathlib import Path

from nlagraph.audit.finding import Finding
from nlagraph.audit.result import Audit
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence
from nlagraph.identity import copy_stamp
from nlagraph.read.formats import format_of
from nlagraph.read.formats.limits import within_limits
from nlagraph.read.layout import lines_in
from nlagraph.read.model.line import Line
from nlagraph.report.audit.sentences import change_words, fixes_heading
from nlagraph.report.marked.mark import Mark, Stretch

_MOST_OTHER_PLACES = 4
_LONGEST_QUOTE = 120
_NOT_TEXT = re.compile(r"[\x00-\x09\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def marked_copy(audit: Audit, edition: Edition, content: bytes) -> bytes:
    """`content` is the file that the edition was read from. Waived findings are left out."""
    source = Path(edition.file)
    form = format_of(content, source)
    if form == "text":
        raise InputError(source, "is neither a Word file nor a PDF, so it cannot be marked")
    if form == "pdf":
        from nlagraph.report.marked.pdf import with_highlights as with_marks
    else:
        from nlagraph.report.marked.word import with_comments as with_marks

    lines = [line for line in lines_in(content, source) if line.places]
    findings = (each for each in audit.findings if each.edition == edition.id and not each.waiver)
    marks = [_mark(finding, audit, lines) for finding in findings]
    return within_limits(lambda: with_marks(content, marks, copy_stamp(source.name)), source)


def _mark(finding: Finding, audit: Audit, lines: list[Line]) -> Mark:
    own = next((each for each in finding.evidence if each.edition == finding.edition and each.line), None)
    others = [each for each in finding.evidence if each.quote and not (own and each.quote == own.quote)]
    severity = "Not checked" if finding.finding_class == "uncheckable" else finding.severity.capitalize()
    cause = audit.causes[finding.cause]
    note = [
        f"{severity}{' (in the baseline too)' * (finding.is_new is False)}: {finding.message}",
        f"{fixes_heading(cause)}:" if cause.suggestions else "",
        # A reader of the copy sees no line numbers.
        *(f"- {change_words(each)}, since {each.reason}." for each in cause.suggestions),
        audit.rules[finding.rule].advice if finding.finding_class != "uncheckable" else "",
        *dict.fromkeys(_see_also(each, finding, audit) for each in others[:_MOST_OTHER_PLACES]),
        f"Finding {finding.id}",
    ]
    stretches = list(_stretches(own, lines)) if own else []
    # A header or a footnote takes no comment, so the mark goes on the nearest line that does.
    nearest = min(lines, key=lambda line: abs(line.number - ((own and own.line) or 0)))
    text = _NOT_TEXT.sub(" ", "\n".join(filter(None, note)))
    return Mark(finding.severity, text, stretches or [Stretch(nearest, 0, len(nearest.text))])


def _see_also(place: Evidence, finding: Finding, audit: Audit) -> str:
    other = next((each for each in audit.holdings.editions if each.id == place.edition), None)
    where = [other.name] if other and place.edition != finding.edition else []
    where += [f"page {place.page}"] if place.page else []
    quote = place.quote or ""
    shown = quote if len(quote) <= _LONGEST_QUOTE else f"{quote[:_LONGEST_QUOTE]}…"
    return f"See also {', '.join(where)}".strip() + f": “{shown}”"


def _stretches(place: Evidence, lines: list[Line]) -> Iterator[Stretch]:
    first, last = place.line or 0, place.end_line or place.line or 0
    for line in lines:
        if line.number == first or (first < line.number <= last and (line.is_body or line.hidden)):
            start = (place.column or 1) - 1 if line.number == first else 0
            end = place.end_column if line.number == last and place.end_column else len(line.text)
            if line.places_in(start, end):
                yield Stretch(line, start, end)
