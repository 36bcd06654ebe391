"""An RNA secondary structure, and the forms in which other libraries hold one."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Mapping
from typing import SupportsFloat, SupportsIndex

from . import _native
from ._arguments import exactly, integer, iterated, optional, ordered, wrong_type
from ._element import Element
from ._errors import InputError
from ._record import Record, brief
from ._tree import Tree


class Structure(Record):
    """The base pairs of one or more strands of RNA, perhaps with a sequence. Pairs may cross.

    Bases are numbered from 0. `Structure(text)` reads dot-bracket and `str(structure)` writes it.

    >>> import arborank
    >>> loop = arborank.Structure("((...))", sequence="GGAAACC")
    >>> loop.pairs, loop.to_pair_table()
    ([(0, 6), (1, 5)], [7, 7, 6, 0, 0, 0, 2, 1])
    """

    __module__ = "arborank"

    def __init__(
        self,
        dot_bracket: str,
        sequence: str | None = None,
        name: str | None = None,
        energy: float | None = None,
    ) -> None:
        bare = _native.Record.from_dot_bracket(exactly("dot_bracket", dot_bracket, str))
        self._record = _described(bare, sequence, name, energy)

    @classmethod
    def from_pairs(
        cls,
        length: SupportsIndex,
        pairs: Iterable[Iterable[SupportsIndex]],
        sequence: str | None = None,
        name: str | None = None,
    ) -> Structure:
        """One strand of `length` bases with these pairs, in any order."""
        # A mapping may have pairs for its keys.
        given = pairs if isinstance(pairs, Mapping) else iterated("pairs", pairs)
        ends = [[integer("a base", base) for base in iterated("a pair", pair)] for pair in given]
        if any(len(pair) != 2 for pair in ends):
            raise InputError("a pair must have two bases")
        try:
            bare = _native.Record.from_pairs(integer("length", length), ends)
        except OverflowError:
            raise InputError("a length or a position is negative, or far too large") from None
        return cls._of(_described(bare, sequence, name))

    @classmethod
    def from_pair_table(
        cls, table: Iterable[SupportsIndex], sequence: str | None = None, name: str | None = None
    ) -> Structure:
        """One strand with ViennaRNA's pair table: the length, then each partner from 1, or 0."""
        numbers = list(ordered("table", table))
        if not numbers or numbers[0] != len(numbers) - 1:
            raise InputError("a pair table starts with the number of bases that follow")
        parts = cls.from_pairs(numbers[0], [], sequence, name)._parts
        try:
            return _from_parts({**parts, "partners": numbers[1:]})
        except (OverflowError, TypeError):
            raise InputError("a partner must be a whole number from 0 to the length") from None

    @functools.cached_property
    def _parts(self) -> _native._StructureParts:
        return self._record.structure_parts()

    @property
    def sequence(self) -> str | None:
        """One letter for each base, with nothing between strands."""
        return self._parts["sequence"]

    @property
    def energy(self) -> float | None:
        """The free energy that its file gives it."""
        return self._parts["energy"]

    @property
    def strand_lengths(self) -> list[int]:
        """The number of bases in each strand."""
        return list(self._parts["strands"])

    @property
    def pairs(self) -> list[tuple[int, int]]:
        """The pairs (i, j) with i < j, by rising i."""
        partners = enumerate(self._parts["partners"])
        return [(base, partner - 1) for base, partner in partners if partner > base]

    def elements(self) -> list[Element]:
        """The stems and loops, each before its children. Pseudoknots count as unpaired bases.

        >>> import arborank
        >>> [element.kind for element in arborank.Structure(".(.(...))").elements()]
        ['exterior', 'stem', 'bulge', 'stem', 'hairpin']
        """
        return [Element(**parts) for parts in self._record.elements()]

    def to_pair_table(self) -> list[int]:
        """ViennaRNA's pair table: the length, then each base's partner from 1, or 0."""
        return [len(self._parts["partners"]), *self._parts["partners"]]

    def to_tree(self) -> Tree:
        """The tree with a leaf for each unpaired base and an inner node for each pair."""
        return Tree._of(self._record.to_tree())

    def __len__(self) -> int:
        return len(self._parts["partners"])

    def __str__(self) -> str:
        return self._record.dot_bracket()

    def __repr__(self) -> str:
        try:
            text = brief(str(self))
        except InputError:
            text = f"<{len(self)} bases, too knotted for brackets>"
        given = {"sequence": self.sequence, "name": self.name, "energy": self.energy}
        rest = "".join(
            f", {key}={brief(value)}" for key, value in given.items() if value is not None
        )
        return f"arborank.Structure({text}{rest})"

    def __eq__(self, other: object) -> bool:
        return self._parts == other._parts if isinstance(other, Structure) else NotImplemented

    def __hash__(self) -> int:
        return hash((*self._parts["partners"], self.sequence))

    def __reduce__(self) -> tuple[object, ...]:
        return _from_parts, (self._parts,)


def _from_parts(parts: _native._StructureParts) -> Structure:
    """What a pickle calls, so its name and parameter stay."""
    return Structure._of(_native.Record.from_structure_parts(parts))


def _described(
    bare: _native.Record, sequence: str | None, name: str | None, energy: float | None = None
) -> _native.Record:
    if energy is not None and not isinstance(energy, SupportsFloat):
        raise wrong_type("energy", "float", energy)
    parts, sequence = bare.structure_parts(), optional("sequence", sequence, str)
    parts["sequence"] = sequence and sequence.replace("&", "")
    parts["name"], parts["energy"] = optional("name", name, str), energy
    return _native.Record.from_structure_parts(parts)
