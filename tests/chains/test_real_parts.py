"""Parts made at random inside the operation limits, measured as circles with no use of the graph."""

import cmath
import math
import random

import pytest

import chainplan
from tests.support.random_jobs import part_data, random_shop, random_surface, shop_data

SLACK = 1e-9


def make_part(result, shop, sign, pick):
    """Return each closing link of one part, measured in one direction from the datum axis."""
    direction = cmath.exp(1j * pick(0, math.pi))
    measured, centre, radius, reach, substrate = {}, 0j, None, None, None
    for index, row in enumerate(result.route):
        before = reach
        if row.held == "thickness":
            thickness, growth = pick(row.thickness.min, row.thickness.max), shop["coating"]["growth"]
            substrate = before - sign * (1 - growth) * thickness
            radius += sign * growth * thickness
        else:
            radius = pick(row.size.min, row.size.max) / 2
            substrate = before if row.thickness else substrate
            if not shop["methods"].get(row.method, {}).get("follows"):
                centre = pick(0, row.runout / 2) * cmath.exp(1j * pick(0, math.pi))
        reach = radius + (centre / direction).real
        measured["size", index] = 2 * radius
        if row.stock:
            measured["stock", index] = sign * (before - reach)
        if row.thickness:
            measured["thickness", index] = sign * (reach - substrate)
    return measured | ({} if substrate is None else {"residual": sign * (reach - substrate)})


def planned(seed):
    rng = random.Random(seed)
    while True:
        shop, surface = random_shop(rng), random_surface(rng, coated=seed % 5 > 0)
        result = chainplan.plan(chainplan.load(part_data([surface])), chainplan.load_shop(shop_data(shop)))
        if result.route:
            return result, shop, 1 if surface["kind"] == "outer" else -1, rng


def reported(result, link):
    return result.surfaces["s0"].residual if link == "residual" else getattr(result.route[link[1]], link[0])


@pytest.mark.parametrize("seed", range(20))
def test_parts_land_inside_the_closing_links_and_reach_their_ends(seed):
    result, shop, sign, rng = planned(seed)
    parts = [make_part(result, shop, sign, rng.uniform) for _ in range(200)]
    parts += [make_part(result, shop, sign, lambda *ends: rng.choice(ends)) for _ in range(1500)]
    for link in parts[0]:
        values, limits = [part[link] for part in parts], reported(result, link)
        assert (min(values), max(values)) == pytest.approx((limits.min, limits.max), abs=SLACK), link
