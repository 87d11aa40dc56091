"""The cheapest plan by trying everything: every method, grade and size on the shop's grid.

It shares no code with chainplan and has no sizing rule. It reads the plain specifications of `random_jobs`, whose
lengths are whole micrometres, and works on real radii with a separate branch for bores.
"""

import math
from fractions import Fraction
from functools import cache
from itertools import product
from typing import NamedTuple

STEPS = (18_000, 30_000, 50_000, 80_000, 120_000)
IT = {  # ISO 286-1, over 10 up to 120 mm
    6: (11, 13, 16, 19, 22),
    7: (18, 21, 25, 30, 35),
    8: (27, 33, 39, 46, 54),
    9: (43, 52, 62, 74, 87),
    10: (70, 84, 100, 120, 140),
    11: (110, 130, 160, 190, 220),
    12: (180, 210, 250, 300, 350),
}


def it(grade, size):
    return IT[grade][sum(size > bound for bound in STEPS)]


class State(NamedTuple):
    method: str
    low: int
    high: int
    runout: int


class Way(NamedTuple):
    cost: float
    setups: frozenset
    corners: tuple
    """Pairs of finished and substrate diameter."""
    rz: int


def keep_cheapest(table, key, cost):
    table[key] = min(cost, table.get(key, math.inf))


class SurfaceWays:
    def __init__(self, shop, surface):
        self.shop, self.surface, self.outer = shop, surface, surface["kind"] == "outer"
        self.step, self.coating = shop["step"], shop["coating"]
        self.area = math.pi * surface["nominal"] * surface["length"] / 1e6
        self.head, self.tail = cache(self.head), cache(self.tail)

    def most(self, state):
        return state.high if self.outer else state.low

    def state(self, method, most, width, runout):
        return State(method, most - width, most, runout) if self.outer else State(method, most, most + width, runout)

    def between(self, covering, covered, same_axis=False):
        """The least and greatest depth of material between two states, doubled."""
        big, small = (covering, covered) if self.outer else (covered, covering)
        runout = 0 if same_axis else big.runout + small.runout
        return big.low - small.high - runout, big.high - small.low + runout

    def sizes(self, start, reach):
        """Every grid size with up to `reach` more material than `start`, or less if it is negative."""
        end = start + reach if self.outer else start - reach
        return range(math.ceil(min(start, end) / self.step) * self.step, int(max(start, end)) + 1, self.step)

    def states(self, name, sizes):
        method = self.shop["methods"][name]
        runouts = {self.shop["methods"][other]["runout"] for other in method["after"]} if method["follows"] else None
        for size, grade, runout in product(sizes, method["grades"], runouts or [method["runout"]]):
            yield self.state(name, size, it(grade, size), runout)

    def cut_cost(self, before, state):
        """The cost of a cut, or None if it breaks a stock limit."""
        method = self.shop["methods"][state.method]
        entry = {**self.shop["methods"], "blank": self.shop["blank"], "coat": self.coating}[before.method]
        if method["follows"] and before.runout != state.runout:
            return None
        least, greatest = self.between(before, state, method["follows"])
        if least < 2 * (entry["rz"] + entry["defect"]) or greatest > 2 * method["max_stock"]:
            return None
        as_drawn = (state.low, state.high) == self.surface["size"]
        nominal = self.surface["nominal"] if as_drawn else self.most(state)
        prices = [cost for grade, cost in method["grades"].items() if it(grade, nominal) <= state.high - state.low]
        volume = self.area * abs(self.most(before) - self.most(state)) / 2e6
        return min(prices) + method["area_cost"] * self.area / 1e4 + method["stock_cost"] * volume if prices else None

    def earlier(self, state, material):
        method = self.shop["methods"][state.method]
        sizes = self.sizes(self.most(state), 2 * method["max_stock"])
        fixed, blank = self.surface["blank"], self.shop["blank"]
        for name in method["after"]:
            if name == "blank" and material == "base":
                if fixed:
                    yield State("blank", *fixed, blank["runout"])
                else:
                    yield from (self.state("blank", size, blank["tolerance"], blank["runout"]) for size in sizes)
            elif name in self.shop["methods"] and material in self.shop["methods"][name]["cuts"]:
                if fixed and material == "base":
                    sizes = [size for size in sizes if (size < fixed[0] if self.outer else size > fixed[1])]
                yield from self.states(name, sizes)

    def head(self, state):
        """{set-ups: least cost} of making a state in the part's own material."""
        if state.method == "blank":
            return {frozenset(): 0}
        table = {}
        for before in self.earlier(state, "base"):
            if (cost := self.cut_cost(before, state)) is not None:
                for setups, earlier in self.head(before).items():
                    keep_cheapest(table, setups | {("base", state.method)}, cost + earlier)
        return table

    def tail(self, state):
        """{(first cut on the coating, set-ups): least cost of the cuts after it}."""
        own = {("finish", state.method)}
        table = {(state, frozenset(own)): 0} if "coat" in self.shop["methods"][state.method]["after"] else {}
        for before in self.earlier(state, "coat"):
            if (cost := self.cut_cost(before, state)) is not None:
                for (first, setups), earlier in self.tail(before).items():
                    keep_cheapest(table, (first, setups | own), cost + earlier)
        return table

    def finals(self, material):
        low, high = self.surface["size"]
        most = high if self.outer else low
        sizes = {most, *self.sizes(most, low - high)}
        for name, method in self.shop["methods"].items():
            if material in method["cuts"] and method["rz"] <= self.surface["rz"]:
                fields = list(self.states(name, sizes))
                fields += [State(name, low, high, runout) for runout in {state.runout for state in fields}]
                for state in set(fields):
                    if low <= state.low and state.high <= high and state.runout <= self.surface["runout"]:
                        yield state

    def bases(self):
        (low, high), sign = self.surface["size"], 1 if self.outer else -1
        rise = 0 if self.coating["growth"] == 1 else self.surface["max_applied"]
        sizes = self.sizes(
            (high if self.outer else low) + sign * rise, low - high - 2 * self.surface["thickness"][1] - rise
        )
        for name in self.coating["after"]:
            for base in self.states(name, sizes):
                if (self.outer or base.low >= self.coating["min_bore"]) and self.head(base):
                    yield base

    def grown(self, base, least, greatest):
        """The coated state under scheme a, and the corners of the substrate."""
        up = [2 * self.coating["growth"] * end for end in (least, greatest)]
        down = [2 * end - share for end, share in zip((least, greatest), up, strict=True)]
        if self.outer:
            return State("coat", base.low + up[0], base.high + up[1], base.runout), down
        return State("coat", base.low - up[1], base.high - up[0], base.runout), down

    def layer_cost(self, mean):
        kilograms = self.coating["density"] * self.area * float(mean) / 1e9
        return self.coating["cost"] + self.coating["deposit_cost"] * kilograms

    def layers(self, base, first):
        """Yield (coated state, mean thickness, what sinks into the base) for every layer within the limit."""
        coating, limit = self.coating, self.surface["max_applied"]
        if self.surface["scheme"] == "b" and coating["growth"] == 1:
            for size in self.sizes(self.most(first), 2 * self.shop["methods"][first.method]["max_stock"]):
                coated = self.state("coat", size, coating["size_tolerance"], coating["runout"])
                least, greatest = self.between(coated, base)
                if greatest <= 2 * limit:
                    yield coated, Fraction(least + greatest, 4), (0, 0)
        else:
            for least in range(self.step, limit - coating["spread"] + 1, self.step):
                coated, down = self.grown(base, least, least + coating["spread"])
                yield coated, least + Fraction(coating["spread"], 2), down

    def finished_layers(self, base):
        thinnest, thickest = self.surface["thickness"]
        sign = 1 if self.outer else -1

        @cache
        def first_cuts(first):
            found = {}
            for coated, mean, down in self.layers(base, first):
                if (cost := self.cut_cost(coated, first)) is not None:
                    keep_cheapest(found, tuple(down), cost + self.layer_cost(mean))
            return found

        for final in self.finals("coat"):
            least, greatest = self.between(final, base)
            if greatest > 2 * thickest or (self.coating["growth"] == 1 and least < 2 * thinnest):
                continue
            for (first, setups), later in self.tail(final).items():
                for down, cost in first_cuts(first).items():
                    if 2 * thinnest <= least + down[0] and greatest + down[1] <= 2 * thickest:
                        other = base.low + base.high - self.most(base)
                        substrates = self.most(base) - sign * down[0], other - sign * down[1]
                        corners = tuple(product((final.low, final.high), substrates))
                        yield Way(cost + later, setups, corners, self.shop["methods"][final.method]["rz"])

    def plated_layers(self, base):
        (thinnest, thickest), spread = self.surface["thickness"], self.coating["spread"]
        sign, growth = 1 if self.outer else -1, self.coating["growth"]
        if self.coating["rz"] > self.surface["rz"] or base.runout > self.surface["runout"]:
            return
        for least in range(thinnest, min(thickest, self.surface["max_applied"]) - spread + 1, self.step):
            coated, _ = self.grown(base, least, least + spread)
            if self.surface["size"][0] <= coated.low and coated.high <= self.surface["size"][1]:
                corners = tuple(
                    (size + sign * 2 * growth * end, size - sign * 2 * (1 - growth) * end)
                    for size, end in product((base.low, base.high), (least, least + spread))
                )
                yield Way(self.layer_cost(least + spread / 2), frozenset(), corners, self.coating["rz"])

    def all(self):
        table = {}
        if self.surface["thickness"] is None:
            for final in self.finals("base"):
                corners = (final.low, final.low), (final.high, final.high)
                for setups, cost in self.head(final).items():
                    keep_cheapest(table, (setups, corners, self.shop["methods"][final.method]["rz"]), cost)
        else:
            for base in self.bases():
                for way in (*self.finished_layers(base), *self.plated_layers(base)):
                    for setups, cost in self.head(base).items():
                        key = setups | way.setups | {("coat", "coat")}, way.corners, way.rz
                        keep_cheapest(table, key, cost + way.cost)
        return [Way(cost, *key) for key, cost in table.items()]


def mass_range(shop, surfaces, ways, length_tolerance):
    """Weigh a body of one cylinder per surface, cut away for a bore, at every corner of every size."""
    least = greatest = 0
    for surface, way in zip(surfaces, ways, strict=True):
        skin = shop["coating"]["density"] if surface["thickness"] else 7.85
        masses = []
        for (face, substrate), extra in product(way.corners, (-length_tolerance, length_tolerance)):
            own = 7.85 * substrate**2 * (1 if surface["kind"] == "outer" else -1) + skin * abs(face**2 - substrate**2)
            masses.append(own * math.pi / 4 * (surface["length"] + extra) / 1e15)
        least += min(masses) - skin * math.pi * surface["nominal"] * surface["length"] * way.rz / 2e15
        greatest += max(masses)
    return least, greatest


def all_plans(shop, surfaces, length_tolerance=0):
    """Return (cost, least mass, greatest mass) for every plan."""
    prices = {name: method["setup_cost"] for name, method in shop["methods"].items()}
    prices["coat"] = shop["coating"]["setup_cost"]
    choices = [
        [(way, *mass_range(shop, [surface], [way], length_tolerance)) for way in SurfaceWays(shop, surface).all()]
        for surface in surfaces
    ]
    plans = []
    for choice in product(*choices):
        ways, least, greatest = zip(*choice, strict=True)
        setups = frozenset().union(*(way.setups for way in ways))
        plans.append(
            (sum(way.cost for way in ways) + sum(prices[name] for _, name in setups), sum(least), sum(greatest))
        )
    return plans
