"""What the workers do with a document, under the limits of reading one."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from io import BytesIO
from pathlib import Path

from nlagraph.audit.finding import Suggestion
from nlagraph.audit.result import Audit
from nlagraph.audit.run import run_audit
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition, Original
from nlagraph.graph.holdings import Holdings
from nlagraph.read import Line, Reader, lines_in
from nlagraph.read.formats.limits import within_limits
from nlagraph.resources import DATA
from nlagraph.review import NO_BASELINE, audit_before, with_baseline
from nlagraph.sources import read_file
from nlagraph.sources.documents import edition_of
from nlagraph.web.workbench.marks import Mark, marks_of

# In pixels, along a page's longer side.
_PICTURE_SIZE = 1800


@dataclass(frozen=True, eq=False)
class MarkedText:
    edition: Edition
    marks: tuple[Mark, ...]

    @property
    def original(self) -> Original:
        assert self.edition.original
        return self.edition.original


def prepare(reader: Reader, sample: list[Line]) -> None:
    """Read and audit something, so that the wordings and the rules are compiled before a document comes."""
    with suppress(InputError):
        reader.read_lines(sample or [Line("", 1)], "sample")
    smallest = min(DATA.glob("*.ttl"), key=lambda path: path.stat().st_size)
    run_audit(Holdings(item for item in read_file(smallest).items if isinstance(item, Edition)))


def read(reader: Reader, name: str, content: bytes, own: Original | None, remembered: bytes) -> MarkedText:
    """`own` is the text of this very content, if it has been read before."""
    lines = own.lines if own else lines_in(content, Path(name))
    reading = reader.read_lines(lines, name, content, remembered)
    return MarkedText(edition_of(reading, lines, reader), marks_of(reading))


def fixed(edition: Edition, fix: Suggestion) -> Edition:
    assert edition.original and fix.place.line
    text = next(text for number, _, text in edition.original.numbered() if number == fix.place.line)
    return edition.original.with_lines({fix.place.line: text.replace(fix.printed, fix.suggested, 1)})


def audit(
    holdings: Holdings, ids: list[str], day: date, baseline: Edition | None, before: Audit | None
) -> tuple[Audit, Audit | None]:
    """The audit of these editions and the baseline's, which the caller gives back the next time."""
    audit = run_audit(holdings, day, only=[each for each in holdings.editions if each.id in ids])
    audit = audit.counting(ids)
    if baseline is None:
        return audit, None
    before = before or audit_before(audit, [baseline])
    reviewed = with_baseline(audit, [baseline], before)
    # Nobody expects a baseline for the neighbours here.
    caveats = tuple(each for each in reviewed.caveats if not each.endswith(NO_BASELINE))
    return replace(reviewed, caveats=caveats), before


def check(holdings: Holdings, ids: list[str], day: date) -> list[Audit]:
    done, _ = audit(holdings, ids, day, None, None)
    return [replace(done.of_edition(done.editions[id]), holdings=Holdings([])) for id in ids]


def page_sizes(name: str, content: bytes) -> list[tuple[float, float]]:
    import pypdfium2

    return within_limits(lambda: [page.get_size() for page in pypdfium2.PdfDocument(content)], name)


def page_picture(name: str, content: bytes, number: int) -> bytes:
    import pypdfium2

    def render() -> bytes:
        try:
            page, picture = pypdfium2.PdfDocument(content)[number - 1], BytesIO()
            bitmap = page.render(scale=_PICTURE_SIZE / max(page.get_size()))
        except pypdfium2.PdfiumError as error:
            raise InputError(name, f"page {number} cannot be drawn") from error
        bitmap.to_pil().save(picture, "PNG", compress_level=1)
        return picture.getvalue()

    return within_limits(render, name)
