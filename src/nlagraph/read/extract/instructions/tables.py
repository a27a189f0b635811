"""Tables among the instructions. Rows are found by their words, since cells may wrap or run on."""

import re
from collections.abc import Iterator, Set
from itertools import pairwise
from typing import NamedTuple

from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.extract.signals import signal_at
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.model.claims import Claim, Mention, slots_of
from nlagraph.read.model.grammar import pattern
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import CELL, Edit, Span, Text
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

_BREAK = re.compile(r"[\n\v]")
_FIGURE = re.compile(r"\d{1,4}(?: ?(?:m|km/h|kph))?")
_LONGEST_ROW = 300


class _Row(NamedTuple):
    span: Span
    tokens: list[Mention]

    def all(self, kind: str) -> list[Mention]:
        return [token for token in self.tokens if token.type == kind]


def with_rows_joined(wordings: Wordings, text: Text) -> Text:
    """A table that is copied from a page or a word processor may come a cell to a line."""
    return text.edited((at, at + 1, CELL) for at in _ends_of_cells(wordings, text))


def with_headings_on_figures(wordings: Wordings, text: Text) -> Text:
    """Under "Longest train", the cell "160m" is read as "longest train 160m"."""
    edits: list[Edit] = []
    headings: list[Span] = []
    for row, cells in text.rows() if CELL in text.printed else ():
        if len(cells) != len(headings):
            headings = [] if row.has_digit else cells
            continue
        for heading, cell in zip(headings[1:], cells[1:], strict=True):
            if _FIGURE.fullmatch(cell.plain):
                words, _, unit = heading.printed.lower().rstrip(")").partition(" (")
                is_a_unit = cell.plain.isdigit() and wordings.pattern("@unit").fullmatch(unit)
                edits.append((cell.start, cell.end, f"{words} {cell.printed}{unit if is_a_unit else ''}"))
    return text.reworded(edits)


def _ends_of_cells(wordings: Wordings, text: Text) -> Iterator[int]:
    start = wordings.phrase("@row_start").regex
    for header in text.starting_with("line", wordings.pattern("@header_in_cells")):
        row: re.Match[str] | None = header
        count = len(_BREAK.findall(header[0]))
        cells = pattern(rf"[\n\v]{start}[^\n\v\t]{{1,40}}(?:[\n\v][^\n\v\t]{{1,80}}){{{count}}}(?![^\n\v])")
        while row:
            yield from (end.start() for end in _BREAK.finditer(text.folded, row.start() + 1, row.end()))
            row = cells.match(text.folded, row.end())


def table_claims(body: Sentence, whole: Sentence, places: Places, prefixes: Set[str]) -> Iterator[Claim]:
    """`whole` has the heading too, which may be a row gone astray."""
    wordings, text = body.wordings, body.span.text

    def unread(span: Span) -> Claim:
        where = "in a table of the special instructions"
        return unread_claim(wordings, body.part, span, prefixes, where=where, obscures="edition")

    headers = list(body.find_all("@instruction_table"))
    strays = {row.span.start for row in whole.find_all("@any_row" if headers else "@any_row|@header_cell")}
    controllers: list[str] = []
    ends = [*(header.span.start for header in headers[1:]), body.span.end]
    for header, end in zip(headers, ends, strict=False):
        rows = list(_rows(body.within(header.span.end, end)))
        for row in rows or [
            _Row(text.span(header.span.start, min(end, header.span.start + _LONGEST_ROW)), [])
        ]:
            strays.difference_update(range(row.span.start, row.span.end))
            signals = row.all("signal")
            if header["key_switch"] and len(signals) >= 4:
                yield _key_switch(wordings, row)
            elif header["boundary"] and signals:
                yield _boundary(wordings, row, controllers, places)
            elif header["limit"] and signals:
                yield _claim(
                    "limit", wordings, row.span, row, signals=[signal_at(one.span) for one in signals]
                )
            # A row whose Line cell is lost or merged runs on from the one above.
            if not (4 if header["key_switch"] else 1) <= len(signals) < 8 or len(row.all("side")) > 1:
                yield unread(row.span)
    if strays:
        yield unread(text.span(min(strays), min(whole.span.end, min(strays) + 2 * _LONGEST_ROW)))


def _rows(table: Sentence) -> Iterator[_Row]:
    """A row starts with a line's direction. The table ends where sentences begin."""
    text, last = table.span.text, table.span.end
    starts = [start.span.start for start in table.find_all("@row_start")]
    if starts and table.within(table.span.start, starts[0]).has("@sentence_word"):
        return
    for start, end in pairwise([*starts, last]):
        words = table.within(start, min(end, start + _LONGEST_ROW))
        tokens = words.tokens(side="@row_side", signal="@signal", word="@row_word", stop="@row_stop")
        count = next((n for n, token in enumerate(tokens) if token.type == "stop"), len(tokens))
        marks = [token for token in tokens[:count] if token.type != "word"]
        if not marks:
            return
        paragraph = (
            text.printed.find("\v", marks[-1].span.end, end) if end == last or count < len(tokens) else -1
        )
        own = [token for token in tokens[:count] if paragraph < 0 or token.span.start < paragraph]
        yield _Row(text.span(start, own[-1].span.end), own)
        if len(own) < len(tokens):
            return


def _claim(
    kind: str, wordings: Wordings, span: Span, row: _Row, **slots: Mention | list[Mention] | str | None
) -> Claim:
    """The line is named by the words before the first signal or side, unless a slot says otherwise."""
    first = next(n for n, token in enumerate(row.tokens) if token.type != "word")
    sides = [
        Mention("side", wordings.value("network_side", one.text.split()[0]), one.span)
        for one in row.all("side")[:1]
    ]
    usual = slots_of(span, line=_line(row, row.tokens[:first]), side=sides)
    return Claim(kind, Part.INSTRUCTIONS, span, {**usual, **slots_of(span, **slots)})


def _line(row: _Row, words: list[Mention]) -> Mention:
    name = " ".join([row.span.plain.split()[0], *(word.text for word in words), "line"])
    return Mention(
        "line", name, row.span.text.span(row.span.start, words[-1].span.end) if words else row.span
    )


def _key_switch(wordings: Wordings, row: _Row) -> Claim:
    text, named = row.span.text, [signal_at(token.span) for token in row.all("signal")[:4]]
    # Where cells wrap, the second limit comes last, and is known by the word before it.
    announce = wordings.pattern("@signal_word")
    starts = [signal.span.start for signal in named]
    is_limit = [bool(announce.search(text.plain, max(0, start - 8), start)) for start in starts]
    is_interleaved = is_limit[0] and not is_limit[1] and is_limit[3]
    is_split = is_limit[1] and text.is_break_before(starts[3]) and text.gap_before(starts[1]) == CELL
    begins, ends, first, fitted = (
        named[n] for n in ((0, 3, 1, 2) if is_interleaved or is_split else range(4))
    )
    is_track = wordings.pattern("@track_word").fullmatch
    line = [word for word in row.all("word") if word.span.start < starts[0] or is_track(word.text)]
    span = text.span(row.span.start, max(token.span.end for token in [*named, *line]))
    signals = {"begins": begins, "ends": ends, "first": first, "fitted": fitted}
    return _claim("key-switch", wordings, span, row, line=_line(row, line[:4]), **signals)


def _boundary(wordings: Wordings, row: _Row, earlier: list[str], places: Places) -> Claim:
    """The rules are those of an owner, whose name comes last or, where cells wrap, amid the controller's."""
    first = next(token.span.start for token in row.tokens if token.type != "word")
    words = " ".join(word.text for word in row.all("word") if word.span.start > first)
    owners = list(wordings.pattern("@owner").finditer(words))
    controller, rules = words.split(), ""
    if owners and not (len(owners) == 1 and owners[0].start() == 0 and owners[0].end() < len(words)):
        owner = next((owner for owner in owners[:2] if owner.start() > 0), owners[0])
        controller, wrapped = words[: owner.start()].split(), words[owner.end() :].split()[:3]
        # After the last row, the words may be the next heading's.
        if len(controller) > 1 and not wordings.pattern("[signal] @any_row").match(
            row.span.text.plain, row.span.end
        ):
            wrapped = _rest_of_a_known_name(controller, wrapped, earlier[-10:], places)
        controller, rules = controller + wrapped, wordings.value("owner", owner[0].strip())
    earlier.append(" ".join(controller).lower())
    name = " ".join(wordings.value("owner", word[0].upper() + word[1:]) for word in controller)
    signal = signal_at(row.all("signal")[0].span)
    return _claim("boundary", wordings, row.span, row, signals=signal, controller=name, rules=rules)


def _rest_of_a_known_name(
    start: list[str], following: list[str], earlier: list[str], places: Places
) -> list[str]:
    for count in range(len(following), 0, -1):
        name = start + following[:count]
        if " ".join(name).lower() in earlier or places.trailing(name) > count:
            return following[:count]
    return []
