"""Finds the columns of a table from the gaps that run down through its rows."""

from dataclasses import dataclass, field

from nlagraph.read.layout.pdf.geometry import Phrase, Row
from nlagraph.read.model.page import Word


@dataclass(frozen=True)
class _Column:
    left: float
    right: float
    # The rows that have text in it.
    rows: frozenset[Row] = frozenset()

    def overlaps(self, phrase: Phrase) -> bool:
        return phrase.left < self.right and self.left < phrase.right

    def starts_with(self, phrase: Phrase) -> bool:
        return abs(phrase.left - self.left) < 0.15 * phrase.size


@dataclass
class Columns:
    _columns: list[_Column] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self._columns)

    def copy(self) -> "Columns":
        return Columns(list(self._columns))

    def index(self, phrase: Phrase) -> int:
        """The column in which the phrase starts."""
        start = phrase.left + 0.15 * phrase.size
        return max((i for i, column in enumerate(self._columns) if column.left <= start), default=0)

    def extent(self, index: int) -> tuple[float, float]:
        return self._columns[index].left, self._columns[index].right

    def has_room(self, phrase: Phrase, word: Word) -> bool:
        """Whether the word would clearly have fitted after the phrase, so that no wrapping parted them."""
        index = self.index(phrase)
        is_last = index + 1 == len(self._columns)
        limit = self._columns[index].right if is_last else self._columns[index + 1].left - word.size
        return phrase.right + 1.5 * word.size + word.right - word.left < limit

    def admit(self, row: Row) -> bool:
        """Widen the columns to hold the row, unless it runs across a gap between them."""
        columns = self._columns
        # A cell may span columns or overflow its own, so long as the row's cells start where they should.
        is_aligned = len(row.phrases) > 1 and all(any(c.starts_with(p) for c in columns) for p in row.phrases)
        for phrase in row.phrases:
            met = [column for column in columns if column.overlaps(phrase)]
            rows = frozenset().union(*(column.rows for column in met))
            if len(rows) < sum(len(column.rows) for column in met):
                if is_aligned:
                    continue
                return False
            whole = _merged([_Column(phrase.left, phrase.right, frozenset([row])), *met])
            columns = sorted([whole, *(c for c in columns if c not in met)], key=lambda column: column.left)
        self._columns = columns
        return True

    def join_to_headings(self, heading: Row) -> None:
        """A centred heading may stand clear of the short texts in its column."""
        columns: list[_Column] = []
        for column in self._columns:
            pair = [*columns[-1:], column]
            is_bare = any(all(row.text == heading.text for row in each.rows) for each in pair)
            if is_bare and any(heading not in each.rows for each in pair):
                columns[-1] = _merged(pair)
            else:
                columns.append(column)
        self._columns = columns


def _merged(columns: list[_Column]) -> _Column:
    rows = frozenset().union(*(column.rows for column in columns))
    return _Column(min(column.left for column in columns), max(column.right for column in columns), rows)
