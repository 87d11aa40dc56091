"""The part file: a drawing, and perhaps a route."""

import re
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, ClassVar, Literal, Self, TypeAlias

from pydantic import Field, PlainValidator, ValidationInfo, field_validator, model_validator

from chainplan.errors import KeyPath, unknown
from chainplan.model.fields import (
    Area,
    Count,
    Density,
    Distance,
    Document,
    Faults,
    Grade,
    Mass,
    Name,
    PositiveDistance,
    PositiveSize,
    Record,
    Roughness,
    Text,
    Waviness,
    positive_size,
    text_of,
    units_of,
)
from chainplan.standards import materials
from chainplan.standards.notation import DIAMETER_SIGNS
from chainplan.standards.size import Size
from chainplan.standards.units import Length, Units

Scheme: TypeAlias = Literal["a", "b"]
Kind: TypeAlias = Literal["outer", "inner"]
Shape: TypeAlias = Literal["cylinder", "sphere", "block", "cone", "wall"]

BLANK = "blank"
"""The method of the row that states a surface's blank."""

SHAPE_SIZES: Mapping[Shape, tuple[str, ...]] = {
    "cylinder": ("diameter", "length"),
    "sphere": ("diameter",),
    "block": ("length", "width", "height"),
    "cone": ("diameter", "end_diameter", "length"),
    "wall": ("area", "thickness"),
}
_AXIAL = "faces and tolerance charts along the axis"
_CASTING = "the statistical mass of castings"


def _size_or_name(value: object, info: ValidationInfo) -> Size | str:
    text = text_of(value)
    if text in (info.context or {}).get("names", ()) or not re.match(rf"\s*[-+.\d{DIAMETER_SIGNS}]", text):
        return text
    if info.field_name == "end_diameter" and text == "0":
        return Size(0, 0, 0)
    return positive_size(text, units_of(info))


Dimension: TypeAlias = Annotated[Size | str, PlainValidator(_size_or_name)]


class Material(Record):
    name: Text | None = None
    density: Density | None = None
    group: materials.Group | None = None

    @property
    def unknown_density(self) -> str | None:
        """Say why the density is not known, if it is not."""
        if self.known_density:
            return None
        closest = materials.misspelt(self.name or "")
        cause = f"unknown material {self.name!r}" if self.name else "mass needs a density"
        hint = f"Did you mean {closest!r}? Or give" if closest else "Give"
        return f"{cause}. {hint} it like {{name: …, density: 7.85, group: steel}}, with the density in g/cm³"

    @property
    def listed(self) -> materials.Listed | None:
        return materials.find(self.name or "")

    @property
    def known_density(self) -> float:
        return self.density or (self.listed.density if self.listed else 0)

    @property
    def known_group(self) -> str | None:
        return self.group or (self.listed.group if self.listed else None)


class Coating(Record):
    """What the drawing asks of a coating. Thickness is per side, and is what stays on the finished part."""

    process: Name
    thickness: PositiveSize
    max_applied: PositiveDistance | None = None
    scheme: Scheme | None = None


class Surface(Record):
    kind: Kind
    size: PositiveSize
    length: Dimension | None = None
    runout: Distance | None = None
    roughness: Roughness | None = None
    waviness: Waviness | None = None
    coating: Coating | None = None

    @model_validator(mode="before")
    @classmethod
    def _not_a_face(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and data.get("kind") in ("left-face", "right-face"):
            raise Faults((("kind",), f"this version cannot judge {_AXIAL}"))
        return data

    @property
    def sign(self) -> int:
        """+1 if more material makes the diameter larger, −1 for a bore."""
        return 1 if self.kind == "outer" else -1

    @property
    def thinnest_base(self) -> Length:
        """The diameter of the part's own material where the drawing leaves the least of it."""
        least = self.size.min if self.kind == "outer" else self.size.max
        return least - 2 * self.sign * (self.coating.thickness.max if self.coating else 0)

    @property
    def grade_nominal(self) -> Length:
        """The size at which the field's IT grade is read: its nominal, or if it has none its maximum-material limit."""
        if not self.size.by_limits:
            return self.size.nominal
        return self.size.max if self.kind == "outer" else self.size.min

    @model_validator(mode="after")
    def _has_a_base(self) -> Self:
        if self.thinnest_base <= 0:
            cause = "a coating this thick leaves no base under it. If µm was meant, write µm after it"
            raise Faults((("coating", "thickness"), cause))
        return self


class NamedLength(Record):
    unsupported: ClassVar = {"from": _AXIAL, "to": _AXIAL}

    size: PositiveSize


class Row(Record):
    """One surface in one operation, as the user wrote it."""

    unsupported: ClassVar = {"from": _AXIAL}

    op: Count | None = None
    method: Name | None = None
    surface: Name
    size: PositiveSize | None = None
    grade: Grade | None = None
    thickness: PositiveSize | None = None
    runout: Distance | None = None
    min_stock: Distance | None = None
    roughness: Roughness | None = None
    defect_layer: Distance | None = None


class Element(Record):
    """A solid that is added to the body, or cut from it."""

    unsupported: ClassVar = {"pattern_tolerance": _CASTING}

    shape: Shape
    name: Text | None = None
    diameter: Dimension | None = None
    end_diameter: Dimension | None = None
    length: Dimension | None = None
    width: Dimension | None = None
    height: Dimension | None = None
    thickness: Dimension | None = None
    area: Area | None = None
    cut: bool = False
    count: Annotated[Count, Field(ge=1)] = 1
    roughness: Roughness | None = None
    waviness: Waviness | None = None

    @model_validator(mode="after")
    def _sizes_suit_shape(self) -> Self:
        needed = SHAPE_SIZES[self.shape]
        given = {key for keys in SHAPE_SIZES.values() for key in keys if getattr(self, key) is not None}
        takes = f"a {self.shape} takes {', '.join(needed)}"
        if missing := [key for key in needed if key not in given]:
            raise ValueError(f"{takes}; {missing[0]} is missing")
        if extra := sorted(given - set(needed)):
            raise Faults(((extra[0],), f"{takes}, and no {extra[0]}"))
        return self

    @property
    def sizes(self) -> dict[str, Size | str]:
        return {key: getattr(self, key) for key in SHAPE_SIZES[self.shape]}


class MassLimit(Record):
    unsupported: ClassVar = {"moulding": _CASTING, "opposite": _CASTING}

    limits: Mass | None = None
    model: Literal["limits"] = "limits"

    @field_validator("model", mode="before")
    @classmethod
    def _supported(cls, model: Any) -> Any:
        if model in ("statistical", "regression"):
            raise ValueError(f"this version cannot judge the {model} mass model. Use limits")
        return model


class Part(Document):
    """A part, as `chainplan.load` returns it. Its attributes are not part of the public API."""

    unsupported: ClassVar = {"items": "assemblies", "chains": "free chains"}

    number: Text | None = None
    units: Units = "mm"
    material: Material | None = None
    blank: Name | None = None
    scheme: Scheme = "b"
    surfaces: Mapping[Name, Surface] = {}
    lengths: Mapping[Name, NamedLength] = {}
    route: tuple[Row, ...] = ()
    body: tuple[Element, ...] = ()
    mass: MassLimit | None = None

    @field_validator("material", mode="before")
    @classmethod
    def _material_by_name(cls, material: Any) -> Any:
        return {"name": material} if isinstance(material, str) else material

    def _broken_references(self) -> Iterator[tuple[KeyPath, str]]:
        for name in self.lengths:
            if name in self.surfaces:
                yield ("lengths", name), f"{name!r} is already the name of a surface"
        for name, surface in self.surfaces.items():
            if isinstance(surface.length, str) and surface.length not in self.lengths:
                yield ("surfaces", name, "length"), unknown("length", surface.length, self.lengths)
        for index, row in enumerate(self.route):
            if row.surface not in self.surfaces:
                yield ("route", index, "surface"), unknown("surface", row.surface, self.surfaces)
        names = {**self.surfaces, **self.lengths}
        for index, element in enumerate(self.body):
            for key, value in element.sizes.items():
                if isinstance(value, str) and value not in names:
                    yield ("body", index, key), unknown("surface or length", value, names)
        if self.body and self.material is None:
            yield ("body",), "mass needs a material: add a name, or {name: …, density: 7.85}"
        if self.body and self.material and self.material.unknown_density:
            yield ("material",), self.material.unknown_density
        if self.mass is not None and not self.body:
            yield ("mass",), "mass needs a body: list the part's cylinders, blocks and other solids"

    def _missing_walls(self) -> Iterator[tuple[KeyPath, str]]:
        """In a body of round solids, find the bores that can break through the widest of them."""

        def least(value: Size | str) -> Length:
            if isinstance(value, str) and value in self.surfaces:
                return self.surfaces[value].thinnest_base
            return self.drawn(value).min

        added = [element for element in self.body if not element.cut]
        if not added or any(element.diameter is None for element in added):
            return
        ends = (end for element in added for end in (element.diameter, element.end_diameter) if end)
        widest = max(least(end) for end in ends)
        for index, element in enumerate(self.body):
            bore = self.surfaces.get(element.diameter) if element.cut and isinstance(element.diameter, str) else None
            if bore and bore.kind == "inner" and bore.thinnest_base >= widest:
                cause = f"within the drawing's limits, {element.diameter} can leave no wall of the part's own material"
                yield ("body", index, "diameter"), cause

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        if faults := list(self._broken_references()) or list(self._missing_walls()):
            raise Faults(*faults)
        return self

    def drawn(self, dimension: Size | str) -> Size:
        """Return the drawing's size for a value that may be the name of a surface or length."""
        if isinstance(dimension, Size):
            return dimension
        return self.surfaces[dimension].size if dimension in self.surfaces else self.lengths[dimension].size

    @property
    def mass_limits(self) -> Size | None:
        return self.mass.limits if self.mass else None
