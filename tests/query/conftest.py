import csv
import io
from datetime import date

import pytest

from nlagraph import render_answer


@pytest.fixture
def cells():
    """Gives an answer's rows as a person reads them, cut down to the named columns."""

    def read(answer, *names):
        sheet = csv.DictReader(io.StringIO(render_answer(answer, "csv").removeprefix("\ufeff")))
        rows = [tuple(row[name] for name in names) for row in sheet]
        return rows if len(names) > 1 else [row[0] for row in rows]

    return read


@pytest.fixture
def ask(estuary):
    """Asks the example NLAs. A parameter named `from_` is given as `from`."""

    def put(query, network=estuary, as_of=date(2025, 1, 1), **values):
        return network.query(query, {name.rstrip("_"): value for name, value in values.items()}, as_of=as_of)

    return put
