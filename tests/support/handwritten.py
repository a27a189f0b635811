"""Turtle as a person would write it, with only the core vocabulary."""

from pathlib import Path

from nlagraph.vocabulary import PREFIXES

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
HEADER = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in PREFIXES.items()) + (
    "@prefix sh: <http://www.w3.org/ns/shacl#> .\n@prefix : <http://example.org/> .\n"
)
TWO_POSITIONS = ':signal a nla:Signal ; rdfs:label "AB1" ; nla:km 1.2 , 1.4 ; nla:onRoute :route .'
# An NLA that fails its audit, for tests that need no more than that.
SMALL = """# Ash–Birch

## Systems of Safeworking

The Test line is Rail Vehicle Detection (RVD) territory.

| Section | System | Details |
|---|---|---|
| Ash–Birch | RVD double-line bidirectional | |

## Location details

### Ash 10.000km

- 12.000km Slip detector 1

### Birch 20.000km (NLA 902)

## Effective date

1 March 2024
"""


def write_turtle(path, body, title=None, effective=None):
    """With a title, the file has an edition of its own."""
    if title:
        dated = f'; nla:effectiveDate "{effective}"^^xsd:date' if effective else ""
        body += f'\n:{path.stem} a nla:Edition ; nla:title "{title}" {dated} .'
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f'{HEADER}{body}\n:route a nla:Route ; rdfs:label "Test" .\n', encoding="utf-8")
    return path


def write_shapes(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(HEADER + body, encoding="utf-8")
    return path
