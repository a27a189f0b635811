"""Rebuilds the rows of the table of sections."""

import re
from itertools import pairwise

from nlagraph.read.formats.pdftext.scraps import (
    Row,
    Scrap,
    Scraps,
    TangledError,
    cells,
    is_in_order,
    is_tangled,
    order_of,
)

_NAME = r"(?!Diagram\b|Location\b|Note\b|Warning\b|Half\b|RVD\b|Rail Vehicle\b)\(?[A-Z][a-z][\w'’.]*\)?"
WORDS = re.compile(
    r"(?P<heading>\b(?:Section|System|Details)\b)"
    r"|(?P<system>\(RVD\)|\b(?:RVD|Rail|Vehicle|Detection|line|(?:bi-?)?directional)\b|\b(?:double|single|bi)-)"
    r"|(?P<details>\bHalf\b-?|\b(?:and [XYZ]|[XYZ]|pilot|staffs?|and|keys|available)\b,?)"
    rf"|(?P<name>(?:{_NAME}|[-–—])(?: ?(?:{_NAME}|[-–—]))*)"
)
_DASH = re.compile(r" ?[-–—] ?")


def section_rows(scraps: Scraps) -> list[Row]:
    """No rows, where they came in order and can be read as they are."""
    dashes = [scrap for scrap in scraps.of("name") for _ in _DASH.findall(scrap.text)]
    systems = cells(scraps.of("system"), r"RVD|Rail")
    details = _details(scraps.of("details"))
    owed = [system for system in systems if not system.text.endswith("double-line")]
    order = order_of(n=dashes, s=systems, d=details)
    # The last cell of a column may be put off until after the rows below it.
    may_be_late = order.endswith("d") and systems[-1:] != owed[-1:] and len(details) == len(owed)
    # One that is set at the bottom of its row begins above the row's name, and runs past it.
    starts = {cell.place for cell in details}
    rest = [scrap for scrap in scraps.of("details") if scrap.place not in starts]
    straddles = "nr" in order_of(n=dashes, d=details, r=rest)
    if re.fullmatch(r"(?:nsd?)*", order) and not straddles and not may_be_late:
        return []
    names = _names(scraps.of("name"))
    detailed = systems if len(details) == len(systems) else owed
    beside = {system.place: cell for system, cell in zip(detailed, details, strict=False)}
    rows = [
        [name, s, beside.get(s.place, Scrap("", s.place))] for name, s in zip(names, systems, strict=False)
    ]
    is_whole = len(names) == len(systems) and len(details) == len(detailed)
    # Even a column's own cells may change places, so rows that were put together must make sense.
    is_sound = all(("directional" in system.text) == ("keys" in cell.text) for _, system, cell in rows)
    is_chain = all(a.text.split("–")[-1] == b.text.split("–")[0] for a, b in pairwise(names))
    if is_whole and ((is_sound and is_chain) or is_in_order(rows)):
        return rows
    if is_tangled(dashes, systems) or "dd" in order:
        raise TangledError
    return []


def _details(scraps: list[Scrap]) -> list[Scrap]:
    joined: list[Scrap] = []
    for cell in cells(scraps, r"Half|X"):
        if joined and joined[-1].text.endswith(("and", "staffs,")):
            joined[-1].text += f" {cell.text}"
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
