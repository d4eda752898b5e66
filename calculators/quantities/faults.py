"""Why a text is not a value, in a sentence that names the cause."""

import re

from calculators.language import tr

from . import kinds
from .units import Kind

_MOST_UNITS_NAMED = 8

_DITTO = re.compile(r"""[- ]*(?:["']+|,,|ditto|dito|dto\.?|do\.?|idem)[- ]*""", re.IGNORECASE)
# What follows the first of two numbers: maybe a unit, the sign between them, and the second.
_SECOND_NUMBER = re.compile(
    r"""[a-z°"'% ]*?(?P<joint>\.\.+|[-+*×x/\\,;:~&…÷|]|to|bis|and|or|^| ) ?[-+]?\.?\d""",
    re.IGNORECASE,
)
_RANGE_JOINTS = ("-", "~", "…", "÷", "..", "...", "to", "bis")
_TIMES_JOINTS = ("x", "×", "*")


class BadValue(ValueError):
    """A value that cannot be used."""

    @property
    def message(self) -> str:
        """The sentence for the user. Unlike `str(fault)`, it can still be said in any language."""
        sentence: str = self.args[0]
        return sentence


def quoted(text: str) -> str:
    return f"“{text if len(text) <= 30 else text[:29] + '…'}”"


def no_number(text: str) -> BadValue:
    """The refusal of a text that does not start with a number."""
    if _DITTO.fullmatch(text):
        return BadValue("This is a ditto mark. Write out the value that it stands for.")
    if re.match(r"[<>≤≥~≈±=]+ ?-?\d", text):
        return BadValue(f"{quoted(text)} is a limit or an estimate. Give the number to use.")
    if re.match(r"[^\W\d][^\d]*[ .:=]-?\d", text):
        return BadValue(f"{quoted(text)} has words before the number. Give the number alone.")
    return BadValue(f"{quoted(text)} is not a number.")


def either_number(digits: str) -> BadValue:
    """The refusal of digits whose one mark could set off thousands or decimals."""
    thousands = re.sub("[.,]", "", digits)
    decimals = float(digits.replace(",", "."))
    question = tr("{typed} could mean {thousands} or {decimals:g}. Type one of those.")
    return BadValue(question.format(typed=quoted(digits), thousands=thousands, decimals=decimals))


def two_values(text: str, kind: Kind | None = None) -> BadValue:
    cause = "two values in one"
    if kind is kinds.TEMP:
        cause += ": two temperatures"
    return BadValue(f"{quoted(text)} is {cause}. Give one of them.")


def after_number(text: str, rest: str, kind: Kind) -> BadValue:
    """The refusal of a number followed by `rest`, which is no unit of this kind."""
    if related := kind.find_related(rest):
        return BadValue(
            f"{quoted(text)} is a {related.name}, which cannot be used here. "
            f"Give the value {_units_wanted(kind)}."
        )
    if second := _SECOND_NUMBER.match(rest):
        return _several_numbers(text, second["joint"].lower(), kind)
    if not _labels(kind):
        return BadValue(f"{quoted(text)} has words after the number. Give the number alone.")
    return BadValue(
        f"{quoted(rest)}, after the number, is not a unit of {kind.name}. "
        f"Give the number without other words, {_units_wanted(kind)}."
    )


def _several_numbers(text: str, joint: str, kind: Kind) -> BadValue:
    if joint in _RANGE_JOINTS:
        return BadValue(f"{quoted(text)} is a range, not one number. Give the value to use.")
    if joint != "+" and joint not in _TIMES_JOINTS:
        return two_values(text, kind)
    if kind is kinds.THICKNESS:
        return BadValue(
            f"{quoted(text)} looks like two layers or more, not one number. "
            "Give each layer by itself, or their total."
        )
    return BadValue(f"{quoted(text)} is a calculation, not one number. Give its result.")


def _labels(kind: Kind) -> list[str]:
    labels = (unit.label.replace("¤", "") for unit in kind.units)
    return [label for label in labels if label]


def _units_wanted(kind: Kind) -> str:
    labels = _labels(kind)
    if not labels:
        return "as one amount"
    named = ", ".join(labels[:_MOST_UNITS_NAMED])
    return f"in {named} or the like" if len(labels) > _MOST_UNITS_NAMED else f"in {named}"
