"""The Django form for the fields that apply to one calculation."""

from functools import partial
from typing import Any

from django import forms

from calculators.fields.inputs import NO_FIELD, Entry, Inputs
from calculators.language import tr
from calculators.quantities.parse import BadValue


class _FromTheTable(forms.Field):
    """A Django field that reads its text as its entry in the table of fields says."""

    def __init__(self, entry: Entry, inputs: Inputs, **more: Any) -> None:
        field = entry.field
        self.entry, self.inputs = entry, inputs
        is_required = bool(field.needed and not entry.default)
        super().__init__(
            label=field.title,
            help_text=field.hint,
            required=is_required,
            initial=entry.default,
            **more,
        )

    def clean(self, value: Any) -> Any:
        name, text = self.entry.field.name, "1" if value is True else value or ""
        is_as_shown = text == _shown(self.entry, self.inputs)
        is_as_given = (text or self.entry.default) == self.entry.filled
        if is_as_shown or is_as_given:
            return self._as_it_was_read(name)
        try:
            return self.inputs.value_of(self.entry.field, text or self.entry.default)
        except BadValue as fault:
            raise forms.ValidationError(str(fault)) from None

    def _as_it_was_read(self, name: str) -> Any:
        if name in self.inputs.errors:
            raise forms.ValidationError(self.inputs.errors[name])
        return self.inputs[name]


class TextField(_FromTheTable, forms.CharField):
    pass


class MenuField(_FromTheTable, forms.ChoiceField):
    pass


class TickField(_FromTheTable, forms.BooleanField):
    def clean(self, value: Any) -> Any:
        # A box cannot hold a link's faulty text, so that is read in place of an empty box.
        return super().clean(value or ("" if self.entry.text == "1" else self.entry.text))


class CalculatorForm(forms.Form):
    """A form bound to the inputs, with a field for each that applies and all their faults."""

    def __init__(self, inputs: Inputs) -> None:
        super().__init__({name: _shown(entry, inputs) for name, entry in inputs.entries.items()})
        self.inputs = inputs
        self.fields = {name: _field_for(entry, inputs) for name, entry in inputs.entries.items()}

    def clean(self) -> None:
        if NO_FIELD in self.inputs.errors:
            raise forms.ValidationError(self.inputs.errors[NO_FIELD])


def _shown(entry: Entry, inputs: Inputs) -> str:
    """A text box shows its default as a placeholder, and not as its text."""
    if entry.field.control == "check":
        return "1" if entry.text == "1" else ""
    if entry.text == entry.default and entry.converted_default(inputs.show):
        return ""
    return entry.field.shown(entry.text) if entry.field.control == "text" else entry.filled


def _field_for(entry: Entry, inputs: Inputs) -> forms.Field:
    field = entry.field
    if field.control == "check":
        return TickField(entry, inputs)
    if field.control == "text":
        placeholder = field.placeholder or entry.converted_default(inputs.show) or entry.default
        widget = forms.TextInput({"placeholder": field.shown(str(placeholder))})
        return TextField(entry, inputs, widget=widget)
    menu = forms.RadioSelect if field.control == "radio" else forms.Select
    return MenuField(entry, inputs, choices=partial(_choices, entry, inputs), widget=menu)


def _choices(entry: Entry, inputs: Inputs) -> list[tuple[str, str]]:
    """A link's faulty text stays in the menu, so that nothing is lost."""
    options = entry.field.options(inputs) or {}
    stray = [] if entry.filled in options else [(entry.filled, entry.filled[:40] or tr("Choose…"))]
    return [*stray, *options.items()]
