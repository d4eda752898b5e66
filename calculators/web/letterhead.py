"""The firm and the logo that head a report."""

import io

from calculators.language import tr
from calculators.reports.exports.sheet import Letterhead

from .models import Firm

LOGO_BYTES, LOGO_PIXELS = 2**20, 4000
LOGO_RULE = tr(
    "A PNG or JPEG of at most 1 MB, and at most {most:,} pixels each way.", most=LOGO_PIXELS
)
_TOO_LARGE = tr("The logo is larger than 1 MB. Save it smaller, as a PNG or JPEG.")
_TOO_WIDE = tr(
    "The logo is more than {most:,} pixels wide or high. Save it smaller.", most=LOGO_PIXELS
)
_NO_PICTURE = tr("The logo is not a PNG or JPEG picture, or is damaged. Save it as one of those.")


def letterhead(firm: str = "", logo: bytes = b"") -> Letterhead:
    """The site's fills in what is not given, but another firm never gets the site's logo."""
    site = Firm.objects.first()
    if site is None or firm.casefold() not in ("", site.name.casefold()):
        return Letterhead(firm, logo)
    return Letterhead(firm or site.name, logo or bytes(site.logo))


def logo_fault(logo: bytes) -> str:
    """Why it cannot be used, or empty if it can."""
    from PIL import Image  # It is large, and seldom needed.

    if len(logo) > LOGO_BYTES:
        return _TOO_LARGE
    try:
        with Image.open(io.BytesIO(logo), formats=("PNG", "JPEG")) as picture:
            if max(picture.size) > LOGO_PIXELS:
                return _TOO_WIDE
            picture.load()
    except Image.DecompressionBombError, Image.DecompressionBombWarning:
        return _TOO_WIDE
    except OSError, ValueError, SyntaxError:
        return _NO_PICTURE
    return ""
