"""The source, range and omissions of each model that a result stands on."""

from collections.abc import Iterator

from calculators.engine.batch import Batch
from calculators.engine.installation import Installation
from calculators.engine.shapes import Tank
from calculators.language import together, tr
from calculators.solver.surroundings import OpenAir, Surrounding

from .boil_off import BOIL_OFF_LIMITS
from .catalogue import PAIR_LIMITS, U_VALUE_LIMITS

_FIXED_RETURN = tr("The return stays at its given temperature.")
_BY_SHAPE = {
    "flat": tr("Edges and the back are left out."),
    "sphere": tr("Legs and nozzles are left out."),
    "tank": tr(
        "The tank is full, well mixed and flat-ended, with the same layers on every face. The rims "
        "conduct with Langmuir's edge factor 0.54. Legs and nozzles are left out."
    ),
    "duct": tr(
        "Corners conduct with Langmuir's edge factor 0.54. Leaks and moisture are left out."
    ),
}


def assumptions(batch: Batch, *, solves_return: bool = False) -> Iterator[str]:
    """What the result for a batch of one assumes, in sentences. A network may solve the return."""
    installation = batch.first
    of_return = "" if solves_return else _FIXED_RETURN
    if installation.u_value is not None:
        yield U_VALUE_LIMITS
        if installation.is_pair:
            yield together([PAIR_LIMITS, of_return])
        yield from _inside(installation)
        return
    yield tr(
        "Heat flows steadily through layers that are dry, continuous and in contact. A layer's "
        "k is its mean over its two face temperatures. Gaps, ageing and moisture make real "
        "losses higher."
    )
    yield from _outside(installation, batch.case.surrounding, of_return)
    if installation.shape.solved_as in _BY_SHAPE:
        yield _BY_SHAPE[installation.shape.solved_as]
    if isinstance(installation.shape, Tank) and installation.shape.on_ground:
        yield tr(
            "The floor loses through its layers into uniform soil, by Incropera's shape factor "
            "for a disc, 2·D. An uninsulated floor loses more, and so does one over "
            "groundwater."
        )
    if not installation.shape.is_linear:
        yield tr("Figures per area are per area of the bare surface, A₀.")
    if installation.casing_od is not None:
        yield tr(
            "The foam fills its casing up to a wall that we estimate at 3 mm, and more from "
            "175 mm across. That wall's own resistance, and the joints, are left out."
        )
    if installation.tabled_pipe:
        yield tr(
            "Layers have ASTM C585 diameters, read in a transcription, and conduct from the "
            "insulation's bore."
        )
    yield from _inside(installation)
    if batch.run.bare_fittings or batch.run.covered_fittings:
        yield tr(
            "A fitting counts as pipe of equal bare area (ASTM C1129 class 150 for NPS 1 to "
            "12, else 1 m a valve and 0.5 m a flange pair). A covered one is insulated like "
            "the pipe."
        )


def _outside(installation: Installation, surrounding: Surrounding, of_return: str) -> Iterator[str]:
    if isinstance(surrounding, OpenAir):
        yield surrounding.method.source(installation.shape.solved_as)
    if installation.is_under_sky:
        yield tr(
            "Sun and sky are steady, and rain is left out. The loss is for the mean of the "
            "surface, with the sun square to it. Touch and service limits are judged on the "
            "sunlit side, and condensation, freezing and tracing on the side that sees the "
            "sky, with no sun. Both are bounds, since a metal jacket spreads heat round the "
            "pipe."
        )
    elif installation.in_open_air:
        yield tr(
            "Sun, rain and the night sky are left out: everything around is at the air's "
            "temperature."
        )
    elif installation.water_speed is not None:
        yield tr(
            "The water is fresh, and takes heat by the correlations for air with its own "
            "properties. The insulation is taken to stay dry, which needs a watertight casing. "
            "Growth and silt are left out."
        )
    elif installation.is_buried:
        yield tr(
            "The soil is uniform, with its surface at one temperature (Incropera's shape "
            "factor). This holds for a pipe at least one diameter deep. Groundwater, drying "
            "and the seasons are left out."
        )
        yield tr(
            "The soil choices are from EN 17522 (dry clay) and DIN EN 12524, read in public copies."
        )
    elif not installation.pipe:
        yield tr("The typed outside coefficient holds on every face.")
    if installation.is_twin_pipe:
        source = tr(
            "The twin pipe is by Wallentén's formulas of 1991, read in public code. The loss of "
            "both pipes is good to 0.3 %, and the heat that passes between them is up to 8 % low. "
            "The casing's wall is left out, and its temperature is a mean."
        )
        bare = tr("Bare means the same two pipes directly in the soil.")
        yield together([source, of_return, bare])
    elif installation.is_pair:
        source = tr(
            "The pair is two line sources with their images, for pipes of one build at least half "
            "a diameter apart."
        )
        yield together([source, of_return])


def _inside(installation: Installation) -> Iterator[str]:
    medium = installation.medium
    lacks_film = installation.h_inner is None and installation.u_value is None
    if lacks_film and installation.has_flow and medium.properties.has_film:
        yield tr(
            "The inside heat-transfer coefficient is that of a smooth bore: laminar with entry "
            "effects and buoyancy below Re 2300, Gnielinski from 10⁴ to 5·10⁶, and a straight "
            "line between. Water is by IAPWS-IF97 to 350 °C, glycol by Melinder's fits to 100 "
            "°C."
        )
    elif lacks_film:
        yield tr(
            "The wall is taken to be at the fluid's temperature, which errs towards more loss."
        )
    if medium.boils:
        yield BOIL_OFF_LIMITS
    if installation.friction and installation.has_flow:
        yield tr(
            "Friction is by Colebrook, or 64/Re below Re 2300, with the fittings spread along "
            "a level line. Changes of height are left out."
        )
        if medium.steam:
            yield tr(
                "Steam is by IAPWS-IF97. Traps are left out, so the condensate stays in the "
                "steam. This is the running load. Add the warm-up load when you size traps."
            )
    elif medium.steam:
        yield tr(
            "Steam is by IAPWS-IF97, at one pressure all the way. Superheat is spent before "
            "any condenses. This is the running load. Add the warm-up load when you size "
            "traps."
        )
