"""The formulas behind a steady result, with the installation's own numbers."""

from collections.abc import Iterator

from calculators.language import in_series, tr, tr_in
from calculators.quantities import kinds
from calculators.quantities.display import figures
from calculators.solver.batch import Values
from calculators.solver.fluids import Flow, Friction
from calculators.solver.friction import darcy_factor
from calculators.solver.geometry import Slab, Sphere
from calculators.solver.sky import Sky
from calculators.solver.surroundings import OpenAir, radiation
from calculators.solver.twin_pipe import TwinPipe, foam_k
from calculators.solver.way import bore_of

from .catalogue import u_value_step
from .formatter import mid_sentence
from .report import Step
from .subject import Subject

# A language with decimal commas needs another mark between figures, so such lists are translated.
_WITH_K = tr("{sizes}, k = {k}; R = {resistance}")


def worked_steps(subject: Subject) -> list[Step]:
    if subject.installation.u_value is not None:
        return [u_value_step(subject), *_whole_run(subject)]
    if subject.installation.is_twin_pipe:
        return [*_inside_film(subject), *_twin_pipe(subject), *_whole_run(subject)]
    return [
        *_inside_film(subject),
        *_layers(subject),
        *_outside(subject),
        _heat_flow(subject),
        *_whole_run(subject),
    ]


def _resistance(subject: Subject, value: Values) -> str:
    return subject.show(float(value), subject.resistance_kind)


def _conductivity(subject: Subject, k: Values) -> str:
    """The US unit is per inch of thickness, but a formula with no thickness in it needs feet."""
    text = subject.show(float(k), kinds.CONDUCTIVITY)
    if subject.show.system == "si":
        return text
    per_foot = kinds.CONDUCTIVITY.shown(float(k), "us") / 12
    return f"{text} = {figures(per_foot)} Btu/(h·ft·°F)"


def _inside_film(subject: Subject) -> Iterator[Step]:
    case, (_, solved) = subject.case, subject.leading_face
    if not solved.resistances[0]:
        return
    film = f"h = {subject.show(float(solved.h_inner), kinds.FILM)}"
    if case.flow and case.h_inner is None:
        reynolds = case.flow.reynolds(case.fluid_temp, case.body.area(0.0))
        film = tr("{film} at Re = {reynolds}", film=film, reynolds=figures(float(reynolds), 3))
    resistance = _resistance(subject, solved.resistances[0])
    yield Step(tr("Inside film"), "R = 1 / (h·A)", f"{film}; R = {resistance}")


def _layers(subject: Subject) -> Iterator[Step]:
    face, solved = subject.leading_face
    of_face = f" ({mid_sentence(face.name)})" if len(subject.solution.faces) > 1 else ""
    outer = 0.0
    for number, layer in enumerate(subject.case.layers):
        inner = outer + float(layer.gap)
        outer = inner + float(layer.thickness)
        formula, sizes = _conduction(subject, inner, outer)
        k = layer.k.mean(solved.temps[number], solved.temps[number + 1])
        numbers = _WITH_K.format(
            sizes=sizes,
            k=_conductivity(subject, k),
            resistance=_resistance(subject, solved.resistances[number + 1]),
        )
        yield Step(subject.installation.layers[number].name + of_face, formula, numbers)


def _conduction(subject: Subject, inner: float, outer: float) -> tuple[str, str]:
    """The formula for a layer between these depths, and its sizes."""
    show, (face, _) = subject.show, subject.leading_face
    if isinstance(face, Slab):
        return tr("R = t / (k·A_mean)"), f"t = {show(outer - inner, kinds.THICKNESS)}"
    r1, r2 = (show(float(face.radius + depth), kinds.THICKNESS) for depth in (inner, outer))
    radii = tr("r₁ = {inner}, r₂ = {outer}", inner=r1, outer=r2)
    if isinstance(face, Sphere):
        return tr("R = A₀·(1/r₁ − 1/r₂) / (4π·k)"), radii
    if subject.shape.is_linear:
        return tr("R = ln(r₂/r₁) / (2π·k)"), radii
    return tr("R = A₀·ln(r₂/r₁) / (2π·k·L)"), radii


def _outside(subject: Subject) -> Iterator[Step]:
    installation, show, (_, solved) = subject.installation, subject.show, subject.leading_face
    h, resistance = float(solved.h_outer), _resistance(subject, solved.resistances[-1])
    if installation.depth is not None and installation.soil_k is not None:
        depth, k = (
            show(installation.depth, kinds.LENGTH),
            _conductivity(subject, installation.soil_k),
        )
        numbers = _WITH_K.format(sizes=f"z = {depth}", k=k, resistance=resistance)
        yield Step(tr("Soil"), tr("R = acosh(z/r) / (2π·k)"), numbers)
        return
    if isinstance(air := subject.case.surrounding, OpenAir):
        emissivity = installation.bare_emissivity
        if installation.insulation:
            emissivity = installation.jacket_emissivity
        radiative = float(radiation(emissivity, solved.temps[-1], installation.ambient_temp))
        to_the_air = _coefficient_to_the_air(subject)
        yield Step(
            tr_in("step", "Outside coefficient"),
            air.method.formula,
            tr(
                "{convection} by convection + {radiation} by radiation at ε = {emissivity:g}; h = "
                "{h}",
                convection=show.number(to_the_air - radiative, kinds.FILM),
                radiation=show.number(radiative, kinds.FILM),
                emissivity=emissivity,
                h=show(to_the_air, kinds.FILM),
            ),
        )
    if installation.water_speed is not None:
        current = show(installation.water_speed, kinds.VELOCITY)
        numbers = tr("in a current of {speed}", speed=current)
        yield Step(tr("Water"), tr("h = Nu·k_water/L, with no radiation"), numbers)
    if sky := subject.case.sky:
        yield _sun_and_sky(subject, sky)
    yield Step(tr("Outside film"), "R = 1 / (h·A)", f"h = {show(h, kinds.FILM)}; R = {resistance}")


def _coefficient_to_the_air(subject: Subject) -> float:
    """The outside coefficient. Under a sky the solution's own is to the balance temperature."""
    case, (face, solved) = subject.case, subject.leading_face
    if case.sky is None:
        return float(solved.h_outer)
    ambient = case.ambient_temp
    coefficient = case.surrounding.coefficient(face, case.outer_depth, ambient, case.is_insulated)
    return float(coefficient(solved.temps[-1] - ambient))


def _sun_and_sky(subject: Subject, sky: Sky) -> Step:
    case, show, (face, solved) = subject.case, subject.show, subject.leading_face
    gain = float(sky.gain(face, case.surrounding, case.ambient_temp, case.is_insulated))
    balance = float(case.fluid_temp - solved.loss * solved.resistance)
    return Step(
        tr("Sun and sky"),
        tr("q/A = h·(T_s − T_air) − S, with S = α·s·G − ε·σ·F·(T_air⁴ − T_sky⁴)"),
        tr(
            "S = {gain}, which alone holds the surface at T_balance = {temp}. The outside film "
            "below is to that temperature.",
            gain=show(gain, kinds.LOSS_PER_AREA),
            temp=show(balance, kinds.TEMP),
        ),
    )


def _heat_flow(subject: Subject) -> Step:
    case, solution, show = subject.case, subject.solution, subject.show
    loss = show(float(solution.loss), subject.loss_kind)
    if twin := case.surrounding.twin:
        mutual = _resistance(subject, case.surrounding.mutual_resistance(twin))
        return Step(
            tr("The pair"),
            tr(
                "T₁ − T_ground = q₁·ΣR₁ + q₂·R_m, and so for pipe 2; "
                "R_m = ln √(1 + (2z/s)²) / (2π·k_soil)"
            ),
            f"R_m = {mutual}; q₁ = {loss}",
        )
    formula = tr("q = (T_fluid − T_ambient) / ΣR")
    if case.sky:
        formula = tr("q = (T_fluid − T_balance) / ΣR")
    if len(solution.faces) > 1:
        formula = tr("{formula}, with the faces in parallel", formula=formula)
    difference = show(float(solution.loss * solution.resistance), kinds.TEMP_DIFFERENCE)
    total = _resistance(subject, solution.resistance)
    return Step(tr("Heat flow"), formula, f"{difference} / {total} = {loss}")


def _twin_pipe(subject: Subject) -> Iterator[Step]:
    case, solution, show = subject.case, subject.solution, subject.show
    (supply,), back = solution.faces, solution.twin
    if back is None:
        return
    section, k = TwinPipe.of(case), foam_k(case, supply, back)
    sizes = section.pipe_radius, section.foam_radius, section.half_spacing
    pipe, foam, half = (show(float(size), kinds.THICKNESS) for size in sizes)
    outside = section.resistances(k)
    yield Step(
        tr("Both pipes to the ground"),
        tr(
            "2πk·R_s = 2·(k/k_soil)·ln(2H/R) + ln(R²/2er) + s·ln(R⁴/(R⁴ − e⁴)) − a multipole term, "
            "with s = (k − k_soil)/(k + k_soil)"
        ),
        tr(
            "r = {pipe}, R = {foam}, e = {half}, k = {k}; R_s = {resistance}",
            pipe=pipe,
            foam=foam,
            half=half,
            k=_conductivity(subject, k),
            resistance=_resistance(subject, outside.symmetric),
        ),
    )
    yield Step(
        tr("Supply to return"),
        tr("2πk·R_a = ln(2e/r) + s·ln((R² + e²)/(R² − e²)) − a multipole term"),
        f"R_a = {_resistance(subject, outside.antisymmetric)}",
    )
    losses = (show(float(pipe.loss), subject.loss_kind) for pipe in (supply, back))
    yield Step(
        tr("Heat flow"),
        tr(
            "q = (T_mean − T_ground)/R_s ± (T_supply − T_return)/(2·R_a), with each pipe's film "
            "and wall added"
        ),
        in_series(losses),
    )


def _friction(subject: Subject, flow: Flow, friction: Friction) -> Step:
    case, show = subject.case, subject.show
    reynolds = flow.reynolds(case.fluid_temp, case.body.area(0.0))
    factor = darcy_factor(reynolds, friction.roughness / bore_of(case, flow, friction).diameter)
    return Step(
        tr("Along the line"),
        tr("dp/dx = −(f/D + ΣK/L)·G²/(2ρ) − G²·d(1/ρ)/dx and d(h + v²/2)/dx = −q(T)/ṁ, together"),
        tr(
            "ṁ = {flow}; at the inlet Re = {reynolds} and f = {factor}, with a roughness of "
            "{roughness}",
            flow=show(float(flow.mass_flow), kinds.MASS_FLOW),
            reynolds=figures(float(reynolds), 3),
            factor=figures(float(factor), 3),
            roughness=show.rough(float(friction.roughness), kinds.THICKNESS),
        ),
    )


def _whole_run(subject: Subject) -> Iterator[Step]:
    run, show = subject.batch.run, subject.show
    if run.bare_fittings or run.covered_fittings or run.supports:
        yield Step(
            tr("Fittings and supports"),
            tr("Q = q·(L·(1 + allowance) + L_covered) + q_bare·L_bare"),
            tr(
                "allowance {allowance}, L_covered = {covered}, L_bare = {bare}",
                allowance=show(float(run.supports), kinds.PERCENT),
                covered=show(float(run.covered_fittings), kinds.LENGTH),
                bare=show(float(run.bare_fittings), kinds.LENGTH),
            ),
        )
    if (flow := run.case.flow) and flow.friction:
        yield _friction(subject, flow, flow.friction)
    elif flow:
        mass_flow = show(float(flow.mass_flow), kinds.MASS_FLOW)
        cp = show(float(flow.fluid.cp(run.case.fluid_temp)), kinds.SPECIFIC_HEAT)
        yield Step(
            tr("Along the line"),
            tr("ṁ·cp·dT/dx = −q(T), integrated with cp and ΣR following T"),
            tr("ṁ = {flow}, cp = {cp} at the inlet", flow=mass_flow, cp=cp),
        )
    if latent_heat := subject.installation.medium.heat_of_boiling:
        boiling = show(subject.installation.fluid_temp, kinds.TEMP)
        latent = show(latent_heat, kinds.LATENT_HEAT)
        numbers = tr("boiling at {temp}, h_fg = {heat}", temp=boiling, heat=latent)
        yield Step(tr("Boil-off"), tr("ṁ = Q / h_fg"), numbers)
    if (steam := subject.installation.medium.steam) and not (flow and flow.friction):
        latent = show(steam.latent_heat, kinds.LATENT_HEAT)
        saturation = show(steam.saturation_temp, kinds.TEMP)
        numbers = tr("saturated at {temp}, h_fg = {heat}", temp=saturation, heat=latent)
        yield Step(tr("Steam"), tr("condensate = Q / h_fg"), numbers)
