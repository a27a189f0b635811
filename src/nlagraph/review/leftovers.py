"""Finds what was changed in some places and left as it was in others."""

import hashlib
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from pyoxigraph import NamedNode

from nlagraph.audit.catalogue import Outcome, Rule, shipped_catalogue
from nlagraph.audit.finding import Finding, Severity
from nlagraph.compare.words import Edit
from nlagraph.graph.evidence import Evidence, evidence_for
from nlagraph.prose import listed
from nlagraph.review.edits import span_in
from nlagraph.review.words import Span, Text, Word, signal_parts
from nlagraph.vocabulary import NLA, RDF, RULE, SH

_MESSAGE = "'{?old}' was {?change} at {?edited}, but still stands at {?left}."
LEFTOVER = Rule(
    id="leftover",
    topic="documents",
    title="What is changed in one place is changed in all",
    rationale="A reader who meets both the old value and the new one cannot tell which holds."
    " This rule needs a baseline, since it compares two texts. It has no shape.",
    advice="Make the same change in the other places, or undo it. If they are meant to differ, waive this.",
    priority=1,
    outcomes=(Outcome("contradiction", "error", _MESSAGE), Outcome("contradiction", "warning", _MESSAGE)),
    is_counted=False,
    file=Path(__file__),
    derived="",
)

# A longer edit is a rewriting, in which no word can be said to have replaced another.
_MOST_WORDS = 5
_CITING = re.compile(
    r"(?i)(?:[“\"‘']|\b(?:see|refer|under|follows?|accordance|per|instructions?|headed|titled)\b[^.\n]{0,40})$"
)


@dataclass(frozen=True)
class _Leftover:
    old: str
    # None where it was only removed.
    new: str | None
    edited: Span
    left: Sequence[Span]
    severity: Severity


def all_rules() -> list[Rule]:
    """The shapes' rules and this one, by topic."""
    return sorted([*shipped_catalogue().rules, LEFTOVER], key=lambda rule: (rule.topic, rule.id))


def leftovers(old: Text, new: Text, edits: Sequence[Edit], fixed: Sequence[Finding]) -> Iterator[Finding]:
    """One finding for each old value, which cites the edits and then every line left behind."""
    search = _Search(old, new)
    by_value = defaultdict(list)
    # An edit to the very word that a fixed finding was about corrects that word alone.
    corrected = {
        word
        for finding in fixed
        for place in finding.evidence
        for word in old.words_at(place)
        if word.text in _marked(place) or word.key == finding.subject
    }
    for edit in (each for each in edits if corrected.isdisjoint(old.words[at] for at in each.old)):
        for found in (*search.of_values(edit), *search.of_headings(edit)):
            if found.left:
                by_value[" ".join(word.key for word in old.words_in(found.old))].append(found)
    for value, (first, *others) in by_value.items():
        edited, left = (
            [new.place(*span) for span in sorted(spans)]
            for spans in (
                {each.edited for each in (first, *others)},
                {span for each in (first, *others) for span in each.left},
            )
        )
        key = "\n".join([new.edition.appendix, value, *(word.key for word in new.words_in(first.new or ""))])
        yield Finding(
            id=f"{LEFTOVER.id}-{hashlib.sha256(key.encode()).hexdigest()[:8]}",
            rule=LEFTOVER.id,
            finding_class="contradiction",
            severity=first.severity,
            edition=new.edition.id,
            subject=first.old,
            subject_iri=new.edition.id,
            message=_MESSAGE.replace("?", "").format(
                old=first.old,
                change=f"changed to '{first.new}'" if first.new else "removed",
                edited=_lines([place.line for place in edited]),
                left=_lines([place.line for place in left]),
            ),
            evidence=(*edited, *left),
            shape=RULE[LEFTOVER.id].value,
            component=SH.ConstraintComponent.value,
            is_new=True,
        )


class _Search:
    def __init__(self, old: Text, new: Text) -> None:
        self.old, self.new = old, new

    def of_values(self, edit: Edit) -> Iterator[_Leftover]:
        if max(len(edit.old), len(edit.new)) > _MOST_WORDS:
            return
        removed, added = [self.old.words[at] for at in edit.old], [self.new.words[at] for at in edit.new]
        for before in removed:
            rivals = [word for word in added if word.kind == before.kind]
            if any(word.key == before.key for word in rivals):
                continue
            rank = [word for word in removed if word.kind == before.kind].index(before)
            after = next(iter(rivals[rank:] or rivals), None)
            edited = (after.start, after.end) if after else span_in(self.new, edit.new)
            left, severity = self._left(before, after, edited[0])
            spans = [(word.start, word.end) for word in left]
            yield _Leftover(_plain(before.text), after and _plain(after.text), edited, spans, severity)

    def of_headings(self, edit: Edit) -> Iterator[_Leftover]:
        """An instruction that was renamed or removed, and is still cited by its old title."""
        start, end = span_in(self.old, edit.old)
        for title, (first, last) in self._lost_titles.items():
            if start <= last and first <= end:
                edited = span_in(self.new, edit.new)
                touched = (
                    each
                    for each in self._new_titles.items()
                    if each[1][0] <= edited[1] and edited[0] <= each[1][1]
                )
                renamed, edited = next(touched, (None, edited))
                yield _Leftover(title, renamed, edited, list(self._citations(title)), "error")

    def _citations(self, title: str) -> Iterator[Span]:
        """A short title, or one that opens a line, may be plain words unless something marks it as cited."""
        string = self.new.string
        longer = [match.span() for each in self._new_titles for match in _matches(each, string)]
        for match in _matches(title, string):
            before = string[max(0, match.start() - 60) : match.start()]
            is_whole = len(title.split()) > 3 and match[0][0].isupper() and re.search(r"[a-z,] $", before)
            is_new = any(start <= match.start() and match.end() <= end for start, end in longer)
            names_a_thing = any(word.kind == "name" for word in self.old.words_in(title)[:1])
            if (_CITING.search(before) or (is_whole and not names_a_thing)) and not is_new:
                yield match.span()

    def _left(self, before: Word, after: Word | None, offset: int) -> tuple[list[Word], Severity]:
        same = [word for word in self.new.by_kind[before.kind] if word.key == before.key]
        if before.kind == "name" and _is_within(before, self._control_entries(self.old, before)):
            return self._control_left(before, after, same)
        if after is None or before.kind == "word":
            return [], "warning"
        if before.kind == "quantity":
            return [word for word in same if self._says_the_same(word, before, offset)], "error"
        if before.kind == "number" and not before.is_distinctive:
            name, renamed = _numbered(self.old, before), _numbered(self.new, after)
            is_renumbered = self._identifiers[name] == 1 and not self._identifiers[renamed]
            return [word for word in same if is_renumbered and _numbered(self.new, word) == name], "error"
        # A value that the old edition had elsewhere names another thing, so this is no renaming.
        if after.key in (self._names if before.kind == "name" else self.old.counts):
            return [], "warning"
        # The reader joins a name that has lost a word to its full spelling.
        if before.kind == "name" and after.key in before.key and after.text not in self.new.labels:
            return [], "warning"
        if before.kind == "signal":
            return self._signal_left(before, after, same), "error"
        if before.kind == "number" and before.key not in self._names:
            return [], "warning"
        # Two things may stand at one km, and then only one of them need move.
        return same, "warning" if before.kind == "km" else "error"

    def _signal_left(self, before: Word, after: Word, same: list[Word]) -> list[Word]:
        """A staff's inscription names the signal without its suffix."""
        (*stem, suffix), (*new_stem, _) = signal_parts(before.key), signal_parts(after.key)
        if stem == new_stem:
            return same if suffix else []
        parts = ((word, *signal_parts(word.key)) for word in self.new.by_kind["signal"])
        return [
            word for word, *own, ending in parts if (own == stem and "" in (suffix, ending)) or word in same
        ]

    def _control_left(
        self, before: Word, after: Word | None, same: list[Word]
    ) -> tuple[list[Word], Severity]:
        """The name is left behind where it stands for the control point, and not just for the place."""
        entries = self._control_entries(self.new, before)
        left = [word for word in same if _is_within(word, entries) or _is_post(self.new, word)]
        lost = self._duties(self.old, before) - self._duties(self.new, before)
        is_renamed = after is not None and after.key not in self._names
        # While it controls something, it may rightly have handed over only a part of its area.
        return left if after or lost else [], "error" if lost or is_renamed else "warning"

    def _says_the_same(self, word: Word, before: Word, offset: int) -> bool:
        """Whether a quantity stands in the edited instruction, or follows the same three words."""
        is_beside = self.new.instruction_at(offset) == self.new.instruction_at(word.start) > 0
        return is_beside or self.new.keys_before(word, 3) == self.old.keys_before(before, 3)

    def _control_entries(self, text: Text, name: Word) -> list[Span]:
        passages = (
            each for point in _control_points(text, name) for each in text.view.subjects(NLA.mentions, point)
        )
        return [text.span_of(place) for each in passages for place in evidence_for(text.view, each)]

    def _duties(self, text: Text, name: Word) -> set[NamedNode]:
        """Whether the control point is under Network Control, and whether it controls a location."""
        terms = (NLA.hasControlPoint, NLA.usuallyControlledFrom)
        return {
            term for point in _control_points(text, name) for term in terms if text.view.subjects(term, point)
        }

    @cached_property
    def _lost_titles(self) -> dict[str, Span]:
        kept = {label.casefold() for label in self.new.labels}
        return {title: span for title, span in self.old.instructions.items() if title.casefold() not in kept}

    @cached_property
    def _new_titles(self) -> dict[str, Span]:
        old = self.old.instructions
        return {title: span for title, span in self.new.instructions.items() if title not in old}

    @cached_property
    def _names(self) -> set[str]:
        """The keys of the words in the names of the old edition's things."""
        return {word.key for word in self.old.words_in(" ; ".join(self.old.labels))}

    @cached_property
    def _identifiers(self) -> Counter[str]:
        """How many of the old edition's things have a name that ends in each two words."""
        return Counter(" ".join(label.casefold().split()[-2:]) for label in set(self.old.labels))


def _matches(title: str, string: str) -> Iterator[re.Match[str]]:
    return re.finditer(r"(?i)\b" + r"\s+".join(map(re.escape, title.split())) + r"(?!\w)", string)


def _control_points(text: Text, name: Word) -> list[NamedNode]:
    points = text.view.subjects(RDF.type, NLA.ControlPoint)
    named = (
        each for each in points if name.key in {word.key for word in text.words_in(text.view.label(each))}
    )
    return [each for each in named if isinstance(each, NamedNode)]


def _is_within(word: Word, spans: Sequence[Span]) -> bool:
    return any(start <= word.start < end for start, end in spans)


def _is_post(text: Text, word: Word) -> bool:
    """In an instruction: "the Signaller at Ash" or "Ash signal box", but not "between Ash and Birch"."""
    following = text.string[word.end : word.end + 20]
    is_named = re.match(r"(?i)\s+(?:signal|control|panel)", following)
    is_post = is_named or text.keys_before(word, 2) in (["signaller", "at"], ["signallers", "at"])
    return bool(is_post and text.instruction_at(word.start))


def _numbered(text: Text, number: Word) -> str:
    return f"{text.noun_before(number)} {number.key}"


def _marked(place: Evidence) -> str:
    return (place.quote or "")[slice(*place.mark or (0, 0))]


def _plain(text: str) -> str:
    return " ".join(text.split())


def _lines(numbers: Sequence[int | None]) -> str:
    distinct = list(map(str, dict.fromkeys(numbers)))
    return f"line{'s' * (len(distinct) > 1)} {listed(distinct, most=None)}"
