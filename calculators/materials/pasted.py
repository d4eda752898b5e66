"""A k curve and a list of thicknesses, as they are copied from a data sheet."""

import re
from typing import NamedTuple

from calculators.language import together, tr
from calculators.quantities import kinds, parse
from calculators.quantities.display import Display
from calculators.quantities.faults import either_number
from calculators.quantities.limits import read_curve
from calculators.quantities.marks import point_to_ask_about
from calculators.quantities.parse import BadValue, quoted
from calculators.quantities.units import System
from calculators.solver.conductivity import Curve

_NUMBER = r"[-+−–]?\s?[.,]?\d"
_STARTS_A_NUMBER = re.compile(_NUMBER)
_BEFORE_A_NUMBER = re.compile(rf"(?<![-+−–(\s]),?\s+(?={_NUMBER})")
_NO_VALUE = re.compile(r"[-–—]*|n/?a", re.IGNORECASE)
_SECOND_VALUE = re.compile(rf"\s*[(\[]{_NUMBER}[^()\[\]]*[)\]]$")

_K_UNIT = re.compile(r"(?:\bm?W(?=\s?[/·.*(]|\s?m)|(?i:\bBtu|\bkcal)).*?(?:[KCFk](?![A-Za-z])|$)")
_TEMP_UNIT = re.compile(
    r"(?P<F>[°º˚]\s?[Ff]\b|℉|(?i:deg\w*\.?\s?F\b|fahrenheit)|\bo?F\b)"
    r"|(?P<C>[°º˚]\s?[Cc]\b|℃|(?i:deg\w*\.?\s?C\b|celsius)|\bo?C\b)"
    r"|(?P<K>(?i:kelvin)|(?:(?i:temp\w*)|\bT\w?)[ ,/]*(?:[(\[]|in |[,/] ?)K\b)"
)
_SI_K, _US_K = kinds.CONDUCTIVITY.si.label, kinds.CONDUCTIVITY.us.label
_TWO_COLUMNS = tr("Paste two columns: the mean temperature, and k.")


class _Column(NamedTuple):
    title: str
    cells: list[str]


def pasted_curve(text: str) -> Curve:
    """One k, `temperature: k` points, or a table in columns or in rows. Raises BadValue.

    >>> pasted_curve("Mean °F\\tmW/(m·K)\\n122\\t40\\n212\\t46,5")
    ((50.0, 0.04), (100.0, 0.0465))
    """
    refuse_doubtful_point(text)
    lines = [line for line in text.replace('"', "").splitlines() if line.strip()]
    are_points = all(":" in line and _is_number(line.strip()) for line in lines)
    if are_points or (len(lines) == 1 and len(_BEFORE_A_NUMBER.split(lines[0].strip())) == 1):
        return read_curve(text.strip(), Display())
    columns, heading = _columns(lines)
    temps, ks = _temps_and_ks(columns)
    temp_unit = _temp_unit(temps.title) or _temp_unit(heading)
    k_unit = _k_unit(ks.title) or _k_unit(heading) or _unit_of_any(ks.cells)
    temp_unit = temp_unit or _temp_unit(" ".join(temps.cells))
    if any("." in cell for cell in ks.cells):  # Then a comma marks thousands.
        temps = temps._replace(cells=[re.sub(r",(?=\d{3})", "", cell) for cell in temps.cells])
    points = [
        f"{_with_unit(temp, temp_unit)}: {_with_unit(k, k_unit)}"
        for temp, k in zip(temps.cells, ks.cells, strict=True)
        if not _NO_VALUE.fullmatch(k)
    ]
    curve = read_curve(";".join(points), Display())
    # A conversion leaves more digits than a data sheet has.
    return tuple((round(temp, 2), float(f"{k:.5g}")) for temp, k in curve)


def refuse_doubtful_point(text: str) -> None:
    """To a reader who writes decimal commas, 1.200 may well be a thousand and two hundred."""
    if digits := point_to_ask_about(text):
        raise either_number(digits)


def _is_number(cell: str) -> bool:
    return bool(_STARTS_A_NUMBER.match(cell))


def _cells(line: str) -> list[str]:
    for separator in "\t;|":
        if separator in line:
            return [cell.strip() for cell in line.strip(" |").split(separator)]
    cells = _BEFORE_A_NUMBER.split(line.strip().replace(":", " "))
    if len(cells) == 1 and _is_number(cells[0]):
        return cells[0].split(",", 1)
    return cells


def _columns(lines: list[str]) -> tuple[list[_Column], str]:
    """The table's columns, and all its text that is no figure."""
    rows = [_without_empty_ends(_cells(line)) for line in lines]
    data = [row for row in rows if row and _is_number(row[0])]
    others = [row for row in rows if row and row not in data]
    labelled = [row for row in others if sum(map(_is_number, row)) > 1]
    is_across = (len(labelled) > 1 and not data) or (len(rows) == len(data) == 2 < len(data[0]))
    if is_across:
        columns = [_row_as_column(row) for row in labelled or data]
        others = [row for row in others if row not in labelled]
    else:
        for row in others:
            if re.fullmatch(r"\d*[.,]\d+", row[-1]):
                raise BadValue(tr("{typed} is not a temperature.", typed=quoted(row[0])))
        columns = _columns_down(data, others)
    if len(columns) < 2 or len({len(column.cells) for column in columns}) > 1:
        raise BadValue(together([tr("Each temperature needs one k."), _TWO_COLUMNS]))
    return columns, "\n".join(" ".join(row) for row in others)


def _without_empty_ends(cells: list[str]) -> list[str]:
    filled = [place for place, cell in enumerate(cells) if cell]
    return cells[filled[0] : filled[-1] + 1] if filled else []


def _row_as_column(row: list[str]) -> _Column:
    first = next(place for place, cell in enumerate(row) if _is_number(cell))
    return _Column(" ".join(row[:first]), row[first:])


def _columns_down(data: list[list[str]], headings: list[list[str]]) -> list[_Column]:
    width = max(map(len, data), default=0)
    titles = [row for row in headings if len(row) == width]
    return [
        _Column(" ".join(row[at] for row in titles), [row[at] for row in data if at < len(row)])
        for at in range(width)
    ]


def _temps_and_ks(columns: list[_Column]) -> tuple[_Column, _Column]:
    """The columns of temperature and k: of a table in both systems of units, the metric pair."""
    if len(columns) == 2:
        first, second = columns
        are_fractions = all(re.match(r"0?[.,]\d", cell) for cell in first.cells)
        return (second, first) if are_fractions or _k_unit(first.title) else (first, second)
    temps = [column for column in columns if _temp_unit(column.title)]
    ks = [column for column in columns if _k_unit(column.title)]
    temps = [column for column in temps if _temp_unit(column.title) == "°C"] or temps
    ks = [column for column in ks if _k_unit(column.title) == _SI_K] or ks
    if len(temps) != 1 or len(ks) != 1:
        fault = tr("This has {count} columns.", count=len(columns))
        raise BadValue(together([fault, _TWO_COLUMNS]))
    return temps[0], ks[0]


def _temp_unit(title: str) -> str:
    match = _TEMP_UNIT.search(_K_UNIT.sub(" ", title))
    return {"C": "°C", "F": "°F", "K": "K"}[str(match.lastgroup)] if match else ""


def _k_unit(title: str) -> str:
    """The first that it names. One that is not known is passed on, to be refused by name."""
    if not (match := _K_UNIT.search(title)):
        return ""
    unit = match[0] + ")" * (match[0].count("(") - match[0].count(")"))
    if known := kinds.CONDUCTIVITY.find(unit):
        return known.label
    if re.match(r"(?i)btu\W*in", unit):
        return _US_K
    if per_metre := re.match(r"(m?)W\W*m", unit):
        return per_metre[1] + _SI_K
    return unit


def _unit_of_any(cells: list[str]) -> str:
    return next(filter(None, map(_k_unit, cells)), "")


def _with_unit(cell: str, unit: str) -> str:
    """A cell with its unit. Of `100 (38)` it takes the first value, as `°F (°C)` has that first."""
    cell = _SECOND_VALUE.sub("", cell).rstrip("*")
    return f"{cell} {unit}" if cell[-1:].isdigit() or cell.endswith("°") else cell


_SIZE = {
    "si": re.compile(r"\d+(?:\.\d+|,\d(?![\d,]))?"),
    "us": re.compile(r"(?:\d+[ -])?\d+/\d+|\d*\s?[¼½¾⅛⅜⅝⅞]|\d*\.\d+|\d+"),
}
_BETWEEN_SIZES = {
    "si": re.compile(r"[\s;,/|.]|mm|and|und", re.IGNORECASE),
    "us": re.compile(r"[\s;,|.\"″”]|inch(?:es)?|in|and|und", re.IGNORECASE),
}


def pasted_thicknesses(text: str, series: System) -> list[float]:
    """The pasted thicknesses in rising order, and in mm or in inches. Raises BadValue.

    >>> pasted_thicknesses('1/2", 1, 1-1/2 and 2½ in', "us")
    [0.5, 1.0, 1.5, 2.5]
    """
    unit = kinds.THICKNESS.unit(series)
    if series == "us":
        is_european = ";" in text or not re.search(r",\s|\.|/|,\d+,", text)
        text = re.sub(r"(?<=\d),(?=\d)", "." if is_european else " ", text)
    if rest := _BETWEEN_SIZES[series].sub("", _SIZE[series].sub(" ", text)):
        raise BadValue(
            tr(
                "{typed} cannot be read here. List each thickness in {unit}, with "
                "commas between them.",
                typed=quoted(rest),
                unit=unit.label,
            )
        )
    sizes = (size.strip() for size in _SIZE[series].findall(text))
    return sorted({parse.read(size, kinds.THICKNESS, None, unit).number for size in sizes})
