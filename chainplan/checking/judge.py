"""Apply every rule to a sized route."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from chainplan.checking import drawing_rules, mass_rule, shop_rules
from chainplan.checking.cost import setup_cost, step_costs
from chainplan.checking.findings import Finding, SurfaceRoute
from chainplan.mass.body import Body
from chainplan.mass.limits import MassBand, mass_band
from chainplan.model.job import Job
from chainplan.model.result import Violation
from chainplan.model.route import Step, by_surface


@dataclass(frozen=True)
class Judgement:
    job: Job
    steps: Sequence[Step]
    surfaces: Mapping[str, SurfaceRoute]
    mass: MassBand | None
    findings: Sequence[Finding]

    @property
    def violations(self) -> list[Violation]:
        return violations_in(self.findings)

    @property
    def cost(self) -> float:
        own = sum(sum(step_costs(self.job, route.steps, route.chains)) for route in self.surfaces.values())
        return own + setup_cost(self.job.shop, self.steps)


def violations_in(findings: Iterable[Finding]) -> list[Violation]:
    return [finding for finding in findings if isinstance(finding, Violation)]


def judge_surface(route: SurfaceRoute) -> list[Finding]:
    return [finding for rule in (*drawing_rules.RULES, *shop_rules.RULES) for finding in rule(route)]


def judge_mass(job: Job, surfaces: Mapping[str, SurfaceRoute]) -> tuple[MassBand | None, list[Finding]]:
    if not job.part.body:
        return None, []
    band = mass_band(Body(job), {name: route.chains for name, route in surfaces.items()})
    if band.min <= 0:
        raise job.part.origin.error(("body",), "more can be cut away than is there. Check the sizes and `cut: true`")
    return band, list(mass_rule.mass(band, job.part.mass_limits)) if job.part.mass_limits else []


def judge(job: Job, steps: Sequence[Step]) -> Judgement:
    surfaces = {name: SurfaceRoute(job, own) for name, own in by_surface(steps).items()}
    band, mass_findings = judge_mass(job, surfaces)
    findings = [finding for route in surfaces.values() for finding in judge_surface(route)]
    return Judgement(job, steps, surfaces, band, [*findings, *mass_findings])
