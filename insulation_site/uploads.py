"""Receiving a request's whole body before Django sees any of it.

A slow sender then holds no thread. And a chunked body gets a length, without which Django would
take it for empty.
"""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import BadRequest, RequestDataTooBig

Scope = dict[str, Any]
Message = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
Application = Callable[[Scope, Receive, Send], Awaitable[None]]

# A body larger than this waits on disk.
_IN_MEMORY = 2**18
# One worker has room for this many waiting bodies of the largest size.
_LARGEST_BODIES = 10


class UploadTooSlow(BadRequest):
    """The body did not arrive within the time limit."""


class NoRoomForUpload(BadRequest):
    """Too many bodies are waiting, or the disk is full."""


class _SenderLeft(Exception):
    """The connection ended before the body did."""


class WholeUploads:
    """Wraps an ASGI application, and calls it only when reading the body cannot keep it waiting."""

    def __init__(self, application: Application) -> None:
        self._application = application
        self._bodies: list[_Body] = []

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["method"] in ("GET", "HEAD"):
            await self._application(scope, receive, send)
            return
        headers = scope["headers"]
        body = _Body(declared=int(dict(headers).get(b"content-length", 0)))
        self._bodies.append(body)
        try:
            await self._fill(body, receive)
            headers = [(name, value) for name, value in headers if name != b"content-length"]
            headers.append((b"content-length", b"%d" % body.length()))
            await self._application(scope | {"headers": headers}, body.replay, send)
        except _SenderLeft:
            # Half a line list must never pass for a whole one.
            await send({"type": "http.response.start", "status": 400, "headers": []})
            await send({"type": "http.response.body"})
        finally:
            self._bodies.remove(body)
            body.close()

    async def _fill(self, body: _Body, receive: Receive) -> None:
        try:
            async with asyncio.timeout(settings.UPLOAD_SECONDS or None):
                more = True
                while more:
                    self._require_room(body)
                    message = await receive()
                    if message["type"] == "http.disconnect":
                        raise _SenderLeft
                    body.add(message.get("body", b""))
                    more = message.get("more_body", False)
            self._require_room(body)
            body.file.seek(0)
        except TimeoutError:
            body.refusal = UploadTooSlow("The upload took too long.")
        except OSError as fault:
            body.refusal = NoRoomForUpload(f"The upload cannot be stored: {fault}")
        except (RequestDataTooBig, NoRoomForUpload) as refusal:
            body.refusal = refusal

    def _require_room(self, body: _Body) -> None:
        largest = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if body.length() > largest:
            raise RequestDataTooBig("The upload is too large.")
        # A small form, such as a login, always has room.
        if body.received > _IN_MEMORY and self._bytes_waiting() > _LARGEST_BODIES * largest:
            raise NoRoomForUpload("Too many uploads are waiting.")

    def _bytes_waiting(self) -> int:
        return sum(body.received for body in self._bodies)


class _Body:
    """What has arrived of one request's body, or why it was refused."""

    def __init__(self, declared: int) -> None:
        self.declared = declared
        self.received = 0
        self.refusal: Exception | None = None
        self.file: IO[bytes] = SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115

    def add(self, part: bytes) -> None:
        self.received += len(part)
        self.file.write(part)

    def length(self) -> int:
        # Django does not read a body of no length, and so would miss its refusal.
        least = 1 if self.refusal else 0
        return max(self.declared, self.received, least)

    async def replay(self) -> Message:
        """A refusal is raised where Django reads the body, so that it gets the site's own page."""
        if self.refusal:
            raise self.refusal
        part = self.file.read(_IN_MEMORY)
        return {"type": "http.request", "body": part, "more_body": bool(part)}

    def close(self) -> None:
        # Closing writes what is buffered, which a full disk refuses.
        with suppress(OSError):
            self.file.close()
