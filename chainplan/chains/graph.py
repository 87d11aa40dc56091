"""The engine: states are nodes, held sizes are edges, and a closing link is the tree path between two states."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

import networkx as nx

from chainplan.standards.size import Span
from chainplan.standards.units import Length


@dataclass(frozen=True, slots=True)
class Link:
    """A quantity that an operation holds. A runout ρ spans ±ρ and enters a chain with a factor of one half."""

    kind: Literal["diameter", "runout", "thickness", "length", "layer", "free"]
    """The last three are a size between faces, the coating of a face, and a link of a free chain."""
    state: int
    """The number in its symbol."""
    span: Span


@dataclass(frozen=True, slots=True)
class Chain:
    """A closing link's equation: the sum of factor × link."""

    terms: tuple[tuple[Fraction, Link], ...]

    def limits(self) -> Span:
        """Return the worst case, with every link at whichever limit pushes the same way."""
        least = greatest = 0
        scale = 1  # the sums are kept as whole multiples of 1/scale: exact, and far quicker than fractions
        for factor, link in self.terms:
            numerator, denominator = factor.as_integer_ratio()
            if scale % denominator:
                least, greatest, scale = least * denominator, greatest * denominator, scale * denominator
            weight, span = numerator * (scale // denominator), link.span
            least += weight * (span.min if weight > 0 else span.max)
            greatest += weight * (span.max if weight > 0 else span.min)
        return Span(least // scale, -(-greatest // scale))

    def scaled(self, by: int) -> "Chain":
        return self if by == 1 else Chain(tuple((factor * by, link) for factor, link in self.terms))

    def factor(self, link: Link) -> Fraction:
        return sum((factor for factor, other in self.terms if other == link), Fraction(0))

    def allowed(self, link: Link, least: Length | None, greatest: Length | None) -> tuple[Length | None, Length | None]:
        """Return the limits that one link may take if the closing link is to stay within `least`..`greatest`."""
        factor = self.factor(link)
        rest = Chain(tuple(term for term in self.terms if term[1] != link)).limits()
        ends = [
            None if least is None else (least - rest.min) / factor,
            None if greatest is None else (greatest - rest.max) / factor,
        ]
        low, high = ends if factor > 0 else ends[::-1]
        return None if low is None else math.ceil(low), None if high is None else math.floor(high)


class _WayUp(NamedTuple):
    depth: int
    parent: Hashable
    terms: tuple[tuple[Fraction, Link], ...]
    """What the step to the parent adds to a chain, and what the step back adds."""


class StateGraph:
    def __init__(self) -> None:
        self._tree: nx.Graph[Hashable] = nx.Graph()
        self._ways_up: dict[Hashable, _WayUp] = {}
        self._chains: dict[tuple[Hashable, Hashable], Chain] = {}

    def hold(self, start: Hashable, end: Hashable, factor: Fraction, link: Link) -> None:
        """Record that `end` lies `factor × link` beyond `start`."""
        self._tree.add_edge(start, end, held=(start, factor, link))
        self._ways_up.clear()
        self._chains.clear()

    def _hang_from(self, root: Hashable) -> None:
        """In a rooted tree a path is found by climbing from both ends, however many states share a datum."""
        self._ways_up[root] = _WayUp(0, None, ())
        for parent, child in nx.generic_bfs_edges(self._tree, root):
            start, factor, link = self._tree.get_edge_data(parent, child)["held"]
            up, down = (factor, -factor) if start == child else (-factor, factor)
            self._ways_up[child] = _WayUp(self._ways_up[parent].depth + 1, parent, ((up, link), (down, link)))

    def _path(self, start: Hashable, end: Hashable) -> Iterator[tuple[Fraction, Link]]:
        if start not in self._ways_up:
            self._hang_from(start)
        while start != end:
            near, far = self._ways_up[start], self._ways_up[end]
            if near.depth >= far.depth:
                yield near.terms[0]
                start = near.parent
            else:
                yield far.terms[1]
                end = far.parent

    def chain(self, start: Hashable, end: Hashable) -> Chain:
        """Return the equation of how far `end` lies beyond `start`."""
        if (start, end) not in self._chains:
            terms: dict[tuple[str, int], tuple[Fraction, Link]] = {}
            for factor, link in self._path(start, end):
                known = terms.get((link.kind, link.state))
                terms[link.kind, link.state] = factor + known[0] if known else factor, link
            self._chains[start, end] = Chain(tuple(sorted((term for term in terms.values() if term[0]), key=_place)))
        return self._chains[start, end]


def _place(term: tuple[Fraction, Link]) -> tuple[bool, bool, int]:
    """An equation has its sizes before its runouts, and what increases before what decreases."""
    factor, link = term
    return link.kind == "runout", factor.numerator < 0, link.state
