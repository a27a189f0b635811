"""Cuts a sentence into words, each tagged with the lists in wordings/duties/ that hold it.

A role, a modal, a denial and the opening of a condition are one word each, however they are spelt.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from nlagraph.read.extract.duties.titles import titles_in
from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.model.claims import Mention
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span, Text
from nlagraph.read.wordings import Wordings

_WORD = re.compile(r"(?:[Rr][Ee]-\s)?\w+(?:[-'.]\w+|(?<=[Kk][Mm])/[Hh]\w*)*|\S")
_ENDINGS = {"ied": ["y"], "ies": ["y"], "ed": ["e", ""], "ing": ["e", ""], "s": [""], "es": [""]}
_GRAMMAR = {"determiner", "preposition", "coordinator", "subordinator", "auxiliary", "mark", "number"}
_LISTS = (
    *("determiner", "preposition", "coordinator", "subordinator", "auxiliary", "aside_word", "pronoun"),
    *("vehicle", "also_a_noun", "opens_an_object", "opens_a_request", "qualifies_a_role"),
    *("own_participle", "verb_form", "relative", "article", "consent", "precaution"),
)
# These hold a verb's base form, and tag each of its forms.
_VERB_LISTS = (
    "describes",
    "describes_a_job",
    "addresses_directly",
    "needs_an_addressee",
    "stands_alone",
    "needs",
)
_PHRASES = ("contrary", "condition_opening", "modal", "denying", "nobody", "lead_words", "consequence")
_OF_MODALS = ("binding", "foretelling", "is_to", "responsible", "verbless", "before_its_subject")


@dataclass(slots=True, eq=False)
class Word:
    # In lower case. It is the modality of a modal, and empty for a role.
    text: str
    span: Span
    tags: frozenset[str]
    # The listed verb of which it is a form, and that verb's kind.
    base: str = ""
    kind: str = ""
    role: Mention | None = None
    post: Mention | None = None

    def is_a(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)


class Words(list[Word]):
    """Beyond either end lies a full stop, so that a neighbour can always be asked for."""

    def at(self, index: int) -> Word:
        return self[index] if 0 <= index < len(self) else _BEYOND

    def part(self, start: int, end: int | None = None) -> "Words":
        return Words(self[start:end])

    def where(self, *wanted: str) -> list[int]:
        """The indexes of the words that have one of these tags."""
        return [n for n, word in enumerate(self) if not word.tags.isdisjoint(wanted)]

    def up_to(self, *tags: str) -> "Words":
        return self.part(0, min(self.where(*tags), default=None))

    def past_asides(self, index: int) -> tuple[int, bool]:
        """The index of the next word that may be a verb, and whether a denial was passed."""
        start = index
        # In "must not do any work", it is the verb.
        while self.at(index).is_a("aside", "denying") and not self._does_something(index):
            index += 1
        return index, index > start and bool(self.part(start, index).where("denying"))

    def _does_something(self, index: int) -> bool:
        return self[index].text == "do" and self.at(index + 1).is_a("determiner", "vehicle")

    @property
    def last(self) -> Word:
        return self.at(len(self) - 1)

    @property
    def span(self) -> Span:
        return self[0].span.text.span(self[0].span.start, self[-1].span.end)


_BEYOND = Word(".", Span(Text.of([]), 0, 0), frozenset({".", "mark", "grammar"}))


def roles_named(words: list[Word]) -> set[str]:
    return {word.role.text for word in words if word.role}


def words_of(sentence: Sentence, places: Places) -> Words:
    span, wordings = sentence.span, sentence.wordings
    # Of two phrases that start together, the first is taken.
    phrases = {word.span.start: word for word in reversed(list(_phrases(sentence, places)))}
    plain = {found.start(): found[0] for found in span.find_all(_WORD)}
    words, done = Words(), 0
    for start in sorted(plain | phrases):
        if start < done:
            continue
        if (word := phrases.get(start)) is None:
            text = "".join(plain[start].lower().split())
            word = Word(text, Span(span.text, start, start + len(plain[start])), *_tagged(wordings, text))
        # The last word of a place's name, such as "Park", is no verb. Nor is an aspect, as in "to STOP and".
        before = words[-1].text if words and "verb" in word.tags else ""
        is_an_aspect = before == "to" and word.span.printed == "STOP" and not roles_named(words[-2:])
        if is_an_aspect or (before.isalpha() and f"{before} {word.text}" in places):
            word = Word(word.text, word.span, frozenset())
        words.append(word)
        done = word.span.end
    return words


def _phrases(sentence: Sentence, places: Places) -> Iterator[Word]:
    text, wordings = sentence.span.text, sentence.wordings
    for span, role, post in titles_in(sentence, places):
        number = "plural" if role.span.plain.endswith("s") else "singular"
        yield Word("", span, frozenset({"role", "grammar", number}), role=role, post=post)
        if text.plain.startswith("'", span.end):
            yield Word("'", text.span(span.end, span.end + 2), frozenset({"mark", "grammar", "owner"}))
    for term in _PHRASES:
        for found in sentence.find_all(f"@{term}"):
            value, tags = _read_phrase(wordings, term, found.span.plain.lower())
            yield Word(value, found.span, tags)


@lru_cache(maxsize=1024)
def _read_phrase(wordings: Wordings, term: str, words: str) -> tuple[str, frozenset[str]]:
    if term == "lead_words":
        is_denied = wordings.pattern("@nobody").search(words)
        return ":", _tagged(wordings, ":")[0] | ({"nobody"} if is_denied else set())
    if term == "contrary":
        return words, frozenset({term, "condition_opening", "grammar"})
    if term != "modal":
        return words, _tagged(wordings, words)[0] & {"determiner", "coordinator"} | {term, "grammar"}
    tags = (tag for tag in _OF_MODALS if wordings.pattern(f"@{tag}").search(words))
    return wordings.value(term, words), frozenset({term, "grammar", *tags})


@lru_cache(maxsize=64)
def _listed(wordings: Wordings, term: str) -> dict[str, str]:
    """Each word of a list, with the key under which it stands."""
    groups = wordings.terms[term].items()
    return {word.strip(): key for key, lists in groups for one in lists for word in one.split("|")}


@lru_cache(maxsize=16384)
def _tagged(wordings: Wordings, word: str) -> tuple[frozenset[str], str, str]:
    """Its tags, and any verb of which it is a form, with that verb's kind."""
    verbs = _listed(wordings, "verb")
    base = _base_of(wordings, word)
    tags = {term for term in _LISTS if word in _listed(wordings, term)}
    tags |= {term for term in _VERB_LISTS if base in _listed(wordings, term)}
    is_regular = word.endswith("ed") and len(word) > 3 and word not in verbs and word != "speed"
    found = {
        "verb": word in verbs,
        "participle": is_regular
        or "own_participle" in tags
        or ("verb_form" in tags and not word.endswith("ion")),
        "gerund": word.endswith("ing"),
        "plural": word.endswith("s") and not word.endswith("ss"),
        "present": word.endswith("s") and base in verbs and word != base,
        "aside": "aside_word" in tags or (word.endswith("ly") and word not in verbs),
        "joint": "coordinator" in tags or word in (",", ";", ":", "-", "/"),
        "mark": not word[0].isalnum(),
        "number": any(map(str.isdigit, word)),
    }
    # A mark is a tag of its own.
    tags |= {tag for tag in found if found[tag]} | ({word} if found["mark"] else set())
    return frozenset(tags | ({"grammar"} if tags & _GRAMMAR else set())), base, verbs.get(base, "")


def _base_of(wordings: Wordings, word: str) -> str:
    verbs, irregular = _listed(wordings, "verb"), _listed(wordings, "verb_form")
    stems = [word.removesuffix(end) + new for end in _ENDINGS if word.endswith(end) for new in _ENDINGS[end]]
    stems = [word, *stems, *(stem[:-1] for stem in stems if stem[-2:-1] == stem[-1:])]
    known = (stem for stem in stems if stem in verbs or stem in _listed(wordings, "describes"))
    return irregular.get(word) or next(known, "")
