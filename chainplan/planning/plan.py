"""`plan`: the cheapest route that meets every limit, or the reason why there is none."""

from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR
from typing import NamedTuple

from chainplan.checking.judge import Judgement, judge
from chainplan.checking.mass_rule import complaint
from chainplan.checking.notes import notes
from chainplan.checking.results import bare_result, money, result_of
from chainplan.checking.rounding import round_sizes
from chainplan.errors import InputError, Problem
from chainplan.mass.body import Body
from chainplan.model.job import Job
from chainplan.model.part import BLANK
from chainplan.model.result import Result, Side, Violation
from chainplan.model.route import Role, by_surface, in_order_of
from chainplan.planning.candidates import Candidates
from chainplan.planning.choosing import SIDES, Chooser, Proposal
from chainplan.planning.deadline import Deadline, OutOfTime
from chainplan.planning.explain.limits import surface_conflicts
from chainplan.standards.printing import mass_text
from chainplan.standards.units import to_float


class Plan(NamedTuple):
    result: Result
    judgement: Judgement | None = None


def _mass_violation(job: Job, side: Side, proposal: Proposal, proven: bool, condition: str = "") -> Violation:
    band, limits = proposal.judgement.mass, job.part.mass_limits
    assert band is not None
    assert limits is not None
    limit, actual = (limits.min, band.min) if side == "min" else (limits.max, band.max)
    message = (
        f"mass: no route meets it. On the best{'' if proven else ' one found'}{condition} the part can weigh "
        f"{complaint(side, limit, actual)}. That route gives {mass_text(band.min, ROUND_FLOOR)} to "
        f"{mass_text(band.max, ROUND_CEILING)}: allow that, or narrow or move the sizes in the body."
    )
    return Violation(rule="mass", where="mass", side=side, limit=to_float(limit), actual=actual, message=message)


def _mass_conflicts(job: Job, chooser: Chooser, start: Proposal) -> list[Violation]:
    reached = {side: chooser.reach(side, start) for side in SIDES}
    if alone := [_mass_violation(job, side, *found) for side, found in reached.items() if not found[0].meets([side])]:
        return alone
    found = chooser.reach("min", reached["max"][0], holding=["max"])
    return [_mass_violation(job, "min", *found, " that is never too heavy,")]


def _in_round_numbers(job: Job, candidates: Candidates, best: Proposal) -> Judgement:
    steps = best.judgement.steps
    routes = by_surface(steps)
    fixed = {option.surface for option in best.settled if option.stock or candidates.starts[option.surface].size}
    open_steps = {
        name: [index for index, step in enumerate(own) if not (step.role is Role.BLANK and name in fixed)]
        for name, own in routes.items()
    }
    rounded = judge(job, in_order_of(steps, round_sizes(job, routes, open_steps)))
    return best.judgement if rounded.violations else rounded


def _found(job: Job, candidates: Candidates, chooser: Chooser, best: Proposal) -> Plan:
    judgement = _in_round_numbers(job, candidates, best)
    result = result_of(
        judgement,
        optimal=chooser.is_proven,
        bound=money(min(chooser.least_cost, judgement.cost)),
        rounding_cost=money(judgement.cost - best.cost),
    )
    if any(row.method != BLANK or row.size is None for row in job.part.route):
        note = "The file's route is replaced. Only its sized blank rows were kept."
        result = result.model_copy(update={"notes": (*result.notes, note)})
    return Plan(result, judgement)


def _undecided(job: Job, bound: float | None) -> Plan:
    note = "The time limit came before a route was found or ruled out. Raise it with --time-limit."
    return Plan(
        bare_result(job, "undecided", optimal=False, bound=bound and money(bound), notes=(*notes(job, None), note))
    )


def _infeasible(job: Job, conflicts: Iterable[Violation]) -> Plan:
    violations, found_notes = [], notes(job, None)
    try:
        for violation in conflicts:
            violations.append(violation)
    except OutOfTime:
        found_notes += ("No route exists, but the time limit came before every reason was found.",)
    return Plan(bare_result(job, "infeasible", optimal=False, violations=violations, notes=found_notes))


def plan_route(job: Job, time_limit: float) -> Plan:
    """Plan without the mass limit first: that is quick, mostly enough, and otherwise gives a bound."""
    if not time_limit >= 0:
        raise InputError(Problem(None, None, "time limit", f"expected zero or more seconds, not {time_limit}"))
    if not job.part.surfaces and not job.part.body:
        raise job.part.origin.error((), "there are no surfaces, so nothing to plan")
    deadline = Deadline(time_limit)
    candidates = Candidates(job, deadline)
    chooser = None
    try:
        options = candidates.options()
        if not all(options.values()):
            return _infeasible(job, surface_conflicts(candidates, options))
        chooser = Chooser(job, candidates.order, options, deadline)
        chooser.find_cheapest(())
        chooser.break_ties(())
        unweighed, bound = chooser.best, chooser.bound
        if unweighed is None:
            raise RuntimeError("the judge refused every route that the search found")
        if not unweighed.meets(SIDES):
            chooser = Chooser(job, candidates.order, candidates.options(Body(job).surfaces), deadline)
            chooser.bound = bound
            chooser.weigh_near(unweighed)
            chooser.find_cheapest(SIDES)
            if chooser.best is None:
                return _infeasible(job, _mass_conflicts(job, chooser, unweighed))
            chooser.break_ties(SIDES)
    except OutOfTime:
        pass
    if chooser is None or chooser.best is None or not chooser.best.meets(SIDES):
        return _undecided(job, chooser.bound if chooser else None)
    return _found(job, candidates, chooser, chooser.best)
