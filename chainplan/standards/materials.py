"""The built-in list of materials."""

from functools import cache
from importlib.resources import files
from typing import Literal, NamedTuple, TypeAlias

Group: TypeAlias = Literal["steel", "cast-iron", "aluminium", "titanium", "copper", "magnesium", "zinc", "other"]


class Listed(NamedTuple):
    name: str
    density: float
    group: str


def _key(name: str) -> str:
    return "".join(name.casefold().split())


@cache
def _listed() -> dict[str, Listed]:
    listed: dict[str, Listed] = {}
    group = ""
    for line in (files(__package__) / "data" / "materials.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            group = line.strip("[]")
        elif line and not line.startswith("#"):
            density, spellings = line.split(maxsplit=1)
            listed |= {_key(name): Listed(name, float(density), group) for name in spellings.split(" | ")}
    return listed


def find(name: str) -> Listed | None:
    """Look a material up, whatever its case and spacing."""
    return _listed().get(_key(name))


def names() -> list[str]:
    return [material.name for material in _listed().values()]
