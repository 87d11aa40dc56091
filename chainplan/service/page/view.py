"""A result as the page shows it: numbers written out in its language, and each fault with the field it leads to."""

from collections.abc import Iterator
from typing import Any

from chainplan.checking.judge import Judgement, Judgements
from chainplan.errors import KeyPath
from chainplan.model.faces import charted
from chainplan.model.part import Part
from chainplan.model.result import Change, Result, RouteRow, Suggestion, Violation
from chainplan.model.route import Role, Step
from chainplan.reports import text
from chainplan.reports.limit_bands import limit_bands
from chainplan.reports.numbers import estimate, span
from chainplan.reports.profile import profiles_of
from chainplan.reports.sketch import sketch_svg
from chainplan.service.page.reading import Reading
from chainplan.service.page.voice import Voice
from chainplan.standards.printing import MassScale
from chainplan.standards.units import Units

_DRAWN = {
    "size": ("size",),
    "runout": ("runout",),
    "roughness": ("roughness",),
    "residual-thickness": ("coating", "thickness"),
    "applied-thickness": ("coating", "max_applied"),
}


def verdict_of(result: Result, judged: Judgements | None) -> dict[str, Any]:
    """What is feasible is only `partial` if a surface is not judged in full: for lack of `rows`, or of a `method`."""
    as_stated = dict.fromkeys(
        f"{piece.path}/{step.surface}".removeprefix("/")
        for piece, own in (judged or {}).items()
        for step in own.steps
        if step.method is None
    )
    kinds = {"rows": list(result.unchecked), "method": list(as_stated)}
    unchecked = {kind: names for kind, names in kinds.items() if names and result.verdict == "feasible"}
    return {"state": "partial" if unchecked else result.verdict, "unchecked": unchecked}


def _limit_in(part: Part, rule: str, where: str) -> KeyPath | None:
    """Return where the drawing states a limit. In an assembly, `where` starts with the names of items."""
    if rule == "mass" and where == "mass":
        return "mass", "limits"
    if rule == "chain" and where in part.chains:
        return "chains", where, "limits"
    if rule == "length" and where in part.lengths:
        return "lengths", where, "size"
    if where in part.surfaces or where in part.faces:
        return "surfaces", where, *_DRAWN.get(rule, ())
    for index, (item, member) in enumerate(zip(part.items, part.members, strict=True)):
        if member.part and where.startswith(f"{member.name}/"):
            inner = _limit_in(member.part, rule, where.removeprefix(f"{member.name}/")) or ()
            return "items", index, *["part"] * (item.items is None), *inner
    return ("blank_accuracy",) if where == "blank" else None


class View:
    def __init__(self, reading: Reading, part: Part, voice: Voice) -> None:
        self.reading, self.part, self.voice = reading, part, voice

    def _steps(self, violation: Violation, judgement: Judgement) -> list[Step]:
        """Return the steps that a violation is about: a length has those of its chain, and a layer its base too."""
        if judgement.chart and (ends := charted(self.part).get(violation.where)):
            return [held.step for held in judgement.chart.sizes_in(judgement.chart.length(*ends))]
        own = [step for step in judgement.steps if step.surface == violation.where]
        coat = next((index for index, step in enumerate(own) if step.role is Role.COAT), 0)
        bases = [step for step in own[:coat] if step.size][-1:] * (violation.rule == "residual-thickness")
        return [*bases, *(step for step in own if step.op == violation.op)]

    def _violation(self, violation: Violation, judged: Judgements | None) -> dict[str, Any]:
        steps = self._steps(violation, list(judged.values())[-1]) if judged else []
        rows = [("route", step.row) for step in steps if step.row is not None]
        is_shops = violation.rule in (*text.SHOP_RULES, "sequence")
        limit = None if rows and is_shops else _limit_in(self.part, violation.rule, violation.where)
        paths = dict.fromkeys([*rows, *filter(None, [limit])])
        places = [self.reading.place(path)._asdict() for path in paths]
        return {"message": self.voice.message(violation.message), "places": places}

    def _suggestion(self, suggestion: Suggestion) -> dict[str, Any]:
        """It can be applied with one press if each of its changes is to one field."""
        changes = (suggestion, *suggestion.together)
        edits = [{**self.reading.place(each.key)._asdict(), "value": each.value} for each in changes]
        is_whole = all(each.key for each in changes)
        return {"message": self.voice.message(suggestion.message), "edits": edits * is_whole}

    def _row(self, row: RouteRow, units: Units) -> dict[str, Any]:
        numbers = self.voice.numbers
        return {
            **row.model_dump(include={"op", "method", "surface", "datum", "grade", "held"}),
            "callout": numbers(row.callout or ""),
            "stock": numbers(span(row.stock, units)),
            "layer": numbers(span(row.thickness, units)) * (row.held == "size"),
        }

    def _change(self, change: Change, units: Units) -> dict[str, Any]:
        return {
            **change.model_dump(include={"kind", "where", "follows"}),
            **{key: row and self._row(row, units) for key, row in (("before", change.before), ("after", change.after))},
            "message": self.voice.message(change.message),
            "cures": [self.voice.message(violation.fault) for violation in change.cures],
        }

    def _routes(self, result: Result) -> Iterator[dict[str, Any]]:
        changed = [change.after for change in result.changes]
        for path, own in (("", result), *text.parts_of(result, "", set())):
            if own.route:
                rows = [self._row(row, own.units) | {"changed": row in changed} for row in own.route]
                yield {"path": path, "units": own.units, "blank": own.blank, "rows": rows}

    def _bands(self, result: Result) -> Iterator[dict[str, Any]]:
        for path, own in (("", result), *text.parts_of(result, "", set())):
            for band in limit_bands(own):
                if band.where.partition("/")[0] not in [item.name for item in own.items if item.part]:
                    texts = {key: self.voice.numbers(getattr(band, key)) for key in ("required", "found", "margin")}
                    yield band._asdict() | texts | {"path": path}

    def _chains(self, result: Result) -> Iterator[dict[str, Any]]:
        numbers = self.voice.numbers
        for name, chain in result.chains.items():
            ends = (estimate(end, result.units) for end in (chain.statistical.min, chain.statistical.max))
            links = [
                {**link.model_dump(include={"solved", "share"}), "name": own, "callout": numbers(link.callout)}
                for own, link in chain.links.items()
            ]
            worst = numbers(span(chain, result.units))
            yield {"name": name, "worst": worst, "statistical": numbers("..".join(ends)), "links": links}

    def _items(self, result: Result) -> Iterator[dict[str, Any]]:
        for item in result.items:
            scale = MassScale.of(item.mass.nominal)
            band = self.voice.numbers(f"{scale.number(item.mass.min)}..{scale.text(item.mass.max)}")
            yield {"name": item.name, "count": item.count, "mass": band}

    def sketch(self, result: Result | None) -> dict[str, Any] | None:
        failing = {violation.where for violation in result.violations} if result else set()
        if not (profiles := list(profiles_of(self.part))):
            return None
        return {"svg": sketch_svg(self.part, profiles, failing, self.voice.numbers), "is_apart": len(profiles) > 1}

    def of(self, result: Result, judged: Judgements | None) -> dict[str, Any]:
        inner = [
            (f"{path}: ", note)
            for path, own in text.parts_of(result, "", set())
            for note in own.notes
            if note not in result.notes
        ]
        notes = [*(("", note) for note in result.notes), *inner]
        return {
            **result.model_dump(include={"cost", "cost_before", "optimal", "bound", "estimates", "units"}),
            "has_datums": any(row.datum for row in result.route),
            "blank_accuracy": self.voice.label(result.blank_accuracy or ""),
            "violations": [self._violation(violation, judged) for violation in result.violations],
            "suggestions": [self._suggestion(suggestion) for suggestion in result.suggestions],
            "changes": [self._change(change, result.units) for change in result.changes],
            "routes": list(self._routes(result)),
            "bands": list(self._bands(result)),
            "chains": list(self._chains(result)),
            "items": list(self._items(result)),
            "notes": [prefix + self.voice.message(note) for prefix, note in notes],
        }
