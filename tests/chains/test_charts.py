"""Tolerance charts: worked on paper, and against parts that are cut by number."""

import random
from fractions import Fraction
from itertools import product

import pytest

import chainplan
from tests.support.paper_shop import FACING, GROOVE, check, ends, merged, rules, stepped


def row(op, face, datum, held, method=None, **keys):
    key = "grade" if str(held).startswith("IT") else "size"
    return {"op": op, "method": method, "surface": face, "from": datum, key: held, **keys}


BLANK = row(None, "C", "A", "85 ±0.8", "blank")
ROUGH = [BLANK, row(10, "C", "A", "82.5 ±0.2"), row(10, "B", "C", "49.9 ±0.1"), row(20, "A", "C", "80.5 ±0.1")]


def shaft(*rows):
    return stepped(
        "80 ±0.15", "30 ±0.15", *(each | {"min_stock": 0.1} if not each["method"] else each for each in rows)
    )


def test_every_stock_and_length_of_a_stepped_shaft():
    result = check(shaft(*ROUGH, row(30, "C", "A", "80 ±0.08"), row(30, "B", "C", "50 ±0.05")))
    stocks = [None, (1.5, 3.5), None, (1.7, 2.3), (0.32, 0.68), (0.27, 0.93)]
    assert (result.verdict, [ends(each.stock) for each in result.route]) == ("feasible", stocks)
    assert {name: ends(own) for name, own in result.lengths.items()} == {
        "overall": (79.92, 80.08),
        "collar": (29.87, 30.13),
    }
    assert result.to_dict()["route"][2]["from"] == "C"


def test_a_datum_shift_breaks_the_length_that_no_operation_holds():
    result = check(shaft(*ROUGH, row(30, "C", "A", "80 ±0.15"), row(30, "B", "C", "50 ±0.1")))
    assert [(each.rule, each.where, each.actual) for each in result.violations] == [
        ("length", "collar", 29.75),
        ("length", "collar", 30.25),
    ]
    assert "A–C of op 30 and C–B of op 30" in result.violations[0].message


def test_a_length_that_only_lies_wrong_gets_the_size_to_hold():
    (violation,) = check(shaft(*ROUGH, row(30, "C", "A", "80 ±0.08"), row(30, "B", "C", "50.1 ±0.05"))).violations
    assert "Keep C–B of op 30 at 50.070 mm or less, tolerance included" in violation.message


def random_chart(rng):
    """Return faces, rows, and for each row its face, datum, and the kind of size that it holds."""
    count = rng.randint(2, 5)
    signs = dict(zip("ABCDE", [-1, *(rng.choice([-1, 1]) for _ in range(count - 2)), 1], strict=False))
    names = list(signs)
    formed = [name for name in names if name in (names[0], names[-1]) or rng.random() < 0.5]
    rng.shuffle(formed)
    steps = [("blank", name, rng.choice(formed[:index])) for index, name in enumerate(formed) if index]
    there, coated = set(formed), set()
    while len(steps) < 7 or there != set(names):
        face = rng.choice(names if len(steps) < 7 else sorted(set(names) - there))
        if face in there - coated and rng.random() < 0.25:
            steps.append(("layer", face, None))
            coated.add(face)
        else:
            steps.append(("cut", face, rng.choice(sorted(there))))
            there.add(face)
    return signs, steps, coated


def cut_by_number(signs, steps, sizes, growth):
    """Make one part. Return each step's stock, each face's last position, and what stays of each layer."""
    names, stocks, bottoms = list(signs), [], {}
    places = {steps[0][2]: Fraction(0)}
    for (kind, face, datum), size in zip(steps, sizes, strict=True):
        before = places.get(face)
        if kind == "layer":
            bottoms[face] = before - signs[face] * (1 - growth) * size
            places[face] = before + signs[face] * growth * size
        elif datum == face:
            places[face] = before - signs[face] * size
        else:
            places[face] = places[datum] + (size if names.index(face) > names.index(datum) else -size)
        stocks.append(signs[face] * (before - places[face]) if kind == "cut" and before is not None else None)
    return stocks, places, {face: signs[face] * (places[face] - bottom) for face, bottom in bottoms.items()}


@pytest.mark.parametrize("seed", range(40))
def test_random_parts_land_inside_the_derived_limits_and_the_corners_reach_them(seed):
    rng = random.Random(seed)
    (signs, steps, coated), growth = random_chart(rng), rng.choice([Fraction(1), Fraction(1, 2)])
    names, fields, rows = list(signs), [], []
    for kind, face, datum in steps:
        middle = 1000 if datum in (None, face) else 20_000 * abs(names.index(face) - names.index(datum))
        low = middle + rng.randint(-400, 400)
        fields.append((Fraction(low, 1000), Fraction(low + rng.randint(1, 300), 1000)))
        held = {"thickness" if kind == "layer" else "size": "..".join(str(float(end)) for end in fields[-1])}
        rows.append({"method": "blank" if kind == "blank" else None, "surface": face, "from": datum, **held})
    faces = {name: {"kind": "right-face" if sign > 0 else "left-face"} for name, sign in signs.items()}
    for name in coated:
        faces[name]["coating"] = {"process": "hard-chrome", "thickness": "0.1..2"}
    pairs = [(rng.choice(names[:index]), name) for index, name in enumerate(names) if index]
    lengths = {a + b: {"from": a, "to": b, "size": f"{20 * (names.index(b) - names.index(a))} ±1"} for a, b in pairs}
    result = check(
        {"surfaces": faces, "lengths": lengths, "route": rows}, coatings={"hard-chrome": {"growth": float(growth)}}
    )
    derived = [each.stock for each in result.route if each.stock]
    derived += [*result.lengths.values(), *(result.surfaces[name].residual for name in sorted(coated))]

    def measured(sizes):
        stocks, places, layers = cut_by_number(signs, steps, sizes, growth)
        values = [*(own for own in stocks if own is not None), *(places[b] - places[a] for a, b in pairs)]
        return [float(value) for value in (*values, *(layers[name] for name in sorted(coated)))]

    corners = zip(*map(measured, product(*fields)), strict=True)
    assert [(min(own), max(own)) for own in corners] == [ends(each) for each in derived]
    for _ in range(20):
        inside = measured([low + (high - low) * Fraction(rng.random()) for low, high in fields])
        assert all(limits.min <= value <= limits.max for limits, value in zip(derived, inside, strict=True))


GRADED = [
    row(10, "C", "A", "IT14", "rough-turning"),
    row(10, "B", "C", "IT14", "rough-turning"),
    row(20, "A", "C", "IT14", "rough-turning"),
    row(30, "C", "A", "IT11", "finish-turning"),
    row(30, "B", "C", "IT10", "finish-turning"),
]


def test_rows_with_a_grade_get_the_least_stock():
    """The collar takes 0.19 + 0.1 of its 0.3. Each first cut needs 0.16 + 0.2, and each second 0.08 + 0.05."""
    result = check(shaft(*GRADED), **merged(FACING, {"methods": {"finish-turning": {"max_stock": 3}}}))
    assert result.verdict == "feasible"
    assert [each.stock.min for each in result.route if each.stock] == pytest.approx([0.36] * 3 + [0.13] * 2, abs=0.0006)
    assert [each.grade for each in result.route[2:]] == ["IT14"] * 3 + ["IT11", "IT10"]
    assert result.route[4].size.max - result.route[4].size.min == pytest.approx(0.87)  # above 80 mm, with its stock


def test_a_last_cut_with_no_grade_carries_the_drawing_s_length():
    rows = [*GRADED[:3], row(30, "C", "A", None, "finish-turning"), row(30, "B", "A", None, "finish-turning")]
    assert [each.callout for each in check(shaft(*rows), **FACING).route[-2:]] == ["80 ±0.15", "30 ±0.15"]


def test_open_rows_fit_in_a_stated_blank():
    """With 7 mm to go, the least stock at one end would leave the other more than 4."""
    rows = (
        row(None, "C", "A", "87 ±0.1", "blank"),
        *(row(10, *each, "IT12", "rough-turning") for each in ("CA", "AC", "BA")),
    )
    result = check(shaft(*rows), **FACING)
    assert result.verdict == "feasible"
    assert max(each.stock.max for each in result.route if each.stock) <= 4


def test_a_face_s_runout_enters_its_stock_and_never_a_size():
    rows = [*ROUGH, row(30, "C", "A", "80 ±0.08", runout=0.04), row(30, "B", "C", "50 ±0.05")]
    result = check(merged(shaft(*rows), {"surfaces": {"C": {"runout": 0.03}}}))
    assert (ends(result.route[4].stock), ends(result.lengths["overall"])) == ((0.3, 0.7), (79.92, 80.08))
    assert rules(result) == ["runout"]


COATED = {"surfaces": {"C": {"coating": {"process": "hvof-wc-co", "thickness": "0.2..0.4"}}}}


@pytest.mark.parametrize("datum", ["A", None])
def test_a_coated_face_is_sized_under_either_scheme(datum):
    """What stays varies by the base's IT10 and the ground IT7, 0.12 + 0.03. The layer needs 0.05 of stock."""
    rows = [row(10, *each, "IT12", "rough-turning") for each in ("AC", "BA", "CA")]
    rows += [row(20, "C", "A", "IT10", "finish-turning"), row(30, "C", datum, None, "hvof-wc-co")]
    part = merged(shaft(*rows, row(40, "C", "A", "IT7", "finish-grinding")), COATED)
    result = check(part, **merged(FACING, {"methods": {"finish-grinding": {"max_stock": 0.3}}}))
    assert (result.verdict, result.surfaces["C"].scheme) == ("feasible", "b" if datum else "a")
    assert (ends(result.surfaces["C"].residual), result.route[-1].stock.min) == ((0.2, 0.35), 0.05)


def test_the_shop_s_rules_hold_on_faces():
    rows = [BLANK, row(10, "A", "C", "83 h9", "rough-turning"), row(10, "B", "A", "30 ±0.15", "finish-turning")]
    part = shaft(*rows, row(20, "C", "A", "80 ±0.15", "finish-turning"))
    found = [(each.rule, each.where) for each in check(part, **FACING).violations]
    assert found == [("capability", "A"), ("sequence", "B"), ("max-stock", "C"), ("sequence", "C")]
    assert "cannot work a face" in check(part).violations[0].message


SOUND = [*ROUGH, row(30, "C", "A", "80 ±0.08"), row(30, "B", "C", "50 ±0.05")]
STEP = {"from": "B", "to": "C"}


def test_a_length_with_no_size_results_from_the_others():
    part = merged(shaft(*SOUND), {"lengths": {"step": STEP}})
    assert ends(check(part).lengths["step"]) == (49.95, 50.05)
    body = {"route": [], "material": {"density": 1}, "body": [{"shape": "wall", "area": 10**6, "thickness": "step"}]}
    assert (ends(check(part | body).lengths["step"]), check(part | body).mass.max) == (
        (49.7, 50.3),
        pytest.approx(50.3),
    )


def test_the_mass_follows_the_sizes_that_are_held_not_the_lengths_that_result():
    """Sections of 3 and 1: 3 × (L − l) + l, with L = 80 ±0.08 and l = 50 ±0.05. Two free lengths would give ±0.44."""
    walls = [{"shape": "wall", "area": area * 10**6, "thickness": name} for area, name in ((3, "collar"), (1, "step"))]
    part = merged(shaft(*SOUND), {"lengths": {"step": STEP}, "material": {"density": 1}, "body": walls})
    assert ends(check(part).mass) == pytest.approx((140 - 0.34, 140 + 0.34))
    assert check(part | {"mass": {"model": "statistical"}}).mass.max == pytest.approx(140 + (0.24**2 + 0.1**2) ** 0.5)


def test_a_coated_face_is_weighed_over_the_step_in_the_section():
    """The base is at 79.7 ±0.05, under a finished 80 ±0.08. The carbide has 14 times the part's density."""
    rows = [*SOUND[:4], row(30, "C", "A", "79.7 ±0.05"), row(30, "B", "A", "30 ±0.1")]
    rows += [{"method": None, "surface": "C", "thickness": "0.5..0.6"}, row(50, "C", "A", "80 ±0.08")]
    part = stepped("80 ±0.15", "30 ±0.15", *rows) | {"material": {"density": 1}}
    part["body"] = [{"shape": "block", "length": "overall", "width": 1000, "height": 1000}]
    assert check(merged(part, COATED)).mass.max == pytest.approx(79.65 + 14 * 0.43)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"lengths": {"step": STEP | {"size": "50 ±0.1"}}}, "over-dimensioned: collar, overall and step close a loop"),
        ({"lengths": {"collar": None}}, "under-dimensioned: no length ties B to A. It has overall"),
        ({"lengths": {"collar": {"size": "90 ±1"}}}, "by collar and overall it lies 10.000 mm to the left of B"),
        ({"lengths": {"collar": {"to": None}}}, "needs both from and to"),
        ({"lengths": {"collar": {"to": "X"}}}, "unknown face 'X'"),
        ({"surfaces": {"B": {"kind": "face"}}}, "left-face"),
        ({"surfaces": {"A": {"solid": True}}}, "the blank has it"),
        (
            {"route": [BLANK, row(None, "B", "A", 32, "blank"), row(None, "C", "B", 53, "blank")]},
            r"over-dimensioned: A–B \(route\[2\]\), A–C \(route\[1\]\) and B–C \(route\[3\]\)",
        ),
        ({"route": [BLANK, row(10, "C", "B", 50), *SOUND[2:]]}, "the datum B does not exist yet .* op 10 makes it"),
        ({"route": SOUND[:2]}, "no size leads to B, so collar is never made"),
        ({"route": [BLANK, row(10, "C", None, 82)]}, "say which face C is measured from"),
        ({"route": [*ROUGH, row(15, "B", "C", 50)]}, "op 15 stands after op 20"),
        ({"route": [*SOUND[:5], row(30, "B", "C", None)]}, "no length of the drawing lies between B and C"),
        ({"route": [*SOUND[1:], BLANK]}, "before the first cut"),
    ],
)
def test_a_chart_that_makes_no_sense_is_refused(changes, cause):
    with pytest.raises(chainplan.InputError, match=cause):
        check(merged(shaft(*SOUND), changes))


def test_a_blank_in_two_pieces_is_under_dimensioned():
    part = merged(
        shaft(), {"surfaces": {"D": {"kind": "right-face"}}, "lengths": {"end": {"from": "C", "to": "D", "size": 9}}}
    )
    part["route"] = [row(None, "B", "A", 32, "blank"), row(None, "D", "C", 9, "blank")]
    with pytest.raises(chainplan.InputError, match=r"no size ties C–D \(route\[2\]\) to A–B \(route\[1\]\)"):
        check(part)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"route": [row(None, "B", "A", 32, "blank"), row(10, "C", "A", 80)]}, "it has C, and no size of the blank"),
        ({"surfaces": {"B": {"solid": False}}}, "it has B, and no size of the blank"),
        ({"surfaces": {"C": {"kind": "left-face"}}, "route": GRADED}, "outermost face, but looks inwards"),
        (COATED | {"route": [*SOUND, row(40, "C", "C", "0.3..0.4", "hvof-wc-co")]}, "is a thickness"),
    ],
)
def test_a_blank_or_layer_that_cannot_be_is_refused(changes, cause):
    with pytest.raises(chainplan.InputError, match=cause):
        check(merged(shaft(*SOUND), changes), **FACING)


def test_a_shoulder_cannot_be_cut_beyond_the_end():
    rows = [BLANK, row(10, "C", "A", "80 ±0.1"), row(20, "B", "A", "80 ±0.1"), row(30, "B", "A", "30 ±0.1")]
    assert [(each.where, each.op, each.actual) for each in check(shaft(*rows)).violations] == [("B", 20, -0.2)]


def test_a_groove_must_stay_open_at_every_stage():
    part = GROOVE | {
        "route": [row(10, "D", "A", "60 ±0.1"), row(10, "B", "A", "41 ±0.2"), row(10, "C", "A", "40.3 ±0.2")]
    }
    part["route"] += [row(20, "B", "A", "40 ±0.1"), row(20, "C", "B", "1.1 +0.14")]
    found = [(each.where, each.op, each.actual) for each in check(part).violations]
    assert found == [("C", 10, pytest.approx(40.1 - 41.2)), ("B", 20, 40.1 - 40.1)]


def test_faces_that_the_drawing_lets_cross_are_noted():
    assert (
        "B and C can meet or cross"
        in check(merged(shaft(*SOUND), {"lengths": {"collar": {"size": "79.8 ±0.1"}}})).notes[0]
    )


def test_what_needs_a_bar_s_good_skin_cannot_start_a_face():
    rows = [row(10, *each, "IT12", "rough-turning") for each in ("AC", "CA")] + [
        row(20, "B", "A", "IT8", "finish-grinding")
    ]
    result = chainplan.check(chainplan.load(shaft(*rows) | {"blank": "inch-bar"}))
    assert [(each.rule, each.where) for each in result.violations if each.rule != "length"] == [("sequence", "B")]
    assert result.route[0].size.max - result.route[0].size.min == pytest.approx(2)


@pytest.mark.parametrize("written", ["25..25.1", "3 +22.1/+22"])
def test_a_far_nominal_does_not_make_a_field_easier_to_hold(written):
    """IT12 is 0.1 at 3 mm, but 0.21 at 25 mm."""
    part = stepped("80 ±0.5", "25 ±0.5", row(10, "C", "A", "80 ±0.3"), row(10, "B", "A", written, "rough-turning"))
    assert ("capability", "B") in [(each.rule, each.where) for each in check(part, **FACING).violations]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"route": [row(5, "B", "A", "29 ±0.7", "blank")]}, "it has C, and no size of the blank leads there"),
        (
            {"surfaces": {"B": {"solid": True}}, "route": [BLANK, row(5, "B", "A", "29 ±0.7", "blank")]},
            "B is marked `solid`",
        ),
    ],
)
def test_blank_rows_must_agree_with_the_faces(changes, cause):
    with pytest.raises(chainplan.InputError, match=cause):
        check(merged(shaft(), changes))
