"""Rows that differ only in their numbers share a pattern, which the form reads once.

The form takes a few milliseconds, which is too long for each of 100,000 rows.
"""

from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import dataclass, fields
from functools import cache, partial
from typing import Any

from calculators.engine.findings import Finding
from calculators.engine.installation import Installation
from calculators.forms.form import CalculatorForm
from calculators.forms.query import Query

from .plant import Plant
from .row_form import Brief, read_brief, read_line
from .rows import RowFault
from .rules import code_key

# Their cells are often filled down a whole list, over buried lines too.
_WEATHER = ("wind", "humidity", "jacket", "emissivity")
_WALL = ("pipe_material", "schedule")
_ATTRIBUTES = [field.name for field in fields(Installation)]


@dataclass(frozen=True, eq=False, kw_only=True)
class Pattern:
    installation: Installation
    """With stand-ins for the numbers that each row has of its own."""
    attributes: dict[str, Any]
    """The same by keyword, as `replace` is slow."""
    parsers: dict[str, Callable[[str], Any]]
    """For each field that the form asked for."""
    brief: Brief
    group: int
    """Rows of one group have one build and one brief."""
    on_typing: list[Finding]
    """The form's warnings on how a value was typed."""
    on_prices: list[Finding]
    unused: list[str]
    unused_of_rule: list[str]
    """Fields that mean nothing for such a line."""


class Patterns:
    def __init__(self, plant: Plant, rules: Mapping[str, Query]) -> None:
        self._plant = plant
        self.rules = {code_key(code): rule for code, rule in rules.items()}
        self._patterns: dict[Hashable, Pattern | RowFault] = {}
        self._briefs: dict[Hashable, tuple[CalculatorForm, int]] = {}

    def of(self, own: dict[str, str], code: str | None) -> Pattern:
        """A row's own fields come before its rule's, and those before the plant's."""
        code = code if code in self.rules else None
        key = code, *own.items()
        if key not in self._patterns:
            try:
                self._patterns[key] = self._read(own, self.rules.get(code or "", {}))
            except RowFault as fault:
                self._patterns[key] = fault
        found = self._patterns[key]
        if isinstance(found, RowFault):
            raise found.with_traceback(None)
        return found

    def _read(self, own: dict[str, str], rule: Query) -> Pattern:
        query = {**self._plant.fields, **rule, **own}
        _drop_overruled(query, own, rule)
        if own.get("location", "air") != "air" or own.keys() & {"depth", "casing_id"}:
            query = self._plant.trench | query
        yielding = {*query.keys() - own.keys(), *_WEATHER}
        line_form = self._form(query, yielding, read_line)
        installation: Installation = line_form.job

        rest = line_form.unused | {"units": query["units"]}
        # A limit per length is none for an area, unless it says so.
        is_per_length = "max_loss" not in own and "/" not in rule.get("max_loss", "")
        dropped = {"max_loss"} if is_per_length and not installation.shape.is_linear else set()
        rest = {name: text for name, text in rest.items() if name not in dropped}
        key = installation.build, installation.humidity is None, *sorted(rest.items())
        if key not in self._briefs:
            form = self._form(rest, yielding, partial(read_brief, installation=installation))
            self._briefs[key] = form, len(self._briefs)
        brief_form, group = self._briefs[key]

        used = {name for form in (line_form, brief_form) for name in form.questions} - dropped
        # The form takes some fields under the name of a like one.
        used |= {"fluid_temp", "height"} - line_form.query.keys()
        return Pattern(
            installation=installation,
            attributes={name: getattr(installation, name) for name in _ATTRIBUTES},
            parsers={name: cache(one.parse) for name, one in line_form.questions.items()},
            brief=brief_form.job,
            group=group,
            on_typing=list(line_form.findings),  # A parser that is used again adds to them.
            on_prices=brief_form.findings,
            unused=[name for name in own if name not in {*used, *_WEATHER, *_WALL}],
            unused_of_rule=[name for name in rule if rule[name] and name not in {*used, *own}],
        )

    def _form(
        self, query: Query, yielding: Collection[str], read: Callable[[CalculatorForm], Any]
    ) -> CalculatorForm:
        """The `yielding` fields are left out where the form refuses them."""
        form = CalculatorForm(query, self._plant.catalogue, read)
        if refused := [name for name in form.errors if name in yielding and name in query]:
            query = {name: text for name, text in query.items() if name not in refused}
            form = CalculatorForm(query, self._plant.catalogue, read)
        for name, messages in form.errors.items():
            title = form.questions[name].full_title
            raise RowFault(name, "row.refused", title=title, text=str(messages[0]))
        return form


def _drop_overruled(query: dict[str, str], own: Query, rule: Query) -> None:
    """Of two fields that exclude each other, the one that is nearer to the row stays."""
    for first, second in (("emissivity", "jacket"), ("k", "material")):
        for source in (own, rule):
            if source.get(first) or source.get(second):
                query.pop(second if source.get(first) else first, None)
                break
    if query.get("material") == "bare":
        del query["material"]
