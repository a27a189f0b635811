"""Groups the findings that come from the same words, so that one slip is shown once."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from nlagraph.audit.finding import Cause, Finding, Key
from nlagraph.audit.result import Audit
from nlagraph.graph.evidence import Evidence

_LINES_APART = 1


def with_causes(audit: Audit, links: Iterable[Sequence[Key]] = ()) -> Audit:
    """Give each finding its cause. Each of the `links` is some findings that are known to have one cause."""
    groups = {finding.key: [finding.key] for finding in audit.findings}
    for link in (
        *_citing_the_same_words(audit.findings),
        *_blocked_by_damage(audit.findings),
        *_gaps_in_a_row(audit.findings),
        *links,
    ):
        for key in link[1:]:
            smaller, larger = sorted((groups[key], groups[link[0]]), key=len)
            if smaller is not larger:
                larger += smaller
                groups.update(dict.fromkeys(smaller, larger))
    members = defaultdict(list)
    for finding in audit.findings:
        members[groups[finding.key][0]].append(finding)
    causes = [_cause(findings) for findings in members.values()]
    ids = {key: cause.id for cause in causes for key in cause.findings}
    findings = tuple(replace(finding, cause=ids[finding.key]) for finding in audit.findings)
    return replace(audit, findings=findings, causes={cause.id: cause for cause in causes})


def _citing_the_same_words(findings: Sequence[Finding]) -> Iterable[list[Key]]:
    """New findings are kept apart from old ones, and superseded ones from those that count."""
    citing = defaultdict(list)
    for finding in findings:
        for place in finding.evidence if finding.finding_class != "uncheckable" else ():
            if place.line:
                citing[_start(place), finding.is_new, finding.superseded].append(finding.key)
    return citing.values()


def _gaps_in_a_row(findings: Sequence[Finding]) -> Iterator[list[Key]]:
    """Entries in a row that all lack the same thing have most likely lost the one note that gave it."""
    gaps = (each for each in findings if each.finding_class == "gap" and each.km is not None)
    for one, other in pairwise(sorted(gaps, key=lambda each: (each.rule, each.evidence[0].order))):
        lines = one.evidence[0].line, other.evidence[0].line
        is_alike = len({(each.rule, each.severity, each.edition, each.is_new) for each in (one, other)}) == 1
        if is_alike and lines[0] and lines[1] and lines[1] - lines[0] <= _LINES_APART:
            yield [one.key, other.key]


def _blocked_by_damage(findings: Sequence[Finding]) -> Iterator[list[Key]]:
    damage = {each.subject_iri: each for each in reversed(findings) if each.finding_class == "conversion"}
    for finding in findings:
        blockers = (damage[each.iri] for each in finding.blocked_by if each.iri in damage)
        if blocker := next((each for each in blockers if each.superseded == finding.superseded), None):
            yield [blocker.key, finding.key]


def _cause(findings: Sequence[Finding]) -> Cause:
    first = findings[0]
    made = [each for each in findings if each.finding_class != "uncheckable"] or findings
    cited = Counter(start for each in made for start in {_start(place) for place in each.evidence})
    places = (place for each in made for place in each.evidence)
    # A leftover's first place is the edit.
    edits = (each.evidence[0] for each in made if each.rule == "leftover")
    place = next(edits, None) or max(places, key=lambda each: cited[_start(each)])
    return Cause(
        id=f"cause-{hashlib.sha256(' '.join(first.key).encode()).hexdigest()[:8]}",
        summary=summary_of(len(findings), words_at(place)) if len(made) > 1 else first.message,
        place=place,
        findings=tuple(each.key for each in findings),
    )


def summary_of(count: int, where: str) -> str:
    return f"{count} findings seem to have one cause." + (f" Look first at {where}." if where else "")


def words_at(place: Evidence) -> str:
    words = f"'{place.quote[slice(*place.mark)]}' on " if place.quote and place.mark else ""
    return f"{words}line {place.line}" if place.line else ""


def _start(place: Evidence) -> tuple[object, ...]:
    return place.edition, place.line, place.column
