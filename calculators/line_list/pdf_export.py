"""The plant's report as a PDF."""

from calculators.reports.exports.sheet import Sheet, stamp
from calculators.reports.report import Column, Facts, Table

from . import network_report, survey_report
from .report import method_of, plant_report
from .results import Results, Summary
from .tables import designs_table, failures_table, remarks_table, rules_table

# Some four pages of a table.
_MOST_ROWS = 150
_MOST_REMARKS = 60


def as_pdf(results: Results, origin: str) -> bytes:
    # The library takes 20 MB, and is seldom needed.
    from calculators.reports.exports import pdf
    from calculators.reports.exports.pdf_document import Document

    summary = results.summary
    report = plant_report(results, most_rows=_MOST_ROWS)
    report.blocks += [
        network_report.pipes_table(results, _MOST_ROWS),
        survey_report.readings_table(results, _MOST_ROWS),
        failures_table(results, _MOST_ROWS),
        designs_table(results, _MOST_ROWS),
        remarks_table(results, _MOST_REMARKS),
    ]
    sheet = Sheet(
        title=results.title,
        heading=stamp(),
        inputs=summary.inputs,
        report=report,
        presets=_presets_table(summary),
        url=origin + results.address,
        show=summary.show,
    )
    document = Document(sheet)
    pdf.write_title(document, sheet)
    pdf.write_blocks(document, [Facts("Results", report.headline)], sheet.show)
    pdf.write_verdicts(document, report)
    pdf.write_blocks(document, [*report.plain_blocks(), rules_table(summary)], sheet.show)
    pdf.write_inputs(document, "Plant-wide values, criteria and prices", sheet.inputs)
    pdf.write_blocks(document, [method_of(summary), sheet.presets], sheet.show)
    if results.address:
        pdf.write_link(document, sheet.url)
    return bytes(document.output())


def _presets_table(summary: Summary) -> Table:
    """Version 1 stored no sources."""
    rows = summary.sources or [[*pin.split("@"), "Not stored"] for pin in summary.presets]
    return Table("Presets used", [Column("Preset"), Column("Revision"), Column("Source")], rows)
