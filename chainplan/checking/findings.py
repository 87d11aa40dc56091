"""What a rule is given, and what it gives back."""

from collections.abc import Callable, Sequence
from typing import Any

from chainplan.chains.diameters import SurfaceChains
from chainplan.chains.graph import Chain
from chainplan.model.job import Job
from chainplan.model.result import Margin, Rule, Side, Violation
from chainplan.model.route import Step, runouts_of, states_of
from chainplan.standards.units import Length, round_down, round_up, to_float

Finding = Violation | Margin


class SurfaceRoute:
    """One surface's sized steps, with their chains."""

    def __init__(self, job: Job, steps: Sequence[Step]) -> None:
        self.job, self.steps = job, steps
        self.name = steps[0].surface
        self.surface = job.part.surfaces[self.name]
        self.layer = job.layer(self.name)
        self.states = states_of(steps)
        self.runouts = runouts_of(self.states)
        self.chains = SurfaceChains(self.states, self.surface.sign)

    def violation(self, rule: Rule, step: Step, text: str) -> Violation:
        """Report a fault that has no numbers."""
        return Violation(rule=rule, where=self.name, op=step.op, message=f"{self.name}: {text}")

    def compare(
        self,
        rule: Rule,
        step: Step,
        side: Side,
        limit: Length,
        actual: Length,
        text: Callable[[], str],
        quantity: str | None = None,
    ) -> Finding:
        """Hold a value against a limit, exactly. A value on its limit passes."""
        margin = actual - limit if side == "min" else limit - actual
        facts: dict[str, Any] = {"rule": rule, "where": self.name, "op": step.op, "side": side}
        facts |= {"limit": to_float(limit), "actual": to_float(actual)}
        if margin >= 0:
            return Margin(margin=to_float(margin), quantity=quantity, **facts)
        return Violation(message=f"{self.name}: {text()}", **facts)

    def needed(self, chain: Chain, state: int, side: Side, limit: Length) -> str:
        """Say what a state must hold for a closing link to meet a limit, like `Ø49.549 or less`."""
        link, step = self.chains.held[state], self.job.grid.step
        low, high = chain.allowed(link, *((limit, None) if side == "min" else (None, limit)))
        value, more = (round_down(high or 0, step), "less") if low is None else (round_up(low, step), "more")
        text = self.job.length_text(value) if link.kind == "thickness" else self.job.diameter_text(value)
        return f"{text} or {more}"
