"""A typist's slips, in any km, signal, number, name or direction, whatever a rule may make of them."""

from random import Random

from tests.support.mutation.fault import KM, SIGNAL, edit, find, headings, opposite, wrong_digit


def _swapped(text, random):
    places = [at for at in range(len(text) - 1) if text[at] != text[at + 1] and text[at : at + 2].isalnum()]
    at = random.choice([at for at in places if not text[at].isupper()] or [0])
    return text[:at] + text[at + 1 : at + 2] + text[at] + text[at + 2 :]


def _dropped(text, random):
    at = random.choice([at for at in range(len(text)) if text[at].isalnum() and not text[at].isupper()])
    return text[:at] + text[at + 1 :]


def _doubled(text, random):
    at = random.choice([at for at in range(len(text)) if text[at].isalnum() and not text[at].isupper()])
    return text[:at] + text[at:][:1] + text[at:]


def _split(text, random):
    at = random.randrange(3, max(4, len(text.split()[0]) - 2))
    return text.replace(" ", "", 1).capitalize() if " " in text else f"{text[:at]} {text[at:].capitalize()}"


def _other_letter(text, random):
    return text[:-1] + random.choice([each for each in "ABCDU" if each != text[-1]])


def _places(text):
    """Each kind of value: the matches, their group, and the slips that can be made in it."""
    names = "|".join(sorted({heading["name"] for heading in headings(text)}, key=len, reverse=True))
    digits = [wrong_digit, _swapped]
    return {
        "km": (find(KM, text), "km", digits),
        "signal number": (find(SIGNAL, text), "number", [*digits, _dropped]),
        "signal suffix": ([each for each in find(SIGNAL, text) if each["suffix"]], "suffix", [_other_letter]),
        "signal prefix": (find(SIGNAL, text), "prefix", [_other_letter, _swapped]),
        "number": (find(r"(?:NLA |detectors? |points |^\W*(?=\d+\W+[A-Z]))(?P<n>\d+)\b", text), "n", digits),
        "place": (find(rf"\b(?P<name>{names})\b", text), "name", [_swapped, _dropped, _doubled, _split]),
        "word": (find(r"km .*?\b(?P<word>[a-z]{6,})", text), "word", [_swapped, _dropped]),
        "direction": (find(r"\b(?P<way>Down|Up)\b", text), "way", [lambda way, _: opposite(way)]),
        "letter": (find(r"(?:switch \d?|frame |km )(?P<letter>[A-Z])\b", text), "letter", [_other_letter]),
    }


def typing_slips(documents, seed, each):
    """As `sample` gives them."""
    drawn = {}
    for path in documents:
        for kind, (matches, group, slips) in _places(path.read_text(encoding="utf-8")).items():
            drawn.setdefault(kind, []).extend((path, match, group, slips) for match in matches)
    for kind, places in drawn.items():
        random = Random(f"{seed} {kind}")
        for path, match, group, slips in random.sample(places, min(each, len(places))):
            if (typed := random.choice(slips)(match[group], random)) != match[group]:
                yield f"typed {kind}", path, edit(match, group, typed)
