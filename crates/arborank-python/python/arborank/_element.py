"""The stems and loops of a structure."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Element:
    """One stem or loop. It names others by their indices in `Structure.elements()`."""

    __module__ = "arborank"

    kind: str
    """One of "exterior", "stem", "hairpin", "bulge", "internal loop" and "multiloop"."""
    bases: list[int]
    """Its bases, from 0 and rising. Every base is in exactly one element."""
    pairs: list[tuple[int, int]]
    """The pairs of a stem from the outside in, or those that close a loop, the outer one first."""
    parent: int | None
    """The element just outside it. Only the first has none."""
    children: list[int]
    """The stems that leave a loop, or the one loop that a stem leads to."""
