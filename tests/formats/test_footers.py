"""Short footers, in text that has no positions to tell them by."""

import pytest

from nlagraph.read import Line
from nlagraph.read.layout import lay_out
from nlagraph.vocabulary import Part

PAGES = [
    "Network Control\n\nSignaller at Ashby\n\nLocation details\n\nAshby 12.400km",
    "11.900km YL: Down signal V4.1",
    "12.100km Access road",
    "Effective date\n\n5 May 2024",
]


def laid_out(footer, numbers=(1, 2, 3, 4)):
    pages = (
        f"Network Local Appendices\n\nAshby–Birch\n\n{page}\n\n{footer.format(n=n, m=numbers[-1])}"
        for n, page in zip(numbers, PAGES, strict=True)
    )
    lines = "\n\n".join(pages).splitlines()
    return lay_out([Line(text, number) for number, text in enumerate(lines, 1)], "test.txt")


@pytest.mark.parametrize(
    "footer", ["V3.0", "Version 3.0", "Page {n}", "{n}/{m}", "Page {n}/{m}", "V3.0 Page {n}"]
)
def test_a_short_footer_is_left_out_but_a_signal_like_it_is_not(footer):
    details = laid_out(f"© Sydney Trains 2024 {footer}").parts[Part.DETAILS]
    assert details.plain.lower().split() == f"Ashby 12.400km {PAGES[1]} {PAGES[2]}".lower().split()


@pytest.mark.parametrize("footer", ["{n}/{m}", "Page {n}/{m}"])
def test_page_numbers_with_a_slash_show_a_missing_page(footer):
    assert [gap.cause for gap in laid_out(footer, (1, 2, 4, 5)).page_gaps] == ["page 2 is followed by page 4"]
