"""A table's form: the thickness page's, with lists in place of one size and one temperature.

The thickness page's own readers read one cell, and the table takes over their questions. Each size
and each temperature is then read once, for its whole row or column.
"""

from dataclasses import replace
from functools import partial

from calculators.engine.findings import Findings
from calculators.engine.installation import Installation
from calculators.engine.shapes import Pipe, Shape
from calculators.forms import sections
from calculators.forms.criteria import COSTS
from calculators.forms.form import CalculatorForm
from calculators.forms.medium import read_service
from calculators.forms.query import Query
from calculators.forms.sections import Section
from calculators.forms.shape import read_shape
from calculators.forms.specification import read_thickness_job
from calculators.quantities import kinds, limits
from calculators.quantities.parse import BadValue
from calculators.reports.sentences import sentence
from calculators.standards import pipes

from .axes import LISTS, SIZE_LISTS, Listed, ask_schedule, ask_sizes, ask_temps, fault_in
from .figures import FIGURES
from .job import Size, TableJob, Temperature

_SHOWN = Section(50, "Each cell shows", folded=False)


class _CellForm(CalculatorForm):
    def add_faults(self, faults: Findings) -> None:
        """The engine's faults may be this cell's alone, so the table finds them for each cell."""


def read_table_job(form: CalculatorForm) -> TableJob:
    query = {name: text for name, text in form.query.items() if name not in LISTS}
    if form.from_page:
        query.setdefault("steam_by", "temperature")
    size_field, sizes = _read_size_list(form, query)
    temps = ask_temps(form)
    if size_field == "size":
        query["schedule"] = form.questions["schedule"].value
    if sizes and sizes.items:
        query[size_field] = sizes.items[0]
    cell = _first_readable_cell(form, query, temps.items)
    temp_field = "steam_temp" if "steam_temp" in cell.fields else "fluid_temp"
    _take_over_questions(form, cell, temps, temp_field)
    options = {key: figure.choice for key, figure in FIGURES.items()}
    figure_key = form.section(_SHOWN).choice(
        "show", _SHOWN.title, options, control="radio", wide=True
    )

    job = TableJob(
        shared=cell.job,
        query={name: text for name, text in form.link_query().items() if _is_shared(name, cell)},
        sizes=[],
        temps=[],
        figure_key=figure_key,
        idle_inputs=_idle_inputs(form, cell),
    )
    if form.errors:
        return job
    rows = _read_sizes(form, job, size_field, sizes) if sizes else [_only_size(job)]
    link = job.query | {size_field: query[size_field]} if sizes else job.query
    columns = [_read_temp(form, cell, link, {temp_field: item}) for item in temps.items]
    job = replace(job, sizes=rows, temps=columns)
    if not form.errors:
        _require_a_valid_cell(form, job)
    return job


def _is_shared(name: str, cell: CalculatorForm) -> bool:
    return name in cell.fields and name not in LISTS


def _read_size_list(form: CalculatorForm, query: Query) -> tuple[str, Listed | None]:
    """The field that sizes this shape, and the list in its place. A flat shape has neither."""
    # In a link, the list that is given says how the size is given.
    given = next((field for field in ("od", "id") if form.given(SIZE_LISTS[field])), "")
    stand_in = {given: "1"} if given else {}
    shape_form = CalculatorForm({**query, **stand_in}, form.catalogue, read_shape)
    field = next((field for field in SIZE_LISTS if field in shape_form.fields), "")
    others = [name for other, name in SIZE_LISTS.items() if other != field]
    reason = "This shape has one size, its width and height. Leave this out."
    if field:
        reason = f"This goes by {SIZE_LISTS[field]}. Give only those."
    form.section(sections.SIZE).forbid(others, reason)
    if not field:
        return "", None
    sizes = ask_sizes(form, field, shape_form)
    if field == "size":
        ask_schedule(form, shape_form)
    return field, sizes


def _first_readable_cell(form: CalculatorForm, query: Query, temps: list[str]) -> CalculatorForm:
    """Saturated steam cannot be at every temperature. If it can be at none, this is the last."""
    for temp in temps or [""]:
        at_temp = {**query, "fluid_temp": temp, "steam_temp": temp}
        cell = _CellForm(at_temp, form.catalogue, read_thickness_job)
        if not cell.errors.keys() & {"fluid_temp", "steam_temp"}:
            break
    return cell


def _take_over_questions(
    form: CalculatorForm, cell: CalculatorForm, temps: Listed, temp_field: str
) -> None:
    """In their order, with each of the table's own in the place of the one that it stands for."""
    for name, question in cell.questions.items():
        own_name = LISTS.get(name, name)
        if own_name in form.fields:
            form.show_last(own_name)
        elif name not in LISTS:
            form.fields[name] = question
            form.cleaned_data[name] = cell.cleaned_data.get(name)
    form.layer_tables |= cell.layer_tables
    form.findings += cell.findings
    if temp_field in cell.questions:
        is_superheated = temp_field == "steam_temp"
        title = cell.questions[temp_field].title
        temps.question.title = "Steam temperatures" if is_superheated else f"{title}s"
    for name, messages in cell.errors.items():
        message = str(messages[0])
        if name in LISTS:
            message = fault_in(cell.questions[name].value, message)
        form.add_fault(LISTS.get(name, name), message)


def _idle_inputs(form: CalculatorForm, cell: CalculatorForm) -> frozenset[str]:
    idle = [_SHOWN] if cell.job.specification.life_cycle_cost else [_SHOWN, COSTS]
    return frozenset(
        question.full_title
        for name, question in form.questions.items()
        if question.section in idle or name in LISTS.values()
    )


def _read_sizes(form: CalculatorForm, job: TableJob, field: str, sizes: Listed) -> list[Size]:
    rows = []
    for item in sizes.items:
        try:
            rows.append(
                _nominal(job, item) if field == "size" else _diameter(form, job, field, item)
            )
        except BadValue as fault:
            form.add_fault(sizes.question.name, fault_in(item, str(fault)))
    return rows


def _nominal(job: TableJob, item: str) -> Size:
    """Read without a form, whose menus of sizes would take as long to make as the table."""
    first = job.installation.pipe
    if first is None or first.material is None:
        raise BadValue("Only a pipe of a known material has a nominal size.")
    standard = pipes.read_pipe(first.material.sizes, item, job.query.get("schedule", ""))
    pipe = replace(Pipe.of_size(standard, first.material), orientation=first.orientation)
    return Size(
        name=standard.size,
        label=standard.label,
        installation=_reshaped(job, pipe),
        query={"size": standard.size, "schedule": standard.schedule},
    )


def _diameter(form: CalculatorForm, job: TableJob, field: str, item: str) -> Size:
    part = CalculatorForm(job.query | {field: item}, form.catalogue, read_shape)
    if fault := _first_fault(part):
        raise BadValue(fault)
    shape, _length = part.job
    return Size(
        name=item,
        label=form.show.short(part.cleaned_data[field], kinds.THICKNESS),
        installation=_reshaped(job, replace(shape, wall=job.installation.shape.wall)),
        query={field: item},
    )


def _reshaped(job: TableJob, shape: Shape) -> Installation:
    return replace(job.installation, shape=shape).with_k_from_r_values()


def _first_fault(form: CalculatorForm) -> str:
    return next((str(messages[0]) for messages in form.errors.values()), "")


def _only_size(job: TableJob) -> Size:
    label = " × ".join(job.show.short(side, kinds.LENGTH) for side in job.installation.section)
    return Size(name=label, label=label, installation=job.installation, query={})


def _read_temp(
    form: CalculatorForm, cell: CalculatorForm, link: Query, query: dict[str, str]
) -> Temperature:
    shape, location = cell.job.installation.shape, cell.cleaned_data.get("location", "air")
    read = partial(read_service, shape=shape, location=location)
    part = CalculatorForm({**link, **query}, form.catalogue, read)
    fault = _first_fault(part)
    (item,) = query.values()
    value = limits.FLUID_TEMP.read(item, form.show) if fault else part.job["fluid_temp"]
    return Temperature(value=value, service=part.job, query=query, refusal=fault)


def _require_a_valid_cell(form: CalculatorForm, job: TableJob) -> None:
    """Where every cell has a fault, it is the form's."""
    if job.faults and len(job.faults) == len(job.installations):
        fault = job.faults[min(job.faults)]
        field = LISTS.get(fault.details["field"], fault.details["field"])
        if field == "steam_pressure" and field not in form.fields:
            field = "fluid_temps"
        form.add_fault(field, sentence(fault, form.show))
