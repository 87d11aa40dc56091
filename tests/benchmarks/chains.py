"""Long charts, and random parts."""

from functools import partial

import numpy

import chainplan
from chainplan import api
from tests.benchmarks import parts
from tests.benchmarks.measuring import hold, medians, say


def _check(data, times):
    for _ in range(times):
        assert len(chainplan.check(chainplan.load(data)).route) > len(data["route"])


def chart():
    """The short chart is checked ten times a sample. A median of brief samples would pick out the quiet moments."""
    for is_chained, what in ((False, "from one datum"), (True, "each from the last")):
        checks = [partial(_check, parts.chart(cuts, is_chained=is_chained), 1000 // cuts) for cuts in (100, 1000)]
        checks[0]()
        ten_short, long = medians(*checks, runs=11)
        short = ten_short / 10
        say(f"{what}: 100 cuts {short:.3f} s, 1,000 cuts {long:.2f} s")
        hold("times the time of 100", long / short, most=15)


def _sampling(links, samples):
    """Each counts the parts whose sum is more than two standard deviations out, which 4.55 % are."""
    import dimstack

    sizes, reach = [10 + index % 7 for index in range(links)], 2 * 0.01 * links**0.5
    low, high = round(sum(sizes) - reach, 6), round(sum(sizes) + reach, 6)
    written = [{"name": f"a{index}", "size": f"{size} ±0.03"} for index, size in enumerate(sizes)]
    part = chainplan.load({"chains": {"gap": {"limits": f"{low}..{high}", "links": written}}})
    laws = [dimstack.Normal(size, 0.01) for size in sizes]

    def out(total):
        return numpy.count_nonzero((total < low) | (total > high)) / samples

    def plain():
        random, total = numpy.random.default_rng(0), numpy.zeros(samples)
        for size in sizes:
            total += random.normal(size, 0.01, samples)
        return out(total)

    rivals = (
        lambda: api.simulate(part, samples=samples).rejects.rate,
        plain,
        lambda: out(sum(law.sample(samples) for law in laws)),
    )
    assert all(abs(rival() - 0.0455) < 0.003 for rival in rivals)
    own, loop, other = medians(*rivals, runs=5)
    say(f"{links:,} links, {samples:,} parts: chainplan {own:.2f} s, numpy {loop:.2f} s, dimstack {other:.2f} s")
    hold("rate, against dimstack", other / own, least=1)
    hold("rate, against the loop", loop / own, least=0.9)


def sampling():
    _sampling(10, 2_000_000)
    _sampling(1000, api.SAMPLES)
