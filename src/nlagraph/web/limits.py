"""What a request may cost, and how one is refused. An answer is never shortened to fit a limit."""

from collections.abc import Mapping
from dataclasses import dataclass
from http import HTTPStatus
from io import BytesIO
from typing import Any

from starlette.responses import PlainTextResponse, Response

from nlagraph.errors import InputError
from nlagraph.report.terminal import printable

MEGABYTE = 2**20


@dataclass(frozen=True)
class Limits:
    seconds: float = 10
    # For all running queries together, beyond the graph itself. The largest is stopped.
    memory_bytes: int = 1024 * MEGABYTE
    # A worker that has grown by more is ended after its job, which is the sure way to get the memory back.
    kept_growth_bytes: int = 32 * MEGABYTE
    request_bytes: int = MEGABYTE
    result_bytes: int = 64 * MEGABYTE
    # Beside other slow jobs, a job's priority falls once it has used this much CPU time.
    full_priority_seconds: float = 0.3
    # An upload is dropped when it has not been used for this long.
    upload_seconds: float = 3600
    all_uploads_bytes: int = 300 * MEGABYTE
    # What is limited, for messages.
    job: str = "the query"


# Whatever document the command line accepts is read within these. An ordinary one grows its worker by 50 MB,
# and a new worker is slower while it copies the pages that it touches.
DOCUMENT_LIMITS = Limits(
    seconds=60, full_priority_seconds=1, kept_growth_bytes=128 * MEGABYTE, job="reading it"
)


class LimitError(Exception):
    """A job was stopped. The message says why, and `status` is the HTTP status to give."""

    def __init__(self, status: int, cause: str) -> None:
        super().__init__(status, cause)
        self.status = status
        self.cause = cause

    def __str__(self) -> str:
        return self.cause


class CappedBuffer(BytesIO):
    def __init__(self, limit: int) -> None:
        super().__init__()
        self._limit = limit

    def write(self, data: Any) -> int:
        if self.tell() + len(data) > self._limit:
            cause = f"the result is over the size limit of {in_megabytes(self._limit)}"
            raise LimitError(HTTPStatus.UNPROCESSABLE_ENTITY, f"{cause}; ask for less, as with LIMIT")
        return super().write(data)


def status_of(error: InputError | LimitError) -> int:
    return error.status if isinstance(error, LimitError) else HTTPStatus.BAD_REQUEST


def refusal(status: int, cause: str, headers: Mapping[str, str] | None = None) -> Response:
    """An error as one line of text, which is safe to print."""
    return PlainTextResponse(f"{printable(cause)}\n", status, headers)


def in_megabytes(size: int) -> str:
    return f"{size / MEGABYTE:.4g} MB"
