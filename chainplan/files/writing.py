"""Writing files whole or not at all, and a part file with its route filled in."""

import json
import os
import re
import secrets
import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml

from chainplan.errors import InputError, Problem
from chainplan.files import document
from chainplan.files.document import Bare, Source
from chainplan.model.part import BLANK
from chainplan.model.result import RouteRow

_JSON_LITERAL = re.compile(r"true|false|-?(0|[1-9][0-9]{0,8})(\.[0-9]{0,6}[1-9])?")


def write_atomically(path: Path, text: str) -> None:
    """Write through a temporary file, so that a failure leaves what was there."""
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".chainplan-{secrets.token_hex(6)}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise InputError(Problem(str(path), None, "", "cannot be written: it is not a regular file"))
        try:
            with temporary.open("x", encoding="utf-8", newline="") as stream:
                stream.write(text)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(Problem(str(path), None, "", f"cannot be written: {error.strerror}")) from None


def typed(data: Any) -> Any:
    """Give numerals and booleans that were written bare their types back."""
    if isinstance(data, Mapping):
        return {key: typed(value) for key, value in data.items()}
    if isinstance(data, list):
        return [typed(value) for value in data]
    if isinstance(data, Bare):
        value = json.loads(data) if _JSON_LITERAL.fullmatch(data) else None
        return value if json.dumps(value) == data else str(data)
    return data


def _yaml(data: Any) -> str:
    return yaml.safe_dump(data, allow_unicode=True, sort_keys=False, default_flow_style=None, width=10**6)


def _rows(source: Source, route: Sequence[RouteRow]) -> list[dict[str, Any]]:
    """Turn a result's route into file rows. What the user said of a fixed blank is kept as written."""
    old = typed(source.data.get("route") or [])
    fixed = {str(row["surface"]): row for row in old if row.get("method") == BLANK and row.get("size") is not None}
    rows = []
    for row in route:
        written: dict[str, Any] = {"op": row.op, "method": row.method, "surface": row.surface}
        if row.method == BLANK and row.surface in fixed:
            written |= {key: value for key, value in fixed[row.surface].items() if key not in written}
        elif row.held:
            written[row.held] = row.callout
        rows.append(written)
    return rows


def _spliced(source: Source, rows: list[dict[str, Any]]) -> str:
    """Put the route where the old one stood, or at the end, and leave every other line as it is."""
    lines = re.findall(r"[^\n]*\n", source.text.removesuffix("\n") + "\n")
    starts = {path[0]: line - 1 for path, line in source.origin.lines.items() if len(path) == 1}
    start = starts.get("route", len(lines))
    end = min((line for line in starts.values() if line > start), default=len(lines))
    while end > start and (lines[end - 1].startswith("#") or not lines[end - 1].strip()):
        end -= 1
    route = "route:\n" + "".join(f"  - {_yaml(row)}" for row in rows)
    return "".join([*lines[:start], route.replace("\n", "\r\n") if "\r\n" in source.text else route, *lines[end:]])


def with_route(source: Source, route: Sequence[RouteRow], *, as_json: bool) -> str:
    """Return the text of the part file with `route` in place of its own. Comments outside the route are kept."""
    rows = _rows(source, route)
    data = {**typed(source.data), "route": rows}
    if as_json:
        return json.dumps(data, ensure_ascii=False, indent=2) + "\n"
    text = _spliced(source, rows)
    try:
        if typed(document.parse(text, "").data) == data:
            return text
    except InputError:
        pass  # the top level is in flow style or indented, so its lines cannot be edited
    return _yaml(data)
