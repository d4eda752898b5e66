"""The plan against a search of everything, priced by hand from the heat-loss page's figures."""

import itertools
import math
from typing import NamedTuple

import numpy as np
import pytest

from calculators import api
from calculators.engine.measures import Measures
from calculators.engine.plan import make_plan
from tests.helpers import warnings_of

from .plants import solved

STOCK = (20, 40, 80)
TERMS = {"energy_price": 0.04, "life": 10, "discount_rate": 6, "stock": "20; 40; 80"}
TERMS |= {"cost_fixed": 20, "cost_per_area": 40, "cost_per_volume": 900, "removal_cost": 15}
TERMS |= {"cover_cost_factor": 2, "max_surface_temp": 45, "ambient_temp": 20}
ANNUITY = (1 - 1.06**-10) / 0.06
# Outside diameter in mm, length, °C, thickness today, valves.
LINES = [
    (60, 30, 170, 0, 0),
    (114, 80, 42, 0, 0),
    (168, 40, 300, 20, 3),
    (89, 60, 140, 20, 5),
    (219, 25, 190, 40, 0),
]
PLANT = "OD (mm),Length (m),Temp (C),Thickness (mm),Valves,Insulation\n" + "\n".join(
    ",".join(map(str, line)) + ",stone-wool-pipe" for line in LINES
)


class Way(NamedTuple):
    action: str
    cost: float
    saved: float

    @property
    def npv(self):
        return self.saved * ANNUITY - self.cost


def per_metre(inside, thickness):
    outside = (inside + 2 * thickness) / 1000
    return 20 + 40 * math.pi * outside + 900 * math.pi * (outside**2 - (inside / 1000) ** 2) / 4


def ways_for(ask, od, length, temp, today, valves):
    """Those that leave the line safe."""

    def page(thickness, fittings):
        layer = {"layer1_material": "stone-wool-pipe", "layer1_thickness": thickness}
        line = {"od": od, "length": length, "fluid_temp": temp, "ambient_temp": 20}
        return ask("heat-loss", **line, **(layer if thickness else {}), **{fittings: valves})

    now = page(today, "valves")
    valves_length = now.get("fittings_loss_w", 0) / now["bare_loss_w_per_m"]
    stripping = 15 * math.pi * (od + 2 * today) / 1000
    work = [("leave", today, 0)]
    for size in STOCK:
        action = "add_layer" if today else "insulate"
        work.append((action, today + size, per_metre(od + 2 * today, size)))
        if today:
            work.append(("replace", size, per_metre(od, size) + stripping))
    for (action, thickness, rate), covers in itertools.product(work, {False, bool(valves)}):
        after = page(thickness, "covered_valves" if covers else "valves")
        cost = rate * length + (2 * per_metre(od, thickness) * valves_length if covers else 0)
        saved = (now["total_loss_w"] - after["total_loss_w"]) * 8.76 * 0.04
        if after["surface_temp_c"] <= 45:
            yield Way("cover_fittings" if covers and action == "leave" else action, cost, saved)


def best_of_all(every_way, budget, longest):
    """The longest payback holds for what is spent over the cheapest way."""
    allowed = []
    for ways in every_way:
        least = min(ways, key=lambda way: way.cost)
        allowed.append(
            [w for w in ways if w.cost - least.cost <= longest * (w.saved - least.saved)]
        )
    plans = (plan for plan in itertools.product(*allowed) if sum(w.cost for w in plan) <= budget)
    return max(plans, key=lambda plan: sum(way.npv for way in plan))


def test_the_plan_is_the_best_of_all_that_there_are(ask):
    every_way = [list(ways_for(ask, *line)) for line in LINES]
    required = sum(min(way.cost for way in ways) for ways in every_way)
    limits = [(1e9, 100), (1e9, 1.5), *((required + more, 100) for more in (1, 900, 2500, 6000))]
    seen = set()
    for budget, longest in limits:
        plan = solved(PLANT, budget=f"{budget:.2f}", max_payback=longest, **TERMS)["plan"]
        best = dict(enumerate(best_of_all(every_way, budget, longest), 2))
        work = {row: way for row, way in best.items() if way.action != "leave"}
        assert {item["row"]: item["action"] for item in plan["items"]} == {
            row: way.action for row, way in work.items()
        }
        for item in plan["items"]:
            way = work[item["row"]]
            figures = [item[key] for key in ("cost", "saved_cost_per_year", "npv", "payback_years")]
            assert figures == pytest.approx([*way[1:], way.npv, way.cost / way.saved], rel=1e-4)
        assert plan["npv"] == pytest.approx(sum(way.npv for way in work.values()), rel=1e-4)
        assert plan["required_cost"] == pytest.approx(required)
        order = [(not item["required"], -item["npv"] / item["cost"]) for item in plan["items"]]
        assert order == sorted(order)
        assert {item["row"] for item in plan["items"] if item["required"]} == {2, 4}
        seen.add(round(plan["cost"]))
    assert len(seen) >= 5


def test_required_work_stays_in_a_plan_that_cannot_afford_it():
    plan = solved(PLANT, budget=100, **TERMS)["plan"]
    assert plan["required_exceeds_budget"]
    assert plan["cost"] == plan["required_cost"] > 100
    assert all(item["required"] for item in plan["items"])


def test_insulation_that_cannot_stand_its_line_is_replaced_and_not_covered():
    content = (
        "NPS,Length (m),Temp (C),Insulation,Thickness (mm)\n4,10,300,elastomeric,9\n4,10,1100,,"
    )
    body = solved(content, ambient_temp=20, energy_price=0.05)
    (item,) = body["plan"]["items"]
    assert (item["action"], item["material"]) == ("replace", "Stone wool pipe section")
    assert body["plan"]["still_failing"] == 1
    assert "service limits" in body["rows"][1]["messages"][-1]


def test_a_line_that_wants_a_very_thick_layer_gets_the_economic_one(ask):
    line = {"size": 24, "fluid_temp": 500, "ambient_temp": 20, "material": "stone-wool-pipe"}
    page = ask("thickness", economic=1, energy_price=0.2, **line)
    content = "NPS,Length (m),Temp (C)\n24,10,500\n1,10,70"
    plan = solved(content, ambient_temp=20, energy_price=0.2)["plan"]
    assert plan["items"][0]["thickness_mm"] == page["stock_thickness_mm"] > 300


def random_measures(draw, lines):
    """Whole costs, so that the best plan can be found by counting."""
    counts = draw.integers(2, 6, lines)
    steps = [np.r_[0, draw.integers(1, 40, count - 1)] for count in counts]
    cost = np.concatenate([step.cumsum() for step in steps]).astype(float)
    npv = np.concatenate([(step * draw.uniform(0.1, 4, len(step))).cumsum() for step in steps])
    none, no = np.zeros(len(cost)), np.zeros(len(cost), bool)
    return Measures(
        line=np.repeat(np.arange(lines), counts),
        action=(cost > 0).astype(int),
        cost=cost,
        npv=npv,
        **dict.fromkeys(("outer", "inner", "heat_kwh", "money", "co2"), none),
        **dict.fromkeys(("covers_fittings", "is_required", "still_fails"), no),
    )


@pytest.mark.parametrize(("lines", "shortfall"), [(3, 1e-12), (30, 1e-12), (1000, 1e-4)])
@pytest.mark.parametrize("share", [0.05, 0.3, 0.8])
def test_a_budget_is_spent_as_well_as_it_can_be(lines, shortfall, share):
    measures = random_measures(np.random.default_rng(lines), lines)
    budget = int(share * make_plan(measures).unlimited_cost)
    best = np.zeros(budget + 1)
    for line in range(lines):
        own, before = measures.at(measures.line == line), best.copy()
        for cost, npv in zip(own.cost.astype(int), own.npv, strict=True):
            if 0 < cost <= budget:
                best[cost:] = np.maximum(best[cost:], before[:-cost] + npv)
    work = make_plan(measures, budget).work
    assert work.cost.sum() <= budget
    assert work.npv.sum() == pytest.approx(best[-1], rel=shortfall)


def test_only_what_is_to_be_bought_counts_as_a_size_that_is_not_made():
    # Touch asks for under 9 mm here, and stone wool is not made so thin.
    line = {"size": "2", "length": 50, "fluid_temp": 75, "ambient_temp": 20, "material": "bare"}
    with_no_plan = api.line_list([line], max_surface_temp=60)
    assert "not_made" in warnings_of(with_no_plan)
    planned = api.line_list([line], max_surface_temp=60, energy_price=0.1)
    assert planned["plan"]["items"][0]["thickness_mm"] >= 25
    assert "not_made" not in warnings_of(planned)
