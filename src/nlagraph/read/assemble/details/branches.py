"""Finds the rows of the section table that leave the main line."""

import re
from collections import deque
from dataclasses import dataclass, field

from nlagraph.read.model.claims import Claim
from nlagraph.read.model.places import Places

_JUNCTION = re.compile(r"\b(?:junction|jct|branch)\b", re.IGNORECASE)

Row = tuple[str, str]


@dataclass
class Branch:
    junction: str
    rows: list[Row] = field(default_factory=list)
    # The name of its line, where the table gives one.
    line: str = ""

    @property
    def locations(self) -> list[str]:
        """Those beyond the junction."""
        return [end for _, end in self.rows]


def find_branches(table: list[Claim], places: Places, title: str, *, has_branch_line: bool) -> list[Branch]:
    """A row that starts in mid-chain may be a slip, so it is a branch only if something bears that out."""
    sections = [claim for claim in table if claim.kind == "section"]
    lines = {(places.spelling(row["start"]), places.spelling(row["end"])): row["line"] for row in sections}
    rows = list(lines)
    unnamed = [row for row in rows if not lines[row]] or rows
    # An NLA for one junction has only that in its title, and the main line runs on past it.
    main = _main_line(unnamed, places.spelling(title.rpartition("–")[2]) if "–" in title else "")
    reached = {end for row in main for end in row}
    passed = {start for start, _ in main}
    branches: list[Branch] = []
    for index, row in enumerate(rows):
        start, end = row
        if end in reached:
            continue
        branch = next((branch for branch in branches if branch.locations[-1] == start), None)
        is_borne_out = has_branch_line or _JUNCTION.search(start) or (main and index > rows.index(main[-1]))
        if not branch and start in reached and (lines[row] or (start in passed and is_borne_out)):
            branches.append(branch := Branch(start, line=lines[row]))
        if branch:
            branch.rows.append(row)
            reached.add(end)
            passed.add(start)
    return branches


def _main_line(rows: list[Row], title_end: str) -> list[Row]:
    """The rows from the table's first place to the title's last. Failing that, the first from each place."""
    if not rows:
        return []
    leaving: dict[str, list[str]] = {}
    for start, end in rows:
        leaving.setdefault(start, []).append(end)
    last = rows[0][0]
    came_from, waiting = {last: ""}, deque([last])
    while waiting:
        place = waiting.popleft()
        for end in [end for end in leaving.get(place, []) if end not in came_from]:
            came_from[end] = place
            waiting.append(end)
            last = end if place == last else last
    path, place = [], title_end if came_from.get(title_end) else last
    while came_from[place]:
        path.append((came_from[place], place))
        place = came_from[place]
    return path[::-1]
