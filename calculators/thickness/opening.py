"""What the page opens with when it is reached from another calculator."""

from calculators.engine.batch import Batch
from calculators.forms.links import installation_query, made_up_limit, material_fields
from calculators.quantities.units import System


def opening_query(batch: Batch, system: System) -> dict[str, str]:
    """Sizes the outermost layer anew for today's loss, or a bare surface for a fifth of it."""
    installation, loss = batch.first, abs(float(batch.run.solution.loss))
    query = installation_query(installation.insulated_with(installation.insulation[:-1]), system)
    if installation.insulation:
        query |= material_fields(installation.insulation[-1].material, "", system)
    else:
        query["material"], loss = "stone-wool-pipe", loss / 5
    # Rounded up, or today's thickness would just miss the limit.
    return query | made_up_limit(loss, installation.shape, system, factor=1.005)
