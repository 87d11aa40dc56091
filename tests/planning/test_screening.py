"""Large choices: the relaxation's bound, and plans that it must not lose."""

import math

import pytest

import chainplan
from chainplan.files.starters import case_file
from chainplan.planning import screening
from tests.support.paper_shop import plan


@pytest.mark.parametrize("name", ["pump-shaft", "cast-housing", "forged-hub", "balance-ring", "damper-weight", "rotor"])
def test_screening_finds_what_the_whole_model_does(name, monkeypatch):
    """Between them these share bars and tubes, choose a class of blank, and weigh an assembly."""
    part = chainplan.load(case_file(name).data)
    whole = chainplan.plan(part)
    monkeypatch.setattr(screening, "MANY_OPTIONS", 0)
    screened = chainplan.plan(part)
    assert screened.optimal
    assert screened.bound <= (whole.cost - whole.rounding_cost) * (1 + 1e-7)
    assert screened.cost - screened.rounding_cost == pytest.approx(whole.cost - whole.rounding_cost, rel=1e-4)


@pytest.mark.parametrize("finer", [1, 7, 40])
def test_forty_steps_take_just_as_many_finer_grades_as_the_mass_calls_for(finer, monkeypatch):
    """At Ø60, IT14, IT13 and IT12 are 0.74, 0.46 and 0.30 wide, and cost 4, 5 and 6. So IT13 is the best buy."""
    monkeypatch.setattr(screening, "MANY_OPTIONS", 0)

    def least(diameter):  # of one step 10 long, less half of Rz 80
        return 7.85e-6 * math.pi * 10 * (diameter**2 / 4 - 60 * 0.04)

    lightest = (finer - 0.2) * least(59.54) + (40.2 - finer) * least(59.26)
    part = {
        "material": {"density": 7.85},
        "surfaces": {f"s{index}": {"kind": "outer", "size": "60 h14"} for index in range(40)},
        "body": [{"shape": "cylinder", "diameter": f"s{index}", "length": 10} for index in range(40)],
        "mass": {"limits": f"{lightest:.9f}..100"},
    }
    result = plan(part)
    assert (result.cost, result.optimal) == (160 + finer, True)
