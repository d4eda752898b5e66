"""The material of a line's new insulation, and whether that can stand the line's service."""

from calculators.engine.installation import Installation
from calculators.engine.layers import Material

from .plant import Plant
from .rows import Row


def material_to_size(row: Row, plant: Plant) -> Material:
    """Its rule's, what it has today, or else the plant's choice."""
    layers = row.installation.insulation
    if row.brief.material:
        return row.brief.material
    return layers[-1].material if layers else plant.usual_material(row.installation)


def material_to_plan(row: Row, plant: Plant) -> Material:
    """As for sizing, but a line's only material gives way where it cannot stand the fluid."""
    material, one = material_to_size(row, plant), row.installation
    is_own = not row.brief.material and len(one.insulation) == 1
    if is_own and not _withstands(material, one):
        return plant.usual_material(one)
    return material


def _withstands(material: Material, installation: Installation) -> bool:
    lowest, highest = material.service_min, material.service_max
    if installation.is_cold:
        return lowest is None or installation.fluid_temp >= lowest
    return highest is None or installation.fluid_temp <= highest


def is_unfit_to_buy(row: Row) -> bool:
    """The insulation that was sized for it, new or as an upgrade, is past its service limit."""
    line = row.line
    if not line.new_material:
        return False
    designed = [layer.name for layer in row.installation.insulation if not layer.row]
    for finding in line.findings:
        if finding.topic == "service_limit":
            material = finding.details["material"]
            is_upgrade = finding.details.get("upgraded") and material != _wall_name(row)
            if is_upgrade or material in designed:
                return True
    return False


def _wall_name(row: Row) -> str:
    """A pipe that is known only by its outside diameter has a material, but no wall."""
    wall, pipe = row.installation.shape.wall, row.installation.pipe
    if wall:
        return wall.name
    return pipe.material.name if pipe and pipe.material else ""
