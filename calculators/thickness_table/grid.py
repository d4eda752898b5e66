"""A sized table as the text, marks and legend that the page, the PDF and the workbook share."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase

from calculators.engine.findings import Finding
from calculators.language import together, tr, tr_count
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures
from calculators.quantities.units import Kind
from calculators.reports.formatter import CRITERION_TITLES

from .cells import Cell
from .figures import STOCK, CellFigure
from .inputs import TableBasis
from .sentences import MARKS, OUTCOMES, WARNING_MARK, WARNING_MEANING

# On paper, by an entry's look. The page has its own in thickness-table.css.
_CRITERION_FILLS = ("#dcebfa", "#e0f1dc", "#ebe1f7", "#d5f1ef", "#f8e0ef", "#ececd0")
FILLS = {f"governs-{at}": fill for at, fill in enumerate(_CRITERION_FILLS)}
FILLS |= {"bad": "#fbd9d5", "caution": "#fdf0c8", "plain": "#ffffff"}


@dataclass(frozen=True, kw_only=True)
class Entry:
    """What stands in a cell, or as a sample in the legend."""

    text: str = ""
    number: float | None = None
    """The number in the reader's units, if the text is one."""
    is_layered: bool = False
    """The text is then a sum, and the number its total."""
    mark: str = ""
    look: str
    meaning: str
    url: str = ""


@dataclass(frozen=True)
class Grid:
    basis: TableBasis
    cells: list[Cell]

    @cached_property
    def links(self) -> list[str]:
        return self.basis.links()

    @cached_property
    def headings(self) -> list[str]:
        return [self.basis.show.short(temp.value, kinds.TEMP) for temp in self.basis.temps]

    @cached_property
    def sized(self) -> list[Cell]:
        """The cells that have a thickness to specify."""
        return [cell for cell in self.cells if cell.outcome == "sized"]

    def name_of(self, place: int) -> str:
        row, column = divmod(place, len(self.basis.temps))
        return tr("{size} at {temp}", size=self.basis.sizes[row].label, temp=self.headings[column])

    def said_of(self, places: list[int], message: str) -> str:
        """A message that was written for the first of these places, with which they are."""
        return tr_count(
            "For {cell}: {message}",
            "In {count:,} cells, such as {cell}: {message}",
            len(places),
            cell=self.name_of(places[0]),
            message=message,
        )

    def title(self, figure: CellFigure) -> str:
        return f"{figure.title}, {self.basis.show.unit(figure.kind(self.basis.installation.shape))}"

    @cached_property
    def keys(self) -> dict[str, Entry]:
        """How the cells that each criterion governs are told from the others."""
        keys, taken = {}, set(MARKS.values())
        for at, criterion in enumerate(self.basis.shared.specification.criteria):
            title = CRITERION_TITLES[criterion.field]
            # Of the English title, so that a mark is the same in every language.
            letters = filter(str.isalpha, title.upper() + ascii_uppercase)
            mark = MARKS.get(criterion.field) or next(one for one in letters if one not in taken)
            taken.add(mark)
            look = f"governs-{at % len(_CRITERION_FILLS)}"
            meaning = tr("{criterion} governs", criterion=title)
            keys[criterion.field] = Entry(mark=mark, look=look, meaning=meaning)
        return keys

    @cached_property
    def governed(self) -> Counter[str | None]:
        """The number of cells that show each criterion's mark."""
        return Counter(cell.governing for cell in self.sized)

    @cached_property
    def warnings(self) -> list[dict[int, Finding]]:
        """Each warning once, as its finding in every place that has to tell it."""
        alike: dict[tuple[str, ...], dict[int, Finding]] = {}
        for place, cell in enumerate(self.cells):
            for finding in filter(cell.has_to_tell, cell.findings):
                names = (one for one in finding.details.values() if isinstance(one, str))
                alike.setdefault((finding.code, *names), {})[place] = finding
        return list(alike.values())

    @cached_property
    def _singled_out(self) -> set[int]:
        """The places that get the warning mark: sound ones, with a warning that not all share."""
        sound = {place for place, cell in enumerate(self.cells) if cell.is_sound}
        partial = (found for found in self.warnings if not sound <= found.keys())
        return sound & {place for found in partial for place in found}

    def rows(self, figure: CellFigure) -> list[tuple[str, list[Entry]]]:
        """The rows, each with its heading."""
        entries = [self._entry(place, figure) for place in range(len(self.cells))]
        width = len(self.basis.temps)
        return [
            (size.label, entries[row * width : (row + 1) * width])
            for row, size in enumerate(self.basis.sizes)
        ]

    def legend(self) -> list[Entry]:
        """The legend, with only what the table holds."""
        outcomes = {cell.outcome for cell in self.cells}
        legend = [key for field, key in self.keys.items() if self.governed[field]]
        legend += [
            Entry(text=outcome.word, look=outcome.tone, meaning=outcome.meaning)
            for code, outcome in OUTCOMES.items()
            if code in outcomes
        ]
        if self._singled_out:
            legend.append(Entry(mark=WARNING_MARK, look="plain", meaning=WARNING_MEANING))
        return legend

    def note(self) -> str:
        """What the thicknesses are of."""
        shared = self.basis.shared
        notes: list[str] = [tr("Material: {material}.", material=shared.material.name)]
        inner, as_made = shared.specification.inner_material, shared.specification.as_made
        if as_made and any(len(cell.plies) > 1 for cell in self.cells):
            notes.append(
                tr("Where several sizes are given, they are layers, from the inside outwards.")
            )
        if inner and as_made:
            notes.append(
                tr("Sizes before a slash are an inner layer of {material}.", material=inner.name)
            )
        elif inner:
            note = tr("Where two sizes are given, the first is an inner layer of {material}.")
            notes.append(note.format(material=inner.name))
        if shared.installation.insulation:
            notes.append(tr("It goes over the layers that are already there."))
        if shared.installation.c585:
            notes.append(tr("Stock sizes are nominal; an exact thickness is a real one."))
        if shared.installation.is_pair:
            notes.append(tr("Both pipes get the same thickness. The loss is the supply pipe's."))
        return together(notes)

    def _entry(self, place: int, figure: CellFigure) -> Entry:
        cell, url = self.cells[place], self.links[place]
        warning = WARNING_MARK if place in self._singled_out else ""
        if cell.outcome == "sized" and cell.governing:
            key = self.keys[cell.governing]
            mark, look, meaning = key.mark + warning, key.look, key.meaning
        else:
            outcome = OUTCOMES[cell.outcome]
            mark, look, meaning = warning, outcome.tone, cell.refusal or outcome.meaning
            if not _has_figure(cell, figure):
                return Entry(text=outcome.word, mark=mark, look=look, meaning=meaning, url=url)
        kind = figure.kind(self.basis.installation.shape)
        return Entry(
            text=_text(cell, figure, kind, self.basis.show),
            number=float(kind.shown(figure.value_of(cell), self.basis.show.system)),
            is_layered=figure is STOCK and len(cell.plies) > 1,
            mark=mark,
            look=look,
            meaning=meaning,
            url=url,
        )


def _text(cell: Cell, figure: CellFigure, kind: Kind, show: Display) -> str:
    value = figure.value_of(cell)
    if figure is STOCK:
        return cell.layers_text(show)
    if figure.is_thickness:
        return show.number(value, kind)
    return figures(kind.shown(value, show.system), digits=3, decimals=kind.decimals)


def _has_figure(cell: Cell, figure: CellFigure) -> bool:
    """Whether a cell with nothing to buy has it: a bare pipe has a loss, any need a thickness."""
    if cell.outcome == "not_needed":
        return not figure.is_thickness
    is_known = math.isfinite(figure.value_of(cell))
    return cell.outcome == "beyond_stock" and figure.is_thickness and is_known
