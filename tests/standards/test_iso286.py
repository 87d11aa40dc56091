import math
from itertools import pairwise

import pytest

from chainplan.standards import iso286
from chainplan.standards.units import MICRON, MM

BOUNDS = [
    3,
    6,
    10,
    14,
    18,
    24,
    30,
    40,
    50,
    65,
    80,
    100,
    120,
    140,
    160,
    180,
    200,
    225,
    250,
    280,
    315,
    355,
    400,
    450,
    500,
]
BOUNDS += [560, 630, 710, 800, 900, 1000, 1120, 1250, 1400, 1600, 1800, 2000, 2240, 2500, 2800, 3150]
NUMBERS = [grade[2:] for grade in iso286.GRADES]


def deviations(size, letters, number):
    """(upper, lower) in µm, or None where the class is not defined."""
    nominal = round(size * MM)
    try:
        limits = iso286.limits(nominal, letters, str(number))
    except ValueError:
        return None
    return (limits.max - nominal) / MICRON, (limits.min - nominal) / MICRON


def it(number, size):
    value = iso286.tolerance(f"IT{number}", size * MM)
    return None if value is None else value / MICRON


@pytest.mark.parametrize(
    ("size", "letters", "number", "expected"),
    [  # as printed in ISO 286-2
        (50, "h", 6, (0, -16)),
        (25, "H", 7, (21, 0)),
        (20, "e", 8, (-40, -73)),
        (25, "js", 7, (10.5, -10.5)),
        (25, "k", 6, (15, 2)),
        (25, "k", 8, (33, 0)),
        (70, "f", 7, (-30, -60)),
        (40, "j", 6, (11, -5)),
        (40, "J", 7, (14, -11)),
        (40, "K", 7, (7, -18)),
        (40, "M", 7, (0, -25)),
        (40, "N", 7, (-8, -33)),
        (8, "N", 9, (0, -36)),
        (2, "N", 9, (-4, -29)),
        (40, "P", 7, (-17, -42)),
        (40, "P", 9, (-26, -88)),
        (100, "s", 6, (93, 71)),
        (36, "U", 6, (-55, -71)),
        (300, "M", 6, (-9, -41)),
        (600, "H", 7, (70, 0)),
        (600, "N", 7, (-44, -114)),
        (3150, "h", 18, (0, -33000)),
        (2, "h", "01", (0, -0.3)),
    ],
)
def test_published_limits(size, letters, number, expected):
    assert deviations(size, letters, number) == expected


def test_every_class_is_as_wide_as_its_grade():
    widths = [
        (round(found[0] - found[1], 6), it(number, size))
        for size in BOUNDS
        for number in NUMBERS
        for letter in iso286.SHAFT_LETTERS
        for found in (deviations(size, letter, number), deviations(size, letter.upper(), number))
        if found
    ]
    assert len(widths) > 25_000
    assert all(width == grade for width, grade in widths)


def test_tolerances_grow_with_grade_and_never_shrink_with_size():
    for size in BOUNDS:
        assert all(a < b for a, b in pairwise(filter(None, (it(number, size) for number in NUMBERS))))
    for number in NUMBERS:
        assert all(a <= b for a, b in pairwise(filter(None, (it(number, size) for size in BOUNDS))))


def test_five_grades_make_a_factor_of_ten():
    assert all(it(number + 5, size) == 10 * it(number, size) for number in range(7, 14) for size in BOUNDS)


@pytest.mark.parametrize(("number", "units"), [(6, 10), (7, 16), (8, 25), (9, 40), (10, 64), (11, 100)])
def test_tolerances_follow_the_standard_tolerance_unit(number, units):
    for over, upto, tolerance in iso286.size_steps(f"IT{number}")[1:]:
        mean = math.sqrt(over * upto) / MM
        unit = 0.45 * mean ** (1 / 3) + 0.001 * mean if mean < 500 else 0.004 * mean + 2.1
        assert tolerance / MICRON == pytest.approx(units * unit, rel=0.1 if upto <= 6 * MM else 0.05)


def test_deviations_move_away_from_zero_with_size_and_rise_with_the_letter():
    letters = [letter for letter in iso286.SHAFT_LETTERS if letter not in ("j", "js", "k")]

    def fundamental(size, letter):
        found = deviations(size, letter, 7)
        return None if found is None else found[letter > "h"]

    for letter in letters:
        row = [abs(value) for size in BOUNDS if (value := fundamental(size, letter)) is not None]
        assert row == sorted(row), letter
    for size in BOUNDS:
        column = [value for letter in letters if (value := fundamental(size, letter)) is not None]
        assert all(a < b for a, b in pairwise(column)), size


@pytest.mark.parametrize("letter", [letter for letter in iso286.SHAFT_LETTERS if letter not in ("j", "k", "n")])
def test_a_coarse_hole_mirrors_its_shaft(letter):
    for size in BOUNDS:
        shaft = deviations(size, letter, 9)
        assert deviations(size, letter.upper(), 9) == (shaft and (-shaft[1], -shaft[0]))


@pytest.mark.parametrize("letter", ["k", "m", "n", "p", "r", "s", "u", "x", "zc"])
def test_the_delta_rule_gives_the_same_fit_on_either_basis(letter):
    """That is what the rule is for: P7/h6 has the clearances of H7/p6."""
    for size in BOUNDS[1:25]:
        hole, shaft = deviations(size, letter.upper(), 7), deviations(size, letter, 6)
        assert hole[0] + it(6, size) == it(7, size) - shaft[1]


@pytest.mark.parametrize(
    ("size", "letters", "number"),
    [(20, "t", 6), (600, "a", 11), (60, "cd", 8), (600, "h", 0), (1, "h", 14), (1, "a", 9), (10, "j", 9), (10, "K", 9)],
)
def test_classes_that_the_standard_leaves_out_are_refused(size, letters, number):
    with pytest.raises(ValueError, match="does not define"):
        iso286.limits(size * MM, letters, str(number))
