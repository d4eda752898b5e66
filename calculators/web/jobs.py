"""The jobs that people come with, in the order of the home page."""

from calculators.fields.query import Example
from calculators.language import tr
from calculators.network.examples import DISTRICT, RECIRCULATION
from calculators.survey.calculator import SURVEY

from .job import Job

# Of each of these, one or two apply at a time.
_SIZE = ("size", "od", "id")
_TUBE = ("pipe_material", "schedule", *_SIZE)
_TEMPERATURE = ("steam_pressure", "fluid_temp")
_MATERIAL = ("material", "k")
_FLOW = ("mass_flow", "volume_flow", "velocity")
_MOISTURE = ("humidity", "dew_point")
_PRICE = ("energy_price", "price_unit")

_JOBS = (
    Job(
        name="bare-line",
        page="thickness",
        title=tr("Insulate a bare line"),
        lead=tr("What should you fit, what does it cost, and when does it pay back?"),
        example=Example(
            both="size=3&fluid=steam&valves=2&material=stone-wool-pipe&stock=made&jacket=aluminium"
            "&cover_fittings=1&economic=1&fuel=natural-gas&efficiency=80&hours=8000",
            si="length=50&steam_pressure=7&ambient_temp=20&max_surface_temp=60&energy_price=0.05",
            us="length=150&steam_pressure=100&ambient_temp=70&max_surface_temp=140"
            "&energy_price=1.10&price_unit=therm",
        ).query,
        first=(
            *(*_SIZE, "length", "fluid", *_TEMPERATURE, "valves", "hours"),
            *("fuel", "efficiency", *_PRICE),
        ),
        headline=("stock_thickness_mm", "installed_cost", "saved_cost_per_year", "payback_years"),
        has_card=True,
    ),
    Job(
        name="condensation",
        page="thickness",
        title=tr("Stop condensation"),
        lead=tr("Which thickness keeps a cold line from sweating?"),
        example=Example(
            both="pipe_material=copper&material=elastomeric&stock=made&humidity=80",
            si="schedule=EN1057&size=35&length=50&fluid_temp=6&ambient_temp=28",
            us="size=1-1/2&length=150&fluid_temp=42&ambient_temp=82",
        ).query,
        first=(*_TUBE, "fluid_temp", "ambient_temp", *_MOISTURE, *_MATERIAL),
        headline=("stock_thickness_mm", "stock_surface_temp_c", "stock_loss_w_per_{per}"),
        has_card=True,
    ),
    Job(
        name="frost",
        page="heat-loss",
        title=tr("Protect against frost"),
        lead=tr("How soon does a standing line freeze, and what prevents it?"),
        example=Example(
            both="pipe_material=copper&layer1_material=polyethylene-foam&standing=1&ice_fraction=25",
            si="schedule=EN1057&size=28&length=10&fluid_temp=10&ambient_temp=-10&wind=2"
            "&layer1_thickness=25&hold_temp=5",
            us="size=1&length=30&fluid_temp=50&ambient_temp=10&wind=5"
            "&layer1_thickness=1&hold_temp=40",
        ).query,
        first=(*_TUBE, "length", "fluid_temp", "ambient_temp", "wind", "layer"),
        headline=("freeze_hours", "ice_hours", "tracing_total_w"),
        has_card=True,
    ),
    Job(
        name="reading",
        page="survey",
        title=tr("Check a surface reading"),
        lead=tr("Is the insulation still intact, and what does the line really lose?"),
        example=SURVEY.example,
        first=(
            *("surface_temp", "instrument", "ambient_temp", "layer1_thickness"),
            *("example_thickness", "layer1_material", "jacket", "emissivity"),
            *(*_SIZE, *_TEMPERATURE, "wind", "known", "size_by"),
            *("jacket_od", "jacket_circumference", "area", "length"),
        ),
        has_card=True,
    ),
    Job(
        name="district",
        page="network",
        title=tr("District heating"),
        lead=tr("Does every user get the supply temperature, and what is lost in a year?"),
        example=DISTRICT.__getitem__,
        first=("fluid_temp", "min_supply_temp", "drop", "ambient_temp", "layer"),
        has_card=True,
    ),
    Job(
        name="steam-main",
        page="heat-loss",
        title=tr("Steam main"),
        lead=tr("How much heat, steam and pressure does it lose, and is it safe to touch?"),
        example=Example(
            both="size=6&fluid=steam&layer1_material=stone-wool-pipe&jacket=aluminium&friction=1",
            si="length=100&steam_pressure=10&mass_flow=2&ambient_temp=20&layer1_thickness=80",
            us="length=300&steam_pressure=150&mass_flow=16000&ambient_temp=70&layer1_thickness=3",
        ).query,
        first=(*_SIZE, "length", *_TEMPERATURE, "ambient_temp", *_FLOW, "valves", "layer"),
        headline=("condensate_kg_per_h", "pressure_drop_pa", "total_loss_w", "surface_temp_c"),
    ),
    Job(
        name="hot-water-loop",
        page="network",
        title=tr("Hot-water loop"),
        lead=tr("What reaches the far tap, and how much must circulate?"),
        example=RECIRCULATION.__getitem__,
        first=("min_temp", "ambient_temp", *_TUBE, "layer"),
    ),
    Job(
        name="tank",
        page="savings",
        title=tr("Hot tank"),
        lead=tr("What does insulating a hot tank save, and when does it pay back?"),
        example=Example(
            both="shape=tank&orientation=vertical&layer1_material=mineral-wool&fuel=natural-gas"
            "&efficiency=85&installed_cost=6000",
            si="od=2000&length=4&fluid_temp=70&ambient_temp=15&layer1_thickness=80"
            "&energy_price=0.05",
            us="od=78&length=13&fluid_temp=160&ambient_temp=60&layer1_thickness=3"
            "&energy_price=1.10&price_unit=therm",
        ).query,
        first=("od", "length", "fluid_temp", "ambient_temp", *_PRICE, "installed_cost", "layer"),
        headline=("saved_cost_per_year", "payback_years", "npv"),
    ),
    Job(
        name="boil-off",
        page="heat-loss",
        title=tr("Liquefied gas tank"),
        lead=tr("How much boils off in a day, and does the jacket sweat?"),
        example=Example(
            both="shape=tank&orientation=vertical&fluid=nitrogen&humidity=60"
            "&layer1_material=cellular-glass-c552",
            si="od=2000&length=4&ambient_temp=20&layer1_thickness=250",
            us="od=78&length=13&ambient_temp=70&layer1_thickness=10",
        ).query,
        first=("fluid", "fluid_temp", "od", "length", "ambient_temp", *_MOISTURE, "layer"),
        headline=("boil_off_kg_per_h", "boil_off_percent_per_day", "total_loss_w"),
    ),
    Job(
        name="code",
        page="thickness",
        title=tr("Energy code"),
        lead=tr("Which thickness does the code require on this pipe?"),
        example=Example(
            both="size=1-1/2&stock=made",
            si="code=geg&material=stone-wool-pipe&length=20&fluid_temp=70&ambient_temp=20",
            us="code=ashrae-90.1&material=glass-fibre-pipe&length=100&fluid_temp=180"
            "&ambient_temp=70",
        ).query,
        first=("code", "code_situation", *_TUBE, *_TEMPERATURE, "ambient_temp", *_MATERIAL),
    ),
    Job(
        name="duct",
        page="heat-loss",
        title=tr("Air duct"),
        lead=tr("How much does the air warm or cool on its way, and does the duct sweat?"),
        example=Example(
            both="shape=duct&layer1_material=glass-wool-duct-wrap&humidity=40",
            si="od=300&length=15&fluid_temp=13&ambient_temp=45&velocity=4&layer1_thickness=50",
            us="od=12&length=50&fluid_temp=55&ambient_temp=115&volume_flow=600&layer1_thickness=2",
        ).query,
        first=(
            *("duct_is", "od", "width", "height", "length", *_FLOW),
            *("fluid_temp", "ambient_temp", *_MOISTURE, "layer"),
        ),
        headline=("outlet_temp_c", "flow_loss_w", "surface_temp_c"),
    ),
    Job(
        name="buried",
        page="heat-loss",
        title=tr("Buried pipes"),
        lead=tr("What do a supply and a return lose in one trench?"),
        example=Example(
            both="size=4&layer1_material=pur",
            si="length=500&fluid_temp=85&return_temp=50&ambient_temp=8&depth=1&spacing=0.45"
            "&soil_k=1.5&layer1_thickness=45",
            us="length=1500&fluid_temp=185&return_temp=120&ambient_temp=46&depth=3&spacing=1.5"
            "&soil_k=10.4&layer1_thickness=1.75",
        ).query,
        first=(
            *(*_SIZE, "length", "fluid_temp", "return_temp", "ambient_temp"),
            *("depth", "spacing", "casing_id", "pipe_gap", "layer"),
        ),
    ),
)
JOBS = {job.name: job for job in _JOBS}
