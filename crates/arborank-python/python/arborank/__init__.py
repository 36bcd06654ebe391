"""Count, list, rank, unrank, sample and convert trees, lattice paths and RNA structures, exactly.

Each family is a function, whose keywords are the flags of the command line. It returns a
`Family`: a lazy sequence, as `range` is, however many members it has.

>>> import arborank
>>> trees = arborank.kary(n=4, k=3, format="newick")
>>> trees.count(), trees[7], trees.rank(trees[7])
(55, '(,,((,,),,(,,)));', 7)
"""

from . import _families, _native, tables
from ._element import Element
from ._errors import InputError, InputWarning, LimitError
from ._families import rank, unrank
from ._family import Family
from ._files import compare, convert, draw, read, stream, write
from ._parsimony import ScoredTrees, parsimony
from ._picture import Picture
from ._structure import Structure
from ._tree import Tree

__version__: str = _native.VERSION

__all__ = [
    "Element",
    "Family",
    "InputError",
    "InputWarning",
    "LimitError",
    "Picture",
    "ScoredTrees",
    "Structure",
    "Tree",
    "compare",
    "convert",
    "draw",
    "parsimony",
    "rank",
    "read",
    "stream",
    "tables",
    "unrank",
    "write",
]

globals().update(_families.FUNCTIONS)
__all__ += list(_families.FUNCTIONS)
