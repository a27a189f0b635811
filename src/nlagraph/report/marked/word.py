"""Comments in a Word file. Only the main part, the comments and the lists of parts change."""

import posixpath
from copy import deepcopy
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from lxml import etree

from nlagraph.read.formats.word.markup import Element, R, W
from nlagraph.read.formats.word.package import STRICT, Package, links_part
from nlagraph.read.model.line import Anchor
from nlagraph.report.marked.mark import AUTHOR, Mark

_TYPES = "[Content_Types].xml"
_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_LINKS = "{http://schemas.openxmlformats.org/package/2006/relationships}"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def with_comments(content: bytes, marks: list[Mark], stamp: bytes) -> bytes:
    package = Package(content, "the Word file")
    is_strict = any(namespace in package.archive.read(package.main)[:5000] for namespace in STRICT)
    changed = {package.main: package.document}
    comments = _comments(package, changed, is_strict=is_strict)
    # A copy that is marked again keeps the comments that it has.
    present = {"\n".join("".join(paragraph.itertext()) for paragraph in comment) for comment in comments}
    elements = list(package.document.iter())
    used = (each.get(f"{W}id", "") for each in [*elements, *comments] if isinstance(each.tag, str))
    first = max((int(text) for text in used if text.isdecimal() and len(text) < 9), default=0) + 1
    markers: list[tuple[Anchor, list[Element]]] = []
    for number, mark in enumerate((each for each in marks if each.note not in present), first):
        own = {"id": str(number)}
        paragraphs = (_made("p", _made("r", _made("t", text=line))) for line in mark.note.split("\n"))
        comments.append(_made("comment", *paragraphs, author=AUTHOR, initials="NLA", **own))
        start, end = _range(mark, elements)
        markers.append((start, [_made("commentRangeStart", **own)]))
        markers.append((end, [_made("commentRangeEnd", **own), _made("r", _made("commentReference", **own))]))
    # From the end, so that splitting a run moves no text that is still to be marked.
    for anchor, nodes in sorted(markers, key=lambda marker: marker[0], reverse=True):
        _insert(nodes, elements[anchor.element], anchor.offset)
    return _saved(package, changed if markers else {}, stamp, is_strict=is_strict)


def _comments(package: Package, changed: dict[str, Element], *, is_strict: bool) -> Element:
    """The part that holds the comments. Where there is none, it is made, and added to the lists of parts."""
    if name := next((link.part for link in package.links.values() if link.kind == "comments"), None):
        return changed.setdefault(name, package.xml(name))
    name, links = posixpath.join(posixpath.dirname(package.main), "comments.xml"), links_part(package.main)
    changed[links] = (
        package.xml(links)
        if links in package.archive.namelist()
        else etree.Element(f"{_LINKS}Relationships", nsmap={None: _LINKS[1:-1]})
    )
    kinds = next(old.decode() for old, new in STRICT.items() if new.decode() in R) if is_strict else R[1:-1]
    link = {"Id": "rIdComments", "Type": f"{kinds}/comments", "Target": "comments.xml"}
    etree.SubElement(changed[links], f"{_LINKS}Relationship", link)
    types = changed[_TYPES] = package.xml(_TYPES)
    if not any(each.get("PartName") == f"/{name}" for each in types):
        override = etree.QName(etree.QName(types).namespace, "Override")
        etree.SubElement(types, override, PartName=f"/{name}", ContentType=_COMMENTS_TYPE)
    return changed.setdefault(name, etree.Element(f"{W}comments", nsmap={"w": W[1:-1]}))


def _range(mark: Mark, elements: list[Element]) -> tuple[Anchor, Anchor]:
    """A comment stays inside one cell or text box: that of its first word."""
    words = [
        (place.where, place.where._replace(offset=place.where.offset + place.end - place.start))
        for line, start, end in mark.stretches
        for place in line.places_in(start, end)
        if isinstance(place.where, Anchor)
    ]
    frames = [
        next(elements[start.element].iterancestors(f"{W}tc", f"{W}txbxContent"), None) for start, _ in words
    ]
    inside = [word for word, frame in zip(words, frames, strict=True) if frame is frames[0]]
    return min(inside)[0], max(inside)[1]


def _insert(nodes: list[Element], element: Element, offset: int) -> None:
    is_start = nodes[0].tag == f"{W}commentRangeStart"
    # Word allows no comment inside a text box or a control, so it goes round the whole.
    holders = [
        each
        for each in element.iterancestors(f"{W}r", f"{W}sdt")
        if each.tag == f"{W}r" or each.getparent().tag == f"{W}p"
    ]
    run = holders[-1]
    if element.tag == f"{W}t" and element.getparent() is run:
        is_first = not offset and all(each.tag == f"{W}rPr" for each in element.itersiblings(preceding=True))
        if not is_first and (rest := _split(run, element, offset)) is not None:
            nodes = [*nodes, rest]
        is_start = is_first
    parent = run.getparent()
    index = parent.index(run) + (not is_start)
    parent[index:index] = nodes


def _split(run: Element, text: Element, offset: int) -> Element | None:
    """Take from a run all that follows a place in one of its texts, as a run with the same properties."""
    whole = text.text or ""
    following = [_made("t", text=whole[offset:])] * bool(whole[offset:]) + list(text.itersiblings())
    text.text = whole[:offset]
    text.set(_SPACE, "preserve")
    return _made("r", *map(deepcopy, run.findall(f"{W}rPr")), *following) if following else None


def _made(name: str, *children: Element, text: str | None = None, **attributes: str) -> Element:
    element = etree.Element(W + name, {W + key: value for key, value in attributes.items()})
    element.extend(children)
    if text is not None:
        element.text = text
        element.set(_SPACE, "preserve")
    return element


def _saved(package: Package, changed: dict[str, Element], stamp: bytes, *, is_strict: bool) -> bytes:
    copy, archive = BytesIO(), package.archive
    parts = {part.filename: part for part in archive.infolist()}
    with ZipFile(copy, "w") as saved:
        for name in dict.fromkeys([*parts, *changed]):
            content = _serialised(changed[name], is_strict) if name in changed else archive.read(name)
            written = parts.get(name, parts[package.main]).date_time
            saved.writestr(ZipInfo(name, written), content, ZIP_DEFLATED)
        saved.comment = stamp
    return copy.getvalue()


def _serialised(root: Element, is_strict: bool) -> bytes:
    content: bytes = etree.tostring(
        root.getroottree(), xml_declaration=True, encoding="UTF-8", standalone=True
    )
    for strict, usual in STRICT.items() if is_strict else ():
        content = content.replace(b'"%s"' % usual, b'"%s"' % strict)
    return content
