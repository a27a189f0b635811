import sys

from docs.generate import NAMES, REFERENCE, generated
from nlagraph.files import write_atomically

for name in sys.argv[1:] or NAMES:
    write_atomically(REFERENCE / f"{name}.md", generated(name).encode())
