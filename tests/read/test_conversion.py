"""What converters and typists do to text changes no fact."""

import re
import textwrap

import pytest

from nlagraph import InputError
from tests.support.handwritten import EXAMPLES
from tests.support.reading import nla, read, statements_of, unmarked

EXAMPLE = EXAMPLES / "aldermoor-eastmere-2024.md"
HEADER = "\n\nNetwork Local Appendices\n\nAsh–Cedar Point\n\n"


def swapped(old, new):
    return lambda text: re.sub(old, new, text, flags=re.MULTILINE)


def misread(encoding):
    return lambda text: text.encode().decode(encoding, "replace")


def justified(text):
    lines = [textwrap.fill(line, 70) if "\t" not in line else line for line in unmarked(text).split("\n")]
    return re.sub(r" (\S+) (\S+) ", r"   \1  \2 ", "\n".join(lines))


CHANGES = {
    "two hyphens": swapped("–", "--"),
    "three hyphens, spaced": swapped("–", " --- "),
    "minus signs": swapped("[–-]", "−"),
    "read as Windows-1252": misread("cp1252"),
    "read as Latin-1": misread("latin-1"),
    "read as Mac Roman": misread("mac-roman"),
    "dashes and quotes as question marks": swapped("[–’“”]", "?"),
    "typed quotes": swapped("“(.*?)”", r"``\1''"),
    "gaps after ligatures": lambda text: text.replace("ffi", "ﬃ ").replace("ffs", "ﬀ s"),
    "gap before a colon": swapped(":", " :"),
    "no gap after a stop": swapped("([:;,]) ", r"\1"),
    "justified": justified,
    "unit first": swapped(r"(\d+\.\d{3})km", r"km \1"),
    "unit with a stop": swapped(r"(?<=\d{3})km(?!\.)", " km."),
    "items end in semicolons": swapped(r"^(- \d.*)", r"\1;"),
    "tight bullets": swapped("^- ", "•"),
    "tight hyphens": swapped("^- ", "-"),
    "quoted twice": swapped("^", "> > "),
    "hard line breaks": swapped(r"(?<=\w)$", r"\\"),
    "code spans": swapped(r"\bKB\d+[DU]?", r"`\g<0>`"),
    "headings with anchors": swapped("^#.*", r"\g<0> {#part}"),
    "headings with colons": swapped("^#.*[a-jn-z]$", r"\g<0>:"),
    "tight headings": swapped("^(#+) ", r"\1"),
    "struck text": swapped("^- 35.140km", "- ~~35.100km Slip detector 9~~\n- 35.140km"),
    "ruled tables": lambda text: text.replace("|---", "┼───").replace("|", "│"),
    "a cell to a line": lambda text: unmarked(text).replace("\t", "\n"),
    "cells end in bells": lambda text: unmarked(text).replace("\t", "\a"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_the_example_reads_the_same(change):
    text = EXAMPLE.read_text(encoding="utf-8")
    changed = CHANGES[change](text)
    assert changed != text
    stated = {each for each in read(changed).statements() if not each.startswith("['hiddentext']")}
    assert stated == set(statements_of(EXAMPLE))


def test_a_copy_without_its_ligatures_is_refused():
    with pytest.raises(InputError, match="has lost the letters ff"):
        read(nla().replace("ff", ""))


def test_a_title_at_a_page_turn_is_no_part_of_a_section():
    details = f"19.000km X, Y and Z keys for Ash–Birch{HEADER}section beside relay hut"
    assert read(nla(details=details)).one("XYZKeys")["servesSection"] == ["Ash–Birch"]


def test_a_wrapped_sentence_goes_on_over_a_page():
    text = (
        "Birch\n\nThis worksite is set up by the\nofficer who has been given the\nplan for it by a depot.\n\n"
        f"Worksite location: Up and Down{HEADER}Coast lines between 19.100 KM\nand 19.300 KM"
    )
    assert read(nla(instructions=text)).one("Worksite")["onLine"] == ["Down Coast line", "Up Coast line"]


def test_a_comma_in_a_km_is_its_point():
    details = "Time-release buttons for points 11 and 19,200km Rainfall monitor"
    graph = read(nla(details=details, instructions="Works\n\nDrivers must stop at 19,500km."))
    assert graph.labels("Points") == ["Birch points 11"]
    assert graph.one("SpecialInstruction")["citedKm"] == ["19.500"]


def test_a_spaced_suffix_before_a_km_is_no_heading():
    details = "19.100km Slip detector 1 Signals set at STOP by slip detector 1: AB 11 D 19.500km Kiln Shelter"
    graph = read(nla(details=details))
    assert (graph.labels("Signal"), graph.labels("Heading")) == (["AB11D"], ["Ash", "Birch", "Cedar Point"])


@pytest.mark.parametrize("item", ["Slip detector 9 19.100km", "Slip detector 9 at 19.100km", "Kiln 19.100km"])
def test_a_km_that_ends_an_item_is_not_the_next_one_s(item):
    graph = read(nla(details=f"- 18.000km Access road\n- {item}\n- X, Y and Z keys for Ash–Birch section"))
    assert graph.one("XYZKeys")["km"] == []
    assert ["19.100"] in [node["km"] for node in graph.all("SlipDetector", "UnidentifiedFeature", "Location")]
