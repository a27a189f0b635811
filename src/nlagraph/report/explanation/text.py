"""An explanation for the terminal, with each derivation as a tree."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter

from nlagraph.explain.explanation import Description, Explanation, Fact, Named
from nlagraph.graph.evidence import Evidence
from nlagraph.report.places import by_quote, locate, quote_lines
from nlagraph.report.terminal import Painter, wrapped

_PLACES_SHOWN = 3


def lines(explanation: Explanation, paint: Painter) -> Iterator[str]:
    writer = _Writer(explanation, paint)
    for index, description in enumerate(explanation.descriptions):
        yield from [""] if index else ()
        yield from writer.describe(description)


class _Writer:
    def __init__(self, explanation: Explanation, paint: Painter) -> None:
        self.editions = explanation.editions
        self.paint = paint
        self.shown: set[tuple[Named, Named, Named]] = set()
        # The edition that a description names at its head, after which a line alone will do.
        self.home: str | None = None

    def describe(self, description: Description) -> Iterator[str]:
        kinds = ", ".join(kind.label for kind in description.kinds)
        yield self.paint(description.thing.label, "bold") + self.paint(f" ({kinds})" if kinds else "")
        yield self.paint(f"  {description.thing.iri}", "dim")
        for places in by_quote(description.evidence)[:_PLACES_SHOWN]:
            yield from quote_lines(places, self.editions, self.paint, "blue")
        homes = {place.edition for place in description.evidence}
        self.home = homes.pop() if len(homes) == 1 else None
        for title, lines in (
            ("When it trips" if description.alarm else "Who does what", list(self.duties(description))),
            ("Stated", list(self.stated(description.stated))),
            ("Inferred", list(self.inferred(description.inferred))),
            ("Said of other things", list(self.incoming(description.incoming))),
        ):
            yield from ["", self.paint(title, "bold"), *lines] if lines else ()

    def duties(self, description: Description) -> Iterator[str]:
        for sentence in description.alarm.sentences if description.alarm else ():
            yield from self.wrap(sentence, "  ", "    ")
        if description.alarm and not description.procedures:
            yield "  No duty was read that names it. An instruction in general words may still apply."
        for procedure in description.procedures:
            if procedure.instruction != description.thing:
                yield from self.wrap(f"Under “{procedure.instruction.label}”:", "  ", "    ")
            for branch in procedure.swimlanes.branches:
                if branch.is_conditional:
                    yield from self.wrap(f"{branch.condition or 'under a condition'}:", "    ", "      ")
                indent = " " * (6 if branch.is_conditional else 4)
                for number, step, _ in branch.rows:
                    words = step.passive or f"{step.who} {step.modality} {step.action} {step.rest}"
                    cited = self.cite(step.evidence)
                    yield from self.wrap(f"{number}. {words}", indent, f"{indent}   ", cited)

    def stated(self, facts: Sequence[Fact]) -> Iterator[str]:
        for (predicate, cited), group in groupby(facts, lambda one: (one.predicate, self.cite(one.evidence))):
            yield from self.wrap(f"{predicate.label}: {_values(group)}", "  ", "    ", cited)

    def inferred(self, facts: Sequence[Fact]) -> Iterator[str]:
        for _, each in groupby(facts, _pattern):
            group = list(each)
            is_assumed = any(fact.derivation and fact.derivation.rests_on_convention for fact in group)
            words = f"{group[0].predicate.label}: {_values(group)}{' (rests on a convention)' * is_assumed}"
            yield from self.paint.wrapped(words, "green", first="  ", rest="    ")
            yield from self.tree(group, "    ")

    def incoming(self, facts: Sequence[Fact]) -> Iterator[str]:
        heading = attrgetter("predicate", "value", "is_inferred")
        for (predicate, value, is_inferred), group in groupby(facts, heading):
            names = "; ".join(fact.subject.label for fact in group)
            how = " (inferred)" if is_inferred else ""
            yield from self.wrap(f"{predicate.label} {value.label}{how}: {names}", "  ", "    ")

    def tree(self, facts: Sequence[Fact], indent: str) -> Iterator[str]:
        """The derivation of some facts that follow by one rule."""
        whys = [fact.derivation for fact in facts if fact.derivation]
        premises = [premise for why in whys for premise in why.premises]
        self.shown.update(map(_key, facts))
        yield from self.paint.wrapped(f"{whys[0].summary} [{whys[0].rule}]", "dim", first=indent, rest=indent)
        *earlier, last = premises
        if len(earlier) > 1 and all(
            _key(step) in self.shown and step.predicate == facts[0].predicate for step in earlier
        ):
            steps = f"{len(earlier)} steps from {earlier[0].subject.label} to {earlier[-1].value.label}"
            yield from self.wrap(steps, f"{indent}├─ ", f"{indent}│    ", "see above")
            premises = [last]
        for count, premise in enumerate(premises, 1):
            branch, trunk = ("└─ ", "   ") if count == len(premises) else ("├─ ", "│  ")
            words = f"{premise.subject.label} · {premise.predicate.label} · {premise.value.label}"
            is_repeat = _key(premise) in self.shown
            cited = "see above" if is_repeat else self.cite(premise.evidence)
            yield from self.wrap(words, indent + branch, f"{indent}{trunk}  ", cited)
            if premise.derivation and not is_repeat:
                yield from self.tree([premise], indent + trunk)

    def cite(self, evidence: Sequence[Evidence]) -> str:
        places = list(dict.fromkeys(map(self.place, evidence)))
        more = f" and {len(places[_PLACES_SHOWN:])} more" if places[_PLACES_SHOWN:] else ""
        return "; ".join(places[:_PLACES_SHOWN]) + more

    def place(self, place: Evidence) -> str:
        is_short = place.edition == self.home and place.line
        return f"line {place.line}" if is_short else locate(place, self.editions)

    def wrap(self, text: str, first: str, rest: str, cited: str = "") -> list[str]:
        *lines, last = wrapped(text, first, rest)
        return [*lines, last + (self.paint(f"  [{cited}]", "blue") if cited else "")]


def _values(facts: Iterable[Fact]) -> str:
    return "; ".join(dict.fromkeys(fact.value.label for fact in facts))


def _key(fact: Fact) -> tuple[Named, Named, Named]:
    return fact.subject, fact.predicate, fact.value


def _pattern(fact: Fact) -> object:
    """Facts that each follow from one stated fact by the same rule share a tree."""
    why = fact.derivation
    is_simple = why and len(why.premises) == 1 and not why.premises[0].is_inferred
    return (fact.predicate, why.summary) if why and is_simple else _key(fact)
