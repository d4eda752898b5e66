"""The cells of a column of materials or jackets, as presets. Only a certain match is applied."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress

from calculators.language import together, tr
from calculators.presets.records import Catalogue, Insulation, Jacket, PipeMaterial, Record
from calculators.quantities.parse import BadValue, quoted

from ..rules import code_key, usual_meaning
from .columns import Column
from .faults import Fault, Noted, fault_in, fault_with_remedy
from .materials import alloy_slug, is_galvanised, lined_pipe_slug, nearest_preset, pipe_slug
from .meanings import part_of
from .sheet import Cell, text_of
from .table import Choices, Understanding
from .vocabulary import cell_words, plain

BARE = "bare"
BY_RULE = "by rule"
"""A code that has a rule, and no preset of its own."""
FAMILIES: dict[str, type[Record]] = {
    "material": Insulation,
    "insulation_code": Insulation,
    "pipe_material": PipeMaterial,
    "jacket": Jacket,
}

# A column with more unknown names than this is not one of materials, and the search is slow.
_MOST_SEARCHED = 300
_UNKNOWN = {
    Insulation: tr("{text} is not a known material."),
    PipeMaterial: tr("{text} is not a known pipe material."),
    Jacket: tr("{text} is not a known jacket."),
}
_AS_NEAREST = tr("{text} was read as the nearest preset, {name} ({slug}).")
_LINED = tr("Its lining or coating is left out, and that overstates the loss.")
_AS_COPPER_TUBE = tr("Its size is taken as copper tube.[[ If it is larger, give its diameter.]]")
_GALVANISED = tr("{text} was read as {name}. Where it is bare, its zinc radiates less than that.")


class PresetParser:
    def __init__(
        self,
        column: Column,
        choices: Choices,
        catalogue: Catalogue,
        understanding: Understanding,
    ) -> None:
        self._column, self._catalogue, self._understanding = column, catalogue, understanding
        self._meaning = part_of(column.meaning)
        self._family = FAMILIES[self._meaning]
        self._codes = {code_key(code): preset for code, preset in choices.codes.items()}
        self._ruled = set(map(code_key, choices.rules)) if self._family is Insulation else set()
        # Only beside an inside diameter can the first layer be the pipe's wall.
        self._takes_walls = any(other.meaning == "id" for other in understanding.columns)
        self._offered = offered = catalogue.offered(self._family)
        slugs = {record.slug: record for record in offered}
        former = _unique((name, record) for record in offered for name in catalogue.names(record))
        # A former name still matches, unless a preset is called that now.
        self._exact = slugs | former | _unique((record.name, record) for record in offered)
        self._unknown_names = 0

    def __call__(self, cell: Cell) -> Record | tuple[Record, ...] | str | Noted | Fault | None:
        """Reads the preset that a cell names.

        Presets with a plus between them give one for each layer.
        """
        text = text_of(cell)
        key = code_key(text)
        if key in self._ruled:
            self._understanding.codes[text] = self._meaning
        if key in self._codes:
            return self._mapped(text)
        if key in self._exact:
            return self._exact[key]
        if key in self._ruled:
            return BY_RULE
        if key == "0" or plain(text) in cell_words("none"):
            return BARE if self._family is Insulation else None
        with suppress(BadValue):
            return self._catalogue.find(self._family, key)
        if self._family is PipeMaterial and self._unknown_names < _MOST_SEARCHED:
            with suppress(BadValue):
                return self._pipe(text)
        if self._meaning == "material":
            layers = [self._exact.get(code_key(part)) for part in text.split("+")]
            if all(layers):
                return tuple(filter(None, layers))
        if self._column.meaning == "material" and self._takes_walls:
            with suppress(BadValue):
                return self._catalogue.find(PipeMaterial, key)
        return self._unknown(text)

    def _mapped(self, text: str) -> Record | str | Fault:
        self._understanding.codes[text] = self._meaning
        preset = self._codes[code_key(text)]
        if preset == BARE and self._family is Insulation:
            return BARE
        try:
            return self._catalogue.find(self._family, preset)
        except BadValue as refusal:
            remedy = tr("[[Map {code} to another preset.]]", code=quoted(text))
            return fault_in(self._column, refusal.message, f"mapped {code_key(text)}", remedy)

    def _pipe(self, text: str) -> Record | Noted:
        """The pipe material that a text names. Raises BadValue if it names none."""
        if not pipe_slug(text):
            slug = lined_pipe_slug(text)
            record = self._catalogue.find(PipeMaterial, slug or alloy_slug(text))
            remark = _AS_NEAREST.format(text=quoted(text), name=record.name, slug=record.slug)
            caveat = _LINED if slug else _AS_COPPER_TUBE if record.sizes == "copper" else ""
            return Noted(record, together([remark, caveat]))
        record = self._catalogue.find(PipeMaterial, pipe_slug(text))
        if is_galvanised(text):
            self._understanding.note(_GALVANISED.format(text=quoted(text), name=record.name))
        return record

    def _unknown(self, text: str) -> Fault:
        self._understanding.codes[text] = self._meaning
        self._unknown_names += 1
        remedy: str = tr("[[Map it to a preset.]]")
        if self._family is Insulation and (usual := usual_meaning(text)):
            remedy = usual.advice
        elif self._unknown_names <= _MOST_SEARCHED and (
            near := nearest_preset(text, self._offered)
        ):
            self._understanding.suggestions[text] = near.pin
            remedy = tr("[[Map it to a preset: the nearest is {name} ({slug}).]]")
            remedy = remedy.format(name=near.name, slug=near.slug)
        message = _UNKNOWN[self._family].format(text=quoted(text))
        return fault_with_remedy(self._column, message, f"unknown {code_key(text)}", remedy)


def _unique(named: Iterable[tuple[str, Record]]) -> dict[str, Record]:
    pairs = {(code_key(name), record) for name, record in named}
    counts = Counter(name for name, _ in pairs)
    return {name: record for name, record in pairs if counts[name] == 1}
