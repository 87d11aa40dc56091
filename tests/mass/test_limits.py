import math
import random
from itertools import product

import pytest

import chainplan
from tests.support.paper_shop import BORE, ROD, check, journal, merged, one_surface, stepped


def weigh(*body, **keys):
    """The mass of a body of unit density, in mm³."""
    mass = check({"material": {"density": 1}, "body": list(body), **keys}).mass
    return mass.min * 1e6, mass.max * 1e6


@pytest.mark.parametrize(
    ("element", "volume", "area"),
    [
        ({"shape": "cylinder", "diameter": 10, "length": 4}, 100 * math.pi, 90 * math.pi),
        ({"shape": "sphere", "diameter": 6}, 36 * math.pi, 36 * math.pi),
        ({"shape": "block", "length": 2, "width": 3, "height": 4, "count": 2}, 48, 104),
        ({"shape": "cone", "diameter": 6, "end_diameter": 0, "length": 4}, 12 * math.pi, 24 * math.pi),
        ({"shape": "cone", "diameter": 12, "end_diameter": 6, "length": 4}, 84 * math.pi, 90 * math.pi),
        ({"shape": "wall", "area": 500, "thickness": 2}, 1000, 1000),
    ],
)
def test_each_shape_and_what_its_texture_takes_from_the_least_mass(element, volume, area):
    assert weigh(element) == pytest.approx((volume, volume))
    assert weigh(element | {"roughness": "Rz 80", "waviness": "Wz 20"}) == pytest.approx((volume - 0.05 * area, volume))


def test_a_named_length_is_one_variable_and_a_written_one_is_its_own():
    def tube(length, **keys):
        outside = {"shape": "block", "length": length, "width": 10, "height": 10}
        return weigh(outside, outside | {"width": 9, "cut": True}, **keys)

    assert tube("h", lengths={"h": {"size": "20 ±1"}}) == pytest.approx((190, 210))
    assert tube("20 ±1") == pytest.approx((1900 - 1890, 2100 - 1710))


def test_an_extreme_inside_a_field_is_found():
    """20 a − a² is greatest at a = 10, and no corner of 9..12 has it."""
    body = (
        {"shape": "block", "length": "a", "width": 20, "height": 1},
        {"shape": "block", "length": "a", "width": "a", "height": 1, "cut": True},
    )
    assert weigh(*body, lengths={"a": {"size": "9..12"}}) == pytest.approx((96, 100), abs=1e-8)


@pytest.mark.parametrize("seed", range(25))
def test_limits_agree_with_every_corner_when_sizes_pull_both_ways(seed):
    rng = random.Random(seed)
    fields = {name: (low := rng.randrange(10, 14), low + rng.randrange(1, 4)) for name in "abcdef"}
    blocks = [(rng.sample(sorted(fields), 3), rng.choice([1, -1])) for _ in range(5)]
    body = [
        dict(zip(("length", "width", "height"), names, strict=True), shape="block", cut=sign < 0)
        for names, sign in blocks
    ]
    volumes = [
        30**3 + sum(sign * math.prod(corner["abcdef".index(name)] for name in names) for names, sign in blocks)
        for corner in product(*fields.values())
    ]
    lengths = {name: {"size": f"{low}..{high}"} for name, (low, high) in fields.items()}
    cube = {"shape": "block", "length": 30, "width": 30, "height": 30}
    assert weigh(cube, *body, lengths=lengths) == pytest.approx((min(volumes), max(volumes)))


def test_a_lining_adds_its_own_mass_to_a_sleeve_that_has_no_route():
    """Ceramic is lighter than steel, so the thickest lining in the widest bore is the lightest."""
    body = (
        {"shape": "cylinder", "diameter": 100, "length": 40},
        {"shape": "cylinder", "diameter": "s", "length": 40, "cut": True},
    )
    mass = check(one_surface(BORE, body=list(body))).mass

    def sleeve(bore, layer):
        return math.pi * 10e-6 * (7.85 * (100**2 - (bore + 2 * layer) ** 2) + 5 * ((bore + 2 * layer) ** 2 - bore**2))

    valleys = 5e-6 * math.pi * 80 * 40 * 0.0015
    assert (mass.min, mass.max, mass.nominal) == pytest.approx(
        (sleeve(80.03, 0.33) - valleys, sleeve(80, 0.25), sleeve(80, 0.29))
    )


def test_a_plated_size_is_weighed_from_its_base_and_its_layer():
    rows = {"size": "39.94 0/-0.016"}, {"thickness": "0.02..0.03"}
    mass = check(one_surface(ROD, *rows, body=[{"shape": "cylinder", "diameter": "s", "length": 300}])).mass

    def rod(base, layer):
        return math.pi * 75e-6 * (7.85 * base**2 + 7.1 * ((base + 2 * layer) ** 2 - base**2))

    assert (mass.min, mass.max) == pytest.approx((rod(39.924, 0.02), rod(39.94, 0.03)))


def test_a_mass_on_its_limit_passes():
    block = {"shape": "block", "length": 10, "width": 10, "height": "10 0/-1"}
    part = {"material": {"density": 7.85}, "body": [block], "mass": {"limits": "7.065..7.85 g"}}
    assert check(part).verdict == "feasible"
    assert check(merged(part, {"mass": {"limits": "7.065..7.849999 g"}})).verdict == "infeasible"


def test_a_coating_that_the_body_does_not_show_in_full_is_noted():
    longer = check(journal(body=[{"shape": "cylinder", "diameter": "s", "length": 120}]))
    unnamed = check(journal(body=[{"shape": "cylinder", "diameter": 50, "length": 40}]))
    assert any("over the 120.000 mm" in note for note in longer.notes)
    assert any("not in the mass" in note for note in unnamed.notes)


def test_a_body_with_less_than_nothing_left_is_refused():
    with pytest.raises(chainplan.InputError, match="more can be cut away"):
        weigh({"shape": "sphere", "diameter": "6 ±0.5"}, {"shape": "sphere", "diameter": 5.9, "cut": True})


@pytest.mark.parametrize(("length", "is_noted"), [(550, True), (55, False)])
def test_an_element_longer_than_the_part_is_noted(length, is_noted):
    body = [{"name": "neck", "shape": "cylinder", "diameter": 40, "length": length}]
    notes = check(stepped("120 h12", "35 ±0.2") | {"material": "Сталь 40Х ГОСТ 4543-2016", "body": body}).notes
    assert any(note.startswith("neck is longer than the part") for note in notes) == is_noted
