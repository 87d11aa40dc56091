"""Times `plan` on the built-in shop: the cases, then shafts of many coated surfaces. Run it with `make bench`."""

import statistics
import sys
import time
from pathlib import Path

import chainplan

CASES = Path(__file__).parents[2] / "cases"


def shaft(count):
    """A forged shaft of `count` coated steps, no two alike."""
    surfaces, body = {}, []
    for index in range(count):
        name, length = f"step{index}", 20 + 7 * index % 40
        surfaces[name] = {
            "kind": "outer",
            "size": f"{32 + 3 * index % 45} h{6 + index % 3}",
            "length": length,
            "roughness": "Ra 1.25",
            "coating": {"process": "hvof-wc-co", "thickness": "0.15..0.35"},
        }
        body.append({"shape": "cylinder", "diameter": name, "length": length})
    return {"material": "40Х", "blank": "forging", "surfaces": surfaces, "body": body}


def with_binding_mass(part):
    """Limit the mass to the middle 70 % of the band that the cheapest plan gives."""
    mass = chainplan.plan(chainplan.load(part)).mass
    cut = 0.15 * (mass.max - mass.min)
    return part | {"mass": {"limits": f"{mass.min + cut:.6f}..{mass.max - cut:.6f}"}}


def report(name, source, runs):
    part, seconds = chainplan.load(source), []
    for _ in range(runs):
        start = time.perf_counter()
        result = chainplan.plan(part)
        seconds.append(time.perf_counter() - start)
    gap = (
        ""
        if result.optimal or result.cost is None
        else f", cost {result.cost:.2f} against a bound of {result.bound:.2f}"
    )
    print(
        f"{name:<34}{statistics.median(seconds):7.2f} s  {result.verdict}{', proven' * result.optimal}{gap}", flush=True
    )


def main():
    chainplan.plan(chainplan.load(shaft(1)))  # imports the solver
    for case in sorted(CASES.glob("*.yaml")):
        report(case.stem, case, runs=5)
    for count in map(int, sys.argv[1:] or (1, 3, 10, 100)):
        report(f"{count} coated surfaces", shaft(count), runs=1)
        report(f"{count} coated surfaces, mass binds", with_binding_mass(shaft(count)), runs=1)


if __name__ == "__main__":
    main()
