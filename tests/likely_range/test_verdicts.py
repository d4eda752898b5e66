"""A verdict that could change within the range is said, and one that could not is not."""

import pytest

from .test_moves import LAGGED, PIPE, ends, only

# In closed form it loses 50.79 W/m, and its surface is at 31.2 °C.
FIXED = LAGGED | {"h_outer": 8}
SIZED = PIPE | {"h_outer": 8, "k": 0.04, "stock": "30;40;50;60"}


@pytest.fixture
def words(client, db):
    def words(page, **query):
        verdicts = client.get(f"/{page}/", {"range": 1} | query).context["result"]["verdicts"]
        return " | ".join(f"{one.title}: {one.detail}" for one in verdicts).replace("\u00a0", " ")

    return words


@pytest.mark.parametrize(
    ("limit", "said"),
    [(32, "could be too hot"), (30.5, "could be safe"), (45, "No verdict on the")],
)
def test_touch(words, limit, said):
    assert said in words("heat-loss", **FIXED, max_surface_temp=limit)


@pytest.mark.parametrize(("humidity", "said"), [(91, "could form"), (50, "No verdict on the")])
def test_condensation(words, humidity, said):
    assert said in words("heat-loss", **FIXED | {"fluid_temp": 5}, humidity=humidity)


def test_a_layer_near_its_service_limit(words):
    line = {"size": 2, "ambient_temp": 20, "layer1_material": "pir", "layer1_thickness": 30}
    assert "close to its service" in words("heat-loss", **line, fluid_temp=100, tolerance_temp=50)
    assert "close to its service" not in words("heat-loss", **line, fluid_temp=60)


def test_a_stock_size_that_could_fall_short(ask, words):
    assert ends(ask("thickness", **SIZED, max_loss=52, range=1), "stock_thickness_mm") == [40, 50]
    said = words("thickness", **SIZED, max_loss=52)
    assert "40 mm could fall short" in said
    assert "the size to buy is 50 mm. At risk: Heat flow" in said
    assert "same across" in words("thickness", **SIZED, max_loss=56, **only(k=2))


def test_inputs_that_change_the_size_only_together(ask):
    """Each alone stays under the limit, but their root sum of squares does not."""
    for tolerances, thickest in (
        ({"k": 5}, 40),
        ({"thickness": 5}, 40),
        ({"k": 5, "thickness": 5}, 50),
    ):
        body = ask("thickness", **SIZED, max_loss=53.4, **only(**tolerances))
        assert ends(body, "stock_thickness_mm")[1] == thickest


def test_a_limit_that_could_be_out_of_reach(ask, words):
    query = SIZED | {"max_surface_temp": 22, "tolerance_temp": 3}
    assert ask("thickness", **query)["range"]["thickness_mm"]["high"] is None
    assert "no thickness is enough" in words("thickness", **query)


def test_insulation_that_could_be_needed(words):
    """Bare, it loses 327 W/m."""
    assert "Insulation could be needed" in words("thickness", **SIZED, max_loss=340)
    assert "same across" in words("thickness", **SIZED, max_loss=500)


@pytest.mark.parametrize(
    ("cost", "said"),
    [(1000, "pays across"), (2400, "may or may not pay"), (9000, "does not pay anywhere")],
)
def test_whether_it_pays(words, cost, said):
    """It saves 276 W, worth 2,509 over 15 years at 5 %."""
    assert said in words("savings", **FIXED, energy_price=0.1, installed_cost=cost)
