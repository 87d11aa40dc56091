"""What `equations` answers: each surface's chains, worked out. All numbers are in mm."""

from collections.abc import Mapping
from typing import Literal

from chainplan.model.part import Kind, Scheme
from chainplan.model.result import Answer, Range, Result, Window


class Formula(Answer):
    text: str
    latex: str


class Worked(Answer):
    """name = symbols = numbers = value."""

    name: Formula
    symbols: Formula
    numbers: Formula
    value: float


class State(Answer):
    """A state of the surface. Its number is the index of its symbols: d1, ρ1, W1."""

    number: int
    op: int | None
    method: str | None
    size: Range
    runout: float
    thickness: Range | None
    """Set if the operation holds this, and the size results."""


class ClosingLink(Answer):
    closes: Literal["stock", "applied-thickness", "residual-thickness", "size"]
    state: int
    name: Formula
    equation: Formula
    least: Worked
    greatest: Worked
    required_min: float | None
    required_max: float | None


class Condition(Answer):
    """needed ≤ available. A negative margin means that no sizes can make the route work."""

    needed: Worked
    available: Worked
    margin: float


class SchemeOutcome(Answer):
    """The same base and cuts, with the coating operation sized under one scheme."""

    size: Range
    applied: Range
    first_stock: Range
    broken_rules: tuple[str, ...]


class SurfaceEquations(Answer):
    kind: Kind
    scheme: Scheme | None
    states: tuple[State, ...]
    chains: tuple[ClosingLink, ...]
    base_budget: Condition | None = None
    route_fits: Condition | None = None
    window: Window | None = None
    schemes: Mapping[Scheme, SchemeOutcome] = {}
    scheme_differences: tuple[Worked, ...] = ()


class Equations(Result):
    """The result of checking or planning the route, with the equations behind it."""

    planned: bool
    equations: Mapping[str, SurfaceEquations]
