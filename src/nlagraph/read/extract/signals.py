"""Finds the names of signals, in lists and in sentences, with what the text says of each."""

import re
from collections.abc import Iterator, Set

from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.text import Span
from nlagraph.read.wordings import Wordings

_PLURAL = re.compile(r"s\b")


def signal_at(span: Span, direction: str = "", role: str = "") -> Mention:
    return Mention("signal", "".join(span.plain.split()).upper(), span, None, direction, role)


def prefix_of(signal: str) -> str:
    return re.split(r"[-.\d]", signal, maxsplit=1)[0]


def signal_prefixes(claims: list[Claim]) -> set[str]:
    mentions = (mention for claim in claims for slot in claim.slots.values() for mention in slot)
    return {prefix_of(mention.text) for mention in mentions if mention.type == "signal"} - {""}


def _list_tokens(wordings: Wordings, span: Span) -> Iterator[tuple[str, Span]]:
    token = wordings.phrase("@list_token")
    for match in span.find_all(token.pattern):
        yield token.slots[(match.lastindex or 1) - 1].name, span.at(match)


def signals_in_list(wordings: Wordings, span: Span) -> list[Mention]:
    """A direction holds until the next direction; a role until the next role or direction."""
    signals: list[Mention] = []
    direction = role = line = ""
    for kind, token in _list_tokens(wordings, span):
        if kind == "signal":
            signal = signal_at(token, direction, role)._replace(line=_line_after(wordings, token) or line)
            # In "AB25/27" the two have one prefix.
            is_short = (
                signals
                and span.text.plain[signals[-1].span.end : token.start] == "/"
                and signal.text.isdigit()
            )
            signals.append(
                signal._replace(value=prefix_of(signals[-1].text) + signal.text) if is_short else signal
            )
        elif kind == "direction" and signals and span.text.plain[token.end : token.end + 1] == ")":
            signals[-1] = signals[-1]._replace(direction=wordings.value("direction", token.plain))
        elif kind == "direction" and signals and span.text.plain[token.start - 1] == "(":
            # It is not known how many of the signals before "(Up signals)" it is said of.
            if wordings.pattern("<signal|train|direction> )").match(span.text.plain, token.end):
                signals = [one._replace(direction="") for one in signals]
            # In "AB1 (Down Main)" it names a line, which a signal of either direction may stand on.
            continue
        elif kind == "direction":
            label = wordings.pattern("@label_of_a_line").match(span.text.plain, token.start)
            direction, role = "" if label else wordings.value("direction", token.plain), ""
            line = label[0].rstrip(":") if label else ""
        elif kind == "role":
            role = _role(token.plain)
    return signals


def _line_after(wordings: Wordings, signal: Span) -> str:
    found = wordings.pattern("@line_of_a_signal").match(signal.text.plain, signal.end)
    if not found or wordings.pattern("@by_a_signal").search(
        signal.text.plain, max(0, signal.start - 30), signal.start - 1
    ):
        return ""
    return " ".join((found[1] or found[2]).split())


def spoilt_in_list(wordings: Wordings, span: Span) -> list[Mention]:
    return [
        Mention("spoilt", token.printed, token)
        for kind, token in _list_tokens(wordings, span)
        if kind == "spoilt"
    ]


def signals_in_prose(wordings: Wordings, span: Span, prefixes: Set[str]) -> list[Mention]:
    """Names beside the word "signal"; and others with a known prefix, or in a sentence about signalling."""
    if not span.has_digit:
        return []
    found = list(_unannounced(wordings, span, prefixes))
    if "signal" in span.plain.lower():
        for phrase in span.find_all(
            wordings.pattern("@signals_before_the_word [{role:signal_roles}] signal")
        ):
            role = _role(span.at(phrase, 1).plain)
            found += [signal._replace(role=role) for signal in signals_in_list(wordings, span.at(phrase))]
        for phrase in span.find_all(wordings.pattern("@signals_after_the_word")):
            found += signals_in_list(wordings, span.at(phrase))
    by_start = {signal.span.start: signal for signal in found}
    return [by_start[start] for start in sorted(by_start)]


def spoilt_in_prose(
    wordings: Wordings, span: Span, prefixes: Set[str], signals: list[Mention]
) -> list[Mention]:
    """Words that start as the document's signals do, but are no signal's name."""
    starts, whole = {signal.span.start for signal in signals}, wordings.pattern("@prefixed_signal")
    words = map(span.at, span.find_all(wordings.pattern("@signal_like"))) if span.has_digit else ()
    return [
        Mention("spoilt", word.printed, word)
        for word in words
        if re.split(r"[^A-Z]", word.plain.upper())[0] in prefixes
        and word.start not in starts
        and not whole.fullmatch(word.plain)
    ]


def _unannounced(wordings: Wordings, span: Span, prefixes: Set[str]) -> Iterator[Mention]:
    is_of_signalling = None
    for match in span.find_all(wordings.pattern("@prefixed_signal")):
        signal = signal_at(span.at(match))
        if wordings.pattern("@named_like_a_signal").match(span.text.plain, match.end()):
            continue
        if is_of_signalling is None:
            is_of_signalling = bool(span.find(wordings.pattern("@of_signalling")))
        if prefix_of(signal.text) in prefixes or (
            is_of_signalling and len(signal.text) == len(signal.span) > 2
        ):
            yield signal._replace(line=_line_after(wordings, signal.span))


def _role(words: str) -> str:
    return _PLURAL.sub("", words.lower()).replace(" / ", "/").replace("/ ", "/")
