"""Plans on the paper shop whose answers were worked out separately."""

import pytest

import chainplan
from tests.support.paper_shop import (
    BORE,
    JOURNAL,
    RING,
    ROD,
    check,
    ends,
    journal,
    merged,
    one_surface,
    plan,
    shop,
    table,
)

BORE_BASE = [
    ("blank", (76.485, 77.885), None),
    ("rough-turning", (79.085, 79.825), (0.36, 1.91)),
    ("finish-turning", (80.195, 80.415), (0.13, 0.72)),
    ("rough-grinding", (80.55, 80.637), (0.045, 0.2435)),
]
LAST_BORE_CUT = ("finish-grinding", (80, 80.03), (0.021, 0.093))


def test_a_journal_under_scheme_b_needs_one_grinding():
    result = plan(one_surface(JOURNAL))
    assert (result.cost, result.optimal, result.bound) == (56, True, 56)
    assert table(result) == table(check(journal()))
    assert [row.op for row in result.route] == [5, 10, 20, 30, 40]


def test_under_scheme_a_the_wider_stock_calls_for_a_second():
    result = plan(one_surface(JOURNAL, scheme="a"))
    assert (result.cost, result.optimal) == (65, True)
    assert table(result)[:3] == table(check(journal()))[:3]
    assert table(result)[4:] == [
        ("rough-grinding", (50.062, 50.136), (0.05, 0.262)),
        ("finish-grinding", (49.984, 50), (0.021, 0.086)),
    ]
    assert (ends(result.surfaces["s"].applied), ends(result.surfaces["s"].residual)) == ((0.416, 0.496), (0.2, 0.293))


@pytest.mark.parametrize(
    ("scheme", "applied", "first_stock"),
    [("b", (0.413, 0.5715), (0.07, 0.222)), ("a", (0.472, 0.572), (0.0705, 0.281))],
)
def test_a_bore(scheme, applied, first_stock):
    result = plan(one_surface(BORE, scheme=scheme))
    assert (result.cost, result.optimal) == (66, True)
    assert table(result)[:4] == BORE_BASE
    assert table(result)[5:] == [("rough-grinding", (79.864, 79.938), first_stock), LAST_BORE_CUT]
    assert (ends(result.surfaces["s"].applied), ends(result.surfaces["s"].residual)) == (applied, (0.25, 0.3285))


def test_a_coating_may_set_its_own_scheme():
    assert plan(one_surface(merged(JOURNAL, {"coating": {"scheme": "a"}}), scheme="b")).cost == 65


def test_a_thin_plate_goes_on_to_size():
    result = plan(one_surface(ROD))
    assert (result.cost, result.route[-1].callout, result.route[-2].grade) == (
        4 + 5 + 9 + 16 + 20,
        "0.020..0.030",
        "IT6",
    )


def test_mass_forces_a_finer_grade():
    """IT12 outside lifts the least mass only to 0.1092 kg; finish turning to IT11 gives 0.1104."""
    result = plan(RING)
    assert (result.cost, result.optimal, result.route[-1].callout) == (15, True, "Ø65 0/-0.19")
    assert plan(merged(RING, {"mass": None})).cost == 10


def test_a_part_too_heavy_has_its_field_moved_no_further_than_it_must():
    """π/4 × 25 × 2.8e-6 × (D² − 46²) ≤ 0.115 for D ≤ 64.867, and IT13 fits below that."""
    result = plan(merged(RING, {"surfaces": {"bore": {"size": "46 +0.25/0"}}, "mass": {"limits": "0.1..0.115"}}))
    assert (result.cost, result.optimal, ends(result.surfaces["outside"].size)) == (11, True, (64.407, 64.867))


def test_the_drawing_field_is_kept_unless_a_narrower_one_is_cheaper():
    loose = merged(JOURNAL, {"size": "50 h8", "coating": {"thickness": "0.2..0.4"}})
    tight = merged(loose, {"coating": {"thickness": "0.2..0.3"}})
    assert plan(one_surface(loose | {"roughness": "Rz 6", "runout": 0.02})).route[-1].callout == "Ø50 h8"
    assert plan(one_surface(tight)).route[-1].callout == "Ø50 0/-0.025"


def test_a_narrower_field_sits_on_the_grid_where_the_drawing_does_not():
    """js6 ends on half a micrometre. From there the base would be rounded down, and the layer reach 0.07025."""
    surface = {"kind": "outer", "size": "30 js6", "coating": {"process": "hard-chrome", "thickness": "0.05..0.07"}}
    result = plan(one_surface(surface, scheme="a"))
    assert ends(result.surfaces["s"].residual) == (0.05, 0.07)
    assert result.route[-1].size.max in (30.003, 30.004, 30.005, 30.006)


def test_a_blank_that_meets_the_drawing_is_not_cut():
    result = plan(one_surface({"kind": "outer", "size": "50 ±1"}))
    assert (result.cost, [row.method for row in result.route]) == (0, ["blank"])


def test_only_sized_blank_rows_of_a_given_route_are_kept():
    result = plan(journal({"blank": "54 +0.9/-0.5", "hvof-wc-co": "55 0/-0.12"}))
    assert [row.callout for row in result.route[::3]] == ["Ø54 +0.9/-0.5", "Ø50.245 0/-0.12"]
    assert any("replaced" in note for note in result.notes)


def test_a_misspelt_blank_row_is_not_dropped_with_the_rest():
    with pytest.raises(chainplan.InputError, match="Did you mean 'blank'"):
        plan(one_surface(JOURNAL, ("blnak", "50.5 ±0.1")))


def test_with_no_time_the_verdict_is_undecided():
    result = chainplan.plan(chainplan.load(RING), shop(), time_limit=0)
    assert (result.verdict, result.optimal, result.route, result.cost) == ("undecided", False, (), None)
