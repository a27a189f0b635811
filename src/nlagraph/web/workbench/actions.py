"""What a user can do in the workbench. A preview or a trial changes nothing."""

import re
from collections.abc import Callable
from datetime import date
from http import HTTPStatus
from urllib.parse import parse_qsl

from starlette.exceptions import HTTPException
from starlette.responses import PlainTextResponse, RedirectResponse, Response

from nlagraph.errors import InputError
from nlagraph.web.limits import LimitError, refusal
from nlagraph.web.pages.addresses import address
from nlagraph.web.pages.visit import Visit
from nlagraph.web.workbench import jobs
from nlagraph.web.workbench.correcting import Form, Tried, correction_for
from nlagraph.web.workbench.decisions import token_of
from nlagraph.web.workbench.document import Carried, Document
from nlagraph.web.workbench.page import shown
from nlagraph.web.workbench.review import GONE, Review
from nlagraph.web.workbench.uploads import Upload

_LONGEST_NAME = 120
_COOKIE_SECONDS = 7 * 24 * 3600


def upload(visit: Visit) -> Response:
    """The body is the file itself, since a multipart form would be spooled to disk."""
    service, replaces = visit.service, visit.value("replaces")
    name = re.split(r"[/\\]", visit.value("name"))[-1][-_LONGEST_NAME:] or "document"
    held = service.uploads.sent_by(visit.request.cookies).get(replaces)
    if replaces and not held:
        return refusal(HTTPStatus.NOT_FOUND, GONE)
    document = Document(
        service.document_workers, name, visit.body, held.document.carried if held else Carried()
    )
    sent = held or Upload(document, service.corrections.private(), service.waivers.private())
    try:
        service.uploads.require_room(len(visit.body), held)
        document.read(sent.corrections.current())
        service.uploads.require_room(len(visit.body), held)
    except InputError as error:
        return refusal(HTTPStatus.UNPROCESSABLE_ENTITY, str(error))
    except LimitError as error:
        return refusal(error.status, f"{name}: {error}")
    sent.document = document
    service.uploads.add(sent)
    response = PlainTextResponse(address(f"/document/{sent.key}", visit.chosen_day), HTTPStatus.CREATED)
    response.set_cookie(sent.cookie, sent.secret, _COOKIE_SECONDS, httponly=True, samesite="strict")
    return response


def act(visit: Visit) -> Response:
    """The reply to every form is the whole page, with any problem or preview beside that form."""
    review = Review(visit)
    fields = parse_qsl(visit.body.decode(errors="replace"))
    form = {name: value.replace("\r\n", "\n").strip() for name, value in fields}
    if form.get("action") not in _ACTIONS:
        raise HTTPException(HTTPStatus.BAD_REQUEST, "The form names no action.")
    try:
        response = _ACTIONS[form["action"]](review, form)
    except InputError as error:
        return shown(review, HTTPStatus.UNPROCESSABLE_ENTITY, form=form, problem=str(error))
    return response or RedirectResponse(visit.here(visit.day, correct="", fixes=""), HTTPStatus.SEE_OTHER)


def _waive(review: Review, form: Form) -> None:
    if not form.get("reason"):
        raise InputError("The waiver", "needs a reason")
    # Only the findings that the form showed, though the item may have gained others since.
    ids = set(form.get("findings", "").split())
    findings = [each for each in review.audit.findings if each.id in ids and not each.waiver]
    if not findings:
        raise InputError("The finding", "is waived already, or has gone")
    if "" < form.get("expires", "") < max(review.audit.as_of, date.today()).isoformat():
        raise InputError("The waiver", "needs a date that has not passed")
    terms = {key: form[key] for key in ("reason", "expires") if form.get(key)}
    expired = [token_of(each) for each in review.audit.expired_waivers if each.id in ids]
    if review.upload:
        review.visit.service.uploads.waived |= ids
    review.waivers.change([{"id": each.id} | terms for each in findings], expired)


def _preview(review: Review, form: Form) -> Response:
    if not form.get("read_as"):
        raise InputError("The correction", "needs the words to read; to read nothing, ignore them")
    return _previewed(review, form, correction_for(review, form))


def _previewed(review: Review, form: Form, tried: Tried) -> Response:
    marks = [
        each for each in tried.text.marks if not each.correction and any(map(each.overlaps, tried.places))
    ]
    return shown(review, form=form, tried=tried, marks=marks, outcome=review.outcome_of(tried.text.edition))


def _correct(review: Review, form: Form) -> None:
    review.corrections.change([correction_for(review, form).table])


def _ignore(review: Review, form: Form) -> Response | None:
    """Ignoring words that state a fact could hide a fault, so its outcome is shown first."""
    form = form | {"read_as": ""}
    tried = correction_for(review, form)
    if tried.facts_lost or tried.also_in:
        return _previewed(review, form, tried)
    review.corrections.change([tried.table])
    return None


def _try_fix(review: Review, form: Form) -> Response:
    review.audited.find_fixes()
    for fix in (fix for item in review.items for fix in item.fixes):
        if token_of(fix) == form.get("fix"):
            outcome = review.outcome_of(review.document.run(jobs.fixed, review.edition, fix))
            return shown(review, form=form, fix=fix, outcome=outcome)
    raise InputError("The fix", "no longer applies")


def _undo(review: Review, form: Form) -> None:
    decisions = review.waivers if form.get("table") == "waiver" else review.corrections
    decisions.change(remove=form.get("tokens", "").split())


def _drop(review: Review, form: Form) -> Response:
    if not review.upload:
        raise InputError(review.document.name, "is served from a file, so it cannot be dropped")
    if review.upload.has_unsaved_work and not form.get("confirmed"):
        return shown(review, form=form, would_lose_work=True)
    review.visit.service.uploads.drop(review.upload)
    response = RedirectResponse(address("/", review.visit.chosen_day), HTTPStatus.SEE_OTHER)
    response.delete_cookie(review.upload.cookie)
    return response


_ACTIONS: dict[str, Callable[[Review, Form], Response | None]] = {
    "waive": _waive,
    "preview": _preview,
    "correct": _correct,
    "ignore": _ignore,
    "try": _try_fix,
    "undo": _undo,
    "drop": _drop,
    # Any request puts off the dropping of an upload.
    "keep": lambda review, form: None,
}
