"""A calculator's line as the cells of a row."""

import re
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlsplit

from calculators.calculation import Calculation
from calculators.fields.field import named
from calculators.fields.inputs import Inputs
from calculators.fields.installation import LINE
from calculators.fields.language import language_of
from calculators.fields.links import installation_query, material_query
from calculators.fields.query import VIEW, one_line, system_of
from calculators.language import ENGLISH, speaking, tr
from calculators.presets.records import Catalogue, Record
from calculators.quantities.parse import decimal_of
from calculators.register import CALCULATORS

from ..line_fields import OF_THE_BASIS
from ..reading.fields import COLUMN_FIELDS, column_field
from ..reading.meanings import MEANINGS, MOST_LAYERS, OTHER_NAMES
from ..reading.presets import BARE, FAMILIES
from . import values
from .history import Refused

PAGES = ("heat-loss", "thickness", "savings", "survey")
_LONGEST_LINK = 20_000
# A field for the whole list, such as the currency, can have no column.
_OF_THE_BASIS = named(OF_THE_BASIS).keys() & COLUMN_FIELDS.keys() - {"material", "k"}
_ASKED = {*_OF_THE_BASIS, "tag", "installed_cost", "surface_temp"}
_OF_THE_LINE = named(LINE).keys() & COLUMN_FIELDS.keys() - {"tag"}
# Other ways for a list to say what a calculator's fields say.
_SAYS_THE_SAME = ("material", "thickness", "k", "jacket_od", "insulated", "lowest_temp")
_NO_LINK = tr("Give the address of a result on the heat-loss, thickness, savings or survey page.")
_ONLY_THE_OUTSIDE = tr(
    "A project's line needs its fluid temperature and its insulation, and this survey knows only "
    "the outside. Describe what is inside, and add it again."
)


@dataclass(frozen=True)
class LinkedLine:
    cells: dict[str, str]
    """The line's cells by meaning, as they are stored."""
    calculation: Calculation

    @property
    def link(self) -> str:
        """Its calculator's address, in no language."""
        return self.calculation.link({"lang": ""})

    def describes(self, meaning: str) -> bool:
        """Whether a row that it replaces loses this cell."""
        if meaning in _SAYS_THE_SAME or meaning.startswith("layer"):
            return True
        calculator = self.calculation.calculator
        is_sized = calculator.name == "thickness" and meaning in _ASKED - {"tag"}
        is_own = meaning in _OF_THE_LINE or meaning == "surface_temp" or is_sized
        return is_own and calculator.field_named(meaning) is not None

    def default(self, name: str) -> str:
        """What the calculator took for a field that its link leaves out, if anything."""
        entry = self.calculation.inputs.entries.get(name)
        return _stored(name, entry.filled, self.calculation.inputs) if entry else ""


@speaking(ENGLISH)
def line_of(link: str, presets: Catalogue) -> LinkedLine:
    """The line that a calculator's link describes.

    Its cells are the same whoever reads them. Only the address is read, and nothing is fetched.
    Raises Refused.
    """
    calculation = calculation_of(link, presets)
    inputs, basis = calculation.inputs, calculation.basis
    if inputs.errors:
        raise Refused(calculation.refusal)
    if not getattr(basis, "knows_build", True):
        raise Refused({"link": _ONLY_THE_OUTSIDE})
    query = installation_query(basis.installation, inputs.show.system)
    layers = len(basis.installation.listed_layers)
    if calculation.calculator.name == "thickness":  # The last layer is left to be sized.
        layers += 1
        query |= material_query(basis.material, f"layer{layers}_", inputs.show.system)
    if layers > MOST_LAYERS:
        raise Refused(
            {"link": tr("A project's line has at most {count} layers.", count=MOST_LAYERS)}
        )
    for name, entry in inputs.entries.items():
        if name in _ASKED and entry.text not in ("", entry.default):
            query[name] = entry.text
    cells = {
        OTHER_NAMES.get(name, name): _stored(name, text, inputs)
        for name, text in query.items()
        if text and (name in MEANINGS or column_field(name))
    }
    return LinkedLine(cells if layers else cells | {"material": BARE}, calculation)


def is_own_link(link: str) -> bool:
    """Whether a link is to one of this site's calculators.

    Only such a link is offered to be followed.
    """
    return link.startswith(tuple(f"/{page}/?" for page in PAGES))


def calculation_of(link: str, presets: Catalogue) -> Calculation:
    try:
        address = urlsplit(link.strip()[:_LONGEST_LINK])
    except ValueError:
        raise Refused({"link": _NO_LINK}) from None
    page = address.path.strip("/").rpartition("/")[2]
    if page not in PAGES or len(link) > _LONGEST_LINK:
        raise Refused({"link": _NO_LINK})
    query = {name: one_line(text) for name, text in parse_qsl(address.query)}
    language = language_of(query)
    query = {name: text for name, text in query.items() if name not in (*VIEW, "format")}
    if not query.keys() - {"units"}:
        query |= CALCULATORS[page].example(system_of(query))
    elif language.writes_commas:
        query["lang"] = language.code
    return Calculation(CALCULATORS[page], query, presets)


def _stored(name: str, text: str, inputs: Inputs) -> str:
    meaning = OTHER_NAMES.get(name, name)
    family = FAMILIES.get(re.sub(r"layer\d_", "", meaning))
    if family and (record := inputs.catalogue.find_or_none(family, text)):
        return _name_of(record, inputs.catalogue)
    unit = values.usual_unit(meaning, inputs.show.system)
    if meaning not in MEANINGS and name in inputs.entries:  # Its unit may follow other fields.
        unit = inputs.entries[name].field.unit(inputs.show)
    is_typed = name in _ASKED
    return values.stored(text, meaning, unit, decimal_of(inputs.show.system) if is_typed else ".")


def _name_of(record: Record, presets: Catalogue) -> str:
    """A preset's name, where that means this very revision, and otherwise its pin."""
    alike = [one for one in presets.offered(type(record)) if one.name == record.name]
    return record.name if alike == [record] else record.pin
