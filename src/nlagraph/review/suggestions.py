"""Chooses the likeliest fixes to try, and gives each cause those that did only good."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from nlagraph.audit.causes import summary_of, with_causes, words_at
from nlagraph.audit.finding import Cause, Finding, Key, Suggestion
from nlagraph.audit.result import Audit
from nlagraph.graph.edition import Edition
from nlagraph.parallel import parallel_map
from nlagraph.prose import count, listed
from nlagraph.review.candidates import Candidate, candidates_for
from nlagraph.review.leftovers import LEFTOVER
from nlagraph.review.trials import Outcome, outcomes_of
from nlagraph.review.words import texts_of

_WEIGHTS = {"error": 4, "warning": 3, "info": 1}
# From this chance on, the findings that a candidate explains have one cause.
_SURE_CHANCE = 0.6
_LEAST_CHANCE, _SHARING_CHANCE, _LIKELY_CHANCE = 0.08, 0.2, 0.45
_TRIALS_AT_ONCE = 4
_DOCUMENT_AND_NEIGHBOURS = 3
_MOST_EDITIONS, _MOST_FINDINGS, _MOST_BYTES = 20, 100, 310_000
# The bytes of packed graph in a large NLA. Starting a trial costs as much as 37,000 more.
_LARGE_NLA, _OVERHEAD = 49_000, 37_000


@dataclass
class _Budget:
    """How many trials of a large NLA may be made. One of a short NLA counts as less."""

    likely: float
    others: float
    # Whether likely edits share their trials.
    is_shared: bool = False

    def pays_for(self, candidate: Candidate, *, is_likely: bool) -> bool:
        cost = (len(candidate.text.edition.graph.packed) + _OVERHEAD) / (_LARGE_NLA + _OVERHEAD)
        if cost > (self.likely if is_likely else self.others):
            return False
        self.likely -= cost * is_likely
        self.others -= cost * (not is_likely)
        return True


def with_suggestions(audit: Audit) -> Audit:
    """The causes with their likely fixes. Findings that one fix clears become one cause."""
    wanted = _wanting_fixes(audit)
    reviewed = [each for each in wanted if each.is_draft or str(each.effective) > str(audit.as_of)]
    searched = sorted(wanted, key=lambda each: each not in reviewed)[:_MOST_EDITIONS]
    if reviewed or audit.baseline or len(wanted) <= _DOCUMENT_AND_NEIGHBOURS:
        budget = _Budget(likely=10, others=3.2)
    else:
        # A survey of many documents gets less, since nobody is editing them all.
        budget = _Budget(likely=2 + min(len(wanted), 50) / 14, others=0.57, is_shared=True)
    proposed = (each for edition in searched for each in _candidates(audit, edition, wanted[edition]))
    candidates = [each for each in proposed if each.chance >= _LEAST_CHANCE]
    candidates.sort(key=lambda each: -_priority(each) * (3 if each.text.edition in reviewed else 1))
    outcomes = _outcomes(candidates, audit, budget)
    untried = [each for each in candidates if each not in outcomes]
    links = [cause.findings for cause in audit.causes.values()]
    links += [one.changed for each, one in outcomes.items() if one.cleared or each.chance >= _SURE_CHANCE]
    links += [tuple(one.key for one in each.grounds) for each in untried if each.chance >= _SURE_CHANCE]
    audit = with_causes(audit, links)
    findings = {finding.key: finding for finding in audit.findings}
    by_cause = defaultdict(list)
    for each, cleared in ((each, one.cleared) for each, one in outcomes.items() if one.cleared):
        weight = sum(_WEIGHTS[findings[key].severity] for key in cleared)
        by_cause[findings[cleared[0]].cause].append((weight, each.chance, _suggestion(each, cleared)))
    # The other side of a dispute may not have had its trial.
    rivals = {findings[e.grounds[0].key].cause: e.chance for e in sorted(untried, key=lambda e: e.chance)}
    fuller = {id: _with_fixes(audit.causes[id], fixes, rivals.get(id, 0)) for id, fixes in by_cause.items()}
    note = f"no fix was sought for {count(len(wanted) - len(searched), 'edition')}; audit fewer at a time"
    caveats = (*audit.caveats, note) if len(wanted) > len(searched) else audit.caveats
    return replace(audit, causes=audit.causes | fuller, caveats=caveats)


def _outcomes(waiting: list[Candidate], audit: Audit, budget: _Budget) -> dict[Candidate, Outcome]:
    """Each is tried, unless a far likelier one has cleared its findings."""
    outcomes: dict[Candidate, Outcome] = {}
    while True:
        wave: list[list[Candidate]] = []
        for each in (each for each in waiting if each not in outcomes):
            rivals = [other.chance for other, one in outcomes.items() if each.keys <= set(one.cleared)]
            if 3 * each.chance <= max(rivals, default=0):
                continue
            # The other side of a dispute is as much worth its trial as the side that passed.
            is_likely = each.chance >= _LIKELY_CHANCE or bool(rivals)
            shared = next((trial for trial in wave if all(map(each.is_apart_from, trial))), None)
            if shared and budget.is_shared and each.chance >= _SHARING_CHANCE:
                shared.append(each)
            elif len(wave) < _TRIALS_AT_ONCE and budget.pays_for(each, is_likely=is_likely):
                wave.append([each])
        if not wave:
            return outcomes
        for trial, own in zip(wave, parallel_map(partial(outcomes_of, audit=audit), wave), strict=True):
            outcomes |= zip(trial, own, strict=True)


def _wanting_fixes(audit: Audit) -> dict[Edition, list[Finding]]:
    """The editions with the gravest findings come first."""
    wanted = defaultdict(list)
    for finding in audit.findings:
        edition = audit.editions[finding.edition]
        is_open = finding.counts and (finding.is_new or not audit.baseline)
        can_be_tried = edition.original and len(edition.graph.packed) < _MOST_BYTES
        if is_open and can_be_tried and finding.finding_class != "uncheckable":
            wanted[edition].append(finding)
    return wanted


def _candidates(audit: Audit, edition: Edition, findings: Sequence[Finding]) -> Iterator[Candidate]:
    texts = texts_of(edition, *filter(None, [audit.baseline.get(edition.id)]))
    return candidates_for(findings[:_MOST_FINDINGS], *texts)


def _priority(candidate: Candidate) -> float:
    """A finding of damage already says how the words were read."""
    weights = [_WEIGHTS[each.severity] * (0.5 if each.is_damage else 1) for each in candidate.grounds]
    return float(candidate.chance * sum(weights) ** 0.5)


def _suggestion(candidate: Candidate, cleared: Sequence[Key]) -> Suggestion:
    """Words are added on each side until `printed` stands only once on its line."""
    text, start, end = candidate.text, candidate.start, candidate.end
    first, last = text.line_at(start)
    while (start, end) != (first, last) and (
        not text.string[start:end].strip() or text.string.count(text.string[start:end], first, last) > 1
    ):
        start = max(first, text.string.rfind(" ", first, max(first, start - 1)) + 1)
        end = last if (space := text.string.find(" ", end + 1, last)) < 0 else space
    suggested = text.string[start : candidate.start] + candidate.suggested + text.string[candidate.end : end]
    clears = tuple(name for _, name in cleared)
    return Suggestion(text.place(start, end), text.string[start:end], suggested, candidate.reason, clears)


def _with_fixes(cause: Cause, fixes: list[tuple[int, float, Suggestion]], untried: float) -> Cause:
    """Each fix comes with the weight of what it clears, and its chance. `untried` is the best of the rest."""
    fixes.sort(key=lambda each: (-each[0], -each[1]))
    _, chance, best = fixes[0]
    # Nothing shows whether the edit behind a leftover was meant.
    least = 0 if all(name.startswith(LEFTOVER.id) for name in best.clears) else chance / 5
    rivals = [each for _, own, each in fixes if set(each.clears) & set(best.clears) and own > least]
    is_undecided = untried > chance / 2 or any(len(each.clears) == len(best.clears) for each in rivals[1:])
    cause = replace(cause, suggestions=tuple(each for *_, each in fixes), is_undecided=is_undecided)
    if len(cause.findings) < 2:
        return cause
    lines = sorted({each.place.line or 0 for each in rivals})
    if is_undecided and len(lines) > 1:
        return replace(
            cause, summary=summary_of(len(cause.findings), f"lines {listed(list(map(str, lines)))}")
        )
    return replace(cause, summary=summary_of(len(cause.findings), words_at(best.place)), place=best.place)
