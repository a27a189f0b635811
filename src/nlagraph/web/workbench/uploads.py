"""Documents that browsers have sent. They stay in memory, and each is shown only to its sender."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from http import HTTPStatus
from secrets import compare_digest, token_hex
from time import monotonic

from nlagraph.audit.finding import Waiver
from nlagraph.read import Correction
from nlagraph.web.limits import LimitError, Limits, in_megabytes
from nlagraph.web.workbench.decisions import Decisions
from nlagraph.web.workbench.document import Document

_MOST_UPLOADS = 20


@dataclass(eq=False)
class Upload:
    document: Document
    corrections: Decisions[Correction]
    waivers: Decisions[Waiver]
    # The key is in its addresses. The secret is only in its sender's cookie.
    key: str = field(default_factory=lambda: token_hex(8))
    secret: str = field(default_factory=lambda: token_hex(32))
    last_used: float = field(default_factory=monotonic)

    @property
    def cookie(self) -> str:
        return f"nla-upload-{self.key}"

    @property
    def version(self) -> str:
        return f"{self.document.version}{hash((self.corrections.current(), self.waivers.current()))}"

    @property
    def has_unsaved_work(self) -> bool:
        return self.corrections.is_unsaved or self.waivers.is_unsaved


class Uploads:
    def __init__(self, limits: Limits) -> None:
        self.seconds = limits.upload_seconds
        self._most_bytes = limits.all_uploads_bytes
        self._held: dict[str, Upload] = {}
        # The ids that were waived on an upload. Their reasons may speak of it, so other pages omit them.
        self.waived: set[str] = set()

    def sent_by(self, cookies: Mapping[str, str]) -> dict[str, Upload]:
        return {
            upload.key: upload
            for upload in list(self._held.values())
            if compare_digest(cookies.get(upload.cookie, "").encode(), upload.secret.encode())
        }

    def require_room(self, size: int, replacing: Upload | None) -> None:
        """Nobody's work is dropped to make room."""
        sizes = [len(each.document.content) for each in list(self._held.values()) if each is not replacing]
        if len(sizes) >= _MOST_UPLOADS or size + sum(sizes) > self._most_bytes:
            limit = f"{_MOST_UPLOADS} uploads or {in_megabytes(self._most_bytes)}"
            raise LimitError(
                HTTPStatus.INSUFFICIENT_STORAGE, f"the server holds at most {limit}; drop one first"
            )

    def add(self, upload: Upload) -> None:
        self._held[upload.key] = upload

    def drop(self, upload: Upload) -> None:
        self._held.pop(upload.key, None)

    def drop_unused(self) -> None:
        for upload in list(self._held.values()):
            if monotonic() - upload.last_used > self.seconds:
                self.drop(upload)
