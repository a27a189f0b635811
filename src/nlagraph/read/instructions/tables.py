"""Tables among the instructions. Rows are found by their words, since cells may wrap or run on."""

import re
from collections.abc import Iterator
from itertools import pairwise

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.instructions.citations import owner_name
from nlagraph.read.instructions.signals import SIGNAL, Named, cite_for_line, mention, side_name
from nlagraph.read.instructions.unread import report_unread
from nlagraph.read.model.grammar import DIRECTION, WORD, pattern
from nlagraph.read.model.text import CELL, Span, Text
from nlagraph.vocabulary import NLA

_HEADER = pattern(
    r"\bline (?:(?P<switches>worksite\b(?=[^.]{0,200}\baffected\b))"
    r"|(?P<interface>limits? network\b)|limits?(?= (?:up|down)\b))"
)
_ROW_OF_A_TABLE = pattern(
    rf"\b{DIRECTION}(?: (?:{WORD}|main|local|relief)){{1,3}} "
    r"(?:signal \w+ ?\w* to signal|(?:country|sydney) side of)"
)
_HEADING_CELL = pattern(r"(?:\b(?<!the )worksite limit|(?<![^\n\v\t])line limits)(?![^\n\v\t])")
_BREAK = re.compile(r"[\n\v]")
_HEADER_IN_CELLS = pattern(
    r"(?<![^\n\v])line[\n\v](?:worksite )?limits?"
    r"(?:[\n\v](?:first affected|protecting signal|network)[^\n\v\t]{1,60}){0,2}"
    rf"(?=[\n\v]{DIRECTION}[a-z\x20]{{1,40}}(?<!signal)[\n\v](?:signal|country|sydney|\w{{0,4}} ?\d))"
)
_SENTENCE_WORD = pattern(r"\b(?:must|will|the|is|are)\b")
_TRACK = pattern(r"main|local|relief")
_ROW_START = pattern(rf"(?<!\S){DIRECTION}")
_NEXT_ROW = pattern(rf"(?: signal)? {_ROW_OF_A_TABLE.pattern}")
_ROW_WORD = pattern(
    rf"(?P<side>country|sydney(?! trains)) side\b|(?P<keyword>\bsignal )?(?P<signal>{SIGNAL})"
    rf"|(?P<word>\b(?:{WORD}|main|local|relief|signaller|controller|network|trains)\b)"
    r"|(?P<stop>[.:;](?: |$)|\b(?:must|will|the|is|are)\b)"
)


def with_rows_joined(text: Text) -> Text:
    """A table that is copied from a page or a word processor may come a cell to a line."""
    return text.edited((at, at + 1, CELL) for at in _ends_of_cells(text))


def _ends_of_cells(text: Text) -> Iterator[int]:
    for header in text.starting_with("line", _HEADER_IN_CELLS):
        row: re.Match[str] | None = header
        count = len(_BREAK.findall(header[0]))
        cells = pattern(
            rf"[\n\v]{DIRECTION}[^\n\v\t]{{1,40}}(?:[\n\v][^\n\v\t]{{1,80}}){{{count}}}(?![^\n\v])"
        )
        while row:
            yield from (end.start() for end in _BREAK.finditer(text.folded, row.start() + 1, row.end()))
            row = cells.match(text.folded, row.end())


def read_tables(builder: Builder, body: Span, whole: Span) -> list[NamedNode]:
    """Returns the things that the rows give. `whole` has the heading too, which may be a row gone astray."""
    things = []
    headers = list(body.find_all(_HEADER))
    strays = {row.start() for row in whole.find_all(_ROW_OF_A_TABLE)}
    if not headers:
        strays |= {cell.start() for cell in whole.find_all(_HEADING_CELL)}
    for header, end in zip(headers, [*(later.start() for later in headers[1:]), body.end], strict=False):
        read = (
            _read_key_switch if header["switches"] else _read_boundary if header["interface"] else _read_limit
        )
        rows = list(_rows(body.text.span(header.end(), end)))
        for row, tokens in rows or [(body.text.span(header.start(), min(end, header.start() + 300)), [])]:
            strays.difference_update(range(row.start, row.end))
            if any(token["signal"] for token in tokens):
                things.append(read(builder, row, tokens))
            if not any(token["signal"] for token in tokens) or _holds_two_rows(tokens):
                _report_unread(builder, row)
    if strays:
        _report_unread(builder, whole.text.span(min(strays), min(whole.end, min(strays) + 600)))
    return list(filter(None, things))


def _holds_two_rows(tokens: list[re.Match[str]]) -> bool:
    """A row whose Line cell is lost or merged runs on from the one above."""
    sides, signals = (sum(bool(token[kind]) for token in tokens) for kind in ("side", "signal"))
    return sides > 1 or signals >= 8


def _report_unread(builder: Builder, rows: Span) -> None:
    report_unread(builder, rows, "in a table of the special instructions", obscures=[builder.facts.edition])


def _rows(table: Span) -> Iterator[tuple[Span, list[re.Match[str]]]]:
    """A row starts with a line's direction. The table ends where sentences begin."""
    text = table.text
    starts = [start.start() for start in table.find_all(_ROW_START)]
    if starts and text.span(table.start, starts[0]).find(_SENTENCE_WORD):
        return
    for start, end in pairwise([*starts, table.end]):
        tokens = list(text.span(start, min(end, start + 300)).find_all(_ROW_WORD))
        count = next((n for n, token in enumerate(tokens) if token["stop"]), len(tokens))
        marks = [token for token in tokens[:count] if token["signal"] or token["side"]]
        if not marks:
            return
        paragraph = (
            text.printed.find("\v", marks[-1].end(), end) if end == table.end or count < len(tokens) else -1
        )
        own = [token for token in tokens[:count] if paragraph < 0 or token.start() < paragraph]
        yield text.span(start, own[-1].end()), own
        if len(own) < len(tokens):
            return


def _line(builder: Builder, row: Span, words: list[str]) -> NamedNode:
    return builder.things.line(" ".join([row.plain.split()[0], *words, "line"]))


def _words(tokens: list[re.Match[str]]) -> list[str]:
    return [" ".join(token["word"].split()) for token in tokens if token["word"]]


def _signals(
    builder: Builder, row: Span, tokens: list[re.Match[str]], line: NamedNode, *things: NamedNode
) -> list[NamedNode]:
    named = [Named(row.at(token, "signal")) for token in tokens]
    signals = [mention(builder, signal, row, *things) for signal in named]
    for signal in named:
        cite_for_line(builder, signal, line)
    return signals


def _read_key_switch(builder: Builder, row: Span, tokens: list[re.Match[str]]) -> NamedNode | None:
    named = [token for token in tokens if token["signal"]][:4]
    if len(named) != 4:
        report_unread(builder, row, "in the table of signal key switches")
        return None
    # Where cells wrap, the second limit comes last, and is known by the word before it.
    is_interleaved = named[0]["keyword"] and not named[1]["keyword"] and named[3]["keyword"]
    is_split = (
        not is_interleaved
        and row.text.is_break_before(named[3].start("signal"))
        and row.text.gap_before(named[1].start("signal")) == "\t"
        and named[1]["keyword"]
    )
    named = [named[0], named[3], named[1], named[2]] if is_interleaved or is_split else named
    first_cell = [token for token in tokens if token.start() < named[0].start() or _TRACK.fullmatch(token[0])]
    row = row.text.span(row.start, max(token.end() for token in [*named, *first_cell]))
    line, name = _line(builder, row, _words(first_cell)[:4]), Named(row.at(named[3], "signal")).name
    switch = builder.things.new(NLA.SignalKeySwitch, f"Signal key switch on {name}", name)
    begins, ends, first, fitted = _signals(builder, row, named, line, switch)
    builder.facts.enter(
        switch,
        row,
        onLine=line,
        worksiteBeginsAt=begins,
        worksiteEndsAt=ends,
        firstAffects=first,
        fittedTo=fitted,
    )
    return switch


def _read_boundary(builder: Builder, row: Span, tokens: list[re.Match[str]]) -> NamedNode | None:
    first = next(n for n, token in enumerate(tokens) if not token["word"])
    side = next((side_name(token["side"]) for token in tokens if token["side"]), "")
    named = [token for token in tokens if token["signal"]][:1]
    line, name = _line(builder, row, _words(tokens[:first])), Named(row.at(named[0], "signal")).name
    label = (
        f"{builder.facts.label(line)}, {side} side of {name}"
        if side
        else f"{builder.facts.label(line)} at {name}"
    )
    boundary = builder.things.new(NLA.InterfaceBoundary, label, builder.facts.label(line), name, side)
    controller, rules = _controller_and_rules(builder, row, " ".join(_words(tokens[first:])))
    signals = _signals(builder, row, named, line, boundary)
    builder.facts.enter(
        boundary, row, onLine=line, boundaryAt=signals, side=side, controller=controller, networkRules=rules
    )
    return boundary


def _controller_and_rules(builder: Builder, row: Span, words: str) -> tuple[str, str]:
    """The rules are those of an owner, whose name comes last or, where cells wrap, amid the controller's."""
    owners = list(re.finditer(r"(?i)\b(?:sydney trains|ARTC|CRN|UGLRL|sydney metro)\b", words))
    if not owners or (len(owners) == 1 and owners[0].start() == 0 and owners[0].end() < len(words)):
        return _title(words), ""
    owner = next((owner for owner in owners[:2] if owner.start() > 0), owners[0])
    controller = words[: owner.start()].split()
    wrapped = words[owner.end() :].split()[:3]
    if len(controller) > 1 and not _NEXT_ROW.match(row.text.plain, row.end):
        # After the last row, the words may be the next heading's.
        wrapped = _rest_of_a_known_name(builder, controller, wrapped)
    return _title(" ".join(controller + wrapped)), owner_name(owner[0])


def _rest_of_a_known_name(builder: Builder, start: list[str], following: list[str]) -> list[str]:
    earlier = builder.facts.members(NLA.InterfaceBoundary)[-10:]
    for count in range(len(following), 0, -1):
        name = start + following[:count]
        is_repeated = any(builder.facts.holds(row, "controller", _title(" ".join(name))) for row in earlier)
        if is_repeated or builder.places.trailing(name) > count:
            return following[:count]
    return []


def _title(words: str) -> str:
    return " ".join(
        "ARTC" if word.lower() == "artc" else word[0].upper() + word[1:] for word in words.split()
    )


def _read_limit(builder: Builder, row: Span, tokens: list[re.Match[str]]) -> None:
    first = next(n for n, token in enumerate(tokens) if not token["word"])
    _signals(
        builder,
        row,
        [token for token in tokens if token["signal"]],
        _line(builder, row, _words(tokens[:first])),
    )
