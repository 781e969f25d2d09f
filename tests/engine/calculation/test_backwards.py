import pytest

from engine import InputError, calculate, load_case
from engine.calculation.backwards import rate_for_capacity, temperature_for_time, velocity_for_time
from engine.units import KW


@pytest.mark.parametrize("example", ["sausage", "beef-carton", "pork-leg", "lamb-shoulder"])
@pytest.mark.parametrize("seek", [temperature_for_time, velocity_for_time])
def test_the_answer_just_meets_the_target(example, seek):
    case = load_case(example)
    target_s = 0.96 * calculate(case).time_s
    assert 0.985 * target_s < calculate(case.replace(**seek(case, target_s).changes)).time_s <= target_s


def test_the_velocity_keeps_to_the_plants_limit():
    case = load_case("sausage")
    refused = velocity_for_time(case, 360)
    assert refused.changes == {}
    assert "Nothing meets" in refused.message
    assert (
        6 < velocity_for_time(case.replace(plant={"max_velocity_m_s": 15}), 360).changes["velocity_m_s"] < 15
    )


def test_no_air_is_cold_enough():
    assert "Nothing meets" in temperature_for_time(load_case("beef-carton"), 600).message


def test_still_air_may_do():
    assert velocity_for_time(load_case("sausage"), 7200).changes == {"velocity_m_s": 0}


def test_the_rate_for_a_capacity():
    # 15.98 kW freezes 300 kg/h.
    assert rate_for_capacity(load_case("sausage"), 32, KW).changes == {"rate_kg_h": 600}


def test_a_target_of_zero_is_refused():
    with pytest.raises(InputError, match="above 0"):
        temperature_for_time(load_case("pea"), 0)
