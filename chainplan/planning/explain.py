"""Why a surface has no route. Limits are added one at a time, and the search is run again after each."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from chainplan.checking.grades import grade_of
from chainplan.checking.judge import judge
from chainplan.checking.shop_rules import substrate_fault
from chainplan.model.grid import FAR
from chainplan.model.part import BLANK, Kind
from chainplan.model.result import Rule, Side, Violation
from chainplan.model.route import Role, Step
from chainplan.planning.candidates import Candidates, Options
from chainplan.planning.catalogue import Start
from chainplan.planning.layouts import Demands
from chainplan.planning.operations import numbered
from chainplan.planning.option import Option, steps_of
from chainplan.standards import iso286
from chainplan.standards.printing import roughness_text
from chainplan.standards.units import MM, Length, from_float, to_float

_NOTHING = Demands(size=False, runout=False, roughness=False, residual=False, applied=False, min_bore=False)
_BEFORE_BLANK = Demands(min_bore=False)


class _Limit(NamedTuple):
    demand: str
    rule: Rule
    value: Length | None
    measure: Callable[[Option], Length]
    text: str


class _Explainer:
    def __init__(self, candidates: Candidates, name: str, start: Start) -> None:
        self.candidates, self.job, self.name, self.start = candidates, candidates.job, name, start
        self.surface, self.layer = self.job.part.surfaces[name], self.job.layer(name)
        self.free = start
        """The start with a blank that stands in no route's way, if the real one is fixed."""
        if start.blank and start.size:
            self.free = replace(start, blank=replace(start.blank, size=None, grade=None), excess=FAR)

    def options(self, demands: Demands, start: Start | None = None) -> Iterator[Option]:
        return self.candidates.search(self.name, start or self.free, demands).options()

    def exists(self, demands: Demands, start: Start | None = None) -> bool:
        return next(self.options(demands, start), None) is not None

    def violation(
        self, rule: Rule, text: str, side: Side | None = None, limit: Length = 0, actual: Length = 0
    ) -> Violation:
        message = f"{self.name}: {text}"
        if side is None:
            return Violation(rule=rule, where=self.name, message=message)
        return Violation(
            rule=rule, where=self.name, side=side, limit=to_float(limit), actual=to_float(actual), message=message
        )

    def methods(self, option: Option) -> str:
        def grade(step: Step) -> str | None:
            return grade_of(self.job, self.name, step.size) if step.role is Role.CUT and step.size else None

        steps = (step for _, step in steps_of(self.job, self.candidates.order, option))
        made = (step for step in steps if step.method != BLANK and (step.size or step.thickness))
        return ", ".join(f"{step.method} {grade(step) or ''}".strip() for step in made) or "the blank as it is"

    def slip(self, limit: _Limit) -> str:
        """Point at what was more likely meant, where a limit is one that no drawing would have."""
        if limit.rule == "size" and not self.surface.size.width:
            return " The size has no tolerance: write it like 50 h7 or 50 ±0.1."
        if self.layer and limit.rule == "residual-thickness" and not self.layer.drawn.thickness.width:
            return " The thickness has no range: write it like 0.2..0.3."
        if self.layer and limit.rule == "applied-thickness" and self.layer.drawn.thickness.min >= 5 * MM:
            return " If the thickness was meant in µm, write µm after it."
        return ""

    def best_reachable(self, limit: _Limit, demands: Demands) -> Violation:
        best = min(self.options(demands), key=lambda option: (limit.measure(option), option.cost))
        actual, show = limit.measure(best), roughness_text if limit.rule == "roughness" else self.job.length_text
        met = [
            name for name in ("size", "runout", "roughness") if getattr(demands, name) and getattr(self.surface, name)
        ]
        route = f"route that meets the {' and '.join(met)}" if met else "route"
        text = limit.text.format(route=route, limit=show(limit.value or 0), actual=show(actual)) + self.slip(limit)
        return self.violation(
            limit.rule, f"{text} That route is: {self.methods(best)}.", "max", limit.value or 0, actual
        )

    def finish_limits(self) -> list[_Limit]:
        surface, way_out = self.surface, "Allow that, or add a finer method to the shop."
        limits = [
            _Limit("size", "size", surface.size.width, lambda option: option.layout.final.tolerance, "tolerance"),
            _Limit("runout", "runout", surface.runout, lambda option: option.layout.final.runout, "runout"),
            _Limit("roughness", "roughness", surface.roughness, lambda option: option.layout.roughness, "finish"),
        ]
        text = "no {{route}} holds a {} of {{limit}}. The best is {{actual}}. "
        return [limit._replace(text=text.format(limit.text) + way_out) for limit in limits if limit.value is not None]

    def thickness_limits(self) -> list[_Limit]:
        if self.layer is None:
            return []
        least = self.job.length_text(self.layer.drawn.thickness.min)
        residual = (
            f"no {{route}} keeps the coating between {least} and {{limit}}. The best lets it reach {{actual}}. "
            "Widen the range to that, or add finer methods to the shop."
        )
        applied = (
            "no {route} keeps the layer as applied within {limit}. The thinnest reaches {actual}. "
            "Allow that, or ask for a thinner coating."
        )
        limits = self.layer.drawn.thickness.max, self.layer.max_applied
        return [
            _Limit("residual", "residual-thickness", limits[0], lambda option: option.layout.residual // 2, residual),
            _Limit("applied", "applied-thickness", limits[1], lambda option: option.layout.applied // 2, applied),
        ]

    def drawing_conflicts(self) -> list[Violation]:
        finish = self.finish_limits()
        if alone := [limit for limit in finish if not self.exists(replace(_NOTHING, **{limit.demand: True}))]:
            return [self.best_reachable(limit, _NOTHING) for limit in alone]
        demands = _NOTHING
        for limit in (*finish, *self.thickness_limits()):
            stricter = replace(demands, **{limit.demand: True})
            if not self.exists(stricter):
                return [self.best_reachable(limit, demands)]
            demands = stricter
        return []

    def bore_conflict(self, *, certain: bool) -> list[Violation]:
        """Blame `min_bore`: if it is `certain` to be the cause, or if no base within the drawing could be that wide."""
        if self.layer is None or self.surface.kind != "inner":
            return []
        needed, widest = self.layer.process.min_bore, self.surface.size.max + 2 * self.layer.drawn.thickness.max
        if needed <= widest and not certain:
            return []
        step = self.job.grid.step
        bores = (option.levers.depth[1] * step - option.layout.base.nominal for option in self.options(_BEFORE_BLANK))
        actual = max(bores, default=widest)
        text = (
            f"{self.layer.drawn.process} needs a bore of {self.job.diameter_text(needed)}, and the base can be cut no "
            f"wider than {self.job.diameter_text(actual)}. Choose a process that reaches it."
        )
        return [self.violation("capability", text, "min", needed, actual)]

    def shop_conflict(self) -> list[Violation]:
        if fault := substrate_fault(self.job, self.name):
            return [self.violation("capability", fault)]
        for demands in (_BEFORE_BLANK, _NOTHING):  # is the shop's own blank too rough for every first cut?
            if self.exists(demands):
                return []
            if self.exists(demands, replace(self.free, excess=FAR)):
                return self.blank_conflict(demands)
        begin = f"the blank {self.job.blank_name!r}" if self.start.blank else "solid material"
        end = f"a base for {self.layer.drawn.process}" if self.layer else "it"
        text = (
            f"no sequence of this shop's methods leads from {begin} to {end} at this size. Check the `surfaces`, "
            "`after`, `max_stock` and size ranges of the methods, or choose another blank."
        )
        if self.surface.size.nominal > iso286.LARGEST - 50 * MM:
            text += " No operation size can exceed 3150 mm, where ISO 286 ends."
        return [self.violation("capability", text)]

    def least_slack(self, start: Start, key: str, demands: Demands) -> Option | None:
        """Find the route that breaks one stock limit of the first cut by the least."""

        def option(slack: Length) -> Option | None:
            return next(self.options(demands, replace(start, **{key: slack})), None)  # type: ignore[arg-type]

        sizes = self.surface.size, start.size or self.surface.size
        low, high = 0, max(size.max for size in sizes) - min(size.min for size in sizes) + 50 * MM
        best = option(high)
        while best and high - low > self.job.grid.step // 4:
            if closer := option((low + high) // 2):
                best, high = closer, (low + high) // 2
            else:
                low = (low + high) // 2
        return best

    def blank_text(self) -> str:
        if self.start.blank is None or self.start.size is None:
            return "the blank"
        size, name = self.job.size_text(self.start.size), self.job.blank_name
        if self.start.blank.row is not None:
            return f"the blank {size}"
        in_stock = self.surface.kind in self.candidates.from_stock
        return f"the {name} {size}, {'the nearest in stock' if in_stock else 'as stated for another surface'},"

    def ways_to_clean_up(self, best: Option, shortage: Length) -> str:
        text, layer = self.job.length_text, self.layer
        other_blank = f"start from a blank with {text(2 * shortage)} more material on the diameter"
        if self.start.blank and self.start.blank.row is not None:
            other_blank += " (without the blank row, plan sizes one)"
        if layer is None:
            return f"Build the surface up with a coating, or {other_blank}."
        if best.thickest_layer + shortage > (layer.max_applied or FAR):
            needed = text(best.thickest_layer + shortage)
            return f"Use a coating that can be applied {needed} thick and widen its range, or {other_blank}."
        if best.tail and best.layout.growth == 1:
            thickest = (best.layout.residual + best.layout.thickening * best.position[1]) // 2 + shortage
            return f"Let the coating reach {text(thickest + self.job.grid.step)}, or {other_blank}."
        return f"Allow a thicker coating, or {other_blank}."

    def blank_conflict(self, demands: Demands) -> list[Violation]:
        start, job = self.start, self.job
        best = self.least_slack(start, "shortage", demands) if start.size else None
        best = best or self.least_slack(start, "excess", demands)
        best = best or self.least_slack(replace(start, excess=FAR), "shortage", demands)
        blank = self.blank_text()
        if best is None:
            return [self.violation("min-stock", f"{blank} has room for no route. Start from another blank.")]
        steps = numbered(steps_of(job, self.candidates.order, best))
        found = next(each for each in judge(job, steps).violations if each.rule in ("min-stock", "max-stock"))
        limit, actual = from_float(found.limit or 0), from_float(found.actual or 0)
        if found.rule == "min-stock":
            gets = f"leaves it {job.length_text(actual)}" if actual >= 0 else f"misses by {job.length_text(-actual)}"
            text = (
                f"{blank} cannot be cleaned up: the first cut needs {job.length_text(limit)} a side, and the best "
                f"route {gets}. {self.ways_to_clean_up(best, limit - actual)}"
            )
        else:
            text = (
                f"{blank} leaves the first cut up to {job.length_text(actual)} a side on the best route, and it can "
                f"take {job.length_text(limit)}. Start from a closer blank, or let a roughing method follow itself."
            )
        return [self.violation(found.rule, text, found.side, limit, actual)]

    def conflicts(self) -> list[Violation]:
        if self.exists(Demands(), self.start):
            return []
        return (
            self.bore_conflict(certain=False)
            or self.shop_conflict()
            or self.drawing_conflicts()
            or self.bore_conflict(certain=not self.exists(Demands()))
            or self.blank_conflict(Demands())
        )


def _likeliest_stock(candidates: Candidates, kind: Kind) -> dict[str, Start]:
    """Return the starts on the least bar or tube that is not too small for any surface, else on the largest."""
    starts = {}
    for size in candidates.stock_sizes(kind):
        starts = {name: candidates.on_stock(name, size) for name in candidates.from_stock[kind]}
        searches = (candidates.search(name, start, Demands()) for name, start in starts.items())
        if all(next(search.options(), None) or not search.starved for search in searches):
            break
    return starts


def surface_conflicts(candidates: Candidates, options: Options) -> Iterator[Violation]:
    """Name, for each surface that has no option, the first limit that no route meets."""
    starts = dict(candidates.starts)
    for kind, names in candidates.from_stock.items():
        if not options[names[0]]:
            starts |= _likeliest_stock(candidates, kind)
    for name, own in options.items():
        if not own:
            yield from _Explainer(candidates, name, starts[name]).conflicts()
