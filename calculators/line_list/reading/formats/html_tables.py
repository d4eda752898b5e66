"""The tables of an HTML page. Only their text is taken: nothing is run or fetched."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from html.parser import HTMLParser
from operator import or_

from calculators.language import tr

from ..sheet import MOST_COLUMNS, MOST_ROWS, Sheet, Unreadable
from .grid import Grid
from .shown import Font, Run

_MOST_TABLES = 1000
# The tags and the words of a style that give a font, in the order of its fields.
_FONT_TAGS = (("s", "strike", "del"), ("sup",), ("sub",))
_FONT_STYLES = (
    re.compile("line-through"),
    re.compile(r"vertical-align:\s*super"),
    re.compile(r"vertical-align:\s*sub"),
)
_DEEPEST_FONT = 50
_BREAKS = ("br", "p", "div", "li")


def open_html(text: str) -> dict[str, Callable[[], Sheet]]:
    parser = _Parser()
    parser.feed(text)
    parser.close()
    filled = [table for table in parser.tables if table.grid.rows]
    names = [f"Table {number}" for number in range(1, len(filled) + 1)]
    return {name: partial(table.as_sheet, name) for name, table in zip(names, filled, strict=True)}


@dataclass
class _Table:
    """An HTML table that takes rows and cells as they come. HTML may leave out their end tags."""

    grid: Grid = field(default_factory=Grid)
    refusal: str = ""
    row: int = -1
    row_is_struck: bool = False
    column: int = 0
    next_column: int = 0
    covered_until: dict[int, int] = field(default_factory=dict)
    """The last row that a cell from above spans, by column."""
    runs: list[Run] | None = None
    """The runs of text of the open cell."""
    cell_is_struck: bool = False

    def start_row(self, *, hidden: bool, struck: bool) -> None:
        self.end_cell()
        self.row, self.next_column, self.row_is_struck = self.row + 1, 0, struck
        if hidden:
            self.grid.hidden.add(self.row)

    def start_cell(self, width: int, height: int, *, struck: bool) -> None:
        self.end_cell()
        self.row, self.column = max(self.row, 0), self.next_column
        while self.covered_until.get(self.column, -1) >= self.row:
            self.column += 1
        self.next_column = self.column + width
        self.runs, self.cell_is_struck = [], struck or self.row_is_struck
        if height > 1 and self.column < MOST_COLUMNS:
            last = self.row + height - 1
            self.covered_until |= dict.fromkeys(range(self.column, self.next_column), last)
            self.grid.merged_down.append((self.row, last, self.column))

    def end_cell(self) -> None:
        runs, self.runs = self.runs, None
        if not runs or self.refusal:
            return
        try:
            self.grid.put_runs(self.row, self.column, runs)
        except Unreadable as fault:
            self.refusal = fault.message
        self.grid.style(self.row, self.column, Font(self.cell_is_struck))

    def add(self, text: str, font: Font) -> None:
        """Adds text to the open cell. Spaces in a row count as one."""
        if self.runs is not None:
            follows_a_space = self.runs and self.runs[-1].text[-1].isspace()
            if text := text.lstrip(" ") if follows_a_space else text:
                self.runs.append(Run(text, font))

    def as_sheet(self, name: str) -> Sheet:
        return Sheet(name, [], refusal=self.refusal) if self.refusal else self.grid.as_sheet(name)


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._open: list[_Table] = []
        self._class_styles: defaultdict[str, str] = defaultdict(str)
        self._code = ""
        """The open script, style or comment, whose text is not the page's."""
        self._fonts: list[tuple[str, Font]] = []
        """The open elements within a cell, each with its font."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag in ("script", "style", "comment"):
            self._code = tag
        elif tag == "table":
            self._start_table()
        elif tag == "tr" and self._open:
            style = given.get("style", "").replace(" ", "")
            hidden = "hidden" in given or "display:none" in style
            self._open[-1].start_row(hidden=hidden, struck=self._font(tag, given).is_struck)
        elif tag in ("td", "th") and self._open:
            width = _span(given.get("colspan", ""), MOST_COLUMNS)
            height = _span(given.get("rowspan", ""), MOST_ROWS)
            self._open[-1].start_cell(width, height, struck=self._font(tag, given).is_struck)
            self._fonts = []
        elif self._open:
            if tag in _BREAKS:
                self._open[-1].add("\n", self._open_font)
            if tag != "br" and len(self._fonts) < _DEEPEST_FONT:
                own = self._font(tag, given)
                self._fonts.append((tag, Font(*map(or_, own, self._open_font, strict=True))))

    def handle_endtag(self, tag: str) -> None:
        if tag == self._code:
            self._code = ""
        elif tag in ("td", "th", "tr") and self._open:
            self._open[-1].end_cell()
        elif tag == "table" and self._open:
            self._open.pop().end_cell()
        elif places := [at for at, (opened, _) in enumerate(self._fonts) if opened == tag]:
            del self._fonts[places[-1] :]

    def handle_data(self, data: str) -> None:
        if self._code == "style":
            styles = (style.rpartition("{") for style in data.split("}"))
            for selector, _, properties in styles:
                if any(words.search(properties) for words in _FONT_STYLES):
                    for name in re.findall(r"\.([\w-]+)", selector):
                        self._class_styles[name] += properties
        elif not self._code and self._open:
            self._open[-1].add(re.sub(r"\s+", " ", data), self._open_font)

    def close(self) -> None:
        super().close()
        for table in self._open:
            table.end_cell()

    def _start_table(self) -> None:
        if len(self.tables) == _MOST_TABLES:
            message = tr("The page has more than {most:,} tables. Save one as CSV.")
            raise Unreadable(message.format(most=_MOST_TABLES))
        self._open.append(_Table())
        self.tables.append(self._open[-1])

    @property
    def _open_font(self) -> Font:
        return self._fonts[-1][1] if self._fonts else Font()

    def _font(self, tag: str, given: dict[str, str]) -> Font:
        """What an element says of it, by its tag, its classes or its style."""
        of_classes = (self._class_styles.get(name, "") for name in given.get("class", "").split())
        style = " ".join((given.get("style", ""), *of_classes))
        marks = zip(_FONT_TAGS, _FONT_STYLES, strict=True)
        return Font(*(tag in tags or bool(words.search(style)) for tags, words in marks))


def _span(text: str, most: int) -> int:
    digits = text.strip()[:9]
    return min(max(int(digits), 1), most) if digits.isdecimal() else 1
