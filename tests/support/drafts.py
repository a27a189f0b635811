"""The next edition of an example, with one slip and one entry that cannot be read."""

from tests.support.handwritten import EXAMPLES, SMALL

SERVED = (EXAMPLES / "aldermoor-eastmere-2024.md", EXAMPLES / "eastmere-harrowgap-2020.md")
MEANT, GARBLED = "24.310km Emergency services access", "24.310km / KB243D Emxrg s&rv"
RIGHT, SLIP = "by slip detector 1: KB287D", "by slip detector 7: KB287D"
DRAFT = (
    SERVED[0]
    .read_text(encoding="utf-8")
    .replace("5 May 2024", "4 May 2025")
    .replace(MEANT, GARBLED)
    .replace(RIGHT, SLIP)
    .replace("Tinker", "Quillon")
)
# For tests that need no more: it has errors, and no neighbour or old edition among those served.
SHORT_DRAFT = SMALL.replace(
    "- 12.000km", "- 10.100km Ash. Platform 1\n- 11.000km Quillon Hill portal\n- 12.000km"
)
