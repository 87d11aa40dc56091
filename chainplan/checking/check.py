"""`check`: size what the route leaves open, then judge it."""

from chainplan.chains.sizing import SizingError, size_surface, with_stock
from chainplan.checking.judge import Judgement, judge
from chainplan.checking.rounding import round_sizes
from chainplan.checking.rows import steps_of
from chainplan.model.job import Job
from chainplan.model.route import by_surface, in_order_of


def check_route(job: Job) -> Judgement:
    part = job.part
    if not part.route and not part.body:
        raise part.origin.error((), "there is no route and no body, so nothing to check. To get a route, run plan")
    steps = steps_of(job)
    try:
        routes = with_stock(job, by_surface(steps))
        sized = {name: size_surface(job, own) for name, own in routes.items()}
    except SizingError as error:
        step = error.step
        path = ("surfaces", step.surface) if step.row is None else ("route", step.row)
        raise part.origin.error(
            path,
            f"{step.label} of {step.surface} cannot be sized: with the stock that later steps need, it falls outside "
            "the sizes of its grade. State its size, or start the hole with a drill",
        ) from None
    open_steps = {
        name: [index for index, step in enumerate(own) if not (step.size or step.thickness)]
        for name, own in routes.items()
    }
    return judge(job, in_order_of(steps, round_sizes(job, sized, open_steps)))
