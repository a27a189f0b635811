"""Tries edits by making them on a copy of the text, reading it again and auditing it with its neighbours.

Reading is slow, so edits that have nothing in common share a trial: they stand apart, and touch none of the
same words or findings. An edit passes only in a trial that adds no finding at all.
"""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate

from nlagraph.audit.finding import Finding, Key
from nlagraph.audit.result import Audit
from nlagraph.audit.run import run_audit
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.parallel import parallel_map
from nlagraph.review.candidates import Candidate
from nlagraph.review.edits import edits_between
from nlagraph.review.leftovers import leftovers
from nlagraph.review.reach import inputs_of
from nlagraph.review.words import texts_of

Trial = list[Candidate]

# What a trial costs whatever the size of its edition.
_OVERHEAD = 60_000
# A less likely edit is dropped once it seems to have added a finding.
_WORTH_RETRYING = 0.3


@dataclass(frozen=True)
class Outcome:
    # The findings that went or were reworded.
    changed: tuple[Key, ...] = ()
    # Those that went, if it added none.
    cleared: tuple[Key, ...] = ()
    # False while it waits for a trial.
    is_settled: bool = False


def outcomes_of(candidates: Sequence[Candidate], audit: Audit, budget: int) -> dict[Candidate, Outcome]:
    """The first are tried until the budget is spent. It is counted in bytes of packed graph."""
    touched = {
        each: {one.key for one in audit.findings if one.edition == each.text.edition.id and each.touches(one)}
        for each in candidates
    }
    outcomes: dict[Candidate, Outcome] = {}
    waiting = _shared(candidates, touched)
    while trials := _affordable(waiting, budget):
        budget -= sum(map(_cost, trials))
        passing, doubted = [], []
        for trial, (gone, added) in zip(trials, parallel_map(partial(_try, audit), trials), strict=True):
            if len(trial) == 1:
                outcomes[trial[0]] = _outcome(trial[0], gone, added, audit)
                continue
            suspects = [_nearest(trial, one) for one in added]
            for each in trial:
                own = _outcome(each, [one for one in gone if one.key in touched[each]], [], audit)
                changed = tuple(one.key for one in gone if _nearest(trial, one) == [each])
                is_blamed = [each] in suspects and each.chance < _WORTH_RETRYING
                is_settled = not (added and own.cleared) or is_blamed
                outcomes[each] = Outcome(changed, () if added else own.cleared, is_settled)
                if not is_settled and any(each in some for some in suspects):
                    doubted.append([each])
                elif not is_settled:
                    passing.append(each)
        again = [*_shared(passing, touched), *doubted, *waiting[len(trials) :]]
        waiting = sorted(again, key=lambda trial: min(map(candidates.index, trial)))
    return outcomes


def _shared(candidates: Sequence[Candidate], touched: dict[Candidate, set[Key]]) -> list[Trial]:
    def can_share(one: Candidate, other: Candidate) -> bool:
        return one.text is other.text and touched[one].isdisjoint(touched[other]) and one.is_apart_from(other)

    trials: list[Trial] = []
    for candidate in candidates:
        trial = next((each for each in trials if all(can_share(candidate, other) for other in each)), [])
        trials += [] if trial else [trial]
        trial.append(candidate)
    return trials


def _nearest(trial: Trial, finding: Finding) -> Trial:
    """The edits that most likely added the finding, or cleared it."""
    least = min(each.distance_to(finding) for each in trial)
    return [each for each in trial if each.distance_to(finding) == least]


def _affordable(waiting: list[Trial], budget: int) -> list[Trial]:
    """Half is kept back while a shared trial may have to be made again."""
    count = bisect_right(list(accumulate(map(_cost, waiting))), budget)
    return waiting[: max(2, count // 2) if count > 2 and any(each[1:] for each in waiting) else count]


def _cost(trial: Trial) -> int:
    return _OVERHEAD + len(trial[0].text.edition.graph.packed)


def _outcome(edit: Candidate, gone: list[Finding], added: list[Finding], audit: Audit) -> Outcome:
    """Words that are known to be meant may bring back a finding of the baseline, or be quoted by one."""
    cleared, old = list(gone), {each.id for each in audit.fixed}
    for finding in added:
        earlier = next((each for each in cleared if _is_reworded(each, finding)), None)
        is_excused = earlier or finding.id in old or finding.finding_class == "uncheckable"
        cleared = [each for each in cleared if each is not earlier and edit.is_restoring and is_excused]
    is_useful = any(each.finding_class != "uncheckable" for each in cleared)
    return Outcome(tuple(each.key for each in gone), tuple(each.key for each in cleared if is_useful), True)


def _is_reworded(before: Finding, after: Finding) -> bool:
    """Whether it is the same finding, which now quotes the mended words or can now be checked."""
    is_same_kind = before.shape == after.shape or before.finding_class == "uncheckable"
    lines = {place.line for place in before.evidence} & {place.line for place in after.evidence}
    return bool(lines) and (before.edition, before.rule) == (after.edition, after.rule) and is_same_kind


def _try(audit: Audit, trial: Trial) -> tuple[list[Finding], list[Finding]]:
    """The findings that the edits clear, and those that they add. Edits that spoil the text clear none."""
    text = trial[0].text
    try:
        assert text.edition.original
        edited = text.edition.original.with_lines(text.edited((e.start, e.end, e.suggested) for e in trial))
    except InputError:
        return [], []
    if (edited.effective, edited.appendix) != (text.edition.effective, text.edition.appendix):
        return [], []
    before, after = ({each.key: each for each in some} for some in _findings(audit, text.edition, edited))
    return [before[key] for key in before if key not in after], [after[k] for k in after if k not in before]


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
    after = list(
        run(holdings, only=[e for e in holdings.editions if e is new or e.id in ids - {old.id}]).findings
    )
    if baseline := audit.baseline.get(old.id):
        texts = texts_of(baseline, new)
        after += leftovers(texts[0], texts[1], edits_between(*texts), audit.fixed)
    # A draft's id is a digest of its facts, so an edit changes it.
    return before, [_under(old.id, new.id, each) for each in after]


def _under(id: str, new_id: str, finding: Finding) -> Finding:
    places = (replace(each, edition=id) if each.edition == new_id else each for each in finding.evidence)
    return replace(finding, edition=id if finding.edition == new_id else finding.edition, evidence=(*places,))
