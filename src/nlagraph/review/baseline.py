"""Marks an audit's findings as new or not, against an old edition."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from nlagraph.audit.causes import with_causes
from nlagraph.audit.finding import Finding, Key
from nlagraph.audit.result import Audit
from nlagraph.audit.run import in_report_order, run_audit
from nlagraph.compare.result import Change
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.prose import listed
from nlagraph.review.edits import edits_between
from nlagraph.review.leftovers import LEFTOVER, leftovers
from nlagraph.review.words import texts_of

NO_BASELINE = "has no baseline, so all its findings count"


def with_baseline(audit: Audit, old: Sequence[Edition], before: Audit | None = None) -> Audit:
    """Only new findings then fail. Of several old editions of one NLA, the latest is the baseline.

    A caller that reviews one draft after another may keep `before`, from `audit_before`.
    """
    baseline = _baselines(audit, old)
    before = before or audit_before(audit, old)
    audit = audit.counting(baseline)
    known = {finding.id for finding in before.findings}
    near = {each.id for each in before.editions.values()}
    bare = [each for each in audit.editions.values() if each.id not in {*baseline, *audit.superseded}]
    unmatched = {each.id for each in bare}
    findings = []
    for finding in audit.findings:
        is_new: bool | None = finding.id not in known
        # An NLA with no baseline may have been edited too, so only what the draft did to it can be told.
        if finding.edition in unmatched and not (is_new and finding.edition in near):
            is_new = None
        findings.append(replace(finding, is_new=is_new))
    fixed = tuple(_fixed(before, findings, baseline, audit))
    links: list[list[Key]] = []
    caveats = [f"{each.name} {NO_BASELINE}" for each in bare]
    caveats += _caveats_on_dates(audit, old, baseline)
    changes = 0
    for name, edition in baseline.items():
        changes += _safety_changes(edition, audit.editions[name])
        old_text, new_text = texts_of(edition, audit.editions[name])
        if wordless := [text.edition.file for text in (old_text, new_text) if not text.words]:
            caveats.append(f"{wordless[0]} holds facts only, so leftovers of an edit cannot be found")
            continue
        edits = edits_between(old_text, new_text)
        findings += leftovers(old_text, new_text, edits, fixed)
        if len(edits) == 1:
            links.append([each.key for each in findings if each.is_new and each.edition == name])
    rules = audit.rules | {LEFTOVER.id: LEFTOVER}
    reviewed = replace(
        audit,
        findings=in_report_order(findings, rules, audit.editions),
        rules=rules,
        baseline=baseline,
        fixed=fixed,
        safety_changes=changes,
        old_ids=frozenset(known),
        caveats=(*audit.caveats, *caveats),
    )
    return with_causes(reviewed, links).with_waivers(audit.waivers)


def _baselines(audit: Audit, old: Sequence[Edition]) -> dict[str, Edition]:
    """By id, the editions that are reviewed.

    A draft may seem superseded, because it has kept its baseline's date or has a wrong one. So a superseded
    edition is reviewed if it is an edited copy of its baseline, or if no other of its NLA has changed.
    """
    baseline = {
        new.id: each
        for each in sorted(old, key=lambda each: (not each.is_draft, str(each.effective)))
        for new in audit.editions.values()
        if each.appendix == new.appendix or (each.number and each.number == new.number)
    }
    if not baseline:
        titles = listed(list(dict.fromkeys(edition.title for edition in audit.editions.values())))
        raise InputError(old[0].file, f"is {old[0].title}, so it cannot be the baseline for {titles}")
    changed = {id for id in baseline if not _is_among(audit.editions[id], old)}
    followed = {baseline[id] for id in changed - audit.superseded}
    return {
        id: each
        for id, each in baseline.items()
        if id not in audit.superseded
        or (id in changed and (each not in followed or each.effective == audit.editions[id].effective))
    }


def _is_among(edition: Edition, old: Sequence[Edition]) -> bool:
    return any(each.effective == edition.effective and each.is_copy_of(edition) for each in old)


def _caveats_on_dates(audit: Audit, old: Sequence[Edition], baseline: dict[str, Edition]) -> Iterator[str]:
    for edition in audit.editions.values():
        before = baseline.get(edition.id)
        if before and before.effective and (edition.effective or date.max) < before.effective:
            yield f"{edition.file} is dated {edition.effective}, which is before its baseline; check its date"
        elif (
            not before and edition.appendix in {each.appendix for each in old} and not _is_among(edition, old)
        ):
            yield f"{edition.file} is superseded, so it was not reviewed against the baseline"


def _safety_changes(old: Edition, new: Edition) -> int:
    """A signal that is dropped from a list, or a duty that is deleted, may break no rule."""
    from nlagraph.compare.changes import differences

    changes = differences(old, new) if old.graph != new.graph else ()
    return sum(isinstance(each, Change) and each.topic in ("protection", "duty", "speed") for each in changes)


def audit_before(audit: Audit, old: Sequence[Edition]) -> Audit:
    """The audit of each old edition, and of its neighbours, with the old edition in place of the new."""
    holdings, baseline = audit.holdings, _baselines(audit, old)
    reviewed = [audit.editions[name] for name in baseline]
    replaced = {sibling for edition in reviewed for sibling in holdings.timeline.siblings(edition)}
    # A finding's id holds the NLA's title, and a new title must not make every finding new.
    kept = {each.id: replace(each, appendix=audit.editions[name].appendix) for name, each in baseline.items()}
    earlier = Holdings([*(set(holdings.editions) - replaced), *kept.values()], holdings.linksets)
    beside = [holdings.neighbours(each) for each in reviewed]
    beside += [earlier.neighbours(each) for each in earlier.editions if each.id in kept]
    near = {other.id for group in beside for other in group} & audit.editions.keys()
    only = [each for each in earlier.editions if each.id in kept or each.id in near - audit.superseded]
    return run_audit(earlier, audit.as_of, audit.shapes, only=only)


def _fixed(
    before: Audit, findings: Sequence[Finding], baseline: dict[str, Edition], audit: Audit
) -> Iterator[Finding]:
    """A finding that has only changed its figures, or whose words may lie on a lost page, is not fixed."""
    remaining = {finding.id for finding in findings}
    unsettled = {(each.rule, each.subject_iri) for each in findings if each.is_new}
    hidden: set[str] = set()
    for name in {each.edition for each in findings if each.leaves_incomplete} & baseline.keys():
        from nlagraph.compare.run import compare

        resolved = {each.id for each in compare(baseline[name], audit.editions[name]).resolved_findings}
        hidden |= {each.id for each in before.findings if each.edition == baseline[name].id} - resolved
    for finding in before.findings:
        is_gone = finding.id not in remaining and (finding.rule, finding.subject_iri) not in unsettled
        if is_gone and finding.id not in hidden and finding.finding_class != "uncheckable":
            yield finding
