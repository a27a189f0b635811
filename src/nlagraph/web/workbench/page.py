"""The document's page, its pictures, and what can be taken away from it."""

from functools import partial
from pathlib import PurePath

from starlette.exceptions import HTTPException
from starlette.responses import Response

from nlagraph.report.marked import marked_copy
from nlagraph.vocabulary import slug
from nlagraph.web.pages.editions import report_file
from nlagraph.web.pages.visit import Visit, download
from nlagraph.web.workbench.decisions import token_of
from nlagraph.web.workbench.layout import Note, box_of, page_blocks, styles_of, text_blocks
from nlagraph.web.workbench.marks import name_of
from nlagraph.web.workbench.review import Review

_COPIES = {
    "pdf": ("pdf", "application/pdf"),
    "word": ("docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
}


def document_page(visit: Visit) -> Response:
    review = Review(visit)
    if wanted := visit.value("download"):
        return _download(review, wanted)
    if visit.value("fixes"):
        review.audited.find_fixes()
    return shown(review)


def shown(review: Review, status: int = 200, **answer: object) -> Response:
    """`answer` is the problem, preview or trial that answers the form which was sent."""
    visit, text, items = review.enter(), review.text, review.items
    correcting = review.mark(visit.value("correct"))
    noted = [mark for mark in text.marks if mark.correction or mark is correcting]
    notes = [Note(item.place.line or 0, item) for item in items]
    notes += [Note(mark.stretches[0].line, mark) for mark in noted]
    pages = review.document.page_sizes if visit.value("view") != "text" else []
    lay_out = partial(page_blocks, pages=len(pages)) if pages else text_blocks
    return visit.page(
        "document.html",
        status,
        review=review,
        audit=review.audit,
        rules=review.audit.rules,
        edition=review.edition,
        pages=pages,
        blocks=lay_out(text.original.lines, text.marks, notes),
        styles=styles_of(text.marks),
        answer=answer,
        box_of=box_of,
        name_of=name_of,
        token_of=token_of,
    )


def picture(visit: Visit) -> Response:
    document, number = Review(visit).document, visit.request.path_params["number"]
    if not 0 < number <= len(document.page_sizes):
        raise HTTPException(404, f"The document has no page {number}.")
    return Response(document.picture(number), media_type="image/png", headers={"Cache-Control": "no-store"})


def mark_page(visit: Visit) -> Response:
    review = Review(visit)
    if not (mark := review.mark(visit.request.path_params["id"])):
        raise HTTPException(404, "The document has changed, and no longer has that mark.")
    disputes = []
    for item, finding in ((one, each) for one in review.items for each in one.findings):
        others = [at for at in finding.evidence if at.edition != review.edition.id or not mark.holds(at)]
        if len(others) < len(finding.evidence):
            disputes.append((item, finding, others))
    styles = styles_of(review.text.marks)
    context = {"review": review, "edition": review.edition, "styles": styles, "disputes": disputes}
    return review.enter().page("mark.html", 200, mark=mark, **context)


def _download(review: Review, wanted: str) -> Response:
    document = review.document
    stem = slug(PurePath(document.name).stem).encode("ascii", "ignore").decode() or "document"
    for decisions in (review.corrections, review.waivers):
        if wanted == f"{decisions.table}s":
            return download(
                decisions.download(without=review.private_to_others()), f"{wanted}.toml", "application/toml"
            )
    review.audited.find_fixes()
    if wanted == "copy" and document.format in _COPIES:
        suffix, media_type = _COPIES[document.format]
        content = document.run(marked_copy, review.audit, review.edition, document.content)
        return download(content, f"{stem}-reviewed.{suffix}", media_type)
    return report_file(review.audit, wanted, f"{stem}-audit")
