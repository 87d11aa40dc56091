"""The CP-SAT model: one option for each surface, with shared set-ups, shared stock and linear limits.

This is the only place that imports OR-Tools, and the only one where floats become integers.
"""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import NamedTuple

from ortools.sat.python import cp_model

from chainplan.model.part import Part
from chainplan.planning.deadline import Deadline, OutOfTime
from chainplan.planning.linear import AtMost, Form
from chainplan.planning.operations import Operation
from chainplan.planning.option import Option

_DIGITS = 9
"""A form is scaled to about this many digits, by a power of ten so that round figures stay exact."""
_NOISE = 1e-5


class Solution(NamedTuple):
    chosen: list[Option]
    """One of the options given for each surface."""
    settled: list[Option]
    """The same, with their levers set."""
    bound: float
    """No choice within the limits has a lower objective."""
    proven: bool


class _Variables(NamedTuple):
    option: Option
    is_chosen: cp_model.IntVar
    shift: cp_model.IntVar | None
    extra: cp_model.IntVar | None
    """How far each lever is above its lowest; zero unless the option is chosen, and None if it cannot move."""


class _Scaled(NamedTuple):
    """A form in integers, every coefficient rounded down: offset + expression / scale never exceeds the form."""

    expression: cp_model.LinearExpr
    scale: float
    offset: float
    greatest: int


class Model:
    def __init__(self, part: Part, options: Mapping[str, Sequence[Option]]) -> None:
        self._model = cp_model.CpModel()
        self._surfaces = {name: [self._variables(option) for option in own] for name, own in options.items()}
        for variables in self._surfaces.values():
            self._model.add_exactly_one(each.is_chosen for each in variables)
        self._operations: dict[Operation, cp_model.IntVar] = {}
        self._share_setups()
        self._share_stock(part)

    def _lever(self, is_chosen: cp_model.IntVar, low: int, high: int) -> cp_model.IntVar | None:
        if low == high:
            return None
        lever = self._model.new_int_var(0, high - low, "")
        self._model.add(lever <= (high - low) * is_chosen)
        return lever

    def _variables(self, option: Option) -> _Variables:
        is_chosen, levers, stride = self._model.new_bool_var(""), option.levers, option.layout.stride
        shift, extra = self._lever(is_chosen, *levers.shift), self._lever(is_chosen, *levers.extra)
        lowest, highest = (levers.shift[end] + stride * levers.extra[end] for end in (0, 1))
        depth = (0 if shift is None else shift) + stride * (0 if extra is None else extra)
        if levers.depth[0] > lowest:
            self._model.add(depth >= (levers.depth[0] - lowest) * is_chosen)
        if levers.depth[1] < highest:
            self._model.add(depth <= (levers.depth[1] - lowest) * is_chosen)
        return _Variables(option, is_chosen, shift, extra)

    def _share_setups(self) -> None:
        for variables in self._surfaces.values():
            users: dict[Operation, list[cp_model.IntVar]] = {}
            for each in variables:
                for operation in each.option.operations:
                    users.setdefault(operation, []).append(each.is_chosen)
            for operation in sorted(users):
                if operation not in self._operations:
                    self._operations[operation] = self._model.new_bool_var("")
                self._model.add(cp_model.LinearExpr.sum(users[operation]) <= self._operations[operation])

    def _share_stock(self, part: Part) -> None:
        first_users: dict[Hashable, cp_model.LinearExpr] = {}
        for name, variables in self._surfaces.items():
            for stock in dict.fromkeys(each.option.stock for each in variables if each.option.stock):
                users = cp_model.LinearExpr.sum([each.is_chosen for each in variables if each.option.stock == stock])
                first = first_users.setdefault((part.surfaces[name].kind, stock), users)
                if first is not users:
                    self._model.add(users == first)

    def _scaled(self, form: Form) -> _Scaled:
        offset = form.constant
        weighted = [
            (self._operations[key], weight, 1) for key, weight in form.operations.items() if key in self._operations
        ]
        for variables in self._surfaces.values():
            terms = [form.terms(each.option) for each in variables]
            least = min(term.value for term in terms)
            offset += least
            for each, term in zip(variables, terms, strict=True):
                weighted.append((each.is_chosen, term.value - least, 1))
                levers = (
                    (each.shift, term.shift, each.option.levers.shift),
                    (each.extra, term.extra, each.option.levers.extra),
                )
                weighted += [(lever, slope, high - low) for lever, slope, (low, high) in levers if lever is not None]
        largest = max((abs(weight) * reach for _, weight, reach in weighted), default=0)
        scale = 10.0 ** (_DIGITS - math.ceil(math.log10(max(largest, 1e-12 * abs(offset), 1e-12))))
        weights = [math.floor(weight * scale + _NOISE) for _, weight, _ in weighted]
        expression = cp_model.LinearExpr.weighted_sum([variable for variable, _, _ in weighted], weights)
        greatest = sum(abs(weight) * reach for weight, (_, _, reach) in zip(weights, weighted, strict=True))
        return _Scaled(expression, scale, offset, greatest)

    def require(self, limit: AtMost) -> None:
        """Hold a form to a limit. Rounding never rules out a choice that meets it."""
        expression, scale, offset, greatest = self._scaled(limit.form)
        room = min(max((limit.limit - offset) * scale + 1, -greatest - 1), greatest)
        self._model.add(expression <= math.floor(room))

    def _choices(self, test: Callable[[Option], bool]) -> list[cp_model.IntVar]:
        return [each.is_chosen for variables in self._surfaces.values() for each in variables if test(each.option)]

    def forbid(self, together: Sequence[Option]) -> None:
        """Rule out one combination of these very options."""
        identities = set(map(id, together))
        self._model.add_bool_or([~is_chosen for is_chosen in self._choices(lambda option: id(option) in identities)])

    def minimise(self, form: Form, deadline: Deadline, gap: float = 0, effort: float | None = None) -> Solution | None:
        """Return the best choice, to within `gap`, or None if the limits allow none.

        `effort` caps the search in CP-SAT's deterministic seconds. With it and one worker, a plan that ends before the
        deadline is the same on every run.
        """
        expression, scale, offset, _ = self._scaled(form)
        self._model.minimize(expression)
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        # The model is a tight linear program with few real choices: most preprocessing costs more than it saves.
        solver.parameters.linearization_level = 2
        solver.parameters.add_lp_constraints_lazily = False
        solver.parameters.max_presolve_iterations = 1
        solver.parameters.presolve_inclusion_work_limit = 0
        solver.parameters.find_big_linear_overlap = False
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
        solver.parameters.use_sat_inprocessing = False
        solver.parameters.catch_sigint_signal = False
        solver.parameters.absolute_gap_limit = gap * scale
        solver.parameters.max_time_in_seconds = deadline.left()
        if effort is not None:
            solver.parameters.max_deterministic_time = effort
        status = solver.solve(self._model)
        if status == cp_model.INFEASIBLE:
            return None
        if status == cp_model.UNKNOWN:
            raise OutOfTime
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(f"CP-SAT refused the model: {self._model.validate()}")
        chosen = [next(each for each in own if solver.boolean_value(each.is_chosen)) for own in self._surfaces.values()]

        def position(lever: cp_model.IntVar | None, limits: tuple[int, int]) -> int:
            return limits[0] + (0 if lever is None else solver.value(lever))

        return Solution(
            [each.option for each in chosen],
            [
                option.at(position(shift, option.levers.shift), position(extra, option.levers.extra))
                for option, _, shift, extra in chosen
            ],
            offset + solver.best_objective_bound / scale,
            status == cp_model.OPTIMAL,
        )
