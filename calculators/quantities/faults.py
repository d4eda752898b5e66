"""Why a text is not a value, in a sentence that names the cause."""

import re

from calculators.language import Phrase, together, tr

from . import kinds
from .units import Kind

_MOST_UNITS_NAMED = 8

_DITTO = re.compile(r"""[- ]*(?:["']+|,,|ditto|dito|dto\.?|do\.?|idem)[- ]*""", re.IGNORECASE)
# What follows the first of two numbers: maybe a unit, the sign between them, and the second.
_SECOND_NUMBER = re.compile(
    r"""[a-z°"'% ]*?(?P<joint>\.\.+|[-+*×x/\\,;:~&…÷|]|to|bis|and|und|or|oder|^| ) ?[-+]?\.?\d""",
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
    """The text between the language's quotation marks. What a user typed is cut short if long."""
    is_whole = len(text) <= 30 or isinstance(text, Phrase)
    return tr("“{text}”", text=text if is_whole else text[:29] + "…")


def refusal(sentence: str, text: str, **details: object) -> BadValue:
    """A fault whose sentence quotes the text as `{typed}`."""
    return BadValue(sentence.format(typed=quoted(text), **details))


def no_number(text: str) -> BadValue:
    """The refusal of a text that does not start with a number."""
    if _DITTO.fullmatch(text):
        return BadValue(tr("This is a ditto mark. Write out the value that it stands for."))
    if re.match(r"[<>≤≥~≈±=]+ ?-?\d", text):
        return refusal(tr("{typed} is a limit or an estimate. Give the number to use."), text)
    if re.match(r"[^\W\d][^\d]*[ .:=]-?\d", text):
        return refusal(tr("{typed} has words before the number. Give the number alone."), text)
    return refusal(tr("{typed} is not a number."), text)


def either_number(digits: str) -> BadValue:
    """The refusal of digits whose one mark could set off thousands or decimals."""
    thousands = re.sub("[.,]", "", digits)
    decimals = float(digits.replace(",", "."))
    question = tr("{typed} could mean {thousands} or {decimals:g}. Type one of those.")
    return refusal(question, digits, thousands=thousands, decimals=decimals)


def two_values(text: str, kind: Kind | None = None) -> BadValue:
    if kind is kinds.TEMP:
        return refusal(
            tr("{typed} is two values in one: two temperatures. Give one of them."), text
        )
    return refusal(tr("{typed} is two values in one. Give one of them."), text)


def after_number(text: str, rest: str, kind: Kind) -> BadValue:
    """The refusal of a number followed by `rest`, which is no unit of this kind."""
    units = _units_named(kind)
    if related := kind.find_related(rest):
        sentence = (
            tr("{typed} is a {quantity}, which cannot be used here. Give the value in {units}.")
            if units
            else tr(
                "{typed} is a {quantity}, which cannot be used here. Give the value as one amount."
            )
        )
        return refusal(sentence, text, quantity=related.name, units=units)
    if second := _SECOND_NUMBER.match(rest):
        return _several_numbers(text, second["joint"].lower(), kind)
    if not units:
        return refusal(tr("{typed} has words after the number. Give the number alone."), text)
    sentence = tr(
        "{typed}, after the number, is not a unit of {quantity}. "
        "Give the number without other words, in {units}."
    )
    return refusal(sentence, rest, quantity=kind.name, units=units)


def _several_numbers(text: str, joint: str, kind: Kind) -> BadValue:
    if joint in _RANGE_JOINTS:
        return refusal(tr("{typed} is a range, not one number. Give the value to use."), text)
    if joint != "+" and joint not in _TIMES_JOINTS:
        return two_values(text, kind)
    if kind is kinds.THICKNESS:
        sentence = tr(
            "{typed} looks like two layers or more, not one number. "
            "Give each layer by itself, or their total."
        )
        return refusal(sentence, text)
    return refusal(tr("{typed} is a calculation, not one number. Give its result."), text)


def _units_named(kind: Kind) -> str:
    """The units that a kind is typed in. It is empty for a plain number or a sum of money."""
    names = [unit.label[1:] if "¤" in unit.label else unit.name for unit in kind.units]
    named = together(names[:_MOST_UNITS_NAMED], ", ")
    return tr("{units} or the like", units=named) if len(names) > _MOST_UNITS_NAMED else named
