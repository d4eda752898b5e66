"""The tables of interfaces, resistances and faces."""

from itertools import accumulate, pairwise

from calculators.language import tr, tr_in
from calculators.quantities import kinds
from calculators.reports.report import Column, Table
from calculators.reports.subject import Subject, sign_of
from calculators.solver.batch import Values
from calculators.solver.twin_pipe import foam_k


def layer_tables(subject: Subject) -> list[Table]:
    if len(subject.solution.faces) == 1:
        return [_interfaces(subject, tr("Interfaces")), _resistances(subject, tr("Resistances"))]
    face = subject.leading_face[0].name
    return [
        _faces(subject),
        _interfaces(subject, tr("Interfaces: {face}", face=face)),
        _resistances(subject, tr("Resistances: {face}", face=face)),
    ]


def _interfaces(subject: Subject, title: str) -> Table:
    _, solved = subject.leading_face
    depths = (layer.gap + layer.thickness for layer in subject.case.layers)
    places = accumulate(depths, initial=subject.inner_radius)
    first = tr_in("interface", "Inside") if subject.shape.wall else tr("Bare surface")
    names = [
        first,
        *(tr("{layer}, outside", layer=layer.name) for layer in subject.installation.layers),
    ]
    place = Column(tr_in("into a wall", "Depth"), kinds.THICKNESS, "depth_mm")
    if subject.shape.is_round:
        place = Column(tr("Radius"), kinds.THICKNESS, "radius_mm")
    columns = [
        Column(tr("Interface"), key="name"),
        place,
        Column(tr("Temperature"), kinds.TEMP, "temp_c"),
    ]
    rows = list(zip(names, places, solved.temps, strict=True))
    return Table(title, columns, rows, key="interfaces")


def _resistances(subject: Subject, title: str) -> Table:
    installation, (_, solved) = subject.installation, subject.leading_face
    outside = tr("Soil") if installation.is_buried else tr("Outside film")
    names = [tr("Inside film"), *(layer.name for layer in installation.layers), outside]
    layers = zip(subject.case.layers, pairwise(solved.temps), strict=True)
    ks: list[Values | None] = [
        None,
        *(layer.k.mean(inner, outer) for layer, (inner, outer) in layers),
        None,
    ]
    if installation.is_twin_pipe and subject.solution.twin:
        ks[-2] = foam_k(subject.case, solved, subject.solution.twin)
    rows = [
        (name, k, resistance, resistance / solved.resistance)
        for name, k, resistance in zip(names, ks, solved.resistances, strict=True)
        if resistance
    ]
    columns = [
        Column(tr_in("of a wall", "Part"), key="name"),
        Column(tr("Mean k"), kinds.CONDUCTIVITY, "k_w_per_m_k"),
        Column(tr("Resistance"), subject.resistance_kind, f"resistance_{subject.per}_k_per_w"),
        Column(tr("Share"), kinds.PERCENT, "share_percent"),
    ]
    return Table(title, columns, rows, key="resistances")


def _faces(subject: Subject) -> Table:
    body, solution = subject.case.body, subject.solution
    sign = sign_of(solution.loss)
    columns = [
        Column(tr("Face"), key="name"),
        Column(tr("Area"), kinds.AREA, "area_m2"),
        Column(tr("Gain") if sign < 0 else tr("Loss"), kinds.POWER, "loss_w", sign),
        Column(tr("Surface"), kinds.TEMP, "surface_temp_c"),
        Column(tr("Coefficient"), kinds.FILM, "h_outer_w_per_m2_k"),
    ]
    rows = []
    for face, solved in zip(body.faces, solution.faces, strict=True):
        area, loss = face.area(0.0) * body.extent, solved.loss * body.extent
        rows.append((face.name, area, loss, solved.temps[-1], solved.h_outer))
    return Table(tr("Faces"), columns, rows, key="faces", wide=True)
