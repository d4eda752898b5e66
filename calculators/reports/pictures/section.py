"""An installation's cross-section, coloured by temperature, and the profile through it."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculators.language import together, tr, tr_in
from calculators.quantities import kinds
from calculators.solver.batch import Array
from calculators.solver.twin_pipe import TwinPipe

from ..report import Picture
from ..subject import Subject
from .callouts import PICTURE_WIDTH, Callout, Point, column, column_height, in_words
from .charts import Axis, Series, level, line_chart
from .drawing import COLD_BELOW, Box, Disc, Drawing, Line, Mark, Text

_STEPS = 10
_HOT = ((250, 238, 205), (246, 173, 85), (205, 60, 25))
_COLD = ((232, 243, 246), (125, 190, 232), (28, 92, 175))
_WALL = "#aab3bf"
_THINNEST_RING = 3.0
_SECTIONS = {
    "pipe": tr("Section through the pipe."),
    "duct": tr("Section through the duct."),
    "tank": tr("Section through the tank."),
    "sphere": tr("Section through the sphere."),
    "flat": tr("Section through the surface."),
}
_SUPPLY, _RETURN = tr_in("pipe", "Supply"), tr_in("pipe", "Return")


def _profile(subject: Subject) -> list[tuple[Array, Array]]:
    """Depths and temperatures through each layer of the leading face."""
    face, solved = subject.leading_face
    profile, depth = [], 0.0
    for layer, temp in zip(subject.case.layers, solved.temps, strict=False):
        start = depth + float(layer.gap)
        into = np.linspace(0, float(layer.thickness), _STEPS + 1)
        temps = layer.k.temp_behind(temp, -solved.loss * face.shape_resistance(start, into))
        profile.append((start + into, temps))
        depth = start + into[-1]
    return profile


def _colour(temp: float, subject: Subject) -> str:
    ambient = subject.installation.ambient_temp
    span = subject.installation.fluid_temp - ambient
    share = 2 * min(max((temp - ambient) / span, 0), 1) if span else 0
    ramp = _HOT if span >= 0 else _COLD
    if span >= 0 and subject.installation.fluid_temp < COLD_BELOW:
        ramp = _COLD[::-1]  # Cold water in colder air is no hot pipe.
    low = min(int(share), 1)
    mixed = (a + (b - a) * (share - low) for a, b in zip(ramp[low], ramp[low + 1], strict=True))
    return "#" + "".join(f"{round(part):02x}" for part in mixed)


@dataclass(frozen=True)
class _Outline:
    """The outline of the contents, in pixels. Layers grow outwards from it."""

    form: str
    x: float
    y: float
    half_width: float
    half_height: float

    def grown(self, by: float, role: str = "", fill: str = "") -> Mark:
        if self.form == "round":
            return Disc(self.x, self.y, self.half_width + by, role, fill)
        left, right, up, down = (by * side for side in _GROWS[self.form])
        width, height = 2 * self.half_width + left + right, 2 * self.half_height + up + down
        corner = self.x - self.half_width - left, self.y - self.half_height - up
        return Box(*corner, width, height, role, fill)

    def point(self, by: float) -> Point:
        """A spot `by` outside the contents. Those further out lie higher, unless it faces down."""
        if self.form == "round":
            radius = self.half_width + by
            return self.x + 0.5 * radius, self.y - 0.866 * radius
        if self.form == "vertical":
            return self.x + self.half_width + by, self.y - 0.5 * (self.half_width + by)
        outwards = 1 if self.form == "down" else -1
        return self.x + 0.6 * self.half_width, self.y + outwards * (self.half_height + by)


_GROWS = {"box": (1, 1, 1, 1), "vertical": (0, 1, 0, 0), "up": (0, 0, 1, 0), "down": (0, 0, 0, 1)}


def _layout(subject: Subject, depths: list[float], middle: float) -> tuple[_Outline, list[float]]:
    """The layout to scale, except that the contents and every layer stay wide enough to see."""
    installation, shape = subject.installation, subject.shape
    centre, room = PICTURE_WIDTH / 2, PICTURE_WIDTH / 2 - 4
    if installation.is_buried:
        middle, room = middle + 20, 62
    if installation.is_pair:
        centre, room = centre + 48, 40
    total, size = sum(depths), max(installation.section) / 2
    band = 0.0 if not depths else min(max(room * total / (total + size), 0.22 * room), 0.85 * room)
    if shape.name == "flat" and depths:
        band = 130
    widths = [max(band * depth / total, _THINNEST_RING) for depth in depths]
    widths = [width * band / sum(widths) for width in widths]
    if shape.name == "flat":
        if shape.orientation == "vertical":
            return _Outline("vertical", 28, middle, 24, room), widths
        shift = band / 2 if shape.orientation == "up" else -band / 2
        return _Outline(shape.orientation, centre, middle + shift, room, 22), widths
    core = room - band
    half_width, half_height = (
        max(core * side / (2 * size), min(core, 10)) for side in installation.section
    )
    form = "round" if shape.is_round else "box"
    return _Outline(form, centre, middle, half_width, half_height), widths


def cross_section(subject: Subject) -> Picture:
    installation = subject.installation
    if installation.is_twin_pipe:
        return _twin_section(subject)
    profile = _profile(subject)
    labels = _labels(subject, profile)
    height = max(PICTURE_WIDTH + 8, column_height(labels))
    thicknesses = [float(depths[-1] - depths[0]) for depths, _ in profile]
    outline, widths = _layout(subject, thicknesses, height / 2)
    edges = np.cumsum([0.0, *widths]).tolist()

    marks = _ground(subject, outline, edges[-1], height)
    for (_, temps), start, width in reversed(list(zip(profile, edges, widths, strict=False))):
        count = _STEPS if width > 12 else 1
        for step in range(count, 0, -1):
            temp = float(temps[step] + temps[step - 1]) / 2
            marks.append(outline.grown(start + width * step / count, fill=_colour(temp, subject)))
    if subject.shape.wall:
        marks.append(outline.grown(edges[1], fill=_WALL))
    marks.append(outline.grown(0, fill=_colour(installation.fluid_temp, subject)))
    marks += [outline.grown(edge, "outline") for edge in edges]

    in_layers = [[outline.point((inner + outer) / 2)] for inner, outer in pairwise(edges)]
    leaders = [[(outline.x, outline.y)], *in_layers, []]
    if outline.form != "down":
        labels, leaders = labels[::-1], leaders[::-1]
    marks += column(labels, leaders, height / 2)
    description = f"{_SECTIONS[subject.shape.name]} {in_words(labels)}"
    return Picture(tr("Cross-section"), Drawing(description, height, marks))


def _labels(subject: Subject, profile: list[tuple[Array, Array]]) -> list[Callout]:
    """The labels from the inside outwards."""
    installation = subject.installation
    inside = [_temp_text(subject, installation.fluid_temp)]
    if subject.shape.is_round:
        inside.append(
            tr("radius {radius}", radius=subject.show(subject.inner_radius, kinds.THICKNESS))
        )
    labels = [Callout(tr("Inside"), inside)]
    for layer, (depths, temps) in zip(installation.layers, profile, strict=True):
        inner, outer = (_temp_text(subject, float(temps[at])) for at in (0, -1))
        faces = inner if inner == outer else tr("{low} to {high}", low=inner, high=outer)
        labels.append(Callout(layer.name, [faces, _size_text(subject, depths)]))
    return [*labels, _outside_label(subject)]


def _size_text(subject: Subject, depths: Array) -> str:
    if subject.shape.is_round:
        return _to_radius(subject, subject.inner_radius + float(depths[-1]))
    thickness = subject.show(float(depths[-1] - depths[0]), kinds.THICKNESS)
    return tr("{thickness} thick", thickness=thickness)


def _to_radius(subject: Subject, radius: float) -> str:
    return tr("to radius {radius}", radius=subject.show(radius, kinds.THICKNESS))


def _outside_label(subject: Subject) -> Callout:
    name = tr("Air") if subject.installation.is_in_air else tr("Water")
    if subject.installation.is_buried:
        name = tr("Ground surface")
    return Callout(name, [_temp_text(subject, subject.installation.ambient_temp)])


def _twin_section(subject: Subject) -> Picture:
    """Supply and return in their casing, to scale but for the depth."""
    installation, section = subject.installation, TwinPipe.of(subject.case)
    x, radius = PICTURE_WIDTH / 2, 72.0
    scale = radius / float(section.foam_radius)
    pipe, offset = scale * float(section.pipe_radius), scale * float(section.half_spacing)
    bore, casing_temp = scale * subject.inner_radius, float(subject.solution.surface_temp)
    return_temp = installation.return_temp or 0.0
    foam = installation.insulation[0].name if installation.insulation else tr("Soil")
    at_the_casing = tr("{temp} at the casing", temp=_temp_text(subject, casing_temp))
    labels = [
        _outside_label(subject),
        Callout(foam, [at_the_casing, _to_radius(subject, float(section.foam_radius))]),
        Callout(_SUPPLY, [_temp_text(subject, installation.fluid_temp)]),
        Callout(_RETURN, [_temp_text(subject, return_temp)]),
    ]
    height = max(PICTURE_WIDTH + 8, column_height(labels))
    y = height / 2 + 18

    marks = _soil(subject, height)
    marks += [Disc(x, y, radius, fill=_colour(casing_temp, subject)), Disc(x, y, radius, "outline")]
    for centre, temp in ((x - offset, return_temp), (x + offset, installation.fluid_temp)):
        marks += [
            Disc(centre, y, pipe, fill=_WALL),
            Disc(centre, y, bore, fill=_colour(temp, subject)),
            Disc(centre, y, pipe, "outline"),
        ]
    leaders = [
        [],
        [(x + 0.35 * radius, y - 0.7 * radius)],
        [(x + offset, y)],
        # It goes down first, so that it does not pass through the supply.
        [(x - offset, y), (x - offset, y + pipe + 8)],
    ]
    marks += column(labels, leaders, height / 2)
    description = together([tr("Section through the twin pipe."), in_words(labels)])
    return Picture(tr("Cross-section"), Drawing(description, height, marks))


def _temp_text(subject: Subject, temp: float) -> str:
    """A temperature as text. Where only a difference was given, it is relative to the air."""
    if subject.installation.temps_known:
        return subject.show(temp, kinds.TEMP)
    excess = temp - subject.installation.ambient_temp
    sign = "+" if excess >= 0 else ""
    return sign + subject.show(round(excess, 1), kinds.TEMP_DIFFERENCE)


def _soil(subject: Subject, height: float) -> list[Mark]:
    installation = subject.installation
    if installation.depth is None:
        return []
    depth = tr("{depth} deep", depth=subject.show.short(installation.depth, kinds.LENGTH))
    return [
        Box(0, 10, PICTURE_WIDTH, height - 10, "soil"),
        Line([(0, 10), (PICTURE_WIDTH, 10)], "axis"),
        Text(8, 30, depth),
    ]


def _ground(subject: Subject, outline: _Outline, band: float, height: float) -> list[Mark]:
    installation, marks = subject.installation, _soil(subject, height)
    if installation.return_temp is not None:
        x, radius = outline.x - 96, outline.half_width
        marks += [
            Disc(x, outline.y, radius + band, fill=_colour(installation.ambient_temp, subject)),
            Disc(x, outline.y, radius, fill=_colour(installation.return_temp, subject)),
            Disc(x, outline.y, radius + band, "outline"),
            Text(x, outline.y + 58, _RETURN, anchor="middle"),
            Text(outline.x, outline.y + 58, _SUPPLY, anchor="middle"),
        ]
    return marks


def temperature_profile(subject: Subject) -> Picture:
    """The chart of temperature through an installation with at least one layer."""
    profile, start = _profile(subject), subject.inner_radius
    depths, temps = (np.concatenate(parts) for parts in zip(*profile, strict=True))
    faces = np.r_[0, _STEPS : len(depths) : _STEPS + 1]
    series = [
        level(tr("Ambient"), subject.installation.ambient_temp),
        Series("", start + depths, temps),
        Series(tr("Interfaces"), start + depths[faces], temps[faces], style="dots"),
    ]
    inner, outer = (subject.show(float(temp), kinds.TEMP) for temp in (temps[0], temps[-1]))
    x = Axis(tr("Radius") if subject.shape.is_round else tr("From the inside"), kinds.THICKNESS)
    chart = line_chart(
        tr(
            "The temperature goes from {inner} to {outer} through the layers.",
            inner=inner,
            outer=outer,
        ),
        x,
        Axis(tr("Temperature"), kinds.TEMP),
        series,
        subject.show,
    )
    return Picture(tr("Temperature through the layers"), chart)
