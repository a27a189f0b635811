"""A planted fault, and the edits and patterns from which the kinds of fault are made.

A kind of fault is a function of a document's text that yields a fault for each place where it could be made.
From the text alone, never from the graph or the rules, it says whether the fault is detectable: whether the
document then contradicts something that it says elsewhere, or lacks something that it must say.
"""

import re
from dataclasses import dataclass

KINDS = {}

NAME = r"[A-Z][a-z]+(?: [A-Z][a-z]+)*"
SECTION = rf"(?P<start>{NAME})[–-] ?(?P<end>{NAME})"
KM = r"(?<![\w.])(?P<km>\d+\.\d{3})(?= ?(?:km|KM))"
SIGNAL = r"(?P<signal>\b(?P<prefix>[A-Z]{1,2}) ?(?P<number>\d{2,4})(?: ?(?P<suffix>[DUI][A-Z]?|ES|B))?\b)"


@dataclass(frozen=True)
class Fault:
    span: tuple[int, int]
    replacement: str
    # A finding names the fault if its message holds one of these.
    names: tuple[str, ...]
    is_detectable: bool

    def planted_in(self, text):
        return text[: self.span[0]] + self.replacement + text[self.span[1] :]

    def is_named_by(self, message):
        return any(
            re.search(rf"(?<![\w.]){_pattern(name)}(?!\d)", message, re.IGNORECASE) for name in self.names
        )


def _pattern(name):
    return r"[ –-]*".join(map(re.escape, re.split(r"[ –-]+", name)))


def kind(function):
    KINDS[function.__name__.replace("_", " ")] = function
    return function


def edit(match, group, replacement, *names, detectable=True):
    return Fault(match.span(group), replacement, names, bool(detectable))


def deletion(match, *names, detectable=True):
    return edit(match, 0, "", *names, detectable=detectable)


def find(pattern, text, span=None):
    return list(re.compile(pattern, re.MULTILINE).finditer(text, *span or ()))


def elsewhere(pattern, match):
    """Whether the pattern also occurs outside the match."""
    return any(
        other.end() <= match.start() or other.start() >= match.end() for other in find(pattern, match.string)
    )


def wrong_digit(number, random, places=None):
    """The number with one digit changed, though never to a leading zero."""
    place = random.choice(places or [i for i, c in enumerate(number) if c.isdigit()])
    digits = [digit for digit in "0123456789"[place == 0 :] if digit != number[place]]
    return number[:place] + random.choice(digits) + number[place + 1 :]


def other_parity(number):
    return number[:-1] + str(int(number[-1]) ^ 1)


def misspelt(name, random):
    """The name with one letter of its first word changed."""
    place = random.randrange(1, len(name.split()[0]))
    return name[:place] + random.choice([c for c in "aeioulnrst" if c != name[place]]) + name[place + 1 :]


def opposite(word):
    return {"Down": "Up", "Up": "Down", "D": "U", "U": "D"}[word]


def headings(text):
    """Those of a flattened page follow its column headings, or end the entry before."""
    before = r"(?:^[#* ]*|\) |Diagram |details |\d )"
    after = r"\**(?: \(NLA (?P<nla>\d+)\))?(?=\**$| m | Usually| Controlled)"
    return find(rf"{before}(?!Diagram|Location)(?P<name>{NAME})\** {KM}km{after}", text)


def location_above(match):
    # Conversion may put a heading just after its first entry.
    above = [heading["name"] for heading in headings(match.string) if heading.start() <= match.end() + 2]
    return above[-1] if above else "no heading"
