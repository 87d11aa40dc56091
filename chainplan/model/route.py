"""A route as the engine sees it: rows joined with the shop's figures."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from typing import TypeVar

from chainplan.model.part import BLANK
from chainplan.model.shop import Blank, Method, Process
from chainplan.standards.size import Size
from chainplan.standards.units import Length

T = TypeVar("T")


class Role(Enum):
    BLANK = auto()
    CUT = auto()
    COAT = auto()
    TREAT = auto()


@dataclass(frozen=True, slots=True)
class Step:
    """One surface in one operation. It is sized once it has a `size`, or a `thickness` if it coats by scheme a."""

    role: Role
    surface: str
    method: str | None
    op: int | None = None
    row: int | None = None
    """Its index in the part file's route, if it is written there."""
    size: Size | None = None
    thickness: Size | None = None
    grade: str | None = None
    runout: Length | None = None
    """None if the state stays on the axis of the one before."""
    roughness: Length | None = None
    defect_layer: Length = 0
    min_stock: Length | None = None
    max_stock: Length | None = None
    growth: Fraction = Fraction(1)
    datum: str | None = None
    """The face that a face's size is measured from."""

    @property
    def least_stock_left(self) -> Length:
        """What the next cut must remove to clean this state up: Rz plus the defect layer."""
        return (self.roughness or 0) + self.defect_layer

    def least_stock(self, before: "Step") -> Length:
        return before.least_stock_left if self.min_stock is None else self.min_stock

    @property
    def is_sized(self) -> bool:
        """A treatment needs no size."""
        return bool(self.size or self.thickness) or self.role is Role.TREAT

    @property
    def label(self) -> str:
        """The step as a message names it, such as `op 20 finish-turning`."""
        if self.role is Role.BLANK:
            return "the blank"
        return operation_label(self.op, self.method) or "the cut"


def operation_label(op: int | None, method: str | None) -> str:
    return f"{'' if op is None else f'op {op}'} {method or ''}".strip()


def blank_step(surface: str, blank: Blank | None) -> Step:
    if blank is None:
        return Step(Role.BLANK, surface, BLANK, runout=0)
    return Step(
        Role.BLANK,
        surface,
        BLANK,
        grade=blank.tolerance if isinstance(blank.tolerance, str) else None,
        runout=blank.runout,
        roughness=blank.roughness,
        defect_layer=blank.defect_layer,
    )


def cut_step(surface: str, name: str, method: Method) -> Step:
    return Step(
        Role.CUT,
        surface,
        name,
        runout=method.runout,
        roughness=method.roughness,
        defect_layer=method.defect_layer,
        max_stock=method.max_stock,
    )


def face_blank_step(face: str, blank: Blank | None) -> Step:
    step = blank_step(face, blank)
    if blank is None:
        return replace(step, runout=None)
    grade = None if blank.length_tolerance else step.grade
    return replace(step, grade=grade, runout=blank.face_runout, roughness=blank.face_roughness or blank.roughness)


def face_cut_step(face: str, name: str, method: Method) -> Step:
    return replace(cut_step(face, name, method), runout=method.face_runout)


def coat_step(surface: str, name: str, process: Process, base_roughness: Length | None, *, by_size: bool) -> Step:
    """Make a coating step: scheme b if `by_size`, else scheme a, whose state keeps the base's runout."""
    return Step(
        Role.COAT,
        surface,
        name,
        runout=process.runout if by_size else None,
        roughness=process.roughness_over(base_roughness),
        defect_layer=process.defect_layer,
        growth=process.growth,
    )


def by_surface(steps: Iterable[Step]) -> dict[str, list[Step]]:
    surfaces: dict[str, list[Step]] = {}
    for step in steps:
        surfaces.setdefault(step.surface, []).append(step)
    return surfaces


def states_of(steps: Iterable[Step]) -> list[Step]:
    """Keep the steps that make a new state of the surface."""
    return [step for step in steps if step.role is not Role.TREAT]


def runouts_of(states: Sequence[Step]) -> list[Length]:
    """Return each state's runout, its own or inherited."""
    runouts = [0]
    for state in states:
        runouts.append(runouts[-1] if state.runout is None else state.runout)
    return runouts[1:]


def coat_index(states: Sequence[Step]) -> int | None:
    return next((index for index, state in enumerate(states) if state.role is Role.COAT), None)


def in_order_of(steps: Iterable[Step], surfaces: Mapping[str, Iterable[T]]) -> list[T]:
    """Undo `by_surface`: put one item per step back in the order of `steps`."""
    items = {name: iter(own) for name, own in surfaces.items()}
    return [next(items[step.surface]) for step in steps]
