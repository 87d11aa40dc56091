"""The result of `equations` as text or as a LaTeX document."""

import re
from collections.abc import Iterator, Sequence

from chainplan.model.equations import ClosingLink, Condition, Equations, State, SurfaceEquations, Worked
from chainplan.model.route import operation_label
from chainplan.reports.layout import WIDTH, paragraph, printable, sections, table
from chainplan.reports.text import heading, notes, number, span, violations, window_text

_LEGEND = (
    "All in mm. d is a diameter and ρ its runout; on one part, e lies anywhere within ±ρ. Z is stock and P is "
    "thickness, both per side. W is a state's band, half its tolerance plus its runout, and T is the width of a range."
)
_BUDGET = "Tolerance budget of the base"
_FITS = "The finishing route fits in the layer"
_SCHEMES = "Schemes side by side, on the same base and cuts, each sized to the least stock"
_DIFFERENCE = "Δ is scheme a less scheme b, and Z is the first stock on the coating"
_LATEX = {char: "\\" + char for char in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
    "Ø": r"\O{}",
    "±": r"$\pm$",
    "µ": r"$\mu$",
    "³": "$^3$",
    "ρ": r"$\rho$",
    "Δ": r"$\Delta$",
    "≥": r"$\ge$",
    "≤": r"$\le$",
}


def _mm(value: float | None) -> str:
    return number(value, "mm")


def _step(state: State) -> str:
    return operation_label(state.op, state.method) or "as stated"


def _title(name: str, surface: SurfaceEquations) -> str:
    return f"{name}: {surface.kind} surface" + (f", scheme {surface.scheme}" if surface.scheme else "")


def _state_rows(surface: SurfaceEquations) -> list[Sequence[str]]:
    rows: list[Sequence[str]] = [("State", "d", "ρ", "P" if surface.scheme == "a" else "")]
    for state in surface.states:
        rows.append(
            (f"{state.number} {_step(state)}", span(state.size, "mm"), _mm(state.runout), span(state.thickness, "mm"))
        )
    return rows


def _chain_title(surface: SurfaceEquations, link: ClosingLink) -> str:
    if link.closes == "stock":
        return f"Stock of {_step(surface.states[link.state])}"
    return "Finished size" if link.closes == "size" else link.closes.replace("-", " ").capitalize()


def _ends(link: ClosingLink) -> Iterator[tuple[Worked, str]]:
    """Yield each limit of a closing link, with how it stands against what is required."""
    for worked, limit, sign in ((link.least, link.required_min, "≥"), (link.greatest, link.required_max, "≤")):
        holds = limit is None or (worked.value >= limit if sign == "≥" else worked.value <= limit)
        yield worked, "" if limit is None else f"must be {sign} {_mm(limit)}: {'holds' if holds else 'FAILS'}"


def _conditions(surface: SurfaceEquations) -> Iterator[tuple[str, Condition, str]]:
    for title, condition in ((_BUDGET, surface.base_budget), (_FITS, surface.route_fits)):
        if condition:
            yield title, condition, f"{'holds' if condition.margin >= 0 else 'FAILS'}, margin {_mm(condition.margin)}"


def _scheme_rows(surface: SurfaceEquations) -> list[Sequence[str]]:
    outcomes = surface.schemes.values()
    return [
        ("", *({"a": "a: to a thickness", "b": "b: to a size"}[scheme] for scheme in surface.schemes)),
        ("Coated size", *(span(each.size, "mm") for each in outcomes)),
        ("Applied thickness", *(span(each.applied, "mm") for each in outcomes)),
        ("First stock", *(span(each.first_stock, "mm") for each in outcomes)),
        ("Verdict", *("infeasible" if each.broken_rules else "feasible" for each in outcomes)),
    ]


def _scheme_faults(surface: SurfaceEquations) -> list[str]:
    broken = {scheme: each.broken_rules for scheme, each in surface.schemes.items() if each.broken_rules}
    lines = [f"Scheme {scheme} breaks {', '.join(rules)}." for scheme, rules in broken.items()]
    return lines if len(surface.schemes) > 1 else [*lines, "This coating cannot be held by size."]


def _preamble(result: Equations) -> str:
    return ("The file has no route, so these are the chains of the cheapest one. " if result.planned else "") + _LEGEND


def _worked_text(worked: Worked, remark: str = "") -> list[str]:
    start, value = f"    {worked.name.text} ", f"= {_mm(worked.value)}" + (f"  ({remark})" if remark else "")
    indent = " " * len(start)
    parts = [f"= {worked.symbols.text}"]
    parts += [value] if re.fullmatch(r"[\d.]+", worked.numbers.text) else [f"= {worked.numbers.text}", value]
    if len(parts) == 3 and len(indent + " ".join(parts[1:])) <= WIDTH:
        parts[1:] = [" ".join(parts[1:])]
    return [line for part in parts for line in paragraph(part, start if part is parts[0] else indent, indent + "  ")]


def _surface_text(name: str, surface: SurfaceEquations) -> Iterator[list[str]]:
    title = paragraph(_title(name, surface))
    yield [*title, "-" * max(map(len, title)), *table(_state_rows(surface))]
    for link in surface.chains:
        lines = paragraph(f"{_chain_title(surface, link)}: {link.name.text} = {link.equation.text}", "  ", "    ")
        yield [*lines, *(line for worked, remark in _ends(link) for line in _worked_text(worked, remark))]
    for caption, condition, outcome in _conditions(surface):
        lines = paragraph(f"{caption}: {condition.needed.name.text} ≤ {condition.available.name.text}", "  ")
        yield [*lines, *_worked_text(condition.needed), *_worked_text(condition.available, outcome)]
    if surface.window:
        yield paragraph(window_text(surface.window, "mm"), "  ")
    if surface.schemes:
        lines = [*paragraph(_SCHEMES, "  "), *table(_scheme_rows(surface), indent=4)]
        yield lines + [line for fault in _scheme_faults(surface) for line in paragraph(fault, "    ")]
    if surface.scheme_differences:
        yield [f"  {_DIFFERENCE}", *(line for worked in surface.scheme_differences for line in _worked_text(worked))]


def equations_text(result: Equations) -> str:
    surfaces = [block for name, surface in result.equations.items() for block in _surface_text(name, surface)]
    legend = paragraph(_preamble(result)) if surfaces else []
    return sections(heading(result), violations(result), legend, *surfaces, notes(result))


def _escaped(text: str) -> str:
    return "".join(_LATEX.get(char, char) for char in printable(text))


def _tabular(rows: Sequence[Sequence[str]]) -> str:
    header, *body = (" & ".join(map(_escaped, row)) + r" \\" for row in rows)
    return "\n".join([rf"\begin{{tabular}}{{{'l' * len(rows[0])}}}", header, r"\hline", *body, r"\end{tabular}"])


def _aligned(items: Sequence[tuple[Worked, str]], first: Sequence[str] = ()) -> str:
    lines = list(first)
    for worked, remark in items:
        lines.append(f"{worked.name.latex} &= {worked.symbols.latex}")
        lines.append(
            f"&= {worked.numbers.latex} = {_mm(worked.value)}"
            + (rf" \quad \text{{({_escaped(remark)})}}" if remark else "")
        )
    return "\n".join([r"\begin{align*}", " \\\\\n".join(lines), r"\end{align*}"])


def _surface_latex(name: str, surface: SurfaceEquations) -> Iterator[str]:
    yield rf"\section*{{{_escaped(_title(name, surface))}}}"
    yield _tabular(_state_rows(surface))
    for link in surface.chains:
        yield rf"\subsection*{{{_escaped(_chain_title(surface, link))}}}"
        yield _aligned(list(_ends(link)), [f"{link.name.latex} &= {link.equation.latex}"])
    for caption, condition, outcome in _conditions(surface):
        yield rf"\subsection*{{{caption}: ${condition.needed.name.latex} \le {condition.available.name.latex}$}}"
        yield _aligned([(condition.needed, ""), (condition.available, outcome)])
    if surface.window:
        yield _escaped(window_text(surface.window, "mm"))
    if surface.schemes:
        yield from (rf"\subsection*{{{_SCHEMES}}}", _tabular(_scheme_rows(surface)), *_scheme_faults(surface))
    if surface.scheme_differences:
        yield _escaped(_DIFFERENCE) + ".\n" + _aligned([(worked, "") for worked in surface.scheme_differences])


def equations_latex(result: Equations) -> str:
    body = [_escaped(" ".join(heading(result))), *(_escaped(violation.message) for violation in result.violations)]
    body.append(_escaped(_preamble(result)))
    body += [block for name, surface in result.equations.items() for block in _surface_latex(name, surface)]
    text = "\n\n".join([*body, *map(_escaped, result.notes)])
    packages = [r"\usepackage[margin=2cm]{geometry}", r"\usepackage{amsmath}", r"\usepackage{parskip}"]
    if re.search("[А-яЁё]", text):
        packages.append(r"\usepackage[T2A]{fontenc}")
    return "\n".join([r"\documentclass{article}", *packages, r"\begin{document}", text, r"\end{document}", ""])
