"""A km fits its place if it lies between those on either side, or within the bounds that are inferred."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from nlagraph.graph.inference import infer
from nlagraph.graph.view import View, stated_store
from nlagraph.review.guesses.slips import Guess, slips_for
from nlagraph.review.words import Text, Word
from nlagraph.vocabulary import NLA, PREFIXES, RDF

# A signal at a worksite's end takes its km from there, so it has no bounds until that is hidden.
_HIDE_WORKSITES = """
    DELETE { ?signal nla:hasPosition ?position ; nla:km ?km }
    WHERE { [] nla:boundedBy ?signal . ?signal nla:hasPosition ?position ; nla:km ?km }
"""


class KmGuesses:
    def __init__(self, text: Text) -> None:
        self._text = text
        view, words = text.view, text.by_kind["km"]
        headings = {
            (view.label(place).casefold(), f"{km:.3f}")
            for heading in view.subjects(NLA.headingKm)
            for place in view.objects(heading, NLA.headingOf)
            for km in view.numbers(heading, NLA.headingKm)
        }
        listed = [each for each in words if not text.instruction_at(each.start)]
        heads = [each for each in listed if ("".join(text.keys_before(each, 1)), each.key) in headings]
        # Km rise from one heading to the next, and from one entry to the next.
        self._series = heads, [each for each in listed if each not in heads]

    def __call__(self, word: Word, rivals: Sequence[Word]) -> Iterator[Guess]:
        """`rivals` are the other km that a finding sets against it."""
        near = [each.key for each in self._text.beside(word, 1)]
        disputed = {each.key for each in rivals}
        series = next((each for each in self._series if word in each), None)
        if series:
            index = series.index(word)
            before = float(series[index - 1].key) if index else 0
            after = float(series[index + 1].key) if series[index + 1 :] else before + 50
            low, high, reason = *sorted([before, after]), "it then lies between the km before and after it"
        else:
            low, high, reason = *self._bounds(word), "it then lies near the things that are named with it"

        def fit(key: str) -> float:
            km = float(key)
            outside = max(low - km, km - high)
            density = 0.03 / (1 + outside) if outside > 0 else 1 / (min(high - low, 3) + 0.2)
            step = min((abs(km - float(each)) for each in near), default=0)
            return density / (1 + step / (2 if series else 0.3)) * (4 if key in near else 1)

        printed = fit(word.key)
        for key, chance in slips_for(word.text).items():
            gain = fit(key) / printed
            if key in disputed:
                yield Guess(key, 3 * gain**0.25, "the other statement has it so")
            else:
                yield Guess(key, chance * gain, reason, is_restoring=gain > 20)

    def _bounds(self, word: Word) -> tuple[float, float]:
        """Those of the signal that is named just after it."""
        following = self._text.words[self._text.index_of(word.end) :][:2]
        signals = (each.key for each in following if each.kind == "signal")
        return next((self._signal_bounds[key] for key in signals if key in self._signal_bounds), (0, 1e4))

    @cached_property
    def _signal_bounds(self) -> dict[str, tuple[float, float]]:
        view = View(stated_store([self._text.edition]), [self._text.edition])
        view.store.update(_HIDE_WORKSITES, prefixes=PREFIXES)
        infer(view.store, ["kmAtLeast", "kmAtMost"])
        return {
            view.label(signal): (float(least), float(most))
            for signal in view.subjects(RDF.type, NLA.Signal)
            for least in view.numbers(signal, NLA.kmAtLeast)
            for most in view.numbers(signal, NLA.kmAtMost)
        }
