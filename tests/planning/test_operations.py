"""A plan is one route for the part."""

from itertools import groupby

from tests.support.paper_shop import BORE, JOURNAL, plan

SEAT = {"kind": "outer", "size": "40 h7", "roughness": "Rz 3"}


def operations(result):
    groups = groupby(result.route, key=lambda row: (row.op, row.method))
    return [(op, method, "".join(row.surface for row in rows)) for (op, method), rows in groups]


def test_surfaces_share_the_operations_of_their_method_and_stage():
    treatments = {name: {"preparation": ["blast"]} for name in ("hvof-wc-co", "plasma-cr2o3")}
    result = plan({"surfaces": {"j": JOURNAL, "b": BORE}}, treatments={"blast": {}}, coatings=treatments)
    assert operations(result) == [
        (5, "blank", "jb"),
        (10, "rough-turning", "jb"),
        (20, "finish-turning", "jb"),
        (30, "rough-grinding", "b"),
        (40, "blast", "jb"),
        (50, "hvof-wc-co", "j"),
        (60, "plasma-cr2o3", "b"),
        (70, "rough-grinding", "b"),
        (80, "finish-grinding", "jb"),
    ]


def test_a_bare_seat_is_finished_after_the_spraying():
    result = plan({"surfaces": {"j": JOURNAL, "s": SEAT}}, methods={"finish-grinding": {"finishing": True}})
    assert operations(result)[-3:] == [
        (30, "rough-grinding", "s"),
        (40, "hvof-wc-co", "j"),
        (50, "finish-grinding", "js"),
    ]


def test_a_surface_takes_a_dearer_method_to_share_a_setup():
    """Alone, h8 is ground (11 + 5 against 10 + 7). Beside a seat that must be fine turned, it is turned (10)."""
    setups = {"fine-turning": {"setup_cost": 7}, "rough-grinding": {"setup_cost": 5}}
    free, true = {"kind": "outer", "size": "40 h8"}, {"kind": "outer", "size": "40 h8", "runout": 0.01}
    assert plan({"surfaces": {"a": free}}, methods=setups).route[-1].method == "rough-grinding"
    both = plan({"surfaces": {"a": free, "b": true}}, methods=setups)
    assert (operations(both)[-1], both.cost) == ((30, "fine-turning", "ab"), 2 * (4 + 5 + 10) + 7)


def test_methods_that_follow_each_other_both_ways_keep_each_surface_in_order():
    methods = {"rough-turning": {"after": ["blank", "finish-turning"], "max_stock": 2.5}}
    part = {"surfaces": {"a": {"kind": "outer", "size": "40 h14"}, "b": {"kind": "outer", "size": "40 h11"}}}
    result = plan(part | {"route": [{"method": "blank", "surface": "a", "size": "49 0/-0.5"}]}, methods=methods)
    assert [row.method for row in result.route if row.surface == "a"][1:] == [
        "rough-turning",
        "finish-turning",
        "rough-turning",
    ]
    assert [row.op for row in result.route] == sorted(row.op for row in result.route)
    assert result.verdict == "feasible"
