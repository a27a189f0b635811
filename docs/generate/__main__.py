import sys

from docs.generate import DOCS, NAMES, generated
from nlagraph.files import write_atomically

for name in sys.argv[1:] or NAMES:
    write_atomically(DOCS / f"{name}.md", generated(name).encode())
