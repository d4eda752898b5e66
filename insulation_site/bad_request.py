"""The page for a request that cannot be read, which names the cause."""

from django.conf import settings
from django.core.exceptions import (
    DisallowedHost,
    RequestDataTooBig,
    TooManyFieldsSent,
    TooManyFilesSent,
)
from django.http import HttpRequest, HttpResponse
from django.http.multipartparser import MultiPartParserError
from django.template.loader import render_to_string

from calculators.language import tr

from .uploads import NoRoomForUpload, UploadTooSlow


def page(request: HttpRequest, exception: Exception) -> HttpResponse:
    status, cause = _status_and_cause(request, exception)
    # Rendered without the request, since reading that could raise the same fault again.
    return HttpResponse(render_to_string("400.html", {"cause": cause}), status=status)


def _status_and_cause(request: HttpRequest, fault: Exception) -> tuple[int, str]:
    fields = settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
    match fault:
        case DisallowedHost():
            return 400, tr(
                "This site does not answer to the host name in the address. If you run the site, "
                "add the name to INSULATION_ALLOWED_HOSTS."
            )
        case TooManyFieldsSent() if request.method == "POST":
            return 400, tr(
                "The form has more than {most:,} fields. Go back and send less at once.",
                most=fields,
            )
        case TooManyFieldsSent():
            return 400, tr("The link is too long: it has more than {most:,} fields.", most=fields)
        case RequestDataTooBig():
            megabytes = settings.DATA_UPLOAD_MAX_MEMORY_SIZE // 2**20
            return 400, tr(
                "What was sent is larger than {most} MB. Go back and send less.", most=megabytes
            )
        case TooManyFilesSent():
            return 400, tr("Too many files were sent at once. Go back and choose one.")
        case MultiPartParserError():
            return 400, tr(
                "The upload is incomplete or wrongly encoded. Go back and send it again."
            )
        case UploadTooSlow():
            return 408, tr(
                "The upload did not arrive within {seconds} seconds. Go back and "
                "try a smaller file or a faster connection.",
                seconds=settings.UPLOAD_SECONDS,
            )
        case NoRoomForUpload():
            return 503, tr(
                "The site has no room for the upload just now. Try again in a few minutes."
            )
    return 400, tr("The address or the form holds something that this site cannot accept.")
