"""Cuts the section table into rows by what its words say, since its cells may be wrapped and interleaved."""

from collections.abc import Callable
from dataclasses import dataclass, field

from nlagraph.read.model.grammar import JOINT, WORD, any_of, pattern
from nlagraph.read.model.text import CELL, Span

SYSTEM = any_of(
    r"rail vehicle detection(?: \(RVD\))?|\(?RVD\b\)?",
    r"train orders?(?: working)?",
    r"(?:electric |ordinary )?(?:train )?staff and ticket|electric (?:train )?staff",
    r"pilot staff working|yard working|axle counter|ETCS(?: level \d)?|CBTC",
)
_TERM = (
    r"(?:double|single|multiple|triple|quadruple)~(?:line|track)?"
    r"|(?:bi|uni)~directional|half~(?:pilot)?~(?:staffs?)?"
    r"|rail|vehicle|detection|pilot|staffs?|keys?|available|provided|line|and|[xyz]|xyz|nil|none|n/a"
)
_TOKEN = pattern(
    any_of(
        r"(?P<header>\bsections? systems?(?: details)?\b)",
        rf"(?P<term>(?:\b{SYSTEM}|\b(?:{_TERM})\b|\(RVD\)|&),?)",
        r"(?P<dash>-| ?\bto\b)",
        rf"(?P<name>[SM]t\.|(?:the|{JOINT})(?= {WORD})|{WORD}|[(\[]{WORD}(?: {WORD})?[)\]])",
        r"(?P<other>[a-z0-9]\S*)",
    )
)
_HEADER = pattern(r"\bsections? systems?(?: (?:details|remarks|comments))?\b")
_ROW_SYSTEM = pattern(r"\b(?:single|double)~(?:line|track)\b")
_OF_A_ROW = r"[^\n\v]{0,200}(?:-|\b(?:RVD|line|bidirectional|keys|staffs|available)\b)"
_SENTENCE = pattern(
    any_of(
        r"\b(?:note|warning|caution)\b",
        r"(?<=[\n\v])(?=[^\n\v\t]{0,200}\b(?:is|are|must|may|will)\b)",
        rf"(?<=\v)(?!{_OF_A_ROW})(?=\w+\x20\w+\x20\w)",
        r"\bthe (?!\w+ ?-)(?=[^-]{0,80}\b(?:is|are|must)\b)",
    )
)
_FIRST_ROW = pattern(rf"{WORD}\)? ?- ?{WORD}")


@dataclass(slots=True)
class Token:
    kind: str
    span: Span

    @property
    def word(self) -> str:
        return self.span.plain


@dataclass
class Row:
    start: list[Token]
    end: list[Token] = field(default_factory=list)
    # The words of the System and Details cells.
    rest: list[Token] = field(default_factory=list)

    @property
    def span(self) -> Span:
        last = max(token.span.end for token in [*self.start, *self.end, *self.rest])
        return self.start[0].span.text.span(self.start[0].span.start, last)


def words_of(tokens: list[Token]) -> str:
    return " ".join(token.word for token in tokens)


def table_start(part: Span) -> tuple[int, int]:
    """Where the opening sentences end, and where the first row starts. A table may lack its header row."""
    if header := part.find(_HEADER):
        return header.span()
    first = part.find(_FIRST_ROW)
    colon = part.text.plain.rfind(":", part.start, first.start()) if first else -1
    return (colon + 1, colon + 1) if colon >= 0 else (part.end, part.end)


def table_end(table: Span) -> int:
    """Where a note or a sentence follows the last row."""
    rows = [row.end() for row in table.find_all(_ROW_SYSTEM)]
    after = table.text.span(rows[-1] if rows else table.start, table.end)
    after = Span(table.text, max(table.start, after.start - 1), table.end)
    sentence = after.find(_SENTENCE)
    return sentence.start() if sentence else table.end


def cut_rows(table: Span, is_known: Callable[[str], bool]) -> tuple[list[Row], list[Token]]:
    """The rows, and any words that belong to none."""
    groups: list[list[Token]] = [[]]
    tokens = [Token(match.lastgroup or "", table.at(match)) for match in table.find_all(_TOKEN)]
    for index, token in enumerate(tokens):
        if token.kind == "dash" and _joins_names(tokens, index):
            groups.append([])
        elif token.kind not in ("dash", "header"):
            groups[-1].append(token)
    if len(groups) == 1:
        return [], groups[0]
    stray, start = _split(groups[0], 0, is_known)
    rows = [Row(start)]
    for group in groups[1:]:
        row, is_last = rows[-1], group is groups[-1]
        own, following = (group, []) if is_last else _split(group, 1, is_known)
        names = _names(own)
        repeated = _names(following)
        same = len(repeated) if words_of(names[: len(repeated)]).lower() == words_of(repeated).lower() else 0
        length = _name_length(own, is_known)
        # The next row may have lost a word of the name.
        is_fuller = length > same and (is_known(words_of(names[:length])) or _ends_a_cell(names[length - 1]))
        row.end = names[: length if is_fuller or not same else same]
        row.rest += _without(own, row.end)
        if repeated:
            rows.append(Row(following))
    for row in rows:
        row.rest = _without(row.start, _names(row.start)) + row.rest
        row.start = _names(row.start)
        stray += _run_on_row(row) if row.start and row.end else [*row.start, *row.end, *row.rest]
    stray.sort(key=lambda token: token.span.start)
    return [row for row in rows if row.start and row.end], stray


def _ends_a_cell(token: Token) -> bool:
    return token.span.text.gap_before(token.span.end + 1) == CELL


def _run_on_row(row: Row) -> list[Token]:
    """A row that has lost its dash lies among the cells of the row before, and is taken out of them."""
    systems = [index for index, token in enumerate(row.rest) if _ROW_SYSTEM.match(token.word)]
    names = [index for index, token in enumerate(row.rest) if token.kind == "name"]
    first = next(
        (index for index in names if len(systems) > 1 and systems[0] < index < systems[1]), len(row.rest)
    )
    row.rest, run_on = row.rest[:first], row.rest[first:]
    return run_on


def _joins_names(tokens: list[Token], index: int) -> bool:
    """A dash in an empty cell, or a bullet, has no name before it on its line."""
    before, after = tokens[max(0, index - 1)], tokens[min(index + 1, len(tokens) - 1)]
    dash = tokens[index].span
    is_spaced = bool(dash.text.gap_before(dash.start)) and bool(dash.text.gap_before(dash.end + 1))
    return before.kind == "name" or (after.kind == "name" and not is_spaced and dash.plain == "-")


def _names(tokens: list[Token]) -> list[Token]:
    return [token for token in tokens if token.kind == "name"]


def _without(tokens: list[Token], taken: list[Token]) -> list[Token]:
    starts = {token.span.start for token in taken}
    return [token for token in tokens if token.span.start not in starts]


def _split(group: list[Token], kept: int, is_known: Callable[[str], bool]) -> tuple[list[Token], list[Token]]:
    """Between two dashes lie one section's end and the next one's start, which are usually the same."""
    names = _names(group)
    longest = min(len(names) - kept, 7)
    if longest <= 0:
        return group, []
    counts = range(longest, 0, -1)
    lowered = [token.word.lower() for token in names[:7] + names[-7:]]
    repeats = [n for n in counts if kept and 2 * n <= len(names) and lowered[:n] == lowered[-n:]]
    starts_line = [n for n in counts if names[-n].span.text.is_break_before(names[-n].span.start)]
    known = [n for n in counts if is_known(words_of(names[-n:]))]
    run = _run_length(group[::-1], longest)
    whole = [n for n in repeats if 2 * n == len(names)]
    count = (
        whole or [n for n in known if n in starts_line] or starts_line[-1:] or repeats or known or [run]
    )[0]
    at = next(index for index, token in enumerate(group) if token is names[-count])
    return group[:at], group[at:]


def _run_length(tokens: list[Token], longest: int) -> int:
    """How many names stand together, from the first of them, with no other word or cell between."""
    count = 0
    for token in tokens:
        if token.kind == "name" and count < longest:
            count += 1
        elif count:
            break
    return count


def _name_length(own: list[Token], is_known: Callable[[str], bool]) -> int:
    names = _names(own)[:7]
    run = _run_length(own, 7)
    in_cell = next(
        (n for n in range(1, run) if names[n].span.text.gap_before(names[n].span.start) == CELL), run
    )
    known = next((n for n in range(len(names), 0, -1) if is_known(words_of(names[:n]))), 0)
    has_cells = in_cell < run or (run < len(own) and own[run].kind == "term")
    return max(known, in_cell) if has_cells else known or run
