"""Tries edits by making them on a copy of the text and auditing again.

An audit is slow, so edits that touch none of the same findings share a trial. Where one of them adds a
finding, those that seemed harmless are tried again without it.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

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
from nlagraph.review.words import Text, texts_of

_MOST_TRIALS = 4
# The bytes of packed graph that one round of trials may audit. A real NLA has up to a fifth of this.
ROUND_BYTES = 600_000


@dataclass(frozen=True, eq=False)
class Attempt:
    text: Text
    candidate: Candidate
    # The distinctive words that it takes out and puts in, and the findings that it may bear on.
    keys: set[str]
    touched: frozenset[Key]

    def touches(self, finding: Finding) -> bool:
        return self.text.is_touched_by(finding, self.candidate.start, self.candidate.end, self.keys)

    def is_quoted_by(self, finding: Finding) -> bool:
        """Whether the finding cites the edited line, and names what was put in."""
        put_in = {word.key for word in self.text.words_in(self.candidate.suggested)}
        return self.is_near(finding, 0) and any(
            word.key in put_in for word in self.text.words_in(finding.message)
        )

    def is_near(self, finding: Finding, most: int = 4) -> bool:
        own = self.text.place(self.candidate.start, self.candidate.end)
        lines = (each.line or 0 for each in finding.evidence if each.edition == own.edition)
        return any(abs(line - (own.line or 0)) <= most for line in lines)

    def is_apart_from(self, other: "Attempt") -> bool:
        """An unlikely edit tends to add findings round it, which would cast doubt on a likely one nearby."""
        one, another = self.candidate, other.candidate
        is_unequal = min(one.score, another.score) < max(one.score, another.score) / 2
        is_near = self.text is other.text and (
            self.text.line_at(one.start) == self.text.line_at(another.start)
            or (is_unequal and abs(one.start - another.start) < 2000)
        )
        is_shared = self.touched & other.touched or self.keys & other.keys
        return bool(self.touched and other.touched) and not is_near and not is_shared


@dataclass(frozen=True)
class Outcome:
    # The findings that went or were reworded, and those that went if it seems to have added none.
    changed: tuple[Key, ...] = ()
    cleared: tuple[Key, ...] = ()
    # Whether another edit of its trial may account for what was seen.
    is_in_doubt: bool = False


def outcomes_of(attempts: Sequence[Attempt], audit: Audit) -> dict[Attempt, Outcome]:
    """The likeliest are tried. A large set of documents gets fewer trials, and no second round."""
    size = sum(len(edition.graph.packed) for edition in _affected(audit, attempts))
    most = max(1, min(_MOST_TRIALS, ROUND_BYTES // size))
    ranked = sorted(attempts, key=lambda each: (not each.touched, -each.candidate.score))
    outcomes = _run(_shared(ranked, most), audit)
    if most < 3:
        return outcomes
    doubted = [each for each in ranked if each in outcomes and outcomes[each].is_in_doubt]
    trials = _shared([each for each in doubted if outcomes[each].cleared], most)
    trials += [[each] for each in doubted if not outcomes[each].cleared and each.candidate.score >= 0.5]
    retried = _run(trials[:most], audit)
    unsettled = (each for each in doubted if each not in retried or retried[each].is_in_doubt)
    return outcomes | retried | {each: Outcome(outcomes[each].changed) for each in unsettled}


def _shared(attempts: Sequence[Attempt], most: int) -> list[list[Attempt]]:
    """Each goes in the first trial that has room for it, if any has."""
    trials: list[list[Attempt]] = [[] for _ in range(most)]
    for attempt in attempts:
        next((trial for trial in trials if all(map(attempt.is_apart_from, trial))), []).append(attempt)
    return list(filter(None, trials))


def _run(trials: Sequence[Sequence[Attempt]], audit: Audit) -> dict[Attempt, Outcome]:
    results = zip(trials, parallel_map(partial(_try, audit), trials), strict=True)
    return {each: one for trial, outcomes in results for each, one in zip(trial, outcomes, strict=True)}


def _affected(audit: Audit, attempts: Sequence[Attempt]) -> list[Edition]:
    """The edited editions, and the audited ones that are checked against them."""
    edited = {attempt.text.edition for attempt in attempts}
    near = {other for edition in edited for other in audit.holdings.neighbours(edition)}
    current = (each for each in audit.editions.values() if each.id not in audit.superseded)
    return [edition for edition in current if edition in edited or edition in near]


def _try(audit: Audit, trial: Sequence[Attempt]) -> list[Outcome]:
    affected = {edition.id for edition in _affected(audit, trial)}
    try:
        after = {finding.key: finding for finding in _findings_after(audit, trial, affected)}
    except InputError:
        return [Outcome(is_in_doubt=len(trial) > 1) for _ in trial]
    gone = [each for each in audit.findings if each.edition in affected and each.key not in after]
    known = {each.key for each in audit.findings}
    added = [(each, _suspects(each, gone, trial)) for each in after.values() if each.key not in known]
    changed = {each: [one for one in gone if len(trial) == 1 or one.key in each.touched] for each in trial}
    cleared = {each: list(changed[each]) for each in trial}
    # For each attempt, how many suspects there are for each finding that it may have added.
    charges: dict[Attempt, list[int]] = defaultdict(list)
    for finding, suspects in added:
        for attempt in suspects:
            earlier = next((each for each in cleared[attempt] if _is_reworded(each, finding)), None)
            cleared[attempt] = [each for each in cleared[attempt] if each is not earlier]
            if not (attempt.candidate.is_restoring and (earlier or finding.finding_class == "uncheckable")):
                charges[attempt].append(len(suspects))
    outcomes = []
    for attempt in trial:
        is_useful = any(each.finding_class != "uncheckable" for each in cleared[attempt])
        outcomes.append(
            Outcome(
                changed=tuple(each.key for each in changed[attempt]),
                cleared=tuple(each.key for each in cleared[attempt] if is_useful and attempt not in charges),
                is_in_doubt=is_useful and bool(charges) and 1 not in charges.get(attempt, ()),
            )
        )
    return outcomes


def _suspects(added: Finding, gone: Sequence[Finding], trial: Sequence[Attempt]) -> Sequence[Attempt]:
    """The attempts that may have added a finding, on the strongest grounds that any of them meets."""
    earlier = {each.key for each in gone if each.subject_iri == added.subject_iri}
    return (
        [each for each in trial if each.is_quoted_by(added)]
        or [each for each in trial if each.touches(added) or earlier & each.touched]
        or [each for each in trial if each.is_near(added)]
        or trial
    )


def _is_reworded(before: Finding, after: Finding) -> bool:
    """Whether it is the same finding, which now quotes the mended words or can now be checked."""
    is_same_kind = before.shape == after.shape or before.finding_class == "uncheckable"
    lines = {place.line for place in before.evidence} & {place.line for place in after.evidence}
    return bool(lines) and (before.edition, before.rule) == (after.edition, after.rule) and is_same_kind


def _findings_after(audit: Audit, trial: Sequence[Attempt], affected: set[str]) -> Iterator[Finding]:
    """The findings once the trial's edits are made, under the ids that the editions had."""
    lines: dict[Edition, dict[int, str]] = defaultdict(dict)
    for attempt in trial:
        place = attempt.text.place(attempt.candidate.start, attempt.candidate.end)
        assert place.line and place.mark and place.quote is not None
        edited_line = (
            place.quote[: place.mark[0]] + attempt.candidate.suggested + place.quote[place.mark[1] :]
        )
        lines[attempt.text.edition][place.line] = edited_line
    originals = {each: each.original for each in lines if each.original}
    reread = parallel_map(lambda each: originals[each].with_lines(lines[each]), list(originals))
    edited = dict(zip(originals, reread, strict=True))
    if any(new.effective != old.effective for old, new in edited.items()):
        raise InputError("suggestion", "an edit to the date makes another edition")
    holdings = Holdings((edited.get(each, each) for each in audit.holdings.editions), audit.holdings.linksets)
    # A draft's id is a digest of its facts, so an edit changes it.
    ids = {new.id: old.id for old, new in edited.items()}
    only = [each for each in holdings.editions if ids.get(each.id, each.id) in affected]
    findings = list(run_audit(holdings, audit.as_of, audit.shapes, only=only).findings)
    for edition in only:
        if baseline := audit.baseline.get(ids.get(edition.id, edition.id)):
            texts = texts_of(baseline, edition)
            findings += leftovers(texts[0], texts[1], edits_between(*texts), audit.fixed)
    for finding in findings:
        evidence = tuple(
            replace(each, edition=ids.get(each.edition, each.edition)) for each in finding.evidence
        )
        yield replace(finding, edition=ids.get(finding.edition, finding.edition), evidence=evidence)
