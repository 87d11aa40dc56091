"""The part file: a drawing, and perhaps a route."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal, Self, TypeAlias

from pydantic import Field, PlainValidator, PrivateAttr, field_validator, model_validator

from chainplan.model.blanks import AnyAccuracy, Casting, Forging
from chainplan.model.body import Dimension, Element
from chainplan.model.chains import FreeChain
from chainplan.model.fields import (
    KINDS,
    Area,
    Count,
    Density,
    Depth,
    Distance,
    Document,
    Faults,
    Grade,
    Mass,
    Name,
    PositiveSize,
    Record,
    Roughness,
    Text,
    Thickness,
    Waviness,
    folded,
    spelt,
    text_of,
)
from chainplan.model.mass_settings import MassSettings
from chainplan.standards import materials, spelling
from chainplan.standards.accuracy import Making
from chainplan.standards.general import GeneralTolerance, parse_general
from chainplan.standards.size import Size
from chainplan.standards.units import Length, Units

Scheme: TypeAlias = Literal["a", "b"]
_SCHEMES = {"a": "a", "а": "a", "b": "b", "б": "b"}
_UNITS = {"mm": "mm", "мм": "mm", "in": "in", "inch": "in", "inches": "in", "дюйм": "in", "дюймы": "in"}
_MOST = {"surfaces": 5000, "lengths": 10_000, "route": 50_000, "body": 20_000, "chains": 10_000}
Kind: TypeAlias = Literal["outer", "inner"]
ROUND_KINDS: tuple[Kind, ...] = ("outer", "inner")
General: TypeAlias = Annotated[GeneralTolerance, PlainValidator(lambda value: parse_general(text_of(value)))]

BLANK = "blank"
"""The method of the row that states a surface's blank."""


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
    thickness: Thickness
    max_applied: Annotated[Depth, Field(gt=0)] | None = None
    scheme: Annotated[Scheme, spelt(_SCHEMES)] | None = None
    is_open_ended: bool = Field(default=False, exclude=True)
    """Whether the drawing gives only a minimum. The maximum is then set when the shop is known."""

    @classmethod
    def _arranged(cls, data: dict[str, Any]) -> dict[str, Any]:
        if not isinstance(written := data.get("thickness"), str):
            return data
        text, is_doubled = spelling.without_side(written)
        if (least := spelling.least_only(text)) is None:
            return data
        return data | {"thickness": least + " on diameter" * is_doubled, "is_open_ended": True}


class Surface(Record):
    kind: Annotated[Kind, spelt(KINDS)]
    size: PositiveSize
    length: Dimension | None = None
    runout: Distance | None = None
    roughness: Roughness | None = None
    waviness: Waviness | None = None
    coating: Coating | None = None

    @property
    def worked_as(self) -> str:
        return self.kind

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


class Face(Record):
    kind: Annotated[Literal["left-face", "right-face"], spelt(KINDS)]
    runout: Distance | None = None
    roughness: Roughness | None = None
    coating: Coating | None = None
    area: Area | None = None
    solid: bool | None = None

    worked_as: ClassVar[str] = "face"

    @classmethod
    def _arranged(cls, data: dict[str, Any]) -> dict[str, Any]:
        coating = data.get("coating")
        for key, value in coating.items() if isinstance(coating, Mapping) else ():
            if isinstance(value, str) and spelling.without_side(value)[1]:
                raise Faults((("coating", key), "a face has no diameter. Give the thickness of its one layer"))
        return data

    @classmethod
    def _complaint(cls, key: str, value: object) -> str:
        if key in ("size", "length"):
            return f"a face has no {key} of its own. Put one under `lengths`, like {{from: A, to: B, size: 30 h12}}"
        return super()._complaint(key, value)

    @property
    def sign(self) -> int:
        """+1 if more material moves it to the right."""
        return 1 if self.kind == "right-face" else -1


class NamedLength(Record):
    size: PositiveSize = Size(0, 0, 0)
    start: Name | None = Field(default=None, alias="from")
    to: Name | None = None
    machined: bool = False
    is_reference: bool = Field(default=False, exclude=True)
    """Whether it has no size of its own, and results from the other lengths."""

    @classmethod
    def _arranged(cls, data: dict[str, Any]) -> dict[str, Any]:
        if ("from" in data) != ("to" in data):
            raise ValueError("a length between faces needs both from and to")
        if "from" not in data and "size" not in data:
            raise ValueError("size is missing")
        return data | {"is_reference": "size" not in data}


class Row(Record):
    """One surface in one operation, as the user wrote it."""

    op: Count | None = None
    method: Name | None = None
    surface: Name
    datum: Name | None = Field(default=None, alias="from")
    size: PositiveSize | None = None
    grade: Grade | None = None
    thickness: Thickness | None = None
    runout: Distance | None = None
    min_stock: Depth | None = None
    roughness: Roughness | None = None
    defect_layer: Distance | None = None
    locked: Annotated[bool, spelt({"да": True, "истина": True, "нет": False, "ложь": False})] = False


def units_in(data: Mapping[str, Any]) -> str | None:
    """Return the units of a part that is not read yet."""
    return _UNITS.get(folded(str(data.get("units"))))


class Item(Record):
    """An entry of an assembly, as the user wrote it."""

    name: Name | None = None
    count: Annotated[Count, Field(ge=1, le=10**6)] = 1
    mass: Mass | None = None
    file: Name | None = None
    part: Mapping[str, Any] | None = None
    items: tuple[Any, ...] | None = None

    @model_validator(mode="after")
    def _is_one_thing(self) -> Self:
        given = [key for key in ("mass", "file", "part", "items") if getattr(self, key) is not None]
        if len(given) != 1:
            found = f", not {' and '.join(given)}" if given else ""
            raise ValueError(f"an item has one of mass, file, part and items{found}")
        if self.items == ():
            raise Faults((("items",), "it cannot be empty"))
        return self


@dataclass(frozen=True)
class Member:
    """An item with its part read. A file that is listed in several places is one and the same `Part` in each."""

    name: str
    count: int
    mass: Size | None
    part: "Part | None"
    data: Any = None
    """The part as it is written."""


class Part(Document):
    """A part, as `chainplan.load` returns it. Its attributes are not part of the public API."""

    number: Text | None = None
    units: Annotated[Units, spelt(_UNITS)] = "mm"
    material: Material | None = None
    blank: Name | None = None
    casting: Casting | None = None
    forging: Forging | None = None
    blank_accuracy: AnyAccuracy | None = None
    general_tolerances: General | None = None
    scheme: Annotated[Scheme, spelt(_SCHEMES)] = "b"
    surfaces: Mapping[Name, Surface] = {}
    """The round ones."""
    faces: Mapping[Name, Face] = Field(default={}, exclude=True)
    """The flat ones, from left to right. A file lists both kinds under `surfaces`."""
    chains: Mapping[Name, FreeChain] = {}
    lengths: Mapping[Name, NamedLength] = {}
    route: tuple[Row, ...] = ()
    body: tuple[Element, ...] = ()
    items: tuple[Item, ...] = ()
    mass: MassSettings = Field(default_factory=MassSettings)

    _members: Sequence[Member] = PrivateAttr(default=())

    @classmethod
    def _arranged(cls, data: dict[str, Any]) -> dict[str, Any]:
        for key, most in _MOST.items():
            if isinstance(entries := data.get(key), Mapping | list | tuple) and len(entries) > most:
                raise Faults(((key,), f"it has {len(entries):,} entries, and {most:,} is the most"))
        if not isinstance(listed := data.get("surfaces"), Mapping):
            return data
        kinds = {name: str(own.get("kind")) if isinstance(own, Mapping) else "" for name, own in listed.items()}
        faces = {name: listed[name] for name, kind in kinds.items() if "face" in KINDS.get(folded(kind), kind.lower())}
        return data | {"surfaces": {name: own for name, own in listed.items() if name not in faces}, "faces": faces}

    @field_validator("material", mode="before")
    @classmethod
    def _material_by_name(cls, material: Any) -> Any:
        return {"name": material} if isinstance(material, str) else material

    def surface(self, name: str) -> Surface | Face:
        return self.faces[name] if name in self.faces else self.surfaces[name]

    def drawn(self, dimension: Size | str) -> Size:
        """Return the drawing's size for a value that may be the name of a surface or length."""
        if isinstance(dimension, Size):
            return dimension
        return self.surfaces[dimension].size if dimension in self.surfaces else self.lengths[dimension].size

    @property
    def mass_limits(self) -> Size | None:
        return self.mass.limits

    @property
    def has_mass(self) -> bool:
        return bool(self.body or self.items)

    @property
    def making(self) -> Making:
        """How the sizes that are not machined come about."""
        return "cast" if self.casting or self.mass.moulding else "forged" if self.forging else "machined"

    @cached_property
    def element_labels(self) -> list[str]:
        """What to call each element: its name if no other has it, else its place."""
        names = Counter(element.name for element in self.body)
        return [
            element.name if element.name and names[element.name] == 1 else f"body[{index + 1}]"
            for index, element in enumerate(self.body)
        ]

    @property
    def members(self) -> Sequence[Member]:
        return self._members

    def with_members(self, members: Sequence[Member]) -> Self:
        whole = self.model_copy()
        whole._members = members
        return whole
