"""The command's questions, and its next run with all the suggestions written out."""

import shlex
from collections.abc import Iterator, Sequence

from calculators.language import together, tr
from calculators.quantities.parse import quoted

from .first_steps import USUAL_CRITERIA, FirstSteps, OpenCode, first_steps
from .options import Options, rules_from
from .plant import Plant
from .reading.fields import units_to_choose
from .reading.table import Understanding
from .rules import TRACING_EXAMPLES, code_key, rule_text

# By the subject of a question.
_ANSWERS = {
    "size": tr("--column COLUMN=size or --column COLUMN=od"),
    "fluid_temp": tr("--column COLUMN=fluid_temp, or --fluid-temp for all lines"),
    "junctions": tr("--column COLUMN=from and --column COLUMN=to"),
    "ambient_temp": "--ambient-temp",
    "units": tr("--units, or write each with its unit, as in 70F"),
}
_AMBIENT_EXAMPLE = "20C"
_NOT_KNOWN = tr(
    "{code}, in {count:,} of the rows, is not known. Give its preset with --map CODE=PRESET."
)
_NEAREST = tr("{code}, in {count:,} of the rows, is no preset, and the nearest is suggested.")
_USUAL = tr("{code}, in {count:,} of the rows, usually means {meaning}.")


def next_run(
    found: Understanding, options: Options, plant: Plant, arguments: Sequence[str]
) -> Iterator[str]:
    """Lines of text on what the next run needs, or none if the list needs nothing more."""
    steps = first_steps(found, options, plant)
    if not (found.questions or steps.is_open):
        return
    yield ""
    for question in found.questions:
        yield question
        answer = _answer(found, found.subjects.get(question, ""))
        yield "  " + tr("Answer with {options}.", options=answer)
    added = []
    for remark, words in _suggestions(found, steps, options, plant):
        yield remark
        added += [shlex.join(words)] if words else []
    if not plant.energy.is_priced:
        yield tr("For paybacks and a plan, also give a price, as in --energy-price 0.05/kWh.")
    if added:
        yield ""
        yield tr(
            "To take these suggestions, check their figures, which are our own choice, and run:"
        )
        command = [shlex.join(["insulation", "line-list", *arguments]), *added]
        yield from (f"  {line} \\" for line in command[:-1])
        yield f"  {command[-1]}"


def _answer(found: Understanding, subject: str) -> str:
    for column in found.columns:
        if column.letter == subject:
            option = f"--column {column.letter}={column.meaning}"
            return tr(
                "{option}:UNIT, UNIT being {units}. The column has values such as {values}",
                option=option,
                units="|".join(units_to_choose(column.meaning)),
                values=", ".join(found.samples.get(subject, [])),
            )
    return _ANSWERS.get(subject, tr("--units or --column; see --help"))


def _suggestions(
    found: Understanding, steps: FirstSteps, options: Options, plant: Plant
) -> Iterator[tuple[str, list[str]]]:
    """The suggestions for the next run, each as a sentence and its words for the command."""
    if "ambient_temp" in found.subjects.values():
        remark = tr("The {value} below is only an example: put in your own.")
        yield "  " + remark.format(value=_AMBIENT_EXAMPLE), ["--ambient-temp", _AMBIENT_EXAMPLE]
    if steps.has_ranges:
        remark = tr(
            "Some temperatures are ranges, such as {ranges}. Each can be taken at its end further "
            "from ambient.",
            ranges=", ".join(found.ranges),
        )
        yield remark, ["--ranges", "worse"]
    rules = {code_key(code): rule for code, rule in rules_from(options).items()}
    for one in steps.codes:
        yield _for_a_code(one, steps, one.suggested_for(plant) | rules.get(code_key(one.code), {}))
    if steps.needs_winter:
        example = TRACING_EXAMPLES["winter_temp"]
        remark = tr(
            "What is the winter ambient of traced lines? The {value} is only an example.",
            value=example,
        )
        # Beside a maintain temperature it stands in the rule, which is then whole by itself.
        yield remark, [] if steps.needs_maintain_temp else ["--winter-temp", example]
    if steps.needs_criteria:
        remark = tr(
            "Some rows name insulation but no thickness. They can be sized to be safe and dry."
        )
        yield (
            remark,
            [f"--{name.replace('_', '-')}={text}" for name, text in USUAL_CRITERIA.items()],
        )


def _for_a_code(one: OpenCode, steps: FirstSteps, rule: dict[str, str]) -> tuple[str, list[str]]:
    named = {"code": quoted(one.code), "count": one.rows}
    if not one.suggested:
        return _NOT_KNOWN.format_map(named), []
    remark = _NEAREST.format_map(named)
    if one.usual:
        remark = _USUAL.format(meaning=one.usual.name, **named)
    if one.is_traced and steps.needs_maintain_temp and "hold_temp" not in rule:
        rule["hold_temp"] = example = TRACING_EXAMPLES["hold_temp"]
        question = tr("What is its maintain temperature? The hold_temp={value} is only an example.")
        remark = together([remark, question.format(value=example)])
    if one.is_traced and steps.needs_maintain_temp and steps.needs_winter:
        rule["winter_temp"] = TRACING_EXAMPLES["winter_temp"]
    if rule.keys() == {"material"}:
        return remark, _option("--map", f"{one.code}={rule['material']}")
    return remark, _option("--rule", f"{one.code}:{rule_text(rule)}")


def _option(flag: str, value: str) -> list[str]:
    """A value that starts with a dash would be taken for an option."""
    return [f"{flag}={value}"] if value.startswith("-") else [flag, value]
