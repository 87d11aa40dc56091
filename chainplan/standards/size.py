"""Ranges and toleranced sizes, in internal units."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Span:
    """A closed range."""

    min: int
    max: int

    @property
    def width(self) -> int:
        return self.max - self.min

    def contains(self, other: "Span") -> bool:
        return self.min <= other.min and other.max <= self.max

    def same_limits(self, other: "Span") -> bool:
        return (self.min, self.max) == (other.min, other.max)


@dataclass(frozen=True, slots=True)
class Size(Span):
    """A range with the nominal that it was written about, and its ISO class if it had one."""

    nominal: int
    iso_class: str | None = None
    by_limits: bool = False

    @classmethod
    def between(cls, low: int, high: int) -> "Size":
        """Make a size given by its limits. Its nominal is mid-field."""
        return cls(low, high, (low + high) // 2, by_limits=True)
