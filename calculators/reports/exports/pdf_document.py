"""A PDF's pages, type and tables.

Lines are broken and tables are set here. fpdf2's own break a tag or a number that is too wide for
its cell, cannot carry a row over a page, and are too slow for a schedule of thousands of lines.
"""

import re
from collections.abc import Iterator, Sequence
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple, cast

import numpy as np
from fpdf import FPDF
from fpdf.fonts import TTFFont

from calculators.language import current, tr

from .sheet import Sheet

INK, MUTED, RULE = "#1c2430", "#566172", "#d5dae1"
TONES = {"good": "#17693b", "bad": "#b3261e", "caution": "#855100", "plain": INK}
LINK = "#2563a8"
SHADE, _MARKED = "#eef0f4", "#fdf0e4"
# mm of line for each point of type, and of padding in a cell.
_LEADING, _SIDE_PADDING, _TOP_PADDING = 0.48, 1.6, 0.5
TABLE_TYPE, _SMALL_TYPE, _SMALLEST_TYPE = 9.0, 8.0, 5.0
_MOST_LINKED_LINES, _LINES_KEPT_TOGETHER = 8, 4
_PAGE_COUNT = "{§§}"
# What stays on one line: a word, with any number before it, as in "DN 150" or "1 1/2 in".
_WORD = re.compile(r"(?:(?:DN|NPS|[Rr]ow) )?(?:[−\d.,/]*\d ){0,2}[^ ]+")


class _Layout(NamedTuple):
    widths: Sequence[float]
    align: Sequence[str]
    size: float


class _Row(NamedTuple):
    cells: list[list[str]]
    """The lines of each."""
    bold_columns: Sequence[int]
    fill: str = ""

    @property
    def line_count(self) -> int:
        return max(map(len, self.cells))

    def part(self, lines: slice) -> _Row:
        return self._replace(cells=[cell[lines] for cell in self.cells])


class Document(FPDF):
    def __init__(self, sheet: Sheet, *, landscape: bool = False) -> None:
        super().__init__(
            orientation="landscape" if landscape else "portrait",
            format="letter" if sheet.show.system == "us" else "A4",
        )
        # The usual alias, {nb}, might stand in someone's text.
        self.alias_nb_pages(_PAGE_COUNT)
        fonts = Path(str(files("font_source_sans_pro"))) / "files"
        self.add_font("body", "", fonts / "SourceSansPro-Regular.ttf")
        self.add_font("body", "B", fonts / "SourceSansPro-Semibold.ttf")
        self.set_margins(18, 16)
        self.set_auto_page_break(True, 18)
        self.c_margin, self.is_landscape = 0, landscape
        self.set_title(sheet.full_title)
        self.set_author(sheet.letterhead.firm)
        self.set_lang(current().code)
        self._footer = sheet.footer

    def normalize_text(self, text: str) -> str:
        """The reader's words. A character that the font lacks would vanish, so it is marked."""
        text = str(text)
        if text.isascii() and text.isprintable():
            return text
        known = getattr(self.current_font, "cmap", {})
        return "".join(c if ord(c) in known or c == "\n" else "?" for c in text)

    def footer(self) -> None:
        self.set_y(-13)
        self.style(8, MUTED)
        room = self.epw - 22
        first, *rest = self.lines_of(self._footer, room - 6)
        self.cell(room, 5, f"{first} …" if rest else first)
        self.cell(22, 5, str(tr("Page {page} of {pages}", page=self.page_no(), pages=_PAGE_COUNT)))

    def style(self, size: float = 9.5, colour: str = INK, *, bold: bool = False) -> None:
        self.set_font("body", "B" if bold else "", size)
        self.set_text_color(colour)

    def width_of(self, text: str) -> float:
        widths = cast(TTFFont, self.current_font).cw
        return float(sum(widths[ord(c)] for c in self.normalize_text(text)) * self.font_size / 1000)

    def lines_of(self, text: str, room: float) -> list[str]:
        """The lines in the present type. Only a word wider than a whole line is broken."""
        text = str(text)
        if "\n" in text:
            return [line for part in text.split("\n") for line in self.lines_of(part, room)]
        if self.width_of(text) <= room:
            return [text]
        lines: list[str] = []
        for word in _WORD.findall(text):
            if lines and self.width_of(f"{lines[-1]} {word}") <= room:
                lines[-1] += f" {word}"
            elif self.width_of(word) <= room:
                lines.append(word)
            else:
                lines += self._in_pieces(word, room)
        return lines or [""]

    def _in_pieces(self, text: str, room: float) -> Iterator[str]:
        start, used = 0, 0.0
        for at, width in enumerate(map(self.width_of, text)):
            if used + width > room and at > start:
                yield text[start:at]
                start, used = at, 0.0
            used += width
        yield text[start:]

    def paragraph(
        self, text: str, size: float = 9.5, colour: str = INK, *, bold: bool = False
    ) -> None:
        self.style(size, colour, bold=bold)
        lines = self.lines_of(text, self.epw)
        self.need_room(min(len(lines), _LINES_KEPT_TOGETHER) * size * _LEADING)
        for line in lines:
            self.cell(0, size * _LEADING, line, new_x="LMARGIN", new_y="NEXT")

    def bold_line(self, x: float, y: float, text: str, size: float, room: float) -> None:
        """Writes one line, in smaller type if it would be wider than `room`."""
        self.style(size, bold=True)
        self.style(size / max(self.width_of(text) / room, 1), bold=True)
        self.text(x, y, text)

    def long_text(self, text: str, size: float, colour: str = INK, link: str = "") -> None:
        """Writes text that may break anywhere."""
        self.style(size, colour)
        for number, line in enumerate(list(self._in_pieces(str(text), self.epw))):
            # Each linked line holds the whole link.
            own_link = link if number < _MOST_LINKED_LINES else ""
            self.cell(0, size * _LEADING, line, link=own_link, new_x="LMARGIN", new_y="NEXT")

    def need_room(self, height: float) -> None:
        if self.will_page_break(height):
            self.add_page(same=True)

    def heading(self, title: str, room: float = 22) -> None:
        self.need_room(room + 12)
        self.ln(4)
        self.paragraph(title, 12, bold=True)
        self.ln(1)

    def part(self, title: str, *, landscape: bool = False) -> None:
        """Starts a main part on a new page, unless it is wide and half a wide page is free."""
        if landscape and self.w > self.h and self.y < self.h / 2:
            self.ln(8)
        else:
            self.add_page("landscape" if landscape else "portrait")
        self.start_section(str(title))
        self.paragraph(title, 16, bold=True)

    def rule(self, colour: str = RULE, width: float = 0.15) -> None:
        self.set_draw_color(colour)
        self.set_line_width(width)
        self.line(self.l_margin, self.y, self.l_margin + self.epw, self.y)

    def share_for(self, labels: Sequence[str], usual: float) -> float:
        """The share of the page's width for a column of labels: more if a long word needs it."""
        self.style(TABLE_TYPE, bold=True)
        words = (word for label in labels for word in str(label).split())
        widest = max(map(self.width_of, words), default=0.0) + 2 * _SIDE_PADDING + 0.1
        return min(max(widest / self.epw, usual), usual + 0.08)

    def fitted_columns(self, rows: Sequence[Sequence[str]]) -> tuple[list[float], float]:
        """The widths for a table with a header, and the largest type that breaks no word."""
        self.style(TABLE_TYPE, bold=True)

        def widest(parts: Sequence[str], most: float) -> float:
            return min(max(map(self.width_of, set(parts)), default=0.0), most)

        least, most, titled, columns = [], [], [], list(zip(*rows, strict=True))
        for column in columns:
            title, *cells = map(str, column)
            lines = "\n".join(set(cells)).split("\n")
            words = [word for line in (*title.split("\n"), *lines) for word in _WORD.findall(line)]
            least.append(widest(words, self.epw / 2) + 0.1)
            most.append(max(widest(lines, self.epw) + 0.1, least[-1]))
            titled.append(max(widest(title.split("\n"), self.epw) + 0.1, most[-1]))
        room = self.epw - 2 * _SIDE_PADDING * len(columns)
        if sum(titled) <= room:
            return [width + 2 * _SIDE_PADDING for width in titled], TABLE_TYPE
        # The type gets a little smaller to save lines, and as small as it must to keep words whole.
        scale = min(max(room / sum(most), _SMALL_TYPE / TABLE_TYPE), room / sum(least), 1.0)
        scale = max(scale, _SMALLEST_TYPE / TABLE_TYPE)
        # Narrow columns get all that they want, and the wide ones share what is left.
        by_cap = np.clip(np.linspace(0, self.epw, 200)[:, None], least, most)
        fitting = int(np.count_nonzero(by_cap.sum(axis=1) <= room / scale))
        widths = by_cap[max(fitting - 1, 0)]
        return (scale * widths + 2 * _SIDE_PADDING).tolist(), scale * TABLE_TYPE

    def grid(
        self,
        rows: Sequence[Sequence[str]],
        widths: Sequence[float],
        align: Sequence[str],
        *,
        header: bool = False,
        marked: int | None = None,
        bold_columns: Sequence[int] = (),
        size: float = TABLE_TYPE,
    ) -> None:
        """Writes a table, with its header on each page. Only a very tall row is split."""
        layout = _Layout([self.epw * width / sum(widths) for width in widths], align, size)
        every_column, line = range(len(widths)), size * _LEADING
        head = self._set_row(rows[0], layout, every_column, SHADE) if header else None
        body = rows[1:] if head else rows
        if head and head.line_count * line > self.eph / 3:
            head, body, marked = None, rows, None if marked is None else marked + 1
        head_height = head.line_count * line + 2 * _TOP_PADDING if head else 0.0
        most_lines = int((self.eph - head_height - 2 * _TOP_PADDING) / line) - 1
        needs_head = True
        for number, cells in enumerate(body):
            look = (every_column, _MARKED) if number == marked else (bold_columns, "")
            row = self._set_row(cells, layout, *look)
            for first in range(0, row.line_count, most_lines):
                part = row.part(slice(first, first + most_lines))
                height = part.line_count * line + 2 * _TOP_PADDING
                if self.will_page_break(height + (head_height if needs_head else 0.0)):
                    self.add_page(same=True)
                    needs_head = True
                if head and needs_head:
                    self._draw_row(head, layout)
                needs_head = False
                self._draw_row(part, layout)

    def _set_row(
        self, cells: Sequence[str], layout: _Layout, bold_columns: Sequence[int], fill: str
    ) -> _Row:
        # Bold is the wider type, so lines that are measured in it fit in any cell.
        self.style(layout.size, bold=bool(bold_columns))
        rooms = (width - 2 * _SIDE_PADDING for width in layout.widths)
        lines = [self.lines_of(text, room) for text, room in zip(cells, rooms, strict=True)]
        return _Row(lines, bold_columns, fill)

    def _draw_row(self, row: _Row, layout: _Layout) -> None:
        line_height, left = layout.size * _LEADING, self.l_margin
        height = row.line_count * line_height + 2 * _TOP_PADDING
        if row.fill:
            with self.local_context(fill_color=row.fill):
                self.rect(left, self.y, self.epw, height, "F")
        self.style(layout.size)
        for column, (lines, width) in enumerate(zip(row.cells, layout.widths, strict=True)):
            if row.bold_columns:
                self.style(layout.size, bold=column in row.bold_columns)
            for number, text in enumerate(lines):
                indent = _SIDE_PADDING
                if layout.align[column] == "R":
                    indent = width - _SIDE_PADDING - self.width_of(text)
                if text:
                    baseline = self.y + _TOP_PADDING + (number + 0.72) * line_height
                    self.text(left + indent, baseline, text)
            left += width
        self.set_y(self.y + height)
        self.rule()
