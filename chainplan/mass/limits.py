"""The `limits` model: the true least and greatest mass over the fields that the route holds, else the drawing's."""

from collections.abc import Mapping
from dataclasses import dataclass

from chainplan.chains.diameters import SurfaceChains
from chainplan.chains.graph import Chain
from chainplan.mass.body import Body, Diameters, interval
from chainplan.mass.polynomial import Interval, Point, Polynomial, middle, minimum
from chainplan.standards.units import to_float

TOLERANCE = 1e-11
"""Mass is a float. A value this close to its limit, relatively, is on it."""


@dataclass(frozen=True)
class MassBand:
    nominal: float
    mean: float
    min: float
    max: float
    lightest: Point
    heaviest: Point
    """The sizes at which each limit is reached."""
    shares: Mapping[str, float]
    """How much of the band each variable causes."""


def _polynomial(name: str, chain: Chain, last: int, box: dict[str, Interval]) -> Polynomial:
    terms = []
    for factor, link in chain.terms:
        what = "layer" if link.kind == "thickness" else "finished size" if link.state == last else "base"
        variable = f"the {what} of {name}"
        box[variable] = interval(link.span)
        terms.append(((variable,), float(factor)))
    return Polynomial(terms)


def _as_drawn(body: Body, name: str, box: dict[str, Interval], nominals: Point) -> Diameters:
    surface = body.part.surfaces[name]
    diameter, thickness = f"the diameter of {name}", f"the thickness of {name}"
    box[diameter], nominals[diameter] = interval(surface.size), to_float(surface.size.nominal)
    face = Polynomial.variable(diameter)
    if surface.coating is None:
        return Diameters(face, face)
    drawn = surface.coating.thickness
    box[thickness], nominals[thickness] = interval(drawn), to_float(drawn.nominal)
    return Diameters(face, face - Polynomial.variable(thickness) * (2 * surface.sign))


def mass_band(body: Body, routes: Mapping[str, SurfaceChains]) -> MassBand:
    box = {name: interval(size) for name, size in body.sizes.items()}
    nominals = {name: to_float(size.nominal) for name, size in body.sizes.items()}
    drawn = {name: _as_drawn(body, name, box, nominals) for name in body.surfaces}
    made, loss = dict(drawn), body.fixed_loss
    for name in body.surfaces:
        if chains := routes.get(name):
            made[name] = Diameters(
                _polynomial(name, chains.diameter(chains.last), chains.last, box),
                _polynomial(name, chains.substrate_diameter(), chains.last, box),
            )
        loss += body.surface_loss(name, chains.states[-1].roughness if chains else None)
    mass, centre = body.mass(made), middle(box)
    least, lightest = minimum(mass, box)
    negated, heaviest = minimum(mass * -1, box)
    shares = {name: abs(slope.at(centre)) * (box[name][1] - box[name][0]) for name, slope in mass.gradient().items()}
    return MassBand(body.mass(drawn).at(nominals), mass.at(centre), least - loss, -negated, lightest, heaviest, shares)
