"""Rebuilds the rows of the table of sections."""

import re
from itertools import pairwise, product

from nlagraph.read.formats.pdftext.scraps import (
    Row,
    Scrap,
    Scraps,
    TangledError,
    cells,
    is_in_order,
    order_of,
)

_NOT_A_NAME = r"(?:Diagram|Location|Note|Warning|Half|Halfstaffs?|Halfpilot|Rail Vehicle)\b"
_NAME = rf"(?!{_NOT_A_NAME})\(?[A-Z][a-z][\w'’.]*\)?"
WORDS = re.compile(
    r"(?P<heading>\b(?:Section|System|Details)\b)"
    r"|(?P<system>\(RVD\)|\b(?:RVD|Rail|Vehicle|Detection|line|(?:bi-?)?directional)\b"
    r"|\b(?:double|single|bi)-)"
    r"|(?P<details>\bHalf\b-?|\b(?:and [XYZ]|[XYZ]|(?:Half)?(?:pilot|staffs?)|and|keys|available)\b,?)"
    rf"|(?P<name>(?:{_NAME}|[-–—])(?: ?(?:{_NAME}|[-–—]))*)"
)
_DASH = re.compile(r" ?[-–—] ?")


def section_rows(scraps: Scraps) -> list[Row]:
    """No rows, where they came in order and can be read as they are."""
    dashes = [scrap for scrap in scraps.of("name") for _ in _DASH.findall(scrap.text)]
    names, systems = _names(scraps.of("name")), cells(scraps.of("system"), r"RVD|Rail")
    details = _details(scraps.of("details"))
    level = [[system for system in systems if system.is_level_with(cell)] for cell in details]
    is_set_out = all(cell.place[1] for cell in details) and all(len(found) == 1 for found in level)
    if is_set_out and len(names) == len(systems):
        rows = _rows(names, systems, details, [found[0] for found in level])
        if all(system.place[1] for system in systems) or _is_a_chain(rows):
            return rows

    owed = [system for system in systems if not re.search("double-?line$", system.text)]
    order = order_of(n=dashes, s=systems, d=details)
    # The last cell of a column may be put off until after the rows below it.
    may_be_late = order.endswith("d") and systems[-1:] != owed[-1:] and len(details) == len(owed)
    # One that is set at the bottom of its row begins above the row's name, and runs past it.
    straddles = any(cell.is_level_with(dash) for cell, dash in product(details, dashes))
    if re.fullmatch(r"(?:nsd?)*", order) and not straddles and not may_be_late:
        return []
    is_regular = not re.search("nd*n|sd*s", order)
    detailed = systems if len(details) == len(systems) else owed
    if len(names) == len(systems) and len(details) == len(detailed):
        rows = _rows(names, systems, details, detailed)
        if not is_regular and not _is_a_chain(rows):
            raise TangledError
        if is_in_order(rows):
            return rows
        if _is_a_chain(rows) and all(
            ("directional" in system.text) == ("keys" in cell.text) for _, system, cell in rows
        ):
            for cell in details:
                cell.is_inferred = len(details) < len(systems)
            return rows
    if "dd" in order or not is_regular:
        raise TangledError
    return []


def _rows(names: list[Scrap], systems: list[Scrap], details: list[Scrap], detailed: list[Scrap]) -> list[Row]:
    beside = {system.place: cell for system, cell in zip(detailed, details, strict=True)}
    return [
        [name, s, beside.get(s.place, Scrap("", s.place))] for name, s in zip(names, systems, strict=True)
    ]


def _is_a_chain(rows: list[Row]) -> bool:
    """Even a column's own cells may change places, so rows that were put together must make sense."""
    return all(a[0].text.split("–")[-1] == b[0].text.split("–")[0] for a, b in pairwise(rows))


def _details(scraps: list[Scrap]) -> list[Scrap]:
    joined: list[Scrap] = []
    for cell in cells(scraps, r"Half|X"):
        if joined and joined[-1].text.endswith(("and", "staffs,")):
            depth = cell.place[0] + cell.depth - joined[-1].place[0]
            joined[-1] = Scrap(f"{joined[-1].text} {cell.text}", joined[-1].place, depth)
        else:
            joined.append(cell)
    return joined


def _names(scraps: list[Scrap]) -> list[Scrap]:
    """A name may wrap on either side of its dash. Each section starts where the last one ended, as a rule."""
    names: list[Scrap] = []
    loose: list[Scrap] = []
    for scrap in scraps:
        if not _DASH.search(scrap.text):
            loose.append(scrap)
            continue
        share = _share_of_the_last(names[-1], loose, scrap) if names else 0
        if share is None:
            return []
        if names:
            names[-1] = _joined([names[-1], *loose[:share]])
        names.append(_joined([*loose[share:], scrap]))
        loose = []
    return [*names[:-1], _joined([names[-1], *loose])] if names else []


def _share_of_the_last(last: Scrap, loose: list[Scrap], following: Scrap) -> int | None:
    """How many of the scraps between two dashes end the earlier section's name."""
    for share in range(min(len(loose), 6) + 1):
        end = _DASH.split(_joined([last, *loose[:share]]).text)[-1]
        if end == _DASH.split(_joined([*loose[share:], following]).text)[0]:
            return share
    return None if loose else 0


def _joined(scraps: list[Scrap]) -> Scrap:
    return Scrap(_DASH.sub("–", " ".join(scrap.text for scrap in scraps)), scraps[0].place)
