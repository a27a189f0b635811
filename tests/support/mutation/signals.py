"""Slips in the names of signals, and in the lists that hold them."""

import re

from tests.support.mutation.fault import (
    KM,
    SIGNAL,
    Fault,
    deletion,
    edit,
    elsewhere,
    find,
    kind,
    opposite,
    other_parity,
    wrong_digit,
)

_LIST_END = r"(?=$| at STOP| \d+\.\d{3}| The half| \d+ Down | \w+ to \w+: Signals)"
_LIST_START = r"(?:by [Ss]lip detectors? (?P<detector>\w+)[^:\n]*:|switch will place|: Signals)"
_LIST = rf"{_LIST_START}(?P<list>.*?){_LIST_END}"
_WORKSITE_END = rf"{KM} KM \((?P<list>[^)]+)\)"
_LIMIT_PAIR = (
    r"(?P<list>(?P<km>\d+\.\d{3})km [A-Z/]+: \w+ signal \w+\W+(?:\w{1,3} )?(?P=km)km [A-Z/]+: \w+ signal \w+)"
)


def _members(text, *patterns):
    """Each signal of each list, with the others of that list."""
    for whole in (match for pattern in patterns for match in find(pattern, text)):
        signals = find(SIGNAL, text, whole.span("list"))
        for signal in signals:
            yield signal, [other for other in signals if other is not signal], whole


def _written(signal, **changes):
    parts = signal.groupdict() | changes
    return parts["prefix"] + parts["number"] + (parts["suffix"] or "")


def _has_twin(signal, others):
    """Signals side by side are numbered two apart, so each repeats the other's leading digits."""
    return signal["suffix"] in ("D", "U") and any(
        abs(int(other["number"]) - int(signal["number"])) == 2
        and other["suffix"] == opposite(signal["suffix"])
        for other in others
    )


def _is_named_again(signal):
    return elsewhere(rf"\b{signal['prefix']} ?{signal['number']} ?{signal['suffix'] or ''}\b", signal)


def _is_sole_cover(signal, others):
    """Whether no other signal of the list faces its way or, beside a twin, faces its way on its line."""
    same_way = [other for other in others if int(other["number"]) % 2 == int(signal["number"]) % 2]
    return not same_way or (
        _has_twin(signal, others)
        and all(other["suffix"] not in (signal["suffix"], None) for other in same_way)
    )


def _holder(whole):
    """What a finding may call the owner of a list."""
    if whole.groupdict().get("detector"):
        return f"detector {whole['detector']}"
    crossings = find(r"^(.*) level crossing is fitted", whole.string, (0, whole.start()))
    return crossings[-1][1] if whole[0].startswith("switch") else "rainfall monitor"


@kind
def signal_with_a_wrong_leading_digit(text, random):
    for signal, others, _ in _members(text, _LIST, _WORKSITE_END, _LIMIT_PAIR):
        number = wrong_digit(signal["number"], random, range(len(signal["number"]) - 1))
        yield edit(
            signal, "number", number, _written(signal, number=number), detectable=_has_twin(signal, others)
        )


@kind
def signal_with_a_wrong_last_digit(text, random):
    for signal, others, whole in _members(text, _LIST):
        number = wrong_digit(signal["number"], random, [len(signal["number"]) - 1])
        is_turned = int(number) % 2 != int(signal["number"]) % 2
        is_repeat = any(other["number"] == number for other in others)
        detectable = is_repeat or (is_turned and _is_sole_cover(signal, others))
        yield edit(
            signal, "number", number, _written(signal, number=number), _holder(whole), detectable=detectable
        )


@kind
def signal_against_its_stated_direction(text, random):
    for signal in find(rf"(?:Down|Up) (?:\w+ )?(?:signals?|homes?) {SIGNAL}", text):
        number = other_parity(signal["number"])
        # One that is against the convention already is put right by the change.
        agreed = signal[0].startswith("Down") == bool(int(signal["number"]) % 2)
        yield edit(signal, "number", number, _written(signal, number=number), detectable=agreed)


@kind
def signal_with_the_other_suffix(text, random):
    for signal, others, whole in _members(text, _LIST, _WORKSITE_END, _LIMIT_PAIR):
        if signal["suffix"] in ("D", "U"):
            suffix = opposite(signal["suffix"])
            detectable = _is_named_again(signal) or (
                _has_twin(signal, others) and _is_sole_cover(signal, others)
            )
            names = _written(signal, suffix=suffix), whole.groupdict().get("km") or _holder(whole)
            yield edit(signal, "suffix", suffix, *names, detectable=detectable)


@kind
def signal_without_its_suffix(text, random):
    for signal, others, _ in _members(text, _LIST, _WORKSITE_END):
        if signal["suffix"]:
            name = _written(signal, suffix="")
            yield edit(
                signal, "signal", name, name, detectable=_is_named_again(signal) or _has_twin(signal, others)
            )


@kind
def signal_with_a_wrong_prefix(text, random):
    for signal, others, _ in _members(text, _LIST, _WORKSITE_END, _LIMIT_PAIR):
        prefix = signal["prefix"][:-1] + random.choice([c for c in "CFHKMR" if c != signal["prefix"][-1]])
        detectable = any(other["prefix"] == signal["prefix"] for other in others)
        yield edit(signal, "prefix", prefix, _written(signal, prefix=prefix), detectable=detectable)


@kind
def signal_repeated_in_a_list(text, random):
    for signal, others, _ in _members(text, _LIST):
        if different := [other for other in others if _written(other) != _written(signal)]:
            name = _written(random.choice(different))
            yield edit(signal, "signal", name, name)


@kind
def signal_dropped_from_a_list(text, random):
    for signal, others, whole in _members(text, _LIST):
        if joiner := re.compile(r"[;,] | and ").match(text, signal.end()):
            yield Fault((signal.start(), joiner.end()), "", (_holder(whole),), _is_sole_cover(signal, others))


@kind
def signal_list_deleted(text, random):
    for whole in find(rf"(?:Automatic s|S)ignals set at STOP {_LIST}", text):
        yield deletion(whole, _holder(whole))
    for whole in find(r"^Operation of the Master Emergency switch will place.*", text):
        yield deletion(whole, find(r"^(.*) level crossing is fitted", text, (0, whole.start()))[-1][1])


@kind
def key_switch_signal_changed(text, random):
    for row in find(r"^.*Signal .* to Signal .*", text):
        # The first and last name one signal. The other two are named once.
        for column, signal in enumerate(find(SIGNAL, text, row.span())):
            number = wrong_digit(signal["number"], random)
            yield edit(signal, "number", number, _written(signal, number=number), detectable=column in (0, 3))


@kind
def boundary_signal_changed(text, random):
    for signal in find(rf"(?:Sydney|[Cc]ountry) side of {SIGNAL}(?= signal)", text):
        number = wrong_digit(signal["number"], random)
        yield edit(
            signal, "number", number, _written(signal, number=number), detectable=_is_named_again(signal)
        )
