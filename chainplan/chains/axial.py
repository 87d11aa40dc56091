"""The state graph of a part's faces: its tolerance chart along the axis.

Positions count to the right. A cut makes a new state of its face, joined to the state that its datum has at that time.
"""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import NamedTuple

from chainplan.chains.graph import Chain, Link, StateGraph
from chainplan.model.faces import end_beyond, grooves
from chainplan.model.job import Job
from chainplan.model.route import Role, Step, coat_index, face_blank_step, states_of
from chainplan.standards.size import Span

_HALF, _RIGHT, _LEFT = Fraction(1, 2), Fraction(1), Fraction(-1)


class State(NamedTuple):
    face: str
    number: int
    """Counted for each face from 0."""


class Held(NamedTuple):
    """What one step holds: `end` lies `factor × link` to the right of `start`."""

    step: Step
    link: Link
    factor: Fraction
    start: State
    end: State


class Gap(NamedTuple):
    """Two states that must stay in their order when a step is made."""

    step: Step
    left: State
    right: State


class Chart:
    """The closing links of faces whose steps are all sized, and whose datums all exist."""

    def __init__(self, job: Job, steps: Sequence[Step]) -> None:
        self.job, self.faces, self.steps = job, job.part.faces, steps
        self.states: dict[str, list[Step]] = {}
        self.held: list[Held] = []
        self.numbers: dict[State, int] = {}
        """The order in which the states come about, which numbers their symbols."""
        self._order = {name: index for index, name in enumerate(self.faces)}
        self._graph = StateGraph()
        self._makers: dict[State, Held] = {}
        self._skins: dict[State, Hashable] = {}
        self._runouts: dict[State, Link] = {}
        making = states_of(steps)
        own = {step.surface: step for step in reversed(making) if step.role is Role.BLANK}
        formed = {name for step in making if step.role is Role.BLANK for name in (step.surface, step.datum)}
        for name in (name for name in self.faces if name in formed):
            self._new_state(own.get(name) or face_blank_step(name, job.blank))
        if not formed and making[0].datum:  # nothing is known of the first datum but that it is there
            self._new_state(Step(Role.BLANK, making[0].datum, None))
        self.gaps: list[Gap] = []
        self._grooves = {face: pair for pair in grooves(job.part, job.places) for face in pair}
        self._ends = end_beyond(job.part, job.places)
        for step in making:
            self._hold(step)
            if step.role is Role.CUT:
                self._note_gaps(step)

    def _note_gaps(self, step: Step) -> None:
        """A groove must stay open, and a shoulder that is cut from solid must lie within the part as it is."""
        face = step.surface
        pairs: list[tuple[str, ...]] = [self._grooves.get(face, ())]
        if len(self.states[face]) == 1 and face in self._ends:
            pairs.append((face, self._ends[face])[:: self.faces[face].sign])
        for pair in pairs:
            if pair and all(name in self.states for name in pair):
                self.gaps.append(Gap(step, self.last(pair[0]), self.last(pair[1])))

    def last(self, face: str) -> State:
        return State(face, len(self.states[face]) - 1)

    def _new_state(self, step: Step) -> State:
        """A face's runout lies between its mean plane, from which sizes count, and its skin, which has the stock."""
        self.states.setdefault(step.surface, []).append(step)
        state = self.last(step.surface)
        self.numbers[state], self._skins[state] = len(self.numbers), state
        if step.runout:
            self._add_skin(state, Link("runout", self.numbers[state], Span(-step.runout, step.runout)))
        return state

    def _add_skin(self, state: State, runout: Link) -> None:
        self._skins[state], self._runouts[state] = ("skin", state), runout
        self._graph.hold(state, self._skins[state], _HALF, runout)

    def _hold(self, step: Step) -> None:
        sign = self.faces[step.surface].sign
        start = self.last(step.datum or step.surface)
        end = State(step.surface, 0) if step.role is Role.BLANK else self._new_state(step)
        if step.thickness:
            link, factor = Link("layer", len(self.held) + 1, step.thickness), sign * step.growth
            self._graph.hold(start, end, factor, link)
            if start in self._runouts:
                self._add_skin(end, self._runouts[start])
            if step.growth < 1:
                self._graph.hold(self._skins[start], ("sunk", step.surface), sign * (step.growth - 1), link)
        else:
            assert step.size is not None
            is_right = sign < 0 if start.face == end.face else self._order[end.face] > self._order[start.face]
            link, factor = Link("length", len(self.held) + 1, step.size), _RIGHT if is_right else _LEFT
            self._graph.hold(start, end, factor, link)
        self.held.append(Held(step, link, factor, start, end))
        if step.role is not Role.BLANK:
            self._makers[end] = self.held[-1]

    def between(self, left: State, right: State) -> Chain:
        return self._graph.chain(left, right)

    def length(self, left: str, right: str) -> Chain:
        return self.between(self.last(left), self.last(right))

    def sizes_in(self, chain: Chain) -> list[Held]:
        """Return the sizes of a chain in working order."""
        return [self.held[number - 1] for number in sorted(own.state for own in chain.links() if own.kind != "runout")]

    def closer(self, left: str, right: str) -> Step:
        """Return the last step that bears on the length between two faces."""
        later = max(self.last(left), self.last(right), key=self.numbers.__getitem__)
        return (self._makers.get(later) or self.sizes_in(self.length(left, right))[-1]).step

    def _depth(self, face: str, under: Hashable, over: State) -> Chain:
        return self._graph.chain(under, self._skins[over]).scaled(self.faces[face].sign)

    def stock(self, face: str, number: int) -> Chain:
        return self._depth(face, self._skins[State(face, number)], State(face, number - 1))

    def layer(self, face: str, number: int) -> Chain:
        """Return the thickness of a face's coating in one of its states."""
        coat = coat_index(self.states[face])
        assert coat is not None
        under = ("sunk", face) if self.states[face][coat].growth < 1 else self._skins[State(face, coat - 1)]
        return self._depth(face, under, State(face, number))
