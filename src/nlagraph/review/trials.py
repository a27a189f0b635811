"""Tries edits by making them on a copy of the text, reading that again and auditing it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from sys import maxsize

from nlagraph.audit.finding import Finding, Key
from nlagraph.audit.result import Audit
from nlagraph.audit.run import run_audit
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence
from nlagraph.graph.holdings import Holdings
from nlagraph.review.candidates import Candidate
from nlagraph.review.edits import edits_between
from nlagraph.review.leftovers import leftovers
from nlagraph.review.reach import inputs_of
from nlagraph.review.words import texts_of

# How many columns the other edits on its line may have moved a passage.
_DRIFT = 10


@dataclass(frozen=True)
class Outcome:
    # The findings that went or were reworded.
    changed: tuple[Key, ...] = ()
    # Those that went, if it added none.
    cleared: tuple[Key, ...] = ()


def outcomes_of(edits: Sequence[Candidate], audit: Audit) -> list[Outcome]:
    """Edits of one text may share a trial, if they are for different findings.

    Each is then credited only with its own. A new finding counts against those in the words that it cites,
    or else against all.
    """
    text, old = edits[0].text, edits[0].text.edition
    assert old.original
    try:
        new = old.original.with_lines(text.edited((each.start, each.end, each.suggested) for each in edits))
    except InputError:
        new = None
    if new is None or (new.effective, new.appendix) != (old.effective, old.appendix):
        return [Outcome() for _ in edits]
    before, after = ({each.key: each for each in some} for some in _findings(audit, old, new))
    gone = [each for key, each in before.items() if key not in after and each.edition in audit.editions]
    added = [(each, _cited_by(each, edits) or edits) for key, each in after.items() if key not in before]
    return [
        _outcome(
            edit,
            [each for each in gone if len(edits) == 1 or each.key in edit.keys],
            [each for each, suspects in added if edit in suspects],
            audit,
        )
        for edit in edits
    ]


def _cited_by(finding: Finding, edits: Sequence[Candidate]) -> list[Candidate]:
    def holds(passage: Evidence, edit: Evidence) -> bool:
        first = passage.line or 0, (passage.column or 0) - _DRIFT
        last = passage.end_line or passage.line or 0, (passage.end_column or maxsize) + _DRIFT
        return first <= (edit.line or 0, edit.column or 0) <= last

    places = {each: each.text.place(each.start, each.end) for each in edits}
    return [each for each in edits if any(holds(passage, places[each]) for passage in finding.evidence)]


def _outcome(edit: Candidate, gone: list[Finding], new: list[Finding], audit: Audit) -> Outcome:
    """Words that are nearly certain may bring back a finding of the baseline, or be quoted by one."""
    changed, cleared = tuple(each.key for each in gone), list(gone)
    for added in new:
        reworded = next((each for each in cleared if _is_reworded(each, added)), None)
        is_old = reworded or added.id in audit.old_ids or added.finding_class == "uncheckable"
        if not (is_old and edit.is_restoring):
            return Outcome(changed)
        if reworded:
            cleared.remove(reworded)
    if all(each.finding_class == "uncheckable" for each in cleared):
        return Outcome(changed)
    return Outcome(changed, tuple(each.key for each in cleared))


def _is_reworded(before: Finding, after: Finding) -> bool:
    """Whether it is the same finding, which now quotes the mended words or can now be checked."""
    is_same_kind = before.shape == after.shape or before.finding_class == "uncheckable"
    lines = {place.line for place in before.evidence} & {place.line for place in after.evidence}
    return bool(lines) and (before.edition, before.rule) == (after.edition, after.rule) and is_same_kind


def _findings(audit: Audit, old: Edition, new: Edition) -> tuple[list[Finding], list[Finding]]:
    """Those of the editions that the change can reach, before it and after, under the ids that they had."""
    held, run = audit.holdings, partial(run_audit, as_of=audit.as_of, shapes=audit.shapes)
    holdings = Holdings((new if each == old else each for each in held.editions), held.linksets)
    new = next(each for each in holdings.editions if each.id == new.id)
    # A user's shape may use any fact of a neighbour.
    reached = [
        each
        for each in dict.fromkeys([*held.neighbours(old), *holdings.neighbours(new)])
        if not held.timeline.is_superseded(each, audit.as_of)
        and (audit.shapes or inputs_of(each, held) != inputs_of(each, holdings))
    ]
    ids = {old.id, *(each.id for each in reached)}
    before = [each for each in audit.findings if each.edition in ids]
    if unaudited := [each for each in reached if each.id not in audit.editions]:
        before += run(held, only=unaudited).findings
    only = [new, *(each for each in holdings.editions if each in reached)]
    after = list(run(holdings, only=only).findings)
    if baseline := audit.baseline.get(old.id):
        was, now = texts_of(baseline, new)
        after += leftovers(was, now, edits_between(was, now), audit.fixed)
    # A draft's id is a digest of its facts, so an edit changes it.
    return before, [replace(each, edition=old.id) if each.edition == new.id else each for each in after]
