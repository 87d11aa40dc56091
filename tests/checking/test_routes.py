"""Routes worked on paper. Stock is (d_min before − d_max after − both runouts) / 2, and so on."""

import re

import pytest

from tests.support.paper_shop import BORE, RING, check, ends, journal, one_surface, rules, table

BORE_BASE = (
    ("blank", "76.485 +1.4/0"),
    ("rough-turning", "79.085 +0.74/0"),
    ("finish-turning", "80.195 +0.22/0"),
    ("rough-grinding", "80.55 +0.087/0"),
)
BORE_FINISH = ("rough-grinding", "79.864 +0.074/0"), ("finish-grinding", "80 +0.03/0")


def layers(result):
    return ends(result.surfaces["s"].applied), ends(result.surfaces["s"].residual)


def test_a_sound_route_passes_with_its_thinnest_coating_on_the_limit():
    result = check(journal())
    assert (result.verdict, result.cost) == ("feasible", 4 + 6 + 30 + 16)
    assert table(result) == [
        ("blank", (51.859, 53.259), None),
        ("rough-turning", (49.919, 50.659), (0.36, 1.91)),
        ("finish-turning", (49.449, 49.549), (0.13, 0.66)),
        ("hvof-wc-co", (50.125, 50.245), None),
        ("finish-grinding", (49.984, 50), (0.05, 0.143)),
    ]
    assert layers(result) == ((0.263, 0.423), (0.2, 0.293))


def test_each_limit_that_passes_has_its_margin():
    margins = {(each.rule, each.side, each.op): each.margin for each in check(journal()).margins}
    assert margins["residual-thickness", "min", 40] == 0
    assert margins["residual-thickness", "max", 40] == 0.007
    assert margins["applied-thickness", "max", 30] == 0.077
    assert margins["max-stock", "max", 40] == 0.007
    assert margins["runout", "max", 40] == 0.005


def test_one_nanometre_past_a_limit_fails():
    assert rules(check(journal({"hvof-wc-co": "50.244999 0/-0.12"}))) == ["min-stock"]


def test_an_undercut_taken_on_the_diameter_leaves_half_the_coating():
    result = check(journal({"finish-turning": "49.749 0/-0.1"}))
    assert rules(result) == ["min-stock", "residual-thickness"]
    assert (ends(result.route[2].stock), layers(result)) == ((0.03, 0.56), ((0.163, 0.323), (0.1, 0.193)))
    assert result.violations[0].message == (
        "s: the coating can be 0.100 mm thin, below the 0.200 mm required. Cut the base to Ø49.549 or less (op 20)."
    )


def test_too_much_spray_breaks_the_layer_limit_and_overloads_the_wheel():
    result = check(journal({"hvof-wc-co": "50.445 0/-0.12"}))
    assert [(each.rule, each.limit, each.actual) for each in result.violations] == [
        ("applied-thickness", 0.5, 0.523),
        ("max-stock", 0.15, 0.243),
    ]
    assert (ends(result.route[4].stock), layers(result)[0]) == ((0.15, 0.243), (0.363, 0.523))
    assert "Ø50.399 or less" in result.violations[0].message


def test_a_coarse_base_cannot_be_mended_by_moving_it():
    """The base may have 2 × (0.1 − 0.013 − 0.03) = 0.114."""
    result = check(journal({"finish-turning": "49.549 0/-0.16"}))
    assert (rules(result), layers(result)) == (["residual-thickness"], ((0.263, 0.453), (0.2, 0.323)))
    assert ends(result.route[2].stock) == (0.13, 0.69)
    assert "may have 0.114 mm" in result.violations[0].message


def test_a_ground_base_with_too_little_spray():
    rows = (
        ("blank", "53.509 0/-1.4"),
        ("rough-turning", "50.909 0/-0.74"),
        ("finish-turning", "49.799 0/-0.1"),
        ("rough-grinding", "49.564 0/-0.062"),
        ("hvof-wc-co", "50.215 0/-0.12"),
        ("finish-grinding", "50 0/-0.016"),
    )
    result = check(one_surface(journal()["surfaces"]["s"], *rows))
    assert (rules(result), layers(result)) == (["min-stock"], ((0.248, 0.374), (0.2, 0.259)))
    assert [ends(result.route[index].stock) for index in (3, 5)] == [(0.045, 0.171), (0.035, 0.128)]


def test_a_coated_bore_too_wide_to_clean_up():
    result = check(one_surface(BORE, *BORE_BASE, ("plasma-cr2o3", "79.599 +0.14/0"), *BORE_FINISH))
    assert (rules(result), layers(result)) == (["min-stock"], ((0.383, 0.5415), (0.25, 0.3285)))
    assert ends(result.route[5].stock) == (0.04, 0.192)
    assert "Ø79.679 or less" in result.violations[0].message


@pytest.mark.parametrize("scheme", "ab")
def test_a_row_with_a_thickness_is_scheme_a_whatever_the_file_says(scheme):
    result = check(one_surface(BORE, *BORE_BASE, ("plasma-cr2o3", "0.472..0.572"), *BORE_FINISH, scheme=scheme))
    assert (result.verdict, result.surfaces["s"].scheme) == ("feasible", "a")
    assert layers(result) == ((0.472, 0.572), (0.25, 0.3285))
    assert [ends(row.stock) for row in result.route[5:]] == [(0.0705, 0.281), (0.021, 0.093)]
    assert (ends(result.route[4].size), result.route[4].runout) == ((79.406, 79.693), 0.015)


def test_the_window_runs_from_the_least_stock_to_the_thickness_limit():
    """50 + 0.025 + 0.1; 49.449 − 0.05 + 1; and for the wheel 49.984 − 0.025 + 0.3."""
    window = check(journal()).surfaces["s"].window
    assert (window.min, window.max, window.usable_min, window.usable_max) == (50.125, 50.399, 50.125, 50.259)


def test_a_ring_can_meet_every_size_and_miss_its_mass():
    sizes = {"outside": "65 h14", "bore": "46 H12"}
    route = [{"op": 10, "method": "rough-turning", "surface": name, "size": size} for name, size in sizes.items()]
    result = check(RING | {"route": route})
    assert rules(result) == ["mass"]
    assert (result.mass.min, result.mass.max, result.mass.nominal) == pytest.approx(
        (0.106169261, 0.115948331, 0.115948331)
    )
    assert "outside" in result.violations[0].message


def test_under_carbide_the_smallest_base_makes_the_heaviest_part():
    mass = check(journal(body=[{"shape": "cylinder", "diameter": "s", "length": 40}])).mass
    assert (mass.min, mass.max) == pytest.approx((0.624376387, 0.627124658))


def test_advice_says_when_its_bound_is_not_on_the_nominal():
    """Finish turning to 49.549 needs 0.13 a side and the runouts, at rough turning's lower limit."""
    (violation,) = check(journal({"rough-turning": "50.4 0/-0.74"})).violations
    (least,) = re.findall(r"Keep op 10 rough-turning at Ø([\d.]+) or more, tolerance included\.", violation.message)
    assert check(journal({"rough-turning": f"{least} +0.74/0"})).verdict == "feasible"
    assert check(journal({"rough-turning": f"{least} +0.739/-0.001"})).verdict == "infeasible"
