"""Chooses the likeliest fixes to try, and gives each cause those that did only good."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from nlagraph.audit.causes import summary_of, with_causes
from nlagraph.audit.finding import Cause, Key, Suggestion
from nlagraph.audit.result import Audit
from nlagraph.graph.edition import Edition
from nlagraph.review.candidates import Candidate, candidates_for, undoings
from nlagraph.review.edits import edits_between
from nlagraph.review.leftovers import LEFTOVER
from nlagraph.review.trials import ROUND_BYTES, Attempt, Outcome, outcomes_of
from nlagraph.review.words import Word, distinctive_keys, texts_of

_WEIGHTS = {"error": 4, "warning": 3, "info": 1}
# Below the first score a candidate is not tried. From the second, what it changes has one cause.
_LEAST_SCORE, _SURE_SCORE = 0.2, 0.9
# For each edition, the findings that are searched for a fix, and the candidates that are kept.
_MOST_FINDINGS, _MOST_CANDIDATES = 100, 200
# The editions whose fixes are tried together. Each holds some 5 MB of words and facts until then.
_MOST_EDITIONS = 12


def with_suggestions(audit: Audit) -> Audit:
    """The causes with their likely fixes. Findings that one fix clears become one cause."""
    links = [cause.findings for cause in audit.causes.values()]
    weights = {each.key: _WEIGHTS[each.severity] for each in audit.findings}
    found = []
    for attempt, outcome in _outcomes(audit):
        score = attempt.candidate.score
        if outcome.cleared or score >= _SURE_SCORE:
            links.append(outcome.changed)
        if cleared := outcome.cleared:
            rank = -sum(map(weights.__getitem__, cleared)), -score, attempt.candidate.start
            found.append((rank, cleared[0], _suggestion(attempt, cleared), score))
    audit = with_causes(audit, links)
    cause_of = {finding.key: finding.cause for finding in audit.findings}
    by_cause = defaultdict(list)
    for _, key, suggestion, score in sorted(found, key=lambda each: each[0]):
        by_cause[cause_of[key]].append((suggestion, score))
    fuller = {name: _with_fixes(audit.causes[name], fixes) for name, fixes in by_cause.items()}
    return replace(audit, causes=audit.causes | fuller)


def _outcomes(audit: Audit) -> Iterator[tuple[Attempt, Outcome]]:
    by_edition = filter(None, (list(_attempts(audit, edition)) for edition in audit.editions.values()))
    while attempts := list(chain.from_iterable(islice(by_edition, _MOST_EDITIONS))):
        yield from outcomes_of(attempts, audit).items()


def _attempts(audit: Audit, edition: Edition) -> Iterator[Attempt]:
    live = [each for each in audit.findings if each.edition == edition.id and each.counts]
    wanted = [
        each for each in live if each.finding_class != "uncheckable" and (each.is_new or not audit.baseline)
    ]
    if not wanted or not edition.original or len(edition.graph.packed) > ROUND_BYTES // 2:
        return
    text, *old = texts_of(edition, *filter(None, [audit.baseline.get(edition.id)]))
    guesses = list(candidates_for(wanted[:_MOST_FINDINGS], text))
    if old and old[0].words:
        # A weak guess is not worth a trial where the old words are known.
        guesses = [each for each in guesses if each.score >= 0.5]
        guesses += undoings(edits_between(old[0], text), old[0], text)
    near = {edition.id, *(other.id for other in audit.holdings.neighbours(edition))}
    findings = [each for each in audit.findings if each.edition in near and not each.superseded]
    for candidate in _likeliest(guesses):
        words = text.words_in(f"{text.string[candidate.start : candidate.end]} ; {candidate.suggested}")
        # A plain word bears on the things that are named beside it.
        index = text.index_of(candidate.start)
        beside = [each for each in text.words[max(0, index - 1) : index + 4] if each.kind != "name"]
        keys = distinctive_keys(words) or _numbers(words) or distinctive_keys(beside) | _numbers(beside)
        attempt = Attempt(text, candidate, keys, frozenset())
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
        is_restoring = each.is_restoring and not ranks[each.start]
        ranked.append(replace(each, score=scores[each] * 0.8 ** ranks[each.start], is_restoring=is_restoring))
        ranks[each.start] += 1
    likely = (each for each in ranked if each.score >= _LEAST_SCORE)
    return sorted(likely, key=lambda each: -each.score)[:_MOST_CANDIDATES]


def _suggestion(attempt: Attempt, cleared: Sequence[Key]) -> Suggestion:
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
