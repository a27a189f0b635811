"""The meanings of the characters in symbol fonts, which have codes of their own."""

_SYMBOL = {
    0x2D: "–",
    0xBE: "–",
    0xA3: "≤",
    0xB3: "≥",
    0xB1: "±",
    0xB4: "\N{MULTIPLICATION SIGN}",
    0xB0: "°",
    0xB9: "≠",
}
_SYMBOL |= {0xAB: "↔", 0xDB: "↔", 0xAC: "←", 0xDC: "←", 0xAE: "→", 0xDE: "→"}
_SYMBOL |= {code: chr(code) for code in b" %&()+,./0123456789:;<=>"}
_ARROWS = {0xDF: "←", 0xE7: "←", 0xEF: "←", 0xE0: "→", 0xE8: "→", 0xF0: "→", 0xF3: "↔"}
_PRIVATE = range(0xF020, 0xF100)


def _circled(*ones: int) -> dict[int, str]:
    """A font has the numbers from one to ten twice, white and then black."""
    return {one + count: chr(ord("①") + count) for one in ones for count in range(10)}


_FONTS = {
    "Symbol": _SYMBOL,
    "Wingdings": _ARROWS | _circled(0x81, 0x8C),
    "Wingdings 2": _circled(0x6A, 0x75),
    # LibreOffice draws both of the first two fonts with this one. These codes are seldom used in the other.
    "OpenSymbol": {code: _SYMBOL[code] for code in (0xA3, 0xB3)} | _ARROWS,
}


def symbol(font: str, code: int) -> str:
    """Any symbol but a number, a sign or an arrow is an icon."""
    return _FONTS.get(font, {}).get(code & 0xFF, "•")


def with_symbols(text: str, font: str) -> str:
    """A symbol in a text has a code in Unicode's private area."""
    if font not in _FONTS:
        return text
    return "".join(symbol(font, ord(each)) if ord(each) in _PRIVATE else each for each in text)
