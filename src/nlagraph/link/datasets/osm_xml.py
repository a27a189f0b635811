"""Parses OpenStreetMap XML, with what Overpass and JOSM add to it: https://wiki.openstreetmap.org/wiki/OSM_XML"""

from collections.abc import Callable, Iterator
from xml.parsers import expat

from nlagraph.errors import InputError
from nlagraph.link.geography import Point, centre, point_from

Tags = dict[str, str]

_MOST_FEATURES = 100_000
_MOST_PARTS = 5_000_000


class OsmElements:
    """Elements are known by such keys as `node/12`."""

    def __init__(self, name: str, content: bytes, is_feature: Callable[[Tags], object]) -> None:
        self.name = name
        # The tags of the elements that `is_feature` accepts.
        self.features: dict[str, Tags] = {}
        # The nodes of each way, and the members of each relation.
        self.parts: dict[str, list[str]] = {}
        # When Overpass took its data, and the last edit of any element.
        self.taken = self.edited = ""
        self._is_feature = is_feature
        # Latitude and longitude as one complex number, since a map holds millions.
        self._places: dict[str, complex] = {}
        self._key = self._remarks = ""
        self._tags: Tags = {}
        self._parts_followed = 0
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start_root
        self._parser.EndElementHandler = self._end
        self._parser.EntityDeclHandler = lambda *_: self._refuse("declares entities, which no map does")
        try:
            self._parser.Parse(content, True)
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise InputError(name, f"is not well-formed XML: {error}") from error
        # Overpass ends a reply that it could not finish with a remark, and still answers with status 200.
        if "error" in self._remarks.casefold():
            self._refuse(
                f"is cut short; run the query again. It says: {' '.join(self._remarks.split())[:200]}"
            )

    def point(self, key: str) -> Point | None:
        """Its own coordinates, or else the centre of its nodes."""
        places = (self._places[each] for each in self.nodes(key) if each in self._places)
        return centre(filter(None, (point_from(str(place.real), str(place.imag)) for place in places)))

    def nodes(self, key: str, depth: int = 0) -> Iterator[str]:
        """A way or relation that has coordinates of its own, as from `out center`, counts as a node."""
        self._parts_followed += 1
        if self._parts_followed > _MOST_PARTS:
            self._refuse(f"has stations and platforms made of more than {_MOST_PARTS:,} parts")
        if key in self._places or key not in self.parts:
            yield key
        elif depth < 2:
            for part in self.parts[key]:
                yield from self.nodes(part, depth + 1)

    def _start_root(self, tag: str, _: Tags) -> None:
        if tag != "osm":
            self._refuse(f"is XML, but not OpenStreetMap's: its root is <{tag}>, not <osm>")
        self._parser.StartElementHandler = self._start

    def _start(self, tag: str, attributes: Tags) -> None:
        get, key = attributes.get, self._key
        if tag == "tag":
            self._tags[get("k", "")] = get("v", "").strip()
        elif tag in ("nd", "member"):
            parts = self.parts.setdefault(self._key, [])
            # With `out geom`, the nodes of a relation's ways have coordinates and no ids.
            parts.append(key := f"{get('type', 'node')}/{get('ref') or (get('lat'), get('lon'))}")
        elif tag in ("node", "way", "relation"):
            is_deleted = get("visible") == "false" or get("action") == "delete"
            self._key = key = "" if is_deleted else f"{tag}/{get('id')}"
            self._tags = {}
            self.edited = max(self.edited, get("timestamp", "")[:10])
        elif tag == "meta":
            self.taken = get("osm_base", "")[:10]
        elif tag == "remark":
            self._parser.CharacterDataHandler = self._note_remark
        if "lat" in attributes and "lon" in attributes:
            self._places[key] = complex(float(attributes["lat"]), float(attributes["lon"]))

    def _end(self, tag: str) -> None:
        if tag == "remark":
            self._parser.CharacterDataHandler = None
        elif self._tags and self._key and tag in ("node", "way", "relation") and self._is_feature(self._tags):
            self.features[self._key] = self._tags
            if len(self.features) > _MOST_FEATURES:
                self._refuse(f"has more than the limit of {_MOST_FEATURES:,} stations, platforms and signals")

    def _note_remark(self, text: str) -> None:
        self._remarks = (self._remarks + text)[-2000:]

    def _refuse(self, cause: str) -> None:
        raise InputError(self.name, cause)
