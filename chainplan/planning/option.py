"""One way to make one surface, with the room that it has to move.

Two levers move a route without changing its methods or grades. `shift` moves all of it into the material by whole
size steps, and so places the last cut inside the drawing's field. `extra` thickens the coating by sinking the base.
Sizes and cost are linear in both.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from typing import NamedTuple

from chainplan.chains.bands import Band, grown_by
from chainplan.model.job import Job
from chainplan.model.part import BLANK
from chainplan.model.route import Role, Step, coat_step
from chainplan.planning.operations import Operation, ShopOrder
from chainplan.planning.passes import Passes
from chainplan.standards.size import Size
from chainplan.standards.units import Length


class Layout(NamedTuple):
    """Where a surface's finished size, base and layer lie with both levers at zero. On a bare surface the base is
    the finished size."""

    final: Band
    base: Band
    roughness: Length
    narrowed: bool = False
    """Whether the last cut holds less than the drawing's field."""
    coated: Band | None = None
    thickness: Size | None = None
    residual: Length = 0
    applied: Length = 0
    """The greatest thicknesses, doubled."""
    stride: int = 1
    """The size steps by which each `extra` sinks the base."""
    thickening: Length = 0
    """What each `extra` adds to the doubled thicknesses."""
    growth: Fraction = Fraction(1)


class Levers(NamedTuple):
    """Inclusive ranges of `shift`, of `extra`, and of the base's depth, shift + stride × extra."""

    shift: tuple[int, int]
    extra: tuple[int, int]
    depth: tuple[int, int]

    def tightened(self, stride: int) -> "Levers | None":
        """Drop what the ranges rule out among themselves. Return None if nothing is left."""
        (shift_low, shift_high), (extra_low, extra_high), (depth_low, depth_high) = self
        extra_low = max(extra_low, -((shift_high - depth_low) // stride))
        extra_high = min(extra_high, (depth_high - shift_low) // stride)
        shift_low = max(shift_low, depth_low - stride * extra_high)
        shift_high = min(shift_high, depth_high - stride * extra_low)
        if extra_low > extra_high or shift_low > shift_high or depth_low > depth_high:
            return None
        depth = max(depth_low, shift_low + stride * extra_low), min(depth_high, shift_high + stride * extra_high)
        return Levers((shift_low, shift_high), (extra_low, extra_high), depth)

    def contains(self, other: "Levers") -> bool:
        return all(mine[0] <= theirs[0] and theirs[1] <= mine[1] for mine, theirs in zip(self, other, strict=True))


class Option(NamedTuple):
    surface: str
    stock: Size | None
    """The bar or tube size that the other surfaces of its kind must then share."""
    layout: Layout
    head: Passes
    """From the blank to the base."""
    tail: Passes | None
    """The cuts on the coating."""
    operations: frozenset[Operation]
    levers: Levers
    cost: float
    shift_cost: float
    extra_cost: float

    def cost_at(self, shift: int, extra: int) -> float:
        """Return the cost without set-ups."""
        return self.cost + self.shift_cost * shift + self.extra_cost * extra

    def at(self, shift: int, extra: int) -> "Option":
        depth = shift + self.layout.stride * extra
        return self._replace(levers=Levers((shift, shift), (extra, extra), (depth, depth)))

    @property
    def position(self) -> tuple[int, int]:
        """The cheapest setting of the levers: the thinnest coating, then the least shift."""
        extra = self.levers.extra[0]
        return max(self.levers.shift[0], self.levers.depth[0] - self.layout.stride * extra), extra

    @property
    def thickest_layer(self) -> Length:
        """The greatest applied thickness, with the levers at their cheapest."""
        return (self.layout.applied + self.layout.thickening * self.levers.extra[0]) // 2

    @property
    def is_settled(self) -> bool:
        return self.levers.shift[0] == self.levers.shift[1] and self.levers.extra[0] == self.levers.extra[1]

    @property
    def cuts(self) -> int:
        return len(self.head.cuts) + (len(self.tail.cuts) if self.tail else 0)

    @property
    def keeps_blank(self) -> bool:
        """Whether the part's own material is left as the blank has it."""
        return self.head.cuts[-1].cut.method == BLANK

    def extremes(self) -> tuple[tuple[Length, Length], ...]:
        """Return the corners of what the route can make: signed pairs of finished and substrate diameter."""
        final, base, thickness = self.layout.final, self.layout.base, self.layout.thickness
        bases = base.nominal, base.nominal - base.tolerance
        if thickness is None and self.tail is None:
            return tuple((size, size) for size in bases)
        faces = final.nominal, final.nominal - final.tolerance
        if thickness is None:
            return tuple(product(faces, bases))
        # Each end of the layer's range, doubled, with the part of it that stands above the base.
        ends = [(2 * end, grown_by(end, self.layout.growth)) for end in (thickness.min, thickness.max)]
        if self.tail is None:
            return tuple((size + grown, size + grown - whole) for size in bases for whole, grown in ends)
        return tuple(product(faces, [size + grown - whole for size, (whole, grown) in zip(bases, ends, strict=True)]))

    def halves(self) -> Iterator["Option"]:
        """Split the room into up to four parts."""

        def split(low: int, high: int) -> list[tuple[int, int]]:
            return [(low, (low + high) // 2), ((low + high) // 2 + 1, high)]

        for shift in split(*self.levers.shift):
            for extra in split(*self.levers.extra):
                if levers := Levers(shift, extra, self.levers.depth).tightened(self.layout.stride):
                    yield self._replace(levers=levers)

    def strips(self) -> Iterator["Option"]:
        """Split the room into up to four parts, across its longer side. A settled option stays the same object."""
        key, (low, high) = max(
            zip(("shift", "extra"), self.levers, strict=False), key=lambda own: own[1][1] - own[1][0]
        )
        for start, stop in pairwise(sorted({low + (high + 1 - low) * part // 4 for part in range(5)})):
            if levers := self.levers._replace(**{key: (start, stop - 1)}).tightened(self.layout.stride):
                yield self if levers == self.levers else self._replace(levers=levers)


def _sized(job: Job, name: str, passes: Passes, root: Length) -> Iterator[tuple[Operation, Step]]:
    surface = job.part.surfaces[name]
    for placed in passes.cuts:
        size = placed.cut.step.size or placed.cut.band(placed.nominal(root)).size(surface.sign)
        as_drawn = size.same_limits(surface.size) and not placed.cut.step.size
        yield (
            placed.operation,
            replace(placed.cut.step, size=surface.size if as_drawn else size, grade=placed.cut.grade),
        )


def _coating(job: Job, order: ShopOrder, option: Option, moved: Length, extra: int) -> Iterator[tuple[Operation, Step]]:
    name, layout, layer = option.surface, option.layout, job.layer(option.surface)
    if layer is None:
        return
    base_roughness = option.head.cuts[-1].cut.step.roughness
    coat = coat_step(name, layer.drawn.process, layer.process, base_roughness, by_size=layout.coated is not None)
    if layout.coated:
        coated = layout.coated._replace(nominal=layout.coated.nominal - moved)
        coat = replace(coat, size=coated.size(job.part.surfaces[name].sign))
    elif layout.thickness:
        added = extra * layout.thickening // 2
        coat = replace(coat, thickness=Size.between(layout.thickness.min + added, layout.thickness.max + added))
    for operation in order.coating(layer.drawn.process):
        yield operation, coat if operation.method == coat.method else Step(Role.TREAT, name, operation.method)


def steps_of(job: Job, order: ShopOrder, option: Option) -> Iterator[tuple[Operation, Step]]:
    """Yield an option's sized steps in working order, with its levers at their cheapest."""
    (shift, extra), layout, step = option.position, option.layout, job.grid.step
    yield from _sized(job, option.surface, option.head, layout.base.nominal - (shift + layout.stride * extra) * step)
    yield from _coating(job, order, option, shift * step, extra)
    if option.tail:
        yield from _sized(job, option.surface, option.tail, layout.final.nominal - shift * step)
