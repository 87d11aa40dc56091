"""Whenever the time runs out, the answer stays honest. The clock is faked, so nothing here depends on speed."""

from itertools import count

import chainplan
from chainplan.planning import deadline
from tests.support.paper_shop import RING, shop


def test_a_plan_cut_short_never_claims_more_than_it_knows(monkeypatch):
    def plan(ticks):
        clock = count(step=100)
        monkeypatch.setattr(deadline, "monotonic", lambda: next(clock))
        return chainplan.plan(chainplan.load(RING), shop(), time_limit=100 * ticks), next(clock) // 100

    whole, ticks = plan(10**6)
    results = [plan(limit)[0] for limit in (1, ticks // 3, ticks * 2 // 3, *range(ticks - 6, ticks))]
    assert {result.verdict for result in results} == {"undecided", "feasible"}
    assert any(result.verdict == "undecided" and result.bound == 10 for result in results)
    for result in results:
        assert (result.bound or 0) <= whole.cost == 15 <= (result.cost or 15)
        assert not result.optimal or result.cost == 15
