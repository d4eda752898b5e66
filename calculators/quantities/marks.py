"""Points and commas in typed numbers, where the reader's language has a decimal comma.

Only one mark before three digits is in doubt: `1.200` or `1,200`. Such a number is respelled on its
way in and out, so that it means the same in every language and nothing further on need ask.
"""

import re

from calculators.language import current

_IN_DOUBT = re.compile(r"(?<![\d.,])([1-9]\d{0,2})([.,])(\d{3})(?![.,]?\d)")
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
# The zero that `beyond_doubt` adds, which a decimal comma does not need.
_ADDED_ZERO = re.compile(r"(?<![\d.])([1-9]\d{0,2}\.\d\d[1-9])0(?!\d)")


def doubtful_point(text: str) -> str:
    """The first number such as `1.200`, whose point could set off thousands. Empty if none."""
    return next((match[0] for match in _IN_DOUBT.finditer(text) if match[2] == "."), "")


def point_to_ask_about(text: str) -> str:
    """The first doubtful point, if the reader's language has a decimal comma. Otherwise empty."""
    return doubtful_point(text) if current().writes_commas else ""


def beyond_doubt(text: str, decimal: str, thousands: str = "") -> str:
    """The text with the same numbers in every language, given what these two marks stand for.

    >>> beyond_doubt("1,200 m", ","), beyond_doubt("2.375", "."), beyond_doubt("1,200", ".", ",")
    ('1.2 m', '2.3750', '1200')
    """

    def respelled(match: re.Match[str]) -> str:
        whole, mark, digits = match.groups()
        if mark != decimal:
            return whole + digits if mark == thousands else match[0]
        digits = digits.rstrip("0")
        return f"{whole}.{digits}0" if len(digits) == 3 else f"{whole}.{digits}".rstrip(".")

    return _IN_DOUBT.sub(respelled, text)


def as_entry(written: str) -> str:
    """A number that the program has written for a field, safe to send in the reader's language."""
    return beyond_doubt(written, ".") if point_to_ask_about(written) else written


def for_a_control(text: str) -> str:
    """An entry with the reader's decimal mark. One whose marks could mean more stays as typed."""
    if not current().writes_commas or "," in text or re.search(r"\.\d+\.\d", text):
        return text
    return text if doubtful_point(text) else _DECIMAL_POINT.sub(",", _ADDED_ZERO.sub(r"\1", text))
