"""Small helpers for WordprocessingML."""

from collections.abc import Iterator
from typing import Any, TypeAlias

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
# A fallback repeats, for older readers, the content that stands before it.
_ABSENT = {f"{W}del", f"{W}moveFrom", f"{W}sdtPr", f"{W}pPr", f"{W}rPr", _FALLBACK}
# A content control that still shows its prompt.
_PROMPT = "sdtPr/showingPlcHdr"

# An lxml element. lxml has no type annotations.
Element: TypeAlias = Any


def find(element: Element | None, path: str) -> Element | None:
    """lxml's own `find` takes several times as long."""
    for step in path.split("/"):
        if element is None:
            break
        element = next(element.iterchildren(W + step), None)
    return element


def value(element: Element | None, path: str) -> str | None:
    found = find(element, path)
    return None if found is None else str(found.get(f"{W}val", ""))


def number(element: Element | None, path: str) -> int | None:
    text = value(element, path) or ""
    return int(text) if text.isdecimal() and len(text) < 10 else None


def is_on(element: Element | None, path: str) -> bool:
    return value(element, path) not in (None, "0", "false", "off")


def by_id(parent: Element | None, name: str, key: str) -> dict[str | None, Element]:
    children = [] if parent is None else parent.findall(W + name)
    return {child.get(W + key, ""): child for child in children}


def accepted(element: Element, *names: str) -> Iterator[Element]:
    """The outermost elements of these names, through any wrappers, with tracked changes accepted."""
    for child in element:
        if not isinstance(child.tag, str) or child.tag in _ABSENT:
            continue
        if child.tag.removeprefix(W) in names:
            yield child
        elif child.tag != f"{W}sdt" or not is_on(child, _PROMPT):
            yield from accepted(child, *names)
