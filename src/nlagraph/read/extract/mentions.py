"""Turns the slots that a phrase matched into mentions, each read by its type."""

import re
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from functools import lru_cache

from nlagraph.read.extract.signals import signal_at, signals_in_list, spoilt_in_list
from nlagraph.read.model.claims import Mention, Repair, Slots
from nlagraph.read.model.km import figure_of
from nlagraph.read.model.text import Span, Text
from nlagraph.read.wordings import Phrase, Wordings

# A term may mark the part of it that is its value with a slot of this name.
_VALUE = "_"
# Mentions of these types go to slots of their own names, whichever slot they were found in.
_SET_ASIDE = {"spoilt", "inscribed_line", "inscribed_place", "inscribed_signal"}
_RANGE = re.compile(r"(\d+)(?: to | ?[-/] ?)(\d+)", re.IGNORECASE)
_LONGEST_RANGE = 40
_SOUND_KM = re.compile(r"[0-9]+\.[0-9]{3}")
_FACES = ("YL", "EYL")

FEWER_DECIMALS = Repair("a km has three decimals", is_clear=False)


def slots_in(wordings: Wordings, phrase: Phrase, match: re.Match[str], text: Text, offset: int = 0) -> Slots:
    """`offset` is where the string that was matched starts in the text."""
    slots: dict[str, list[Mention]] = {}
    for group, slot in enumerate(phrase.slots, 1):
        start, end = match.span(group)
        if start < end and slot.name != _VALUE and (span := text.span(offset + start, offset + end)):
            for item in _items(wordings, slot.term, span, is_list=slot.is_list):
                for mention in mentions_of(wordings, slot.term, item):
                    slots.setdefault(mention.type if mention.type in _SET_ASIDE else slot.name, []).append(
                        mention
                    )
    return {name: tuple(mentions) for name, mentions in slots.items()}


def find_mentions(wordings: Wordings, term: str, span: Span) -> list[Mention]:
    """Each value of a term or form that stands anywhere in the span."""
    items = _items(wordings, term, span, is_list=True)
    return [mention for item in items for mention in mentions_of(wordings, term, item)]


def mentions_of(wordings: Wordings, term: str, span: Span) -> Iterable[Mention]:
    """Reads words that are known to fit the term. A few forms hold several values."""
    if term in _READERS:
        return _READERS[term](wordings, span)
    return [Mention(term, wordings.value(term, span.plain), span)]


def _items(wordings: Wordings, term: str, span: Span, *, is_list: bool) -> list[Span]:
    phrase, groups = _term(wordings, term)
    if not (is_list or groups):
        return [span]
    return [span.at(match, next(filter(match.group, groups), 0)) for match in span.find_all(phrase.pattern)]


@lru_cache(maxsize=1024)
def _term(wordings: Wordings, term: str) -> tuple[Phrase, list[int]]:
    """Its phrase, and the groups in it that mark a value."""
    phrase = wordings.phrase(f"@{term}")
    return phrase, [group for group, slot in enumerate(phrase.slots, 1) if slot.name == _VALUE]


def read_km(wordings: Wordings, span: Span, *, in_prose: bool = False) -> Mention:
    """A sentence may round a km; an entry gives it to the metre."""
    figure = figure_of(span).printed.replace(" ", "").replace(",", ".")
    if _SOUND_KM.fullmatch(figure):
        return Mention("km", Decimal(figure), span)
    misread = {letter: digit for letter, digit in wordings.digits.items() if letter in figure}
    faults = [f"the letter {letter} stands for the digit {digit}" for letter, digit in misread.items()]
    whole, _, metres = "".join(misread.get(letter, letter) for letter in figure).partition(".")
    if not metres and not in_prose and (len(whole) > 3 or whole.startswith("0")):
        faults.append("the decimal point is lost")
        whole, metres = whole[:-3] or "0", whole[-3:].zfill(3)
    repair = Repair(" and ".join(faults)) if faults else None
    if not repair and len(metres) != 3 and not in_prose:
        repair = FEWER_DECIMALS
    return Mention("km", Decimal(f"{whole}.{metres or 0}"), span, repair)


def _measure(kind: str) -> Callable[[Wordings, Span], list[Mention]]:
    def read(_: Wordings, span: Span) -> list[Mention]:
        figure, unit = re.split(r"(?=[a-z])", re.sub("[- ,]", "", span.plain.lower()), maxsplit=1)
        is_in_km = kind == "metres" and unit.startswith("k")
        return [Mention(kind, Decimal(int(Decimal(figure) * 1000) if is_in_km else figure), span)]

    return read


def _numbers(kind: str) -> Callable[[Wordings, Span], list[Mention]]:
    """A range such as 3 to 5 is counted out."""

    def read(_: Wordings, span: Span) -> list[Mention]:
        numbers: Iterable[object] = [span.plain]
        if ends := _RANGE.fullmatch(span.plain):
            low, high = map(int, ends.groups())
            numbers = range(low, high + 1) if 0 < high - low < _LONGEST_RANGE else ends.groups()
        return [Mention(kind, str(number), span) for number in numbers]

    return read


def _faces(_: Wordings, span: Span) -> Iterator[Mention]:
    for match in re.compile(r"\b(?!and)\w+").finditer(span.text.plain, span.start, span.end):
        printed = match[0].upper()
        face = Mention("face", printed, span.at(match))
        likely = [
            one for one in _FACES if len(one) == len(printed) and sum(map(str.__ne__, one, printed)) == 1
        ]
        repair = Repair("a yard limit sign reads YL or EYL", is_clear=bool(likely))
        yield face if printed in _FACES else face._replace(value=next(iter(likely), printed), repair=repair)


def _faces_in_words(_: Wordings, span: Span) -> list[Mention]:
    faces = re.split(r"/|\band\b", span.plain.lower())
    return [Mention("face", _FACES["end" in face], span) for face in faces]


def _inscription(wordings: Wordings, quoted: Span) -> Iterator[Mention]:
    """An inscription gives a place, and then a line and a signal in either order."""
    text, is_quoted = quoted.text, quoted.plain[0] in "\"'"
    words = text.span(quoted.start + is_quoted, quoted.end - is_quoted)
    yield Mention("inscription", words.printed, words)
    lines = wordings.pattern("@inscribed_line")
    line, signal = words.find(lines), words.find(wordings.pattern("@signal"))
    if line and signal and line.start() < signal.start() < line.end():
        line = lines.match(text.plain, line.start(), signal.start())
    place = text.span(
        words.start, min((match.start() for match in (line, signal) if match), default=words.end)
    )
    yield Mention("inscribed_place", place.plain, place)
    if line:
        yield Mention("inscribed_line", words.at(line).plain, words.at(line))
    # A staff may bear a number of its own.
    if signal and not re.search(r"(?<!signal) No\.? \d$", words.plain, re.IGNORECASE):
        yield signal_at(words.at(signal))._replace(type="inscribed_signal")


def _detected(wordings: Wordings, span: Span) -> list[Mention]:
    """A "landslip alarm" is a slip detector, though the lexicon lists only a "landslip detector"."""
    kind = wordings.value("detector", f"{span.plain} detector")
    is_listed = kind in wordings.terms["detector"]
    return [Mention("detector", kind, span) if is_listed else Mention("detected_words", span.plain, span)]


def _features(wordings: Wordings, span: Span) -> list[Mention]:
    return find_mentions(wordings, "crossing_feature", span)


_READERS: dict[str, Callable[[Wordings, Span], Iterable[Mention]]] = {
    "any_length": _measure("metres"),
    "detected_words": _detected,
    "detector_numbers": _numbers("detector_number"),
    "exact_km": lambda wordings, span: [read_km(wordings, span, in_prose=True)],
    "faces": _faces,
    "faces_in_words": _faces_in_words,
    "features": _features,
    "inscription": _inscription,
    "km": lambda wordings, span: [read_km(wordings, span)],
    "limit_signals": signals_in_list,
    "metres": _measure("metres"),
    "platform": _numbers("platform"),
    "quoted": _inscription,
    "signal": lambda _, span: [signal_at(span)],
    "signals": lambda wordings, span: [*signals_in_list(wordings, span), *spoilt_in_list(wordings, span)],
    "signals_alone": signals_in_list,
    "signals_by_direction": signals_in_list,
    "speed": _measure("speed"),
}
