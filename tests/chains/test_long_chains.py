"""Long paths are summed and not walked. They are held against each state's position, written out as a sum of sizes."""

import math
import random
from collections import Counter
from fractions import Fraction

import pytest

from chainplan.chains.graph import Link, StateGraph
from chainplan.standards.size import Span
from tests.support.paper_shop import check, ends

FACTORS = [Fraction(text) for text in ("1", "-1", "1/2", "-1/2", "33/100", "-2/3")]


def deep_tree(rng, count):
    """Return a graph, and for each state the factor of every size in its position. A few sizes are held twice."""
    graph, links, positions = StateGraph(), [], [Counter()]
    for state in range(1, count):
        low, parent, factor = rng.randrange(-999, 999), max(0, state - rng.choice([1, 1, 1, 2, 9])), rng.choice(FACTORS)
        is_repeat = links and rng.random() < 0.02
        links.append(rng.choice(links) if is_repeat else Link("length", state, Span(low, low + rng.randrange(50))))
        positions.append(positions[parent].copy())
        positions[-1][links[-1]] += factor
        graph.hold(*((parent, state, factor) if rng.random() < 0.5 else (state, parent, -factor)), links[-1])
    return graph, positions


@pytest.mark.parametrize("seed", range(10))
def test_a_chain_is_the_difference_of_two_positions(seed):
    rng = random.Random(seed)
    graph, positions = deep_tree(rng, 250)
    for _ in range(100):
        start, end, sign = rng.randrange(250), rng.randrange(250), rng.choice([1, -1, 2])
        factors = positions[end].copy()
        factors.subtract(positions[start])
        factors = {link: sign * factor for link, factor in factors.items() if factor}
        values = [(factor * link.span.min, factor * link.span.max) for link, factor in factors.items()]
        chain = graph.chain(start, end).scaled(sign)
        assert chain.limits() == Span(math.floor(sum(map(min, values))), math.ceil(sum(map(max, values))))
        assert {link: factor for factor, link in chain.terms} == factors
        assert set(chain.links()) == set(factors)


def test_a_graph_that_grows_after_it_was_read_has_its_new_sizes():
    graph = StateGraph()
    for state in range(1, 100):
        graph.hold(state - 1, state, Fraction(1), Link("length", state, Span(9, 11)))
        assert graph.chain(0, state).limits() == Span(9 * state, 11 * state)


def test_tolerances_add_up_along_eighty_shoulders():
    """Each is 10 ±0.01 from the one before, so the nth is within ±0.01 n, and ±0.6 holds up to the sixtieth."""
    names = [f"F{index}" for index in range(81)]
    part = {
        "surfaces": {name: {"kind": "right-face" if index else "left-face"} for index, name in enumerate(names)},
        "lengths": {f"L{n}": {"from": "F0", "to": names[n], "size": f"{10 * n} ±0.6"} for n in range(1, 81)},
        "route": [{"op": 10 * n, "surface": names[n], "from": names[n - 1], "size": "10 ±0.01"} for n in range(1, 81)],
    }
    result = check(part)
    assert [(each.where, each.op) for each in result.violations[::2]] == [(f"L{n}", 10 * n) for n in range(61, 81)]
    assert (ends(result.lengths["L60"]), ends(result.lengths["L80"])) == ((599.4, 600.6), (799.2, 800.8))
    assert "varies by 1.600 mm where 1.200 mm is allowed" in result.violations[-1].message
