"""The sentences for the findings that only a line list has."""

from calculators.engine.findings import Finding
from calculators.language import together, tr, tr_in
from calculators.quantities.display import Display
from calculators.reports.formatter import filled
from calculators.reports.network_sentences import NETWORK_SENTENCES, network_sentence
from calculators.reports.report import Notice
from calculators.reports.sentences import SENTENCES
from calculators.reports.survey import survey_sentence

from ..results import Line, Repeat, Summary, row_name

CRITERIA = {
    "max_loss": tr("heat flow"),
    "max_flux": tr("jacket flux"),
    "min_reduction": tr("reduction"),
    "max_surface_temp": tr("touch"),
    "touch_surface": tr("touch"),
    "humidity": tr("condensation"),
    "min_outlet_temp": tr("outlet"),
    "min_dryness": tr("dryness"),
    "freeze_hours": tr("freezing"),
    "code": tr_in("check", "code"),
    "economic": tr_in("check", "economic"),
    "min_thickness": tr("minimum thickness"),
    "service_limit": tr("service limit"),
    "min_temp": tr("temperature to hold"),
}
_WITH_DEW_MARGIN = CRITERIA | {"humidity": tr("condensation margin")}
ACTIONS = {
    "insulate": tr_in("work", "Insulate"),
    "add_layer": tr_in("work", "Add a layer"),
    "replace": tr_in("work", "Replace"),
    "cover_fittings": tr_in("work", "Cover fittings"),
}
_ACTIONS_WITH_COVERS = ACTIONS | {
    "insulate": tr("Insulate, cover fittings"),
    "add_layer": tr("Add a layer, cover fittings"),
    "replace": tr("Replace, cover fittings"),
}
STATUSES = {
    "ok": tr_in("status", "ok"),
    "skipped": tr_in("status", "skipped"),
    "error": tr_in("status", "error"),
}

_AS_GIVEN = tr("{text}")
_NOT_SOLVED = {
    "row.unread": _AS_GIVEN,
    "row.note_only": tr("it holds a heading or a note only."),
    "row.no_temperature": tr("the line has no temperature yet."),
    "row.no_ambient": tr("It is empty, and no plant-wide value is set."),
    "row.refused": tr("{title}: {text}"),
    "row.unsure_location": tr("{text:quoted} may be in soil or in air.[[ Write buried, or air.]]"),
    "row.no_size": tr("The line has no size."),
    "row.tank_without_length": tr("A tank needs its length or height."),
    "row.jacket_too_small": tr("This must be more than the diameter under the insulation."),
    "row.diameter_differs": tr("It does not match the nominal size {size:quoted}."),
    "row.insulated_differs": tr("It does not agree with the insulation's thickness."),
    "row.no_criterion": tr(
        "There is a material but no thickness, and no criterion that applies to it. A humidity "
        "sizes only cold lines, and a loss per length only pipes and ducts.[[ To have it sized, "
        "set a criterion for the plant or in a rule for its code.]]"
    ),
    "row.not_designed": tr("It has no thickness, and none could be found."),
    "row.inner_layer_alone": tr(
        "Only the outermost layer can be sized.[[ Give this one's thickness.]]"
    ),
    "row.layer_counts_differ": tr("Several materials need one thickness each, as in 40+50."),
    "row.thickness_alone": tr(
        "The insulation has no material.[[ Name one, or set one in a rule or plant-wide.]]"
    ),
    "row.thick_but_bare": tr("There is a thickness, but the line is marked as bare."),
    "row.too_thick": tr("This is over a metre of insulation.[[ Check its unit.]]"),
    "row.not_converged": tr("The calculation did not converge for these inputs."),
}
_ON_A_LINE = {
    "row.remark": _AS_GIVEN,
    "row.no_length": tr("No length: the figures are per length only, and left out of the totals."),
    "assumed_length.row": tr("The list gives no length, and {length:LENGTH round} is assumed."),
    "row.traced_in_winter": tr(
        "The tracing is what holds {hold:TEMP round} in winter air at {ambient:TEMP round}."
    ),
    "row.solved_in_winter": tr(
        "It needs heat only in winter, and is solved in that air. Its yearly figures are too high "
        "unless its hours are those of winter."
    ),
    "row.outlet_unchecked": tr(
        "With no length, the limit on its outlet temperature was not checked."
    ),
    "row.size_read_as": tr("The size {size:quoted} was read as {meant}."),
    "row.bore_alone": tr("With only an inside diameter, the pipe is taken to have no wall."),
    "row.unknown_fluid": tr(
        "The flow was not used, as the properties of {fluid:quoted} are not known.[[ Give its cp.]]"
    ),
    "row.not_saturated": tr(
        "The temperature is not that of saturated steam at this pressure. The line is solved at "
        "the temperature, and has no condensate."
    ),
    "row.designed_unsafe": tr(
        "It was not sized for touch.[[ Add max_surface_temp to its rule for that.]]"
    ),
    "row.unused_cell": tr("{label:quoted} means nothing for this line, and was not used."),
    "row.unused_rule": tr("The rule's {field} does not apply to this line."),
    "row.by_u_value": tr("The U-value was used, and not the insulation beside it."),
    "row.cased_fails": tr(
        "No upgrade is proposed for a pre-insulated pipe.[[ Try a larger casing.]]"
    ),
    "row.cased": tr("The casing fixes a twin pipe's insulation, so no criterion or plan applies."),
    "row.no_surface": tr("By a U-value, touch, condensation and other criteria are not checked."),
    "row.designed_bare": tr("No criterion asks for insulation, so it is solved as bare."),
    "plan.over_damp": tr("Add the layer only if the present one is dry. If it is not, replace it."),
    "plan.still_fails": tr(
        "No work in its material and the stock sizes makes it pass every check, within the "
        "materials' service limits."
    ),
    "row.own_k": tr("The k in the file was used in place of that of {material}."),
    "row.code_exempt": tr("{code_name} does not apply to this line."),
    "row.unreachable": tr("{criterion:criterion}: no thickness up to 1 m meets this criterion."),
    "row.beyond_stock": tr("It needs more than the thickest stock size."),
    "dew_margin": tr(
        "The surface is dry, but only {spare:TEMP_DIFFERENCE} above the dew point, and the "
        "criterion asks for a margin of {margin:TEMP_DIFFERENCE}."
    ),
}
_ON_THE_PLANT = {
    "file.note": _AS_GIVEN,
    "implausible.plant": tr(
        "{count:lines} had a value whose unit looks wrong. Such values were used as they stand, "
        "and each line names its own."
    ),
    "file.unfit_left_out": tr(
        "The new insulation sized for {count:lines} would be past its service limit. It is left "
        "out of what to buy, the opportunities, and the totals of cost and saving.[[ Give another "
        "material, or an inner_material, in a rule.]]"
    ),
    "file.no_length": tr(
        "The totals, the take-offs and any plan leave out {count:lines} with no length.[[ To count "
        "them, assume one length for each: give --length, or “Assumed length” on the page.]]"
    ),
    "file.no_length_at_all": tr(
        "No line has a length, so the totals and the take-offs are not known.[[ For those and for "
        "a costed plan, assume one length for each: give --length, or “Assumed length” on the "
        "page.]]"
    ),
    "assumed_length.plant": tr(
        "A length of {length:LENGTH round} is assumed for {count:lines} that the list gives none "
        "for. The totals, the take-offs and any plan are only as right as that."
    ),
    "file.no_winter": tr(
        "The tracing of {count:lines} is worked out in mild air, and may be too little in winter."
        "[[ Give the coldest air as --winter-temp, or as “Winter ambient” on the page.]]"
    ),
    "file.hot_and_cold": tr(
        "Hot and cold lines are priced with one fuel and one efficiency.[[ Give the cold lines "
        "their own price and COP.]]"
    ),
    "file.no_cooling_fuel": tr(
        "The CO₂ leaves out the cold lines, whose electricity is not stated."
    ),
    "file.no_heat_price": tr(
        "Only the cold lines have a price, so the money leaves out the hot ones."
    ),
    "file.guide_costs": SENTENCES["guide_costs"],
    "cold_line.plant": tr(
        "The lines are cold, yet their heat is priced as if from a boiler.[[ Give the chiller's "
        "COP.]]"
    ),
}
_OF_A_NETWORK = {
    "joint.no_junction": tr("In a network, a row needs both of its junctions."),
    "joint.no_length": tr("In a network, a pipe needs its length."),
    "joint.no_thickness": tr("In a network, a pipe needs its thickness, or 0 if it is bare."),
    "joint.two_draws": tr("A draw can be by mass or by volume, not both."),
    "joint.load_and_drop": tr("A user can have a load or a drop, not both."),
    "joint.unknown_fluid": tr("The properties of {fluid:quoted} are not known.[[ Give its cp.]]"),
    "joint.steam": tr(
        "A network holds a liquid or air, and no steam.[[ Leave From and To empty to have this "
        "line solved by itself.]]"
    ),
    "joint.not_a_pipe": tr(
        "A network is made of pipes and ducts.[[ Leave From and To empty to have this line "
        "solved by itself.]]"
    ),
    "joint.downstream": tr("It lies downstream of {pipes}, which was not solved."),
    "joint.flow_unknown": tr("Its flow cannot be found until the error in {pipes} is mended."),
    "not_joined": tr("It names no junction, so it is solved by itself, outside the network."),
    "return_not_counted": tr("The network follows only the supply pipe of the two."),
    "network.astray": tr(
        "The place of {pipes} in the network is not known. Until that is mended, the pipes "
        "upstream may lack some flow, and so be shown with too great a change in temperature."
    ),
    "network.many_heaters": tr(
        "Most pipes start at a temperature of their own, as behind a heater, and not at the one "
        "that arrives: {pipes}.[[ Leave the temperature empty where the network is to find it.]]"
    ),
    "network.friction_heat": tr(
        "The network's temperatures leave out friction heat. The heat-loss page includes it, and "
        "so gives another outlet temperature for {pipes}."
    ),
    "network.slow_flow": tr(
        "The flow is slow in {pipes}. A link to such a pipe shows a little more loss, as a pipe "
        "by itself has a thinner film near its inlet."
    ),
}
_UNUSED_READING = tr("The measured surface temperature was not used.")
_OF_A_SURVEY = {
    "reading.unread": _AS_GIVEN,
    "reading.no_thickness": tr("It needs the thickness that the line has today."),
    "reading.not_converged": tr("Its calculation did not converge."),
    "reading.overruled": tr(
        "The reading would pass, but by calculation the surface is at {temp:TEMP} and fails. The "
        "verdict takes the safe side."
    ),
}
_WHY_UNUSED = ("reading.unread", "reading.no_thickness", "reading.not_converged")
_CHECKS = {
    "min_temp": tr("{limit:TEMP round} to hold at every outlet"),
    "max_loss": tr("loss or gain at most {limit:LOSS_PER_LENGTH round}"),
    "touch": tr("surface at most {limit:TEMP round} ({rule})"),
    "touch.usual": tr("touch at {limit:TEMP round} ({rule})"),
    "humidity": tr("no condensation at {humidity:PERCENT round} humidity"),
    "humidity.by_line": tr("no condensation at each line's humidity"),
    "dew_point": tr("no condensation at a dew point of {temp:TEMP round}"),
    "dew_point.by_line": tr("no condensation at each line's dew point"),
    "by_line": tr("each line's own criteria"),
    "rule": tr("the rule for {code}"),
    "rules": tr("the rules for {code}"),
    "code": tr("{code_name}"),
    "economic": tr("least cost over {years} years"),
}
_ONLY_IN_STORED_RESULTS = {
    "stored": _AS_GIVEN,
    "touch.stored": _AS_GIVEN,
    "file.unfit": tr(
        "What to buy leaves out {count:lines} whose new insulation would be past its service "
        "limit. The totals count it until the list is solved again."
    ),
}
_SENTENCES = _NOT_SOLVED | _ON_A_LINE | _ON_THE_PLANT | _CHECKS | _ONLY_IN_STORED_RESULTS
_SENTENCES |= _OF_A_NETWORK | _OF_A_SURVEY
# A report has these notes on the plant in its appendix.
_ON_METHOD = ("file.note", "file.guide_costs", "own_price")


def sentence(finding: Finding, show: Display) -> str:
    if finding.code in _SENTENCES:
        text = filled(_SENTENCES[finding.code], finding.details, show)
    elif finding.code in NETWORK_SENTENCES:
        text = network_sentence(finding, show)
    else:
        text = survey_sentence(finding, show)
    if finding.code in _WHY_UNUSED or finding.details.get("unused_reading"):
        return together([_UNUSED_READING, text])
    return tr("As upgraded: {text}", text=text) if finding.details.get("upgraded") else text


def messages(line: Line, show: Display, *, on_its_length: bool = True) -> list[str]:
    """A line's findings as sentences.

    Those of a line that was not solved say where in the file to look.
    """
    if line.status == "ok":
        findings = line.findings if on_its_length else line.own_findings
        return [sentence(finding, show) for finding in findings]
    return [_with_place(line, finding, show) for finding in line.findings]


def _with_place(line: Line, finding: Finding, show: Display) -> str:
    text = sentence(finding, show)
    if finding.code == "stored":
        return text
    if column := finding.details.get("column"):
        return tr("Row {row}, column {column}: {text}", row=line.row, column=column, text=text)
    return together([row_name(line.sheet, line.row), text], ": ")


def failures(line: Line) -> str:
    if not line.fails:
        return ""
    lacks_margin = any(finding.code == "dew_margin" for finding in line.findings)
    names = _WITH_DEW_MARGIN if lacks_margin else CRITERIA
    return together((names[field] for field in line.fails), ", ")


def action_in_words(line: Line, *, covers_fittings: bool) -> str:
    return (_ACTIONS_WITH_COVERS if covers_fittings else ACTIONS).get(line.action, "")


def qualified(title: str, summary: Summary) -> str:
    """The title of a total, with what it lacks or assumes."""
    if summary.totals["without_length"]:
        return tr("{title}, for the lines with a length", title=title)
    return tr("{title}, on assumed lengths", title=title) if summary.assumed_lengths else title


def plant_notices(summary: Summary) -> list[Notice]:
    show = summary.show
    notes = summary.notes + (summary.network.notes if summary.network else [])
    notices = [
        Notice(note.topic, sentence(note, show), is_on_method=note.code in _ON_METHOD)
        for note in notes
    ]
    for repeat in summary.repeated_errors:
        notices.append(Notice("repeated_error", repeat_in_words(repeat, show), is_on_method=True))
    return notices


def repeat_in_words(repeat: Repeat, show: Display) -> str:
    """One finding that several rows have, with their count and the remedy."""
    details, text = repeat.finding.details, sentence(repeat.finding, show)
    if (remedy := details.get("remedy", "")) not in text:
        text = together([text, remedy])
    rows = ", ".join(map(str, repeat.first_rows))
    if repeat.count > len(repeat.first_rows):
        rows += " …"
    template = tr("{count:,} rows ({rows}): {text}")
    if column := details.get("column"):
        template = tr("{count:,} rows ({rows}), column {column}: {text}")
    return template.format(count=repeat.count, rows=rows, column=column, text=text)
