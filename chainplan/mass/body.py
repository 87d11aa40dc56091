"""The mass of a part's body as a polynomial in its sizes, and what roughness takes away."""

from collections.abc import Mapping
from typing import NamedTuple

from chainplan.mass import shapes
from chainplan.mass.polynomial import Interval, Polynomial
from chainplan.model.job import Job
from chainplan.model.part import Element
from chainplan.standards.size import Size, Span
from chainplan.standards.units import Length, to_float

_KG_PER_MM3 = 1e-6
"""At a density of 1 g/cm³."""
_DIAMETERS = ("diameter", "end_diameter")


class Diameters(NamedTuple):
    """A surface's finished diameter, and the one at which the part's own material ends."""

    face: Polynomial
    substrate: Polynomial


def interval(span: Span) -> Interval:
    return to_float(span.min), to_float(span.max)


class Body:
    """A named size is one variable, however many elements use it; a size written in an element is its own."""

    def __init__(self, job: Job) -> None:
        self.job, self.part = job, job.part
        self.density = self.part.material.known_density if self.part.material else 0
        self.sizes: dict[str, Size] = {}
        """The variables that no route changes, by the name that a message gives them."""
        self._variables: list[dict[str, str]] = []
        self._sides: dict[str, list[tuple[float, Length]]] = {}
        self.fixed_loss = 0.0
        """What the elements' own roughness takes from the mass, away from named surfaces."""
        for index, element in enumerate(self.part.body):
            self._add(index, element)
        named = {value for element in self.part.body for value in element.sizes.values()}
        self.surfaces = [name for name in self.part.surfaces if name in named]
        """The surfaces whose route bears on the mass."""

    def _add(self, index: int, element: Element) -> None:
        variables = {}
        for key, value in element.sizes.items():
            if value not in self.part.surfaces:
                variables[key] = f"length {value}" if isinstance(value, str) else f"the {key} of body[{index + 1}]"
                self.sizes[variables[key]] = self.part.drawn(value)
        self._variables.append(variables)
        nominals = [to_float(self.part.drawn(value).nominal) for value in element.sizes.values()]
        side, faces = (area * element.count for area in shapes.areas(element.shape, nominals))
        texture = (element.roughness or 0) + (element.waviness or 0)
        if isinstance(element.diameter, str) and element.diameter in self.part.surfaces:
            self._sides.setdefault(element.diameter, []).append((side, texture))
            side = 0
        self.fixed_loss += _loss(self.density, side + faces, texture)

    def _skin_density(self, name: str) -> float:
        layer = self.job.layer(name)
        return layer.process.density if layer else self.density

    def _element(
        self, element: Element, variables: Mapping[str, str], diameters: Mapping[str, Diameters]
    ) -> Polynomial:
        sizes = {key: Polynomial.variable(name) for key, name in variables.items()}
        named = {key: str(value) for key, value in element.sizes.items() if key not in variables}
        sizes |= {key: diameters[name].face for key, name in named.items()}

        def volume() -> Polynomial:
            return shapes.volume(element.shape, [sizes[key] for key in element.sizes])

        outside = volume()
        mass = outside * self.density
        # The shell between face and substrate has the coating's density. For a bore it comes out negative in the
        # solid that is cut away, and so adds to the part.
        for key, name in named.items():
            if key in _DIAMETERS and self.job.layer(name):
                sizes[key] = diameters[name].substrate
                inside = volume()
                mass += (outside - inside) * (self._skin_density(name) - self.density)
                outside = inside
        return mass * (_KG_PER_MM3 * element.count * (-1 if element.cut else 1))

    def mass(self, diameters: Mapping[str, Diameters]) -> Polynomial:
        """Return the mass in kg of a body with smooth surfaces."""
        elements = zip(self.part.body, self._variables, strict=True)
        return Polynomial.total(self._element(element, variables, diameters) for element, variables in elements)

    def surface_loss(self, name: str, roughness: Length | None) -> float:
        """Return what the valleys of a surface take from the mass. If `roughness` is None, the drawing's counts."""
        surface = self.part.surfaces[name]
        texture = ((surface.roughness or 0) if roughness is None else roughness) + (surface.waviness or 0)
        return sum(_loss(self._skin_density(name), area, max(texture, own)) for area, own in self._sides.get(name, ()))


def _loss(density: float, area: float, texture: Length) -> float:
    """Sizes are gauged over the peaks, and half of the layer between peaks and valleys is air."""
    return density * _KG_PER_MM3 * area * to_float(texture) / 2
