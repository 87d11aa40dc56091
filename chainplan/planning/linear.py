"""Linear functions of a choice of options, as the solver takes them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from chainplan.planning.operations import Operation
from chainplan.planning.option import Option


class Terms(NamedTuple):
    """An option's value with both levers at their lowest, and what each step of a lever adds."""

    value: float
    shift: float = 0
    extra: float = 0


@dataclass(frozen=True)
class Form:
    """constant + the terms of each surface's chosen option + a weight for each operation in use."""

    terms: Callable[[Option], Terms]
    operations: Mapping[Operation, float] = field(default_factory=dict)
    constant: float = 0


class AtMost(NamedTuple):
    form: Form
    limit: float
