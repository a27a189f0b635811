"""Cuts a sentence into the words that the grammar of duties works on. A role or a modal is one word."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span
from nlagraph.read.wordings import Wordings

ROLE, MODAL, CONDITION, DENIAL = "role", "modal", "condition", "denial"

_LONGEST_INITIALS = 4
_WORD = re.compile(r"(?:[Rr][Ee]-\s)?\w+(?:[-'.]\w+)*|\S")
_ENDINGS = (
    ("ied", "y"),
    ("ies", "y"),
    ("ed", "e"),
    ("ed", ""),
    ("ing", "e"),
    ("ing", ""),
    ("s", ""),
    ("es", ""),
)


@dataclass(slots=True)
class Word:
    """`text` is in lower case. It is the modality of a modal, and empty for a role."""

    text: str
    span: Span
    kind: str = ""
    role: Mention | None = None
    post: Mention | None = None


class Vocabulary:
    """The terms that are lists of single words."""

    def __init__(self, wordings: Wordings) -> None:
        self.wordings = wordings
        self._lists: dict[str, dict[str, str]] = {}

    def __getitem__(self, term: str) -> dict[str, str]:
        """Each word, with the key under which it is listed."""
        if term not in self._lists:
            groups = self.wordings.terms[term].items()
            self._lists[term] = {
                word.strip(): key for key, lists in groups for one in lists for word in one.split("|")
            }
        return self._lists[term]

    def base_of(self, word: str) -> str:
        """The listed verb of which this is a form, if any."""
        if word in self["verb_form"] or word in self["verb"]:
            return self["verb_form"].get(word, word)
        stems = [word.removesuffix(ending) + added for ending, added in _ENDINGS if word.endswith(ending)]
        stems += [stem[:-1] for stem in stems if stem[-2:-1] == stem[-1:]]
        return next((stem for stem in stems if stem in self["verb"] or stem in self["describes"]), "")

    def is_participle(self, word: str) -> bool:
        is_irregular = word in self["own_participle"] or (
            word in self["verb_form"] and not word.endswith("ion")
        )
        return is_irregular or (word.endswith("ed") and word not in self["verb"] and len(word) > 3)

    def is_grammar(self, word: Word) -> bool:
        lists = ("determiner", "preposition", "coordinator", "subordinator", "auxiliary")
        return bool(word.kind) or not word.text[0].isalpha() or any(word.text in self[term] for term in lists)

    def is_aside(self, word: Word) -> bool:
        is_adverb = (
            word.text.endswith("ly") and word.text not in self["verb"] and not word.text.endswith("ply")
        )
        return not word.kind and (is_adverb or word.text in self["adverb_word"])

    def says(self, word: Word, term: str) -> bool:
        """Whether a word of the term is among those of a modal."""
        return bool(self.wordings.pattern(f"@{term}").search(word.span.plain))


vocabulary_of = lru_cache(maxsize=4)(Vocabulary)


def words_of(sentence: Sentence, places: Places) -> list[Word]:
    span, wordings = sentence.span, sentence.wordings
    special = list(_roles(sentence, places))
    for kind, phrase in ((MODAL, "@modal"), (CONDITION, "@condition_opening"), (DENIAL, "@denying")):
        for found in sentence.find_all(phrase):
            text = found.span.plain.lower()
            special.append(Word(wordings.value("modal", text) if kind == MODAL else text, found.span, kind))
    # The apostrophe of "the Driver's" is a word of its own.
    owners = (
        word.span.end for word in special if word.role and span.text.plain.startswith("'", word.span.end)
    )
    special += [Word("'", span.text.span(end, end + 2)) for end in list(owners)]
    plain = (Word("".join(found[0].lower().split()), span.at(found)) for found in span.find_all(_WORD))
    words: list[Word] = []
    for word in sorted([*special, *plain], key=lambda word: word.span.start):
        if not words or word.span.start >= words[-1].span.end:
            words.append(word)
    return words


def _roles(sentence: Sentence, places: Places) -> Iterator[Word]:
    text, verbs = sentence.span.text, vocabulary_of(sentence.wordings)["verb"]
    for found in sentence.scan(sentence.wordings.frames["title"]):
        span, title = found.span, found["title"].split()
        # The first word of an order has a capital too.
        if len(title) > 1 and title[0].lower() in verbs and sentence.span.start + 4 > span.start:
            span, title = text.span(span.start + len(title[0]), span.end), title[1:]
        name = found["role"] or " ".join(word.capitalize() for word in title).removesuffix("s")
        owner = "" if sentence.wordings.pattern("@home_owner").fullmatch(found["owner"]) else found["owner"]
        exact = sentence.wordings.value("exact_role", span.plain) if found["owner"] else span.plain
        role = Mention(ROLE, f"{owner} {name}".strip() if exact == span.plain else exact, span)
        post = _post(sentence.within(span.end, span.end + 100), places)
        whole = text.span(span.start, post.span.end if post else span.end)
        yield Word("", whole, ROLE, role, post.one("post") if post else None)
        # "The Civil and Signal Engineering Managers" are two.
        shared = re.search(r"(\w+) and $", sentence.span.text.plain[max(0, span.start - 20) : span.start])
        if shared and len(title) > 1 and found["title"].endswith("s") and shared[1].istitle():
            first = text.span(span.start - len(shared[0]), span.start - len(" and "))
            yield Word("", first, ROLE, Mention(ROLE, " ".join([shared[1], *name.split()[1:]]), first))


def _post(after: Sentence, places: Places) -> Claim | None:
    """A known place, or the initials of a control centre. Any other name needs "at" and its capitals."""
    found = after.find("@post") if after.span.text.gap_before(after.span.start) in " \n" else None
    if not found:
        return None
    post, is_caseless = found.slots["post"][0], after.span.text.original.is_caseless
    words = post.text.split()
    count = places.leading(words)
    if count and count < len(words):
        span = post.span.text.span(post.span.start, post.span.start + len(" ".join(words[:count])))
        post, found = replace(post, span=span), replace(found, span=span)
    is_short, has_at = len(post.text) <= _LONGEST_INITIALS, post.span.start > found.span.start
    is_name = (
        (is_short or not is_caseless) if has_at else is_short and not re.search("[aeiou]", post.text, re.I)
    )
    is_name |= not is_caseless and post.text.isupper()
    name = places.spelling(post.span.plain) if count else post.span.printed
    return replace(found, slots={"post": (replace(post, value=name),)}) if count or is_name else None
