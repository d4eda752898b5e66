"""Fields, units, forms and the faults of typed values in German."""

import re
from functools import cache

import pytest

from calculators.fields.language import commas_read
from calculators.forms.form import CalculatorForm
from calculators.language import Phrase, speaking
from calculators.language.storing import from_store, to_store
from calculators.quantities import kinds, limits, parse
from calculators.quantities.display import Display
from calculators.quantities.faults import BadValue
from calculators.quantities.marks import doubtful_point
from calculators.quantities.rounding import rounded
from calculators.quantities.units import Kind
from calculators.register import CALCULATORS
from calculators.standards import pipes
from calculators.web.jobs import JOBS
from tests.calculators.queries import QUERIES
from tests.helpers import calculation_of, form_of

from .german import GERMAN, foreign_words

KINDS = [kind for kind in vars(kinds).values() if isinstance(kind, Kind)]
SYMBOLS = "kcal mcal gcal scfm psig psia bara kpag kpaa mpag mpaa kbtu mmbtu"
PIPE = {"size": "2", "fluid_temp": "80", "ambient_temp": "20", "lang": "de"}


@pytest.fixture(autouse=True)
def in_german():
    with speaking(GERMAN):
        yield


@cache
def spread_of_inputs():
    """Every example in both systems of units, and queries that bring up the other fields."""
    calculators = [*CALCULATORS.values(), *(job.calculator for job in JOBS.values())]
    examples = [(one.name, one.example(units)) for one in calculators for units in ("si", "us")]
    asked = [*examples, *QUERIES, *((page, query | {"units": "us"}) for page, query in QUERIES)]
    return [calculation_of(page, **{**query, "lang": "de"}).inputs for page, query in asked]


def fields_in_use():
    return ((entry.field, one) for one in spread_of_inputs() for entry in one.entries.values())


def test_what_every_field_says_is_german():
    texts = set()
    declared = [field for one in CALCULATORS.values() for field in one.declared.values()]
    for field in (*declared, *(field for field, _ in fields_in_use())):
        refusals = (one.refusal for one in field.applies if isinstance(one.refusal, str))
        texts |= {field.full_title, field.section.title, field.hint, field.needed, *refusals}
        texts |= {field.placeholder, *getattr(field, "choices", {}).values()}
    for field, inputs in fields_in_use():
        texts |= {*(field.options(inputs) or {}).values(), *field.buttons(inputs)}
        texts.add(field.unit(inputs.show))
    assert len(texts) > 500
    assert not foreign_words(" ".join(map(str, texts)), SYMBOLS, "C585")


@pytest.mark.parametrize("typed", ["quux", "1 quux", "-1e30", "1-2", "1/2", "1e999", "q" * 101])
def test_every_fields_faults_stay_phrases_and_are_german(typed):
    faults = {}
    for field, inputs in {
        field.name: (field, inputs) for field, inputs in fields_in_use()
    }.values():
        try:
            field.read(typed, inputs)
        except BadValue as fault:
            # A menu's fault lists the keys that a link may give.
            if not hasattr(field, "choices"):
                faults[field.name] = fault.message
    assert len(faults) > 10
    assert not [name for name, fault in faults.items() if not isinstance(fault, Phrase)]
    words = " ".join(map(str, faults.values()))
    assert not foreign_words(words, SYMBOLS, typed, typed[:29])


def test_nothing_that_the_program_fills_in_is_asked_about():
    declared = [field for one in CALCULATORS.values() for field in one.declared.values()]
    in_each_system = {one.show.system: one for one in spread_of_inputs()}.values()
    fields = [*fields_in_use(), *((field, one) for field in declared for one in in_each_system)]
    for field, inputs in fields:
        filled = (field.default, field.example, *(field.quick or {}).values())
        for text in map(inputs.in_units, filled):
            assert not doubtful_point(text), field.name
            assert not re.search(r"\d,\d{3}", text), field.name


@pytest.mark.parametrize("units", ["si", "us"])
def test_every_example_means_the_same_in_german(units):
    for calculator in (*CALCULATORS.values(), *(job.calculator for job in JOBS.values())):
        query = {**calculator.example(units), "lang": "de"}
        assert commas_read(query, calculator.field_named) == query
        assert not calculation_of(calculator.name, **query).inputs.errors


def test_no_box_shows_a_decimal_point():
    for inputs in spread_of_inputs():
        form = CalculatorForm(inputs)
        for name, entry in inputs.entries.items():
            if entry.field.holds_numbers and name not in inputs.errors:
                shown = form[name].value(), form.fields[name].widget.attrs["placeholder"]
                assert not re.search(r"\d\.\d", " ".join(shown)), (name, shown)


def test_a_stored_fault_reads_in_either_language():
    with pytest.raises(BadValue) as caught:
        limits.HOURS.read("9000", Display())
    stored = from_store(to_store(caught.value.message))
    assert stored == "This must be between 0.01\u00a0h/yr and 8784\u00a0h/yr."
    assert str(stored) == "Der Wert muss im Bereich 0,01\u00a0h/a bis 8784\u00a0h/a liegen."


def test_a_pipes_fault_and_label_are_german():
    with pytest.raises(BadValue) as caught:
        pipes.read_pipe("steel", "50")
    assert str(caught.value.message) == "„50“ ist keine genormte Rohrgröße. Meinten Sie DN50?"
    assert str(pipes.read_pipe("steel", "DN50", "EN10220").label) == "DN 50 · 60,3 × 2,9 mm"


@pytest.mark.parametrize(
    ("value", "kind", "text"),
    [
        (22_612, kinds.YEARLY_MONEY, "22.600 $/a"),
        (850, kinds.YEARLY_ENERGY, "850 kWh/a"),
        (12_600, kinds.YEARLY_ENERGY, "13 MWh/a"),
        (5 / 12, kinds.YEARS, "5 Monate"),
        (2.5, kinds.YEARS, "2,5 Jahre"),
        (3600, kinds.DURATION, "1 Stunde"),
    ],
)
def test_units_that_are_words(value, kind, text):
    assert rounded(value, kind, Display()).replace("\u00a0", " ") == text


def test_every_unit_is_read_as_it_is_shown():
    for kind in KINDS:
        for unit in kind.units:
            assert not unit.label or kind.find(str(unit.name)) == kind.find(unit.label)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("6 Stunden", kinds.DURATION, 21_600),
        ("6 Std.", kinds.DURATION, 21_600),
        ("2 Tage", kinds.DURATION, 172_800),
        ("20 Jahre", kinds.YEARS, 20),
        ("4000 h/a", kinds.YEARLY_HOURS, 4000),
        ("4000 Stunden pro Jahr", kinds.YEARLY_HOURS, 4000),
        ("4000 Stunden im Jahr", kinds.YEARLY_HOURS, 4000),
        ("8 Stunden pro Tag, 250 Tage im Jahr", kinds.YEARLY_HOURS, 2000),
        ("3,6 m³/h", kinds.LIQUID_FLOW, 0.001),
        ("3,6 Kubikmeter pro Stunde", kinds.LIQUID_FLOW, 0.001),
        ("2 Zoll", kinds.THICKNESS, 0.0508),
        ("80 Grad", kinds.TEMP, 80),
        ("80 Grad Celsius", kinds.TEMP, 80),
        ("4 bar ü", kinds.PRESSURE, 501_325),
        ("4 barü", kinds.PRESSURE, 501_325),
        ("4 bar absolut", kinds.PRESSURE, 400_000),
    ],
)
def test_german_words_for_units_are_read(text, kind, value):
    assert parse.quantity(text, kind, kind.si) == pytest.approx(value)


@pytest.mark.parametrize("price", ["0,085 €/kWh", "8,5 ct/kWh", "8,5 Cent pro kWh", "85 € je MWh"])
def test_german_prices_are_read(price):
    inputs = calculation_of("savings", **PIPE, energy_price=price).inputs
    assert inputs["energy_price"].per_kwh == pytest.approx(0.085)


@pytest.fixture
def send(client, db):
    """Sends a page's form with some changes, and gives the form that comes back."""

    def sent(form, page="heat-loss", **changes):
        headers = {"HX-Request": "true"} if "layout" in form else {}
        return form_of(client.get(f"/{page}/", form | changes, headers=headers))

    return sent


def test_a_units_switch_keeps_commas_and_values(send):
    typed = {"layer1_thickness": "28,575", "layer1_k": "50:0,040; 200:0,062", "length": "1,200"}
    us = send(send(PIPE | typed), units="us")
    assert (us["layer1_thickness"], us["lang"]) == ("1,125", "de")
    si = send(us, units="si")
    assert [si[name] for name in typed] == ["28,575", "50:0,04; 200:0,062", "1,2"]


def test_a_units_switch_keeps_a_list_of_sizes(send):
    query = PIPE | {"units": "us", "material": "pir", "max_loss": "20", "stock": "0,5; 1,125; 2"}
    si = send(send(query, "thickness"), "thickness", units="si")
    assert si["stock"] == "0,5; 1,125; 2 in"
    assert send(si, "thickness", do="set:stock:made")["stock"] == "lieferbar"
    assert calculation_of("thickness", **query | {"stock": "lieferbar"}).inputs["stock"] == "made"


def test_no_switch_settles_a_number_that_is_in_doubt(send):
    form = send(PIPE | {"size": "", "od": "1.200"})
    assert send(form, units="us")["od"] == "1.200"
    assert send(form, pipe_by="id")["id"] == ""


def test_a_removed_layer_comes_back_in_the_other_units(send):
    form = send(PIPE | {"layer1_material": "pir", "layer1_thickness": "28,575"})
    without = send(send(form, do="remove:layer1"), units="us")
    assert "layer1_thickness" not in without
    assert send(without, do="restore")["layer1_thickness"] == "1,125"
    assert send(without, do="add:layer")["layer1_thickness"] == "1"


def test_a_value_that_was_put_aside_comes_back_in_the_other_units(send):
    form = send(PIPE | {"size": "", "od": "60,325"})
    flat = send(send(form, shape="flat"), units="us")
    assert send(flat, shape="pipe")["od"] == "2,375"
