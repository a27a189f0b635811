"""An explanation for the terminal, with each derivation as a tree."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby

from nlagraph.explain.explanation import Description, Explanation, Fact
from nlagraph.graph.evidence import Evidence
from nlagraph.report.places import locate, quote_lines
from nlagraph.report.terminal import Painter, printable

_WIDTH = 110
_PLACES_SHOWN = 4


def explanation_as_text(explanation: Explanation, *, colour: bool = False) -> str:
    writer = _Writer(explanation, Painter(colour))
    return "\n".join(
        "".join(f"{line}\n" for line in writer.describe(each)) for each in explanation.descriptions
    )


class _Writer:
    def __init__(self, explanation: Explanation, paint: Painter) -> None:
        self.editions = explanation.editions
        self.paint = paint
        self.shown: set[tuple[object, ...]] = set()

    def describe(self, description: Description) -> Iterator[str]:
        kinds = ", ".join(kind.label for kind in description.kinds)
        yield self.paint(description.thing.label, "bold") + self.paint(f" ({kinds})" if kinds else "")
        yield self.paint(f"  {description.thing.iri}", "dim")
        for place in description.evidence[:_PLACES_SHOWN]:
            yield from quote_lines(place, self.editions, self.paint, "blue")
        if description.stated:
            yield from ("", self.paint("Stated", "bold"))
        for fact in description.stated:
            yield from self.stated(f"{fact.predicate.label}: {fact.value.label}", fact.evidence, "  ", "    ")
        if description.inferred:
            yield from ("", self.paint("Inferred", "bold"))
        for fact in description.inferred:
            yield self.paint(f"  {fact.predicate.label}: {fact.value.label}", "green")
            yield from self.tree(fact, "    ")
        if description.incoming:
            yield from ("", self.paint("Said of other things", "bold"))
        for (label, is_inferred), facts in groupby(description.incoming, _heading):
            names = "; ".join(fact.subject.label for fact in facts)
            how = " (inferred)" if is_inferred else ""
            yield from self.wrap(f"{label} {description.thing.label}{how}: {names}", "  ", "    ")

    def tree(self, fact: Fact, indent: str) -> Iterator[str]:
        if fact.derivation is None:
            return
        self.shown.add(_key(fact))
        why = fact.derivation
        yield self.paint(f"{indent}{why.summary} [{why.rule}]", "dim")
        for count, premise in enumerate(why.premises, 1):
            branch, trunk = ("└─ ", "   ") if count == len(why.premises) else ("├─ ", "│  ")
            words = f"{premise.subject.label} · {premise.predicate.label} · {premise.value.label}"
            if premise.derivation is None:
                yield from self.stated(words, premise.evidence, indent + branch, indent + trunk + "  ")
            elif _key(premise) in self.shown:
                yield self.paint(indent + branch + words) + self.paint("  (see above)", "dim")
            else:
                yield self.paint(indent + branch + words)
                yield from self.tree(premise, indent + trunk)

    def stated(self, words: str, evidence: Sequence[Evidence], first: str, rest: str) -> Iterator[str]:
        places = list(dict.fromkeys(locate(place, self.editions) for place in evidence))
        more = f" and {len(places) - 2} more" if places[2:] else ""
        *lines, last = self.wrap(words, first, rest)
        yield from lines
        yield last + self.paint(f"  [{'; '.join(places[:2])}{more}]" if places else "", "blue")

    @staticmethod
    def wrap(text: str, first: str, rest: str) -> list[str]:
        return textwrap.wrap(
            printable(text), _WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
        )


def _key(fact: Fact) -> tuple[object, ...]:
    return fact.subject, fact.predicate, fact.value


def _heading(fact: Fact) -> tuple[str, bool]:
    return fact.predicate.label, fact.is_inferred
