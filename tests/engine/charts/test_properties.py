import numpy as np
import pytest

from engine import load_case
from engine.charts.kinds import KINDS
from engine.render.export import exported


def chart(**changes):
    return KINDS["properties"].build(load_case("fish-block").replace(**changes))


def test_tylose_has_its_published_constants():
    table = chart(food="tylose").table
    rows = {row[0]: dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)}
    assert rows[-40]["enthalpy_j_kg"] == 0
    assert rows[10]["enthalpy_j_kg"] == pytest.approx(1900 * 39.4 + 209_000 * (1 - 0.6 / 40) + 3710 * 10.6)
    assert (rows[10]["k_w_mk"], rows[10]["cp_j_kgk"], rows[-6]["frozen_water_pct"]) == pytest.approx(
        (0.55, 3710, 90)
    )


def test_the_specific_heat_with_latent_heat_adds_up_to_the_enthalpy():
    table = chart(food="cod").table
    heat = np.trapezoid(table["apparent_cp_j_kgk"], table["temperature_c"])
    assert heat == pytest.approx(np.ptp(table["enthalpy_j_kg"]), rel=0.01)


@pytest.mark.parametrize("food", ["water", "oil", "sponge-cake"])
@pytest.mark.parametrize("units", ["si", "us"])
def test_extreme_foods_are_drawn_to_the_coldest_medium(food, units):
    drawn = chart(food=food, units=units, medium_c=-196, h_w_m2k=100)
    assert drawn.table["temperature_c"][0] == -196
    assert np.isfinite(list(drawn.table.values())).all()
    assert exported(drawn, "csv").startswith(
        b"temperature_c,enthalpy_j_kg,ice_pct,cp_j_kgk,apparent_cp_j_kgk,k_w_mk"
    )
