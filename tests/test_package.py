"""The public API, the direction of imports, and what the wheel holds."""

import ast
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import chainplan

ROOT = Path(__file__).parents[1]
LAYERS = [
    ["errors"],
    ["standards"],
    ["model"],
    ["chains", "mass"],
    ["checking"],
    ["planning"],
    ["files"],
    ["reports"],
    ["api"],
]
RANK = {
    name: rank
    for rank, names in enumerate([*LAYERS, ["__init__"], ["service"], ["cli"], ["__main__"]])
    for name in names
}
HOMES = {"ortools": {"planning"}, "yaml": {"files"}, "typer": {"cli"}, "sympy": {"chains", "mass", "checking"}}
HOMES |= {
    "typst": {"reports"},
    "openpyxl": {"files", "reports"},
    "scipy": {"mass", "checking"},
    "statsmodels": {"mass"},
}


def imports():
    for path in (ROOT / "chainplan").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                module = node.module if isinstance(node, ast.ImportFrom) else node.names[0].name
                yield path.relative_to(ROOT / "chainplan").parts[0].removesuffix(".py"), module.split(".")


def test_imports_point_one_way_and_libraries_stay_at_home():
    for layer, (package, *inside) in imports():
        if package == "chainplan":
            assert RANK[inside[0] if inside else "__init__"] <= RANK[layer], (layer, inside)
        assert layer in HOMES.get(package, {layer}), (layer, package)


def test_the_public_api():
    assert chainplan.__all__ == [
        "InputError",
        "Part",
        "Result",
        "Shop",
        "__version__",
        "check",
        "fix",
        "load",
        "load_shop",
        "plan",
    ]
    with pytest.raises(TypeError, match=r"chainplan\.load"):
        chainplan.check("part.yaml")


def test_the_wheel_holds_every_file_of_the_package(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        packed = set(archive.namelist())
    files = (path for path in (ROOT / "chainplan").rglob("*") if path.is_file() and path.suffix != ".pyc")
    assert {path.relative_to(ROOT).as_posix() for path in files} <= packed
    assert {"chainplan/py.typed", "chainplan/files/data/shop.yaml"} <= packed
