"""Rebuilds the rows of the tables among the instructions: signal key switches, and owners' boundaries."""

import re

from nlagraph.read.formats.pdftext.names import Names
from nlagraph.read.formats.pdftext.scraps import Row, Scrap, Scraps, TangledError, cells, is_in_order, rows_of

_SIGNAL = r"\b(?:[A-Z]{1,3}\.? ?)?\d+(?:\.\d+)?(?: ?[A-Z]{1,2})?\b"
_LINE = r"\b(?:(?:Up|Down)(?: (?!Signal|Sydney side|Country)[A-Z][a-z]+){0,3}|Main|Local|Relief)\b"
_LINE_NAME = re.compile(r"\b(?:Up|Down)((?:\s[A-Z][a-z]{2,30}){1,3})\sline\b")
_MOST_NAMES = 100
# A narrow column breaks this heading at any letter.
_LONG = "Controller/Signaller"
_PIECES = "|".join(
    [
        *(_LONG[:end] for end in range(len(_LONG), 4, -1)),
        *(_LONG[at:] for at in range(5, len(_LONG)) if _LONG[at] != "S"),
    ]
)

KEY_SWITCH_WORDS = re.compile(
    r"(?P<heading>\b(?:Line|Worksite|limit|First|affected|signal|Protecting|fitted|with|a|Key|Switch)\b)"
    rf"|(?P<line>{_LINE})"
    rf"|(?P<limit>\bSignal\b(?: {_SIGNAL}| [A-Z]{{1,3}}\b)?)|(?P<to>\bto\b)|(?P<signal>{_SIGNAL})"
)
BOUNDARY_WORDS = re.compile(
    rf"(?P<heading>(?<!\S)(?:Line|Limits|Network|Rules|{_PIECES})(?!\S))"
    rf"|(?P<line>{_LINE})|(?P<rules>\b(?:Sydney Trains|ARTC)\b(?! \w))|(?P<owner>\bTrains\b)"
    r"|(?P<controller>\b(?:Signaller|ARTC)\b(?: (?!Sydney Trains|LPA)[A-Z][a-z]+){0,3})"
    rf"|(?P<limit>\b(?:Sydney|Country|side|of|signal)\b|{_SIGNAL}|\b[A-Z]{{2,3}}\b)"
)


def with_names(words: re.Pattern[str], text: str, locations: Names) -> re.Pattern[str]:
    """The name of a line or a place may wrap, and is then known only from the rest of the text."""
    kinds = {
        "line_name": {word for name in _LINE_NAME.findall(text) for word in name.split()},
        "place": {word for name in locations for word in name},
    }
    named = (
        rf"(?P<{kind}>\b(?:{'|'.join(sorted(own)[:_MOST_NAMES])})\b)" for kind, own in kinds.items() if own
    )
    return re.compile("|".join([words.pattern, *named]))


def key_switch_rows(scraps: Scraps) -> list[Row]:
    lines, ends, signals = _lines(scraps), scraps.of("limit"), scraps.of("signal")
    for end in ends:
        # Where the cell wraps before the number, that is the leftmost on the next lines.
        below = [signal for signal in signals if 0 < signal.place[0] - end.place[0] <= 3]
        if not re.search(r"\d", end.text) and below:
            signal = min(below, key=lambda signal: signal.place[::-1])
            end.text += f" {signal.text}"
            signals.remove(signal)
            end.is_inferred = not _is_under(signal, end, below, scraps)
    limits = [
        Scrap(f"{a.text} to {b.text}", a.place, is_inferred=a.is_inferred or b.is_inferred)
        for a, b in zip(ends[::2], ends[1::2], strict=False)
    ]
    by_rows = signals[::2], signals[1::2]
    by_columns = signals[: len(limits)], signals[len(limits) :]

    def agreement(columns: tuple[list[Scrap], list[Scrap]]) -> int:
        """A key switch is fitted where its limit begins, in all but a faulty row."""
        return sum(a.text == f"Signal {b.text}" for a, b in zip(ends[::2], columns[1], strict=False))

    rows = rows_of(lines, limits, *max(by_rows, by_columns, key=agreement))
    if agreement(by_rows) == agreement(by_columns) and not is_in_order(rows):
        raise TangledError
    return rows


def _is_under(signal: Scrap, end: Scrap, below: list[Scrap], scraps: Scraps) -> bool:
    """Whether its place shows that this signal, and no other of those below, finishes the cell."""
    row, column = signal.place
    rivals = [each.place[0] for each in below if each is not signal and each.place[1] == column]
    is_contested = any({*range(row, rival)} <= {*scraps.lines} for rival in rivals)
    return column > 0 or (row == end.place[0] + 1 and not is_contested)


def boundary_rows(scraps: Scraps) -> list[Row]:
    _join_owners(scraps)
    words = scraps.of("limit")
    limits = cells(words, "Sydney|Country" if any(word.text == "side" for word in words) else _SIGNAL)
    headings = {heading.text for heading in scraps.of("heading")}
    if "Rules" not in headings:
        return rows_of(_lines(scraps), limits, *[[]] * ("Network" in headings))
    controllers = cells(scraps.of("controller", "place"), "Signaller|ARTC")
    if any(" " not in controller.text for controller in controllers):
        return rows_of(_lines(scraps), limits, [])
    rows = rows_of(_lines(scraps), limits, controllers, scraps.of("rules"))
    # Even a column's own cells may change places, so rows that were put together must make sense.
    if not is_in_order(rows) and any(("ARTC" in row[2].text) != (row[3].text == "ARTC") for row in rows):
        raise TangledError
    return rows


def _join_owners(scraps: Scraps) -> None:
    """Where "Sydney Trains" wraps, its first word was taken for the start of "Sydney side"."""
    for second in scraps.of("owner"):
        row, column = second.place
        for first in scraps.of("limit"):
            if first.text == "Sydney" and first.place in ((row - 1, column), (row - 2, column)):
                scraps.by_kind["limit"].remove(first)
                scraps.by_kind["rules"].append(Scrap("Sydney Trains", first.place))


def _lines(scraps: Scraps) -> list[Scrap]:
    return cells(scraps.of("line", "line_name"), "Up|Down")
