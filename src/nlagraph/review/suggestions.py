"""Tries the likeliest fixes, by making them and auditing again, and offers those that do only good.

An audit is slow, so edits that touch none of the same findings share a trial, and the trials are few.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from nlagraph.audit.causes import summary_of, with_causes
from nlagraph.audit.finding import Cause, Finding, Key, Suggestion
from nlagraph.audit.result import Audit
from nlagraph.audit.run import run_audit
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.parallel import parallel_map
from nlagraph.review.candidates import Candidate, candidates_for, undoings
from nlagraph.review.edits import edits_between
from nlagraph.review.leftovers import LEFTOVER, leftovers
from nlagraph.review.words import Text, Word, distinctive_keys, texts_of

_WEIGHTS = {"error": 4, "warning": 3, "info": 1}
_MOST_TRIALS = 5
# The bytes of packed graph that all trials together may audit. Many editions still get one trial.
_TRIAL_BYTES = 500_000
# Below the first score a candidate is not tried. From the second, what it changes has one cause.
_LEAST_SCORE, _SURE_SCORE = 0.2, 0.9
# For each edition, the findings that are searched for a fix, and the candidates that are kept.
_MOST_FINDINGS, _MOST_CANDIDATES = 100, 200


@dataclass(frozen=True, eq=False)
class _Attempt:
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

    def is_apart_from(self, other: "_Attempt") -> bool:
        """An unlikely edit tends to add findings round it, which would cast doubt on a likely one nearby."""
        one, another = self.candidate, other.candidate
        is_unequal = min(one.score, another.score) < max(one.score, another.score) / 2
        is_near = self.text is other.text and (
            self.text.line_at(one.start) == self.text.line_at(another.start)
            or (is_unequal and abs(one.start - another.start) < 2000)
        )
        is_shared = self.touched & other.touched or self.keys & other.keys
        return bool(self.touched and other.touched) and not is_near and not is_shared


def with_suggestions(audit: Audit) -> Audit:
    """The causes with their likely fixes. Findings that one fix clears become one cause."""
    attempts = [attempt for edition in audit.editions.values() for attempt in _attempts(audit, edition)]
    if not attempts:
        return audit
    trials = _shared_trials(attempts, audit)
    results = parallel_map(partial(_try, audit), trials)
    tried = [each for outcomes in results for each in outcomes]
    attempts = [attempt for trial in trials for attempt in trial]
    found, links = [], [cause.findings for cause in audit.causes.values()]
    for attempt, (changed, cleared) in zip(attempts, tried, strict=True):
        if cleared:
            found.append((attempt, cleared))
        if changed and (cleared or attempt.candidate.score >= _SURE_SCORE):
            links.append(tuple(changed))
    weights = {each.key: _WEIGHTS[each.severity] for each in audit.findings}
    found.sort(
        key=lambda each: (
            -sum(map(weights.__getitem__, each[1])),
            -each[0].candidate.score,
            each[0].candidate.start,
        )
    )
    audit = with_causes(audit, links)
    cause_of = {finding.key: finding.cause for finding in audit.findings}
    by_cause = defaultdict(list)
    for attempt, cleared in found:
        by_cause[cause_of[cleared[0]]].append((_suggestion(attempt, cleared), attempt.candidate.score))
    fuller = {name: _with_fixes(audit.causes[name], fixes) for name, fixes in by_cause.items()}
    return replace(audit, causes=audit.causes | fuller)


def _attempts(audit: Audit, edition: Edition) -> Iterator[_Attempt]:
    live = [each for each in audit.findings if each.edition == edition.id and each.counts]
    wanted = [each for each in live if each.finding_class != "uncheckable" and each.is_new is not False]
    if not wanted or not edition.original or len(edition.graph.packed) > _TRIAL_BYTES // 2:
        return
    text, *old = texts_of(edition, *filter(None, [audit.baseline.get(edition.id)]))
    guesses = list(candidates_for(wanted[:_MOST_FINDINGS], text))
    if old and old[0].words:
        guesses += undoings(edits_between(old[0], text), old[0], text)
    near = {edition.id, *(other.id for other in audit.holdings.neighbours(edition))}
    findings = [each for each in audit.findings if each.edition in near and not each.superseded]
    for candidate in _likeliest(guesses):
        words = text.words_in(f"{text.string[candidate.start : candidate.end]} ; {candidate.suggested}")
        # A plain word bears on the things that are named beside it.
        index = text.index_of(candidate.start)
        beside = [each for each in text.words[max(0, index - 1) : index + 4] if each.kind != "name"]
        keys = distinctive_keys(words) or _numbers(words) or distinctive_keys(beside) | _numbers(beside)
        attempt = _Attempt(text, candidate, keys, frozenset())
        yield replace(attempt, touched=frozenset(each.key for each in findings if attempt.touches(each)))


def _numbers(words: Sequence[Word]) -> set[str]:
    return {word.key for word in words if word.kind == "number"}


def _likeliest(guesses: Iterable[Candidate]) -> list[Candidate]:
    """An edit that has several grounds is the likelier, and each further guess at one word is less likely."""
    same = defaultdict(list)
    for each in sorted(guesses, key=lambda each: -each.score):
        same[each.start, each.end, each.suggested].append(each)
    scores = {best: best.score * (1 + 0.2 * min(len(others), 5)) for best, *others in same.values()}
    ranks: Counter[int] = Counter()
    ranked = []
    for each in sorted(scores, key=lambda each: -scores[each]):
        ranked.append(replace(each, score=scores[each] * 0.8 ** ranks[each.start]))
        ranks[each.start] += 1
    likely = (each for each in ranked if each.score >= _LEAST_SCORE)
    return sorted(likely, key=lambda each: -each.score)[:_MOST_CANDIDATES]


def _shared_trials(attempts: Sequence[_Attempt], audit: Audit) -> list[list[_Attempt]]:
    """The likeliest attempts are placed first, each in the first trial that has room for it."""
    size = sum(len(edition.graph.packed) for edition in _affected(audit, attempts))
    trials: list[list[_Attempt]] = [[] for _ in range(max(1, min(_MOST_TRIALS, _TRIAL_BYTES // size)))]
    for attempt in sorted(attempts, key=lambda each: (not each.touched, -each.candidate.score)):
        next((trial for trial in trials if all(map(attempt.is_apart_from, trial))), []).append(attempt)
    return list(filter(None, trials))


def _affected(audit: Audit, attempts: Sequence[_Attempt]) -> list[Edition]:
    """The edited editions, and the audited ones that are checked against them."""
    edited = {attempt.text.edition for attempt in attempts}
    near = {other for edition in edited for other in audit.holdings.neighbours(edition)}
    current = (each for each in audit.editions.values() if each.id not in audit.superseded)
    return [edition for edition in current if edition in edited or edition in near]


def _try(audit: Audit, trial: Sequence[_Attempt]) -> list[tuple[list[Key], list[Key]]]:
    """For each attempt, the findings that it changes, and those that it clears if it surely added none."""
    affected = {edition.id for edition in _affected(audit, trial)}
    try:
        after = {finding.key: finding for finding in _findings_after(audit, trial, affected)}
    except InputError:
        return [([], []) for _ in trial]
    gone = [each for each in audit.findings if each.edition in affected and each.key not in after]
    known = {each.key for each in audit.findings}
    added = [(each, _suspects(each, gone, trial)) for each in after.values() if each.key not in known]
    outcomes = []
    for attempt in trial:
        changed = [each for each in gone if len(trial) == 1 or each.key in attempt.touched]
        cleared, is_harmless = list(changed), True
        for finding in (each for each, suspects in added if attempt in suspects):
            earlier = next((each for each in cleared if _is_reworded(each, finding)), None)
            cleared = [each for each in cleared if each is not earlier]
            is_excused = earlier or finding.finding_class == "uncheckable"
            is_harmless = is_harmless and bool(is_excused) and attempt.candidate.is_restoring
        is_useful = is_harmless and any(each.finding_class != "uncheckable" for each in cleared)
        outcomes.append(([each.key for each in changed], [each.key for each in cleared if is_useful]))
    return outcomes


def _suspects(added: Finding, gone: Sequence[Finding], trial: Sequence[_Attempt]) -> Sequence[_Attempt]:
    """The attempts that may have added a finding, on the strongest grounds that any of them meets."""
    earlier = {each.key for each in gone if each.subject_iri == added.subject_iri}
    return (
        [each for each in trial if each.is_quoted_by(added)]
        or [each for each in trial if each.touches(added) or earlier & each.touched]
        or [each for each in trial if each.is_near(added)]
        or trial
    )


def _is_reworded(before: Finding, after: Finding) -> bool:
    """Whether it is the same finding, which now quotes the mended words."""
    lines = {place.line for place in before.evidence} & {place.line for place in after.evidence}
    return bool(lines) and (before.edition, before.shape) == (after.edition, after.shape)


def _findings_after(audit: Audit, trial: Sequence[_Attempt], affected: set[str]) -> Iterator[Finding]:
    """The findings once the trial's edits are made, under the ids that the editions had."""
    lines: dict[Edition, dict[int, str]] = defaultdict(dict)
    for attempt in trial:
        place = attempt.text.place(attempt.candidate.start, attempt.candidate.end)
        assert place.line and place.mark and place.quote is not None
        edited_line = (
            place.quote[: place.mark[0]] + attempt.candidate.suggested + place.quote[place.mark[1] :]
        )
        lines[attempt.text.edition][place.line] = edited_line
    edited = {each: each.original.with_lines(lines[each]) for each in lines if each.original}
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


def _suggestion(attempt: _Attempt, cleared: Sequence[Key]) -> Suggestion:
    """Words are added on each side until `printed` stands only once on its line."""
    text, candidate = attempt.text, attempt.candidate
    start, end = candidate.start, candidate.end
    first, last = text.line_at(start)
    while (start, end) != (first, last) and (
        not text.string[start:end].strip() or text.string.count(text.string[start:end], first, last) > 1
    ):
        start = max(first, text.string.rfind(" ", first, max(first, start - 1)) + 1)
        end = last if (space := text.string.find(" ", end + 1, last)) < 0 else space
    suggested = text.string[start : candidate.start] + candidate.suggested + text.string[candidate.end : end]
    clears = tuple(name for _, name in cleared)
    return Suggestion(text.place(start, end), text.string[start:end], suggested, candidate.reason, clears)


def _with_fixes(cause: Cause, fixes: Sequence[tuple[Suggestion, float]]) -> Cause:
    best, score = fixes[0]
    # Nothing shows whether the edit behind a leftover was meant.
    least = 0 if all(name.startswith(LEFTOVER.id) for name in best.clears) else score / 2
    rivals = [each for each, own in fixes if set(each.clears) & set(best.clears) and own > least]
    is_undecided = any(len(each.clears) == len(best.clears) for each in rivals[1:])
    cause = replace(cause, suggestions=tuple(each for each, _ in fixes), is_undecided=is_undecided)
    if len(best.clears) < 2 or (len({each.place.line for each in rivals}) > 1 and is_undecided):
        return cause
    summary = summary_of(len(cause.findings), best.place)
    return replace(cause, summary=summary, place=best.place)
