"""The state graph of one cylindrical surface.

Positions are on the radius and count away from the part's material, so a bore is a shaft with the sign of every
diameter turned round, and no equation is written twice.
"""

from collections.abc import Hashable, Sequence
from fractions import Fraction

from chainplan.chains.graph import Chain, Link, StateGraph
from chainplan.model.route import Step, coat_index
from chainplan.standards.size import Span

_HALF = Fraction(1, 2)
_DATUM = "datum axis"
_SUNK = "bottom of a layer that grows into the base"


class SurfaceChains:
    """The closing links of a surface whose states are all sized."""

    def __init__(self, states: Sequence[Step], sign: int) -> None:
        self.states, self.sign = states, sign
        self.coat = coat_index(states)
        self.last = len(states) - 1
        self.held: list[Link] = []
        """For each state, the link that its operation works to."""
        self._graph = StateGraph()
        self._axes: list[Hashable] = []
        self._diameters: dict[int, Chain] = {}
        self._substrate: Hashable = None if self.coat is None else self.coat - 1
        for index, state in enumerate(states):
            self._add(index, state)

    def _add(self, index: int, state: Step) -> None:
        if state.runout is None and index:
            self._axes.append(self._axes[-1])
        else:
            runout = state.runout or 0
            self._axes.append(("axis", index))
            self._graph.hold(_DATUM, self._axes[-1], _HALF, Link("runout", index, Span(-runout, runout)))
        if state.thickness is not None:
            link = Link("thickness", index, state.thickness)
            self._graph.hold(index - 1, index, state.growth, link)
            if state.growth < 1:
                self._substrate = _SUNK
                self._graph.hold(index - 1, _SUNK, state.growth - 1, link)
        else:
            assert state.size is not None
            link = Link("diameter", index, state.size)
            self._graph.hold(self._axes[-1], index, _HALF if self.sign > 0 else -_HALF, link)
        self.held.append(link)

    def diameter(self, index: int) -> Chain:
        if index not in self._diameters:
            self._diameters[index] = self._graph.chain(self._axes[index], index).scaled(2 * self.sign)
        return self._diameters[index]

    def most_material(self, index: int) -> int:
        """Return a state's maximum-material diameter, signed so that more material is greater."""
        size = self.states[index].size or self.diameter(index).limits()
        return size.max if self.sign > 0 else -size.min

    def substrate_diameter(self) -> Chain:
        """The diameter at which the part's own material ends."""
        if self.coat is None:
            return self.diameter(self.last)
        return self._graph.chain(self._axes[self.coat - 1], self._substrate).scaled(2 * self.sign)

    def stock(self, index: int) -> Chain:
        return self._graph.chain(index, index - 1)

    def applied(self) -> Chain:
        return self._graph.chain(self._substrate, self.coat)

    def residual(self) -> Chain:
        return self._graph.chain(self._substrate, self.last)
