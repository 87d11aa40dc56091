"""The built-in list of materials."""

import re
from functools import cache
from importlib.resources import files
from typing import Literal, NamedTuple, TypeAlias

from chainplan.errors import nearest

Group: TypeAlias = Literal["steel", "cast-iron", "aluminium", "titanium", "copper", "magnesium", "zinc", "other"]


_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХ", "ABEKMHOPCTX")


class Listed(NamedTuple):
    name: str
    density: float
    group: str


def _key(name: str) -> str:
    return "".join(name.upper().translate(_LOOK_ALIKES).split()).removeprefix("AISI")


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


def names() -> list[str]:
    return [listed.name for listed in _listed().values()]


def find(name: str) -> Listed | None:
    """Look a material up, whatever its case and spacing, and in Latin letters that look like its Cyrillic ones."""
    name = re.sub(r"\s+(по )?(ГОСТ|GOST|ТУ)[ Р\d.–-]+$", "", name)  # as a title block adds it
    bare = re.sub(r"^(сталь|steel)\s+|\s+(сталь|steel)$", "", name.strip(), flags=re.IGNORECASE)
    steel = _listed().get(_key(bare)) if bare != name.strip() else None
    return _listed().get(_key(name)) or (steel if steel and steel.group == "steel" else None)


def misspelt(name: str) -> str | None:
    """Return the material that a name is a slip for. Its digits must agree: 6061 is no slip for 4061."""
    digits = re.sub(r"\D", "", name)
    closest = nearest(_key(name), (key for key in _listed() if re.sub(r"\D", "", key) == digits), cutoff=0.75)
    return closest and _listed()[closest].name
