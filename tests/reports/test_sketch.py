"""Where a sketch puts steps, bores and faces."""

from xml.etree import ElementTree

import chainplan
from chainplan.files.starters import case_file
from chainplan.reports.profile import profiles_of
from chainplan.reports.sketch import sketch_svg
from chainplan.reports.svg import LAYER
from tests.support.paper_shop import BORE, JOURNAL, merged, one_surface, stepped


def profiles(data):
    return list(profiles_of(chainplan.load(data)))


def test_lengths_between_faces_place_the_steps():
    (profile,) = profiles(case_file("stepped-shaft").data)
    assert [step[:2] for step in profile.steps] == [(0, 40), (40, 75), (75, 90), (90, 150), (150, 200)]
    assert profile.faces["D"] == 90


def test_other_steps_follow_each_other_and_a_hole_that_is_no_surface_is_left_out():
    (shaft,), (weight,) = (profiles(case_file(name).data) for name in ("pump-shaft", "damper-weight"))
    assert [step.right for step in shaft.steps] == [60, 220, 270, 340]
    assert [bore.surface for bore in weight.bores] == ["bore"]


def test_faces_that_nothing_ties_to_the_steps_are_drawn_apart():
    steps, faces = profiles(merged(stepped("70 h12", "25 ±0.1"), {"surfaces": {"s": JOURNAL}}))
    assert (steps.faces, faces.faces) == ({}, {"A": 0, "B": 25, "C": 70})
    assert faces.steps[0].diameters > faces.steps[1].diameters


def test_a_lining_is_drawn_on_both_sides_and_a_failing_surface_is_marked():
    part = chainplan.load(one_surface(BORE))
    root = ElementTree.fromstring(sketch_svg(part, list(profiles_of(part)), {"s"}, str))
    assert [own.text for own in root.findall("{*}text")] == ["✕ s", "Ø80 H7", "0.250..0.330"]
    assert len(root.findall(f"{{*}}polygon[@fill='{LAYER}'][@stroke-width='0.8']")) == 2
