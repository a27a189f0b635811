"""What is said beside an answer: what it rests on, and what it may lack."""

from collections.abc import Iterator

from nlagraph.prose import listed
from nlagraph.query.answer import Answer


def remarks_on(answer: Answer) -> Iterator[str]:
    if answer.question and answer.variables and not answer.rows:
        yield "note: Nothing that matches is stated, which does not prove that there is none."
    yield from (f"note: {note}" for note in answer.notes)
    if answer.editions:
        yield f"note: From {listed([edition.name for edition in answer.editions])}."
    yield from (f"warning: {caveat}" for caveat in answer.caveats)
