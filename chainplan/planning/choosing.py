"""Choosing one option for each surface. The solver proposes, and the judge has the last word."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from chainplan.checking.judge import Judgement, judge
from chainplan.mass.body import Body
from chainplan.mass.limits import TOLERANCE
from chainplan.model.job import Job
from chainplan.model.result import Side
from chainplan.planning.candidates import Options
from chainplan.planning.deadline import Deadline, OutOfTime
from chainplan.planning.linear import AtMost, Form, Terms
from chainplan.planning.mass_forms import MassForms
from chainplan.planning.operations import ShopOrder, numbered
from chainplan.planning.option import Option, steps_of
from chainplan.planning.passes import COST_NOISE
from chainplan.planning.solver import Model, Solution
from chainplan.standards.units import MICRON, to_float

SIDES: tuple[Side, Side] = ("min", "max")
_COST_GAP = 1e-4
"""Where moving a size by one step changes the cost, a plan within this share of the bound counts as proven."""
_EXACT_GAP = 1e-7
"""Elsewhere the proof is exact, but for the rounding of costs to the solver's integers."""
_MASS_GAP = 1e-6
_REACH_ROUNDS = 25
_TIE_EFFORT = 0.3


class Proposal(NamedTuple):
    settled: Sequence[Option]
    judgement: Judgement
    cost: float

    def signed_mass(self, side: Side) -> float:
        """Return the greatest mass, or minus the least, so that less is better."""
        band = self.judgement.mass
        assert band is not None
        return band.max if side == "max" else -band.min

    def meets(self, sides: Sequence[Side]) -> bool:
        """Whether the judge passes it, leaving out the mass limits not in `sides`."""
        return all(each.rule == "mass" and each.side not in sides for each in self.judgement.violations)


class Chooser:
    def __init__(self, job: Job, order: ShopOrder, options: Options, deadline: Deadline) -> None:
        self.job, self.order, self.deadline = job, order, deadline
        self.options = {name: list(own) for name, own in options.items()}
        self.best: Proposal | None = None
        self.bound = 0.0
        movable = (option for option in self._all_options() if not option.is_settled)
        self._gap = _COST_GAP if any(option.shift_cost or option.extra_cost for option in movable) else _EXACT_GAP
        self._masses: list[MassForms] = []
        self._rejected: list[tuple[Sequence[Option], Proposal]] = []

    def _all_options(self) -> Iterator[Option]:
        return (option for own in self.options.values() for option in own)

    def _propose(self, settled: Sequence[Option]) -> Proposal:
        steps = numbered(pair for option in settled for pair in steps_of(self.job, self.order, option))
        judgement = judge(self.job, steps)
        return Proposal(settled, judgement, judgement.cost)

    def weigh_near(self, proposal: Proposal) -> None:
        """Bound the mass on both sides, most tightly near a proposal."""
        band, body = proposal.judgement.mass, Body(self.job)
        assert band is not None
        for side, sizes in zip(SIDES, (band.lightest, band.heaviest), strict=True):
            known = (forms for forms in self._masses if forms.side == side and forms.is_separable)
            if not any(forms.sizes.items() <= sizes.items() for forms in known):
                self._masses.append(MassForms(body, side, sizes, proposal.settled, self._all_options()))

    def _model(self, sides: Sequence[Side], *, cautious: bool) -> Model:
        model, limits = Model(self.job.part, self.options), self.job.part.mass_limits
        for side in sides if limits else ():
            assert limits is not None
            limit = to_float(limits.max) * (1 + TOLERANCE) if side == "max" else -to_float(limits.min) * (1 - TOLERANCE)
            known = [forms for forms in self._masses if forms.side == side]
            for forms in known:
                model.require(AtMost(forms.form(cautious=cautious and forms is known[-1]), limit))
        for chosen, proposal in self._rejected:
            if not proposal.meets(sides):
                model.forbid(chosen)
        return model

    def _refine(self, solution: Solution, proposal: Proposal) -> None:
        """Tighten the model where it promised more than the judge found."""
        if all(option.is_settled for option in solution.chosen):
            self._rejected.append((solution.chosen, proposal))
        for option in solution.chosen:
            if not option.is_settled:
                own = self.options[option.surface]
                own[:] = [other for other in own if other is not option] + list(option.halves())
        if self._masses:
            self.weigh_near(proposal)

    def _cost(self) -> Form:
        def terms(option: Option) -> Terms:
            lowest = option.cost_at(option.levers.shift[0], option.levers.extra[0])
            return Terms(lowest, option.shift_cost, option.extra_cost)

        operations = {operation for option in self._all_options() for operation in option.operations}
        return Form(terms, {operation: self.order.setup_cost([operation]) for operation in sorted(operations)})

    @property
    def is_proven(self) -> bool:
        return self.best is not None and self.best.cost - self.bound <= self._gap * self.best.cost

    @property
    def least_cost(self) -> float:
        """The bound, without the solver's rounding noise."""
        is_exact = self.best is not None and self.best.cost - self.bound <= _EXACT_GAP * self.best.cost
        return self.best.cost if self.best and is_exact else self.bound

    def _offer(self, solution: Solution, sides: Sequence[Side]) -> Proposal:
        proposal = self._propose(solution.settled)
        if proposal.meets(sides) and (self.best is None or proposal.cost < self.best.cost):
            self.best = proposal
        return proposal

    def find_cheapest(self, sides: Sequence[Side]) -> None:
        """Set `best` and `bound`, holding the mass limits in `sides`. `best` stays None if no plan meets them.

        On OutOfTime both hold what had been found.
        """
        while not self.is_proven:
            gap = self._gap * self.bound / 2
            model = self._model(sides, cautious=False)
            to_beat = self.best.cost * (1 - 0.99 * self._gap) if self.best else self.bound
            if self.best:
                model.require(AtMost(self._cost(), to_beat))
            solution = model.minimise(self._cost(), self.deadline, gap)
            if solution is None:
                self.bound = to_beat
                return
            self.bound = max(self.bound, solution.bound)
            proposal = self._offer(solution, sides)
            if not solution.proven:
                raise OutOfTime
            if proposal.meets(sides):
                return
            self._refine(solution, proposal)
            if sides and (safe := self._model(sides, cautious=True).minimise(self._cost(), self.deadline, gap)):
                self._offer(safe, sides)

    def _improve(self, form: Form, kept: Sequence[AtMost], sides: Sequence[Side]) -> None:
        """Minimise a form among the plans that cost no more than the best."""
        assert self.best is not None
        ceiling = self.best.cost * (1 + COST_NOISE)
        for cautious in (False, True):
            model = self._model(sides, cautious=cautious)
            for limit in (AtMost(self._cost(), ceiling), *kept):
                model.require(limit)
            solution = model.minimise(form, self.deadline, effort=_TIE_EFFORT)
            if solution is None:
                return
            proposal = self._propose(solution.settled)
            if proposal.meets(sides):
                if proposal.cost <= ceiling and _value(form, proposal) < _value(form, self.best):
                    self.best = proposal
                return

    def break_ties(self, sides: Sequence[Side]) -> None:
        """Among equal costs prefer the drawing's own fields, thinner coatings, fewer operations, fewer cuts, and
        sizes nearer the drawing's maximum-material limit, in that order. It stops early rather than take long."""
        if self.best is None or all(len(own) == 1 and own[0].is_settled for own in self.options.values()):
            return
        forms = (
            Form(lambda option: Terms(option.layout.narrowed)),
            Form(_thickness),
            Form(lambda option: Terms(0), dict.fromkeys(self._cost().operations, 1)),
            Form(lambda option: Terms(option.cuts)),
            Form(lambda option: Terms(option.levers.shift[0], 1)),
        )
        kept: list[AtMost] = []
        for form in forms:
            if _value(form, self.best) > _least_value(form, self.options):
                with suppress(OutOfTime):
                    self._improve(form, kept, sides)
            kept.append(AtMost(form, _value(form, self.best) + 1e-6))

    def _reach_further(self, side: Side, holding: Sequence[Side], best: Proposal) -> tuple[Proposal, bool]:
        """Solve once more for the best mass on one side. Also say whether none can be better."""
        goal = [forms for forms in self._masses if forms.side == side][-1].form(cautious=False)
        gap = _MASS_GAP * abs(best.signed_mass(side))
        model = self._model(holding, cautious=False)
        for chosen, _ in self._rejected:
            model.forbid(chosen)
        solution = model.minimise(goal, self.deadline, gap / 2)
        seen = [proposal for _, proposal in self._rejected] + ([self._propose(solution.settled)] if solution else [])
        best = min([best, *(each for each in seen if each.meets(holding))], key=lambda each: each.signed_mass(side))
        if solution is None or best.signed_mass(side) - solution.bound <= gap:
            return best, True
        self._refine(solution, seen[-1])
        return best, False

    def reach(self, side: Side, start: Proposal, holding: Sequence[Side] = ()) -> tuple[Proposal, bool]:
        """Return the plan whose mass is best on one side, at any cost, and whether that is proven."""
        best, proven = start, False
        with suppress(OutOfTime):
            for _ in range(_REACH_ROUNDS):
                best, proven = self._reach_further(side, holding, best)
                if proven:
                    break
        return best, proven


def _thickness(option: Option) -> Terms:
    return Terms(option.thickest_layer / MICRON, 0, option.layout.thickening / 2 / MICRON)


def _value(form: Form, proposal: Proposal) -> float:
    operations = {operation for option in proposal.settled for operation in option.operations}
    own = sum(form.terms(option).value for option in proposal.settled)
    return own + sum(form.operations.get(operation, 0) for operation in operations)


def _least_value(form: Form, options: Options) -> float:
    certain = [frozenset.intersection(*(option.operations for option in own)) for own in options.values()]
    own = sum(min(form.terms(option).value for option in own) for own in options.values())
    return own + sum(form.operations.get(operation, 0) for operation in frozenset().union(*certain))
