"""Reads a page or an entry that is repeated back to back once, and pairs the entries of the two copies."""

import re
from collections import defaultdict
from difflib import SequenceMatcher

from nlagraph.read.layout.repeats import find_repeats
from nlagraph.read.model.claims import Claim, Mention, slots_of
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import Part, slug

# The damage that is to be reported after each entry, by the entry's span.
Remarks = dict[Span, list[Claim]]

# Two crossovers may well have the same words, and two lines the same name.
_MAY_RECUR = ("points", "legend")


def without_repeats(claims: list[Claim]) -> tuple[list[Claim], Remarks]:
    remarks: Remarks = defaultdict(list)
    once: list[Claim] = []
    for claim in claims:
        if claim.kind in _MAY_RECUR or not once or _wording(claim) != _wording(once[-1]):
            once.append(claim)
        elif claim.kind != "heading":
            remarks[once[-1].span] = remarks[once[-1].span] or [_repeat("statement", once[-1:], [claim])]
    kept: list[Claim] = []
    done = start = 0
    for first, second in find_repeats(
        list(map(_wording, once)), lambda index: bool(once[index].km), likeness=0.6
    ):
        kept += once[done : second.start]
        # A third copy is set beside what the first two made.
        start = len(kept) - len(first) if first.start >= done else start
        page, copy = kept[start:], once[second.start : second.stop]
        kept[start:] = _merged(page, copy, remarks)
        remarks[page[0].span].append(_repeat("page", page, copy))
        done = second.stop
    return kept + once[done:], remarks


def _wording(claim: Claim) -> str:
    """Equal for two copies of an entry, whatever their case, gaps and repairs."""
    km, span = claim.km, claim.span
    if claim.kind == "heading":
        return f"{slug(claim['name'])} {claim['km']}"
    plain = span.text.plain
    words = f"{plain[span.start : km.span.start]} {plain[km.span.end : span.end]}" if km else span.plain
    return f"{claim['km']} {' '.join(re.findall(r'[a-z0-9]+', words.lower()))}"


def _repeat(what: str, first: list[Claim], second: list[Claim]) -> Claim:
    one, other = (copy[0].span.text.span(copy[0].span.start, copy[-1].span.end) for copy in (first, second))
    return Claim("repeat", Part.DETAILS, one, slots_of(one, what=what, copy=Mention("copy", what, other)))


def _merged(first: list[Claim], second: list[Claim], remarks: Remarks) -> list[Claim]:
    """The first copy, with whatever only the second has. Each difference is put in the remarks."""
    if all(map(_are_of_a_kind, first, second)):
        # Lined up by their words, two crossovers that read alike could slip past each other.
        for one, other in zip(first, second, strict=False):
            _note_difference(remarks, one, other)
        return first + second[len(first) :]
    merged: list[Claim] = []
    matcher = SequenceMatcher(None, list(map(_wording, first)), list(map(_wording, second)), autojunk=False)
    changes = matcher.get_opcodes()
    for index, (change, start, end, other_start, other_end) in enumerate(changes):
        merged += first[start:end]
        if change == "equal":
            continue
        alone, extra = first[start:end], []
        for other in second[other_start:other_end]:
            if twin := next((claim for claim in alone if _are_of_a_kind(claim, other)), None):
                _note_difference(remarks, twin, other)
                alone.remove(twin)
            else:
                extra.append(other)
        merged += extra
        # A copy that merely stops earlier does not disagree.
        for claim in alone + extra if index + 1 < len(changes) else []:
            _note_difference(remarks, claim)
    return merged


def _are_of_a_kind(one: Claim, other: Claim) -> bool:
    return one.kind == other.kind and (one.kind != "heading" or _wording(one) == _wording(other))


def _note_difference(remarks: Remarks, *copies: Claim) -> None:
    """One copy is given where the other lacks the entry."""
    if copies[0].kind != "heading" and len(set(map(_wording, copies))) == len(copies):
        remarks[copies[0].span].insert(
            0, Claim("copies-differ", Part.DETAILS, copies[0].span, alternatives=copies)
        )
