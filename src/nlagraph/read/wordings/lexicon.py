"""The terms and frames of some wordings files, ready to be matched."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property, lru_cache

from nlagraph.read.model import grammar
from nlagraph.read.wordings.notation import NotationError, Phrase, one_of, parse, words_in

_REFERENCE = re.compile(r"@(\w+)")
# The forms that the earlier stages need too.
_BUILT_IN = {
    "and": grammar.AND,
    "end": grammar.END,
    "exact_km": grammar.EXACT_KM,
    "joint": grammar.JOINT,
    "km_unit": grammar.KM_UNIT,
    "name": grammar.NAME,
    "place": grammar.PLACE,
    "soft": grammar.SOFT,
    "start": grammar.START,
    "title": grammar.TITLE,
    "word": grammar.WORD,
}


@dataclass(frozen=True, eq=False)
class Frame:
    """A kind of claim. One of its triggers must be there; its other phrases may be, in any order."""

    name: str
    kind: str
    triggers: tuple[Phrase, ...]
    phrases: tuple[Phrase, ...] = ()
    # Phrases that may only come first, after any km.
    leads: tuple[Phrase, ...] = ()
    # Phrases that count only in a sentence that stands by itself, where they cannot belong to the next entry.
    bare: tuple[Phrase, ...] = ()
    # The slots that must be filled ("a|b" for either), and those that several phrases may add to.
    needs: tuple[str, ...] = ()
    lists: tuple[str, ...] = ()
    # Several values in the first of these slots are as many things, which take those of the others in turn.
    each: tuple[str, ...] = ()
    # "needed", "expected" (without one the entry is incomplete), "optional" or "never".
    km: str = "never"
    # Its words could start any sentence, so it must end where an entry may end.
    loose: bool = False
    # It names a thing, so a few describing words between its phrases do not change what it says.
    open: bool = False
    # Any more words in its sentence could change what a claim of its kind says, as "only at night" would.
    whole: bool = False
    # After a thing's entry on the same line, its words speak of that thing, and are no entry.
    apart: bool = False
    examples: tuple[str, ...] = ()
    counterexamples: tuple[str, ...] = ()

    @cached_property
    def cue(self) -> frozenset[str]:
        """A text with none of these words holds no trigger."""
        return frozenset().union(*(trigger.cue for trigger in self.triggers))


@dataclass(eq=False)
class Wordings:
    # Makes them again in another process, which is far quicker than sending them.
    reload: Callable[[], "Wordings"]
    is_shipped: bool = False
    # For each character, those that OCR prints in its place.
    confusions: dict[str, str] = field(default_factory=dict)
    # Regular expressions for the shapes of values.
    forms: dict[str, str] = field(default_factory=dict)
    # The names of the forms that only test what lies around them.
    conditions: set[str] = field(default_factory=set)
    # For each term, its phrases by the value that they stand for. Under "", words stand for themselves.
    terms: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    # The frames of each group, such as "entry".
    frames: dict[str, list[Frame]] = field(default_factory=dict)
    _phrases: dict[str, Phrase] = field(default_factory=dict)
    _resolving: set[str] = field(default_factory=set)

    def __reduce__(self) -> tuple[Callable[[], "Wordings"], tuple[()]]:
        return self.reload, ()

    def phrase(self, template: str) -> Phrase:
        if template not in self._phrases:
            self._phrases[template] = parse(template, self._term)
            self._phrases[template].is_shipped = self.is_shipped
        return self._phrases[template]

    def choices(self, template: str) -> list[Phrase]:
        """A term alone stands for each of its phrases, so that the longest can be taken."""
        inner = self.terms.get(template[1:], {}).get("") if template.startswith("@") else None
        self.phrase(template)
        return [phrase for one in inner for phrase in self.choices(one)] if inner else [self.phrase(template)]

    def pattern(self, template: str) -> re.Pattern[str]:
        """A match may begin with the gap before its first word."""
        return self.phrase(template).pattern

    def value(self, term: str, words: str) -> str:
        """What these words of a term stand for."""
        return _value(self, term, words)

    @cached_property
    def words(self) -> frozenset[str]:
        """Every word that some term lists."""
        return words_in(
            " ".join(one for term in self.terms.values() for group in term.values() for one in group)
        )

    @cached_property
    def digits(self) -> Mapping[str, str]:
        """The digit for which each letter may have been misread."""
        return {
            letter: key for key, letters in self.confusions.items() if key.isdigit() for letter in letters
        }

    def _term(self, name: str) -> Phrase:
        if (key := f"@{name}") not in self._phrases:
            if name in self._resolving:
                raise NotationError(f"the term '{name}' is defined by itself")
            self._resolving.add(name)
            if name in self.terms:
                term = one_of([self.phrase(one) for group in self.terms[name].values() for one in group])
            elif name in self.conditions:
                term = Phrase(f"(?:{self._form(name)})", openings=frozenset({""}))
            else:
                term = Phrase(f" ?(?:{self._form(name)})")
            self._resolving.remove(name)
            term.is_shipped = self.is_shipped
            self._phrases[key] = term
        return self._phrases[key]

    def _form(self, name: str) -> str:
        if name in self.forms:
            return _REFERENCE.sub(lambda inner: f"(?:{self._inside_a_form(inner[1])})", self.forms[name])
        if name in _BUILT_IN:
            # Here a name never spans two cells of a table.
            return _BUILT_IN[name].replace(grammar.SOFT, r"\x20")
        if name == "ocr_digit":
            return rf"(?-i:[\d{''.join(self.digits)}])"
        if (letter := name.removeprefix("ocr_").upper()) in self.confusions:
            return f"[{letter}{self.confusions[letter]}]"
        near = get_close_matches(name, [*self.terms, *self.forms, *_BUILT_IN], 1)
        raise NotationError(f"there is no term '{name}'" + (f"; the nearest is '{near[0]}'" if near else ""))

    def _inside_a_form(self, name: str) -> str:
        """A form spells out its own gaps, so a term in it must start with its first word."""
        return rf"(?=\S){self._term(name).regex}" if name in self.terms else self._form(name)


@lru_cache(maxsize=4096)
def _value(wordings: Wordings, term: str, words: str) -> str:
    values = wordings.terms.get(term, {})
    fitting = (key for key in values if key and wordings.pattern("|".join(values[key])).fullmatch(words))
    return next(fitting, words)
