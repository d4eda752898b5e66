"""The calculation sheet as a PDF."""

import io
from collections.abc import Sequence
from itertools import groupby

from PIL import Image, ImageOps

from calculators.language import stated, together, tr
from calculators.quantities.display import Display

from ..pictures.drawing import FONT_SIZE, WIDTH, Box, Disc, Line, Mark, Text
from ..report import (
    Block,
    Column,
    Facts,
    Method,
    Picture,
    Report,
    Table,
    Value,
    cell_text,
    gravest_first,
    value_text,
)
from .pdf_document import INK, LINK, MUTED, SHADE, TONES, Document
from .sheet import Given, Letterhead, Sheet

# A longer input, such as a curve of many points, goes across the page under the table.
_LONGEST_IN_A_CELL = 200

_ROLES = {
    "main": "#c2410c", "second": "#2563a8", "limit": MUTED, "answer": INK, "grid": "#e6e9ee",
    "axis": MUTED, "leader": MUTED, "pin": INK, "outline": "#4a4036", "track": "#eef0f4",
    "third": "#8a8f98",
    "good": TONES["good"], "soil": "#e9dfd0", "muted": MUTED, "label": INK, "strong": INK,
}  # fmt: skip
_BASIS = tr("Basis of the calculation")
_FIGURE_WIDTH = 84.0
_FIGURES_ABREAST = 4
_LONGEST_IN_BOLD = 240
# In mm, and in pixels for some 400 to the inch.
_LOGO_BOX, _LOGO_PIXELS = (55.0, 20.0), (900, 900)


def as_pdf(sheet: Sheet) -> bytes:
    pdf, report = Document(sheet), sheet.report
    blocks = report.plain_blocks()
    write_title(pdf, sheet)
    write_headline(pdf, report.headline, sheet.show)
    write_verdicts(pdf, report)
    write_blocks(pdf, [one for one in blocks if not isinstance(one, Method)], sheet.show)
    methods = [one for one in blocks if isinstance(one, Method)]
    write_appendix(pdf, sheet, methods)
    return bytes(pdf.output())


def write_title(pdf: Document, sheet: Sheet) -> None:
    """The letterhead, the title and the heading, and then the answer."""
    pdf.add_page()
    write_letterhead(pdf, sheet.letterhead)
    pdf.paragraph(sheet.title, 20, bold=True)
    pdf.ln(2)
    _two_abreast(pdf, sheet.heading, 1 / 8)
    if (answer := sheet.report.answer) and (text := stated(answer.text)):
        pdf.ln(5)
        pdf.paragraph(text, 12, TONES[answer.tone], bold=len(text) <= _LONGEST_IN_BOLD)


def write_letterhead(pdf: Document, letterhead: Letterhead) -> None:
    if not (letterhead.firm or letterhead.logo):
        return
    top, (width, height) = pdf.y, _LOGO_BOX
    bottom = top
    if letterhead.logo:
        logo = _upright(letterhead.logo)
        scale = min(width / logo.width, height / logo.height)
        pdf.image(logo, pdf.w - pdf.r_margin - scale * logo.width, top, scale * logo.width)
        bottom += scale * logo.height
    pdf.style(13, bold=True)
    lines = pdf.lines_of(letterhead.firm, pdf.epw - width - 6)
    pdf.set_y(max(top, (top + bottom - 6 * len(lines)) / 2))
    for line in lines:
        pdf.cell(0, 6, line, new_x="LMARGIN", new_y="NEXT")
    pdf.set_y(max(pdf.y, bottom) + 3)
    pdf.rule(INK, 0.4)
    pdf.ln(5)


def _upright(logo: bytes) -> Image.Image:
    """The logo turned as a viewer shows it, and no larger than print needs."""
    with Image.open(io.BytesIO(logo), formats=("PNG", "JPEG")) as picture:
        picture.thumbnail(_LOGO_PIXELS)
        return ImageOps.exif_transpose(picture).convert("RGBA")


def write_headline(pdf: Document, values: Sequence[Value], show: Display) -> None:
    """The main figures, side by side in large type."""
    shown = [value for value in values if value.is_shown]
    width = pdf.epw / _FIGURES_ABREAST
    for first in range(0, len(shown), _FIGURES_ABREAST):
        some = shown[first : first + _FIGURES_ABREAST]
        pdf.style(8.5)
        labels = [pdf.lines_of(value.label, width - 4) for value in some]
        height = 4 * max(map(len, labels)) + 11
        pdf.ln(4 if first == 0 else 1)
        pdf.need_room(height)
        with pdf.local_context(fill_color=SHADE):
            pdf.rect(pdf.l_margin, pdf.y, pdf.epw, height, "F")
        for at, (value, label) in enumerate(zip(some, labels, strict=True)):
            left, figure = pdf.l_margin + at * width + 2, _joined(value_text(value, show))
            pdf.style(8.5, MUTED)
            for number, line in enumerate(label):
                pdf.text(left, pdf.y + 5 + 4 * number, line)
            pdf.bold_line(left, pdf.y + height - 3, figure, 13, width - 4)
        pdf.ln(height)


def write_verdicts(pdf: Document, report: Report) -> None:
    """The warnings follow them. Those on the method are for the appendix."""
    pdf.ln(3)
    for verdict in gravest_first(report.verdicts):
        pdf.need_room(10)
        pdf.paragraph(f"{verdict.title}.", colour=TONES[verdict.tone], bold=True)
        if detail := stated(verdict.detail):
            pdf.paragraph(detail)
        pdf.ln(1.5)
    for notice in report.notices:
        if not notice.is_on_method and (text := stated(notice.message)):
            pdf.paragraph(tr("Warning: {text}", text=text), colour=TONES["caution"])
            pdf.ln(1.5)


def write_appendix(
    pdf: Document, sheet: Sheet, blocks: Sequence[Block], basis: str = _BASIS
) -> None:
    """Writes the inputs under the title `basis`, the blocks of the method, and the sources."""
    pdf.part(tr("Appendix: basis, method and sources"), landscape=pdf.is_landscape)
    write_inputs(pdf, basis, sheet.inputs)
    notes = [notice.message for notice in sheet.report.notices if notice.is_on_method]
    _statements(pdf, tr("Notes on these results"), notes)
    write_blocks(pdf, [*blocks, sheet.presets], sheet.show)
    if sheet.url:
        pdf.heading(tr("Link to this calculation"), 10)
        pdf.long_text(sheet.url, 7.5, LINK, link=sheet.url)


def write_inputs(pdf: Document, title: str, inputs: Sequence[Given]) -> None:
    pairs = [(given.title, f"{given.text} {given.unit}") for given in inputs]
    _pairs(pdf, title, [(label, text) for label, text in pairs if len(text) <= _LONGEST_IN_A_CELL])
    for label, text in pairs:
        if len(text) > _LONGEST_IN_A_CELL:
            pdf.ln(1)
            pdf.paragraph(label, 9, bold=True)
            pdf.long_text(text, 9)


def write_blocks(pdf: Document, blocks: Sequence[Block], show: Display) -> None:
    for _, group in groupby(blocks, key=type):
        alike = list(group)
        draw_figures(pdf, [block for block in alike if isinstance(block, Picture)])
        for block in alike:
            if isinstance(block, Facts):
                _values(pdf, block.title, block.values, show)
            elif isinstance(block, Table) and block.rows:
                _table(pdf, block, show)
            elif isinstance(block, Method):
                _method(pdf, block)


def _two_abreast(pdf: Document, pairs: Sequence[tuple[str, str]], share: float) -> None:
    """Labels and values in two columns. A label has about this share of the page's width."""
    half = (len(pairs) + 1) // 2
    both = zip(pairs[:half], [*pairs[half:], ("", "")], strict=False)
    share = pdf.share_for([label for label, _ in pairs], share)
    rows = [(*left, *right) for left, right in both]
    pdf.grid(rows, (share, 0.5 - share) * 2, ("L",) * 4, bold_columns=(1, 3))


def _pairs(pdf: Document, title: str, pairs: Sequence[tuple[str, str]]) -> None:
    if pairs:
        pdf.heading(title)
        _two_abreast(pdf, pairs, 1 / 4)


def _joined(parts: tuple[str, str]) -> str:
    return str(together(parts))


def _values(pdf: Document, title: str, values: Sequence[Value], show: Display) -> None:
    shown = [value for value in values if value.is_shown]
    _pairs(pdf, title, [(value.label, _joined(value_text(value, show))) for value in shown])


def _table(pdf: Document, table: Table, show: Display) -> None:
    def text_of(value: object, column: Column) -> str:
        text = str(cell_text(value, column.kind, column.sign, show))
        return " ".join(text.split()).replace(" ", "\u00a0") if column.is_name else text

    shown = table.shown_columns
    head = [f"{c.label}\n{show.unit(c.kind) if c.kind else ''}".strip() for _, c in shown]
    rows = [head, *([text_of(row[at], c) for at, c in shown] for row in table.rows)]
    widths, size = pdf.fitted_columns(rows)
    pdf.heading(table.title)
    align = ["R" if c.kind else "L" for _, c in shown]
    pdf.grid(rows, widths, align, header=True, marked=table.marked, size=size)
    if note := stated(table.note):
        pdf.ln(1)
        pdf.paragraph(note, 8.5, MUTED)


def _method(pdf: Document, method: Method) -> None:
    pdf.heading(tr("How this was calculated"))
    share = pdf.share_for([step.title for step in method.steps], 1 / 4.4)
    pdf.grid(
        [(step.title, f"{step.formula}\n{step.worked}".strip()) for step in method.steps],
        (share, 1 - share),
        ("L", "L"),
    )
    _statements(pdf, tr("Assumptions and limits"), method.limits)


def _statements(pdf: Document, title: str, messages: Sequence[str]) -> None:
    if texts := list(filter(None, map(stated, messages))):
        pdf.heading(title, 10)
    for text in texts:
        pdf.paragraph(text, 9)
        pdf.ln(1)


def height_of(pdf: Document, figures: Sequence[Picture]) -> float:
    """The height of figures that stand side by side, with their titles."""
    return 14 + max((_scale(pdf, one) * one.drawing.height for one in figures), default=0.0)


def _scale(pdf: Document, figure: Picture) -> float:
    """One that is taller than a page is made to fit."""
    return min(_FIGURE_WIDTH / WIDTH, (pdf.eph - 16) / figure.drawing.height)


def draw_figures(pdf: Document, figures: Sequence[Picture]) -> None:
    for first in range(0, len(figures), 2):
        pair = figures[first : first + 2]
        scales, height = [_scale(pdf, one) for one in pair], height_of(pdf, pair)
        pdf.need_room(height)
        top = pdf.y
        lefts = (pdf.l_margin, pdf.l_margin + pdf.epw - _FIGURE_WIDTH)
        for figure, scale, left in zip(pair, scales, lefts, strict=False):
            pdf.bold_line(left, top + 8, figure.title, 12, _FIGURE_WIDTH)
            for mark in figure.drawing.marks:
                _draw(pdf, mark, left, top + 12, scale)
        pdf.set_y(top + height)


def _draw(pdf: Document, mark: Mark, left: float, top: float, scale: float) -> None:
    colour = getattr(mark, "fill", "") or getattr(mark, "stroke", "") or _ROLES[mark.role]
    if isinstance(mark, Text):
        pdf.style(FONT_SIZE * scale * pdf.k * 1.08, colour, bold=mark.role == "strong")
        shift = {"start": 0, "middle": 0.5, "end": 1}[mark.anchor] * pdf.width_of(mark.text)
        pdf.text(left + scale * mark.x - shift, top + scale * mark.y, mark.text)
        return
    width = 0.5 if mark.role in ("main", "second", "third", "pipe") else 0.18
    dashes = {"dash": 1.2, "gap": 0.8} if mark.role == "limit" else {}
    with pdf.local_context(
        draw_color=colour, fill_color=colour, line_width=width, dash_pattern=dashes or None
    ):
        paint = "D" if mark.role == "outline" else "F"
        if isinstance(mark, Line):
            pdf.polyline([(left + scale * x, top + scale * y) for x, y in mark.points])
        elif isinstance(mark, Disc):
            pdf.circle(left + scale * mark.x, top + scale * mark.y, scale * mark.radius, paint)
        elif isinstance(mark, Box):
            pdf.rect(
                left + scale * mark.x,
                top + scale * mark.y,
                scale * mark.width,
                scale * mark.height,
                paint,
            )
