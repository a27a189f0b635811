"""Text that is safe to put on a terminal."""

import re
import textwrap
from dataclasses import dataclass

WIDTH = 110
# Control characters, lone surrogates, and the marks that reorder or break a line.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_CODES = {"bold": 1, "dim": 2, "red": 31, "green": 32, "yellow": 33, "blue": 34, "cyan": 36}


def printable(text: str) -> str:
    """One line, in which a user's text cannot act as a command to the terminal."""
    return _UNSAFE.sub(lambda match: " " if match[0] in "\t\r\n" else ascii(match[0])[1:-1], text)


def wrapped(text: str, first: str = "", rest: str | None = None, *, breaks_words: bool = True) -> list[str]:
    """Printable lines. The first opens with `first`, and the others with `rest` or a blank as wide."""
    return textwrap.wrap(
        printable(text),
        WIDTH,
        initial_indent=first,
        subsequent_indent=" " * len(first) if rest is None else rest,
        break_long_words=breaks_words,
        break_on_hyphens=False,
    )


@dataclass(frozen=True)
class Painter:
    colour: bool = False

    def __call__(self, text: str, *styles: str) -> str:
        """The text made printable, in such styles as `bold` and `red`."""
        if not self.colour or not styles:
            return printable(text)
        return f"\x1b[{';'.join(str(_CODES[style]) for style in styles)}m{printable(text)}\x1b[0m"

    def wrapped(self, text: str, *styles: str, first: str = "", rest: str | None = None) -> list[str]:
        return [self(line, *styles) for line in wrapped(text, first, rest)]

    def heading(self, title: str) -> list[str]:
        return ["", self(f"== {title} ==", "bold")]
