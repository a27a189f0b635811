"""An audit for the terminal, in the manner of a compiler."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from nlagraph.audit.finding import Finding
from nlagraph.audit.result import Audit
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence
from nlagraph.prose import DISCLAIMER, count, listed
from nlagraph.report.audit import sentences
from nlagraph.report.audit.outline import Item, Outline
from nlagraph.report.audit.sentences import by_severity
from nlagraph.report.places import by_quote, locate, quote_lines
from nlagraph.report.terminal import Painter, wrapped

_TITLES = {"faults": "Faults for the owner", "unread": "Not read", "damage": "Conversion damage"}
_COLOURS = {"error": "red", "warning": "yellow", "info": "cyan"}
_VERDICT_COLOURS = {"pass": "green", "fail": "red", "incomplete": "yellow"}
# A path or an id stays whole, so that it can be copied.
_wrapped = partial(wrapped, breaks_words=False)
_PLACES_SHOWN = 6
_FIXES_SHOWN = 4


def lines(audit: Audit, paint: Painter) -> Iterator[str]:
    return _Writer(audit, paint).report()


def _label(finding: Finding) -> str:
    return f"{finding.severity}[{finding.rule}]"


class _Writer:
    def __init__(self, audit: Audit, paint: Painter) -> None:
        self.audit = audit
        self.paint = paint
        self.current = Outline([each for each in audit.findings if not each.superseded], audit.causes)
        self.advised: set[str] = set()

    def report(self) -> Iterator[str]:
        colour = _VERDICT_COLOURS[self.audit.verdict]
        yield from (
            self.paint(line, colour, "bold")
            for line in _wrapped(sentences.verdict_line(self.audit), "", "  ")
        )
        yield from self.summary()
        yield from self.parts(self.current, "")
        yield from self.listing("Fixed since the baseline", self.audit.fixed, self.audit.old_editions)
        yield from self.settlements()
        yield from self.coverage()
        for edition in self.audit.editions.values():
            if edition.id in self.audit.superseded:
                own = [finding for finding in self.audit.findings if finding.edition == edition.id]
                yield from self.parts(Outline(own, self.audit.causes), f"Superseded {edition.name}: ")
        new = by_severity(each for each in self.current.open["faults"] if each.is_new)
        closing = f"Verdict: {self.audit.verdict}. Faults for the owner: {self.faults()}."
        closing += f" New among them: {new}." if self.audit.baseline else ""
        yield ""
        for caveat in self.audit.caveats:
            yield from _wrapped(caveat, "Note: ", "  ")
        yield self.paint(closing, colour, "bold")
        yield self.paint(DISCLAIMER, "dim")

    def faults(self) -> str:
        faults = self.current.open["faults"]
        return by_severity(faults) + ("" if faults or self.audit.verdict == "pass" else " in what was read")

    def summary(self) -> Iterator[str]:
        audit, live = self.audit, self.current.open
        checks = count(sum(tally.checked for tally in audit.tallies), "check")
        rules = count(sum(tally.checked > 0 for tally in audit.tallies), "rule")
        yield self.paint(f"Audited {count(len(audit.editions), 'edition')}: {checks} under {rules}.", "bold")
        for error in audit.errors:
            yield self.paint(f"  Not audited        {error}", "red")
        yield f"  Faults             {self.faults()}"
        others = {
            "Not read": live["unread"],
            "Conversion damage": live["damage"],
            "Waived": self.current.waived,
        }
        yield from (f"  {name:<19}{by_severity(found)}" for name, found in others.items() if found)
        uncheckable = len(live["uncheckable"])
        yield f"  Uncheckable        {count(uncheckable, 'check') if uncheckable else 'none'}"
        if audit.baseline:
            yield from _wrapped(sentences.baseline_line(audit), "  Baseline           ", " " * 21)
        for waiver in audit.unused_waivers:
            yield self.paint(f"  Unused waiver      {waiver.id}")
        for waiver in audit.expired_waivers:
            yield self.paint(f"  Expired waiver     {waiver.id}, on {waiver.expires}")
        if audit.superseded:
            older = count(len(audit.findings) - len(self.current.findings), "finding")
            yield f"  Superseded         {older} in {count(len(audit.superseded), 'edition')}, listed last"

    def parts(self, outline: Outline, prefix: str) -> Iterator[str]:
        for part, title in _TITLES.items():
            yield from self.paint.heading(prefix + title) if outline.items[part] else ()
            yield from (line for item in outline.items[part] for line in self.item(item))
        yield from self.paint.heading(prefix + "Checks that could not be made") if outline.waiting else ()
        for needed, waiting in outline.waiting.items():
            yield ""
            yield self.paint(f"Needs {needed}" if needed else "Needs more than the text gives", "bold")
            yield from (line for finding in waiting for line in self.brief(finding))
        yield from self.listing(prefix + "Already in the baseline", outline.old)
        yield from self.listing(prefix + "Waived", outline.waived)

    def listing(
        self, title: str, findings: Sequence[Finding], editions: Mapping[str, Edition] | None = None
    ) -> Iterator[str]:
        yield from (*self.paint.heading(title), "") if findings else ()
        for finding in findings:
            yield from self.brief(finding, editions=editions)

    def item(self, item: Item) -> Iterator[str]:
        """A group opens with the words to look at, and a finding by itself with its message."""
        finding, cause = item.finding, item.cause
        if cause and item.is_group:
            yield from self.opening(finding, finding.severity, cause.summary, [cause.place])
        else:
            yield from self.opening(finding, _label(finding), finding.message, finding.evidence)
        if cause and cause.suggestions:
            yield f"   = {sentences.fixes_heading(cause)}:"
            for suggestion in cause.suggestions[:_FIXES_SHOWN]:
                yield from _wrapped(sentences.suggestion_words(suggestion), "     * ", "       ")
        if finding.rule not in self.advised and (advice := self.audit.rules[finding.rule].advice):
            self.advised.add(finding.rule)
            yield from _wrapped(advice, "   = help: ", "     ")
        if item.is_group:
            yield "   = findings:"
            yield from self.brief(finding, "     ")
        else:
            yield self.paint(f"   = id: {finding.id}", "dim")
            yield from [f"   = blocks {count(len(item.others), 'check')}:"] if item.others else ()
        yield from (line for other in item.others for line in self.brief(other, "     "))

    def opening(
        self, finding: Finding, label: str, message: str, evidence: Sequence[Evidence]
    ) -> Iterator[str]:
        colour = _COLOURS[finding.severity]
        first, *rest = _wrapped(f"{label}: {message}", "", "  ")
        yield ""
        yield self.paint(label, colour, "bold") + self.paint(first.removeprefix(label), "bold")
        yield from (self.paint(line, "bold") for line in rest)
        quotes = by_quote(evidence)
        for places in quotes[:_PLACES_SHOWN]:
            yield from quote_lines(places, self.audit.editions, self.paint, colour)
        if more := quotes[_PLACES_SHOWN:]:
            numbers = ", ".join(dict.fromkeys(str(places[0].line) for places in more))
            yield from _wrapped(
                f"and {count(len(more), 'more place')}, at line {numbers}", "  --> ", "      "
            )

    def brief(
        self, finding: Finding, indent: str = "  ", editions: Mapping[str, Edition] | None = None
    ) -> Iterator[str]:
        label = "" if finding.finding_class == "uncheckable" else f"{_label(finding)}: "
        yield from _wrapped(label + finding.message, f"{indent}- ", f"{indent}  ")
        if waiver := finding.waiver:
            until = f" until {waiver.expires}" if waiver.expires else ""
            yield from _wrapped(f"Waived{until}: {waiver.reason}", f"{indent}  ", f"{indent}  ")
        first = finding.evidence[0]
        _, *others = dict.fromkeys(str(at.line) for at in finding.evidence if at.edition == first.edition)
        also = f" (also line {listed(others)})" if label and others else ""
        place = locate(first, editions or self.audit.editions)
        yield self.paint(f"{indent}  {place}{also}  {finding.id}", "dim")

    def settlements(self) -> Iterator[str]:
        if self.audit.corrections:
            yield from (*self.paint.heading("Corrections"), "")
        for note in sentences.correction_notes(self.audit):
            yield from _wrapped(note, "  - ", "    ")
        if self.audit.unread:
            yield from self.paint.heading("Lines to paste")
        for advice, tables in sentences.lines_to_paste(self.audit).items():
            yield from ("", f"# {advice}.", *(f"\n{table}" for table in tables))

    def coverage(self) -> Iterator[str]:
        yield from self.paint.heading("Coverage")
        for edition in self.audit.editions.values():
            coverage = self.audit.coverage[edition.id]
            run = [tally for tally in coverage.rules if tally.checked]
            yield ""
            is_superseded = edition.id in self.audit.superseded
            status = ", superseded" if is_superseded else ", a draft" if edition.is_draft else ""
            yield self.paint(edition.name + status, "bold")
            yield (
                f"  {len(run)} of {count(len(coverage.rules), 'rule')} had something to check:"
                f" {count(sum(tally.passed for tally in run), 'check')} passed,"
                f" {sum(tally.failed for tally in run):,} failed,"
                f" {sum(tally.uncheckable for tally in run):,} could not be made"
            )
            notes = {
                "On lost pages": [sentences.blind_words(span) for span in coverage.blind],
                "Unread text": list(dict.fromkeys(f"line {place.line}" for place in coverage.unread)),
                "Obtain next": [
                    f"{each.name} ({count(each.checks, 'check')})" for each in coverage.to_obtain
                ],
            }
            for name, values in notes.items():
                yield from _wrapped(f"{name}: {'; '.join(values)}", "  ", "    ") if values else ()
