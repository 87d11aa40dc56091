"""Volumes and areas of the elements of a body. Sizes are in mm, in the order of `SHAPE_SIZES`."""

import math
from collections.abc import Sequence

from chainplan.mass.polynomial import Polynomial
from chainplan.model.part import Shape


def volume(shape: Shape, sizes: Sequence[Polynomial]) -> Polynomial:
    """Return the volume in mm³. A cone is a frustum: π L (D² + D d + d²) / 12.

    >>> round(volume("cone", [Polynomial.constant(size) for size in (2, 0, 3)]).at({}) / math.pi, 9)
    1.0
    """
    match shape, sizes:
        case "cylinder", (diameter, length):
            return diameter * diameter * length * (math.pi / 4)
        case "sphere", (diameter,):
            return diameter * diameter * diameter * (math.pi / 6)
        case "cone", (start, end, length):
            return (start * start + start * end + end * end) * length * (math.pi / 12)
        case _:
            return math.prod(sizes, start=Polynomial.constant(1))


def areas(shape: Shape, sizes: Sequence[float]) -> tuple[float, float]:
    """Return the area of the round side and of the flat faces, in mm². A wall has two faces and no edge."""
    match shape, sizes:
        case "cylinder", (diameter, length):
            return math.pi * diameter * length, math.pi * diameter**2 / 2
        case "sphere", (diameter,):
            return math.pi * diameter**2, 0
        case "cone", (start, end, length):
            slant = math.hypot(length, (start - end) / 2)
            return math.pi * (start + end) / 2 * slant, math.pi * (start**2 + end**2) / 4
        case "block", (length, width, height):
            return 0, 2 * (length * width + width * height + height * length)
        case _:
            return 0, 2 * sizes[0]
