"""The chains solved for their unknown size: the arithmetic that sizing and the route search share.

These only propose sizes. Whether a size passes is always read from the graph.

Everything here is on the diameter and signed, negative for a bore, so that greater always means more material.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from chainplan.model.grid import FAR, Zone
from chainplan.standards.size import Size, Span
from chainplan.standards.units import Length, round_up


class Band(NamedTuple):
    """Where a state can lie. `nominal` is its maximum-material limit."""

    nominal: Length
    tolerance: Length
    runout: Length

    @classmethod
    def of(cls, size: Span, sign: int, runout: Length = 0) -> "Band":
        return cls(size.max if sign > 0 else -size.min, size.width, runout)

    @property
    def upper(self) -> Length:
        return self.nominal + self.runout

    @property
    def lower(self) -> Length:
        return self.nominal - self.tolerance - self.runout

    def size(self, sign: int) -> Size:
        low, high = sorted((sign * self.nominal, sign * (self.nominal - self.tolerance)))
        return Size(low, high, sign * self.nominal)


def least_gap(before_tolerance: Length, runouts: Length, least_stock: Length) -> Length:
    """Return how far a cut's nominal must lie below the one before. `runouts` is the sum of those between them."""
    return 2 * least_stock + before_tolerance + runouts


def greatest_gap(after_tolerance: Length, runouts: Length, max_stock: Length | None) -> Length:
    """Return how far a cut's nominal may lie below the one before."""
    return FAR if max_stock is None else 2 * max_stock - after_tolerance - runouts


def least_material(zones: Sequence[Zone], step: Length, limit: Length) -> Band | None:
    """Return the size with the least material whose least-material limit still reaches `limit`.

    Next to a step of ISO 286 a bore has no size that reaches it exactly, and gets the nearest that leaves more.
    """
    for zone in zones:
        nominal = round_up(max(limit + zone.tolerance, zone.low), step)
        if nominal <= zone.high:
            return Band(nominal, zone.tolerance, 0)
    return None


def grown_by(thickness: Length, growth: Fraction) -> Length:
    """Return what a layer adds to the diameter. Growth is in hundredths, so the division is exact."""
    return 2 * thickness * growth.numerator // growth.denominator


def base_limit(
    final: Band, coated_lower: Length, tolerance: Length, runout: Length, residual: Length, growth: Fraction
) -> Length:
    """Return the greatest nominal of a base over which `residual` stays after the last cut.

    A layer that grows into the base needs less room: part of whatever is applied to reach `coated_lower` sinks.
    """
    room = 2 * residual
    if growth != 1:
        surplus = coated_lower - final.lower + tolerance + 2 * runout
        room = math.ceil(growth * room - (1 - growth) * surplus)
    return final.lower - room - runout


def least_thickness(base: Band, coated_lower: Length, growth: Fraction, step: Length) -> Length:
    """Return the thinnest layer, in whole steps, that brings every base out to `coated_lower`."""
    return round_up(-((base.lower - coated_lower) * growth.denominator // (2 * growth.numerator)), step)
