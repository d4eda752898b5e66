"""Results that are right as figures, but would mislead without a word beside them."""

import pytest

UNFIT = "Do not use it as it stands"
STEAM_HOT = {"size": 4, "fluid_temp": 300, "ambient_temp": 20}
PRICED = {"energy_price": 0.05, "installed_cost": 100}


@pytest.mark.parametrize(("page", "more"), [("heat-loss", {}), ("savings", PRICED)])
def test_foam_past_its_limit_gets_no_praise(client, db, page, more):
    line = STEAM_HOT | more | {"layer1_thickness": 100}
    foam = client.get(f"/{page}/", line | {"layer1_material": "elastomeric"}).text
    assert UNFIT in foam
    assert "verdict good" not in foam
    wool = client.get(f"/{page}/", line | {"layer1_material": "stone-wool-pipe"}).text
    assert UNFIT not in wool
    assert "verdict good" in wool


def test_replacing_unfit_foam_is_no_fault_of_the_new_layer(client, db):
    old = {"existing1_material": "elastomeric", "existing1_thickness": 13}
    new = {"layer1_material": "stone-wool-pipe", "layer1_thickness": 100}
    assert UNFIT not in client.get("/savings/", STEAM_HOT | PRICED | old | new).text
    assert UNFIT in client.get("/savings/", STEAM_HOT | old | new | {"baseline": "kept"}).text
