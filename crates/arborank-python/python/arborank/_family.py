"""A family as a lazy sequence."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, overload

from . import _members, _native
from ._arguments import UnclearError, between, integer, wrong_type
from ._errors import InputError, LimitError, MissingSizeError
from ._items import Own
from ._members import Rankable
from ._picture import Picture
from ._record import Record, brief
from ._structure import Structure
from ._tree import Tree

# A member is a `tuple[int, ...]` where the format is a flat list of numbers, and else a `str`.
if TYPE_CHECKING:
    import numpy as np
    import numpy.typing as npt
    from typing_extensions import TypeVar

    Member_co = TypeVar("Member_co", covariant=True, default=Any)
else:
    from typing import TypeVar

    Member_co = TypeVar("Member_co", covariant=True)

_MOST_DRAWN = 10_000
_ALL: Any = object()


def _seed(seed: SupportsIndex | None) -> int | None:
    return None if seed is None else between("seed", seed, 0, 2**64 - 1)


class Family(Sequence[Member_co]):
    """The members of a family in order, as a lazy sequence of any length.

    A function such as `arborank.dyck` makes one. It is indexed, sliced, iterated, compared, hashed
    and pickled as a `range` is. A member is a tuple of ints where its format is a flat list of
    numbers, and a `str` otherwise. With items or a graph, it is a tuple of those objects, of blocks
    or of edges. `len` works only while the count fits; `count` always does.

    A slice is a family too, whose ranks count from its own first member. A family that was given no
    size can only rank, and takes the size from each member.
    """

    __module__ = "arborank"
    __slots__ = ("_count", "_items", "_own", "_ranks", "_whole")

    _whole: _native.Family
    # The ranks of a slice's members in the whole family.
    _ranks: range | None
    _count: int | None
    # The objects that the members are made of, and the same for the native code.
    _own: Own | None
    _items: _native.Items | None

    def __init__(self) -> None:
        raise TypeError("a Family is made by a function such as arborank.dyck")

    @classmethod
    def _open(cls, name: str, options: dict[str, object], own: Own | None) -> Family:
        if own is None:
            return cls._of(_native.Family(name, options), None, None)
        if str(options.get("format", own.format)).lower() != own.format:
            return cls._open(name, own.names() | options, None)
        return cls._of(_native.Family(name, options | own.numbers()), None, own)

    @classmethod
    def _of(cls, whole: _native.Family, ranks: range | None, own: Own | None) -> Family:
        family = cls.__new__(cls)
        family._whole, family._ranks, family._count = whole, ranks, None
        family._own, family._items = own, None if own is None else own.native
        return family

    def _part(self, ranks: range | None) -> Family:
        return self._of(self._whole, ranks, self._own)

    def _named(self) -> Family:
        """The whole family with names for the objects, as pictures and trees have them."""
        if self._own is None:
            return self._part(None)
        options = {name.replace("_", "-"): value for name, value in self._whole.options().items()}
        return self._open(self._whole.name(), options | self._own.names(), None)

    def _read(self, member: object) -> _native._Item:
        if self._own is None:
            return _members.read(member, self._whole)
        if isinstance(member, Record):
            named = self._named()
            member = self._whole.unrank(named._whole.rank(named._read(member)), self._items)
        return self._own.read(member)

    def _all_ranks(self) -> range:
        return range(self.count()) if self._ranks is None else self._ranks

    def count(self, value: object = _ALL, /) -> int:
        """The number of members. Given a value, how often it occurs, as for any sequence."""
        if value is not _ALL:
            if self._ranks is None:
                return self._ask(value, self._whole.count_of)
            return self._ask(value, lambda item: sum(1 for _ in self._places(item, self._ranks)))
        if self._count is None:
            ranks = self._ranks
            if ranks is None:
                self._count = self._whole.count()
            else:
                self._count = (ranks[-1] - ranks[0]) // ranks.step + 1 if ranks else 0
        return self._count

    def counts(self) -> list[int]:
        """The counts of `rna` for each number of pairs with `by_pairs`, or for each sequence of a
        file. Any other family has just its one count.
        """
        return self._whole.counts() if self._ranks is None else [self.count()]

    def __len__(self) -> int:
        if self.count() > sys.maxsize:
            raise OverflowError("the family has too many members for len(); use count()")
        return self.count()

    def __bool__(self) -> bool:
        return any(True for _ in self) if self._ranks is None else bool(self._ranks)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Member_co: ...
    @overload
    def __getitem__(self, index: slice) -> Family[Member_co]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Any:
        if type(index) is int and index >= 0 and self._ranks is None:
            return self._whole.unrank(index, self._items)
        if not isinstance(index, slice) and not hasattr(index, "__index__"):
            raise wrong_type("an index", "an int or a slice", index)
        try:
            ranks = self._all_ranks()[index]
        except IndexError:
            raise IndexError("the index is out of range") from None
        if isinstance(ranks, int):
            return self._whole.unrank(ranks, self._items)
        if ranks == self._all_ranks():
            return self
        # Reversing twice gives the whole family again.
        is_whole = self._ranks is not None and 0 in ranks and ranks == range(self._whole.count())
        return self._part(None if is_whole else ranks)

    def _window(self) -> _native._Window:
        ranks = self._ranks
        if ranks is None:
            return False, 0, 1, None
        start = ranks.start if ranks else 0
        if ranks and ranks.step < 0:
            start = self._whole.count() - 1 - start
        return ranks.step < 0, start, abs(ranks.step), self.count()

    def __iter__(self) -> Iterator[Member_co]:
        return self._whole.members(self._window(), self._items)

    def __reversed__(self) -> Iterator[Member_co]:
        if self._ranks is None:
            return self._whole.members((True, 0, 1, None), self._items)
        return iter(self[::-1])

    def rank(self, member: Rankable, /) -> int:
        """The place of a member, from 0.

        It may also be a `Tree` or a `Structure`, and a set or a graph where the members are those.

        Raises:
            InputError: if it is no member. The message says which rule it breaks.
        """
        rank = self._whole.rank(self._read(member))
        if self._ranks is None:
            return rank
        if rank not in self._ranks:
            raise InputError("the member is in the family, but not in this slice of it")
        return self._ranks.index(rank)

    def unrank(self, rank: SupportsIndex, /) -> Member_co:
        """The member at a place, from 0. Unlike an index, a rank does not count from the end.

        Raises:
            IndexError: if the rank is negative, or not below the count.
        """
        if (place := integer("rank", rank)) < 0:
            raise IndexError("a rank is never negative")
        return self[place]

    def sizes(self, record: Tree | Structure, /) -> dict[str, Any]:
        """The keywords that a record adds to this family's own: its size, taxa or sequence."""
        return self._whole.fit(_record_of(record), False)

    def keywords(self, record: Tree | Structure, /) -> dict[str, Any]:
        """All keywords that fix the family in which a record is ranked, apart from the format.

        They are its `sizes`, and the order and the rules. Store them beside a rank, which means
        nothing without them.
        """
        return self._whole.fit(_record_of(record), True)

    def _places(self, item: _native._Item, within: range | None) -> Iterator[int]:
        """The places of the members that an item stands for, among some ranks of the whole family.

        Only the text of an ambiguous grammar has several.
        """
        try:
            ranks = self._whole.ranks_of(item)
        except LimitError:
            if not isinstance(item, str) or self._whole.count_of(item) == 1:
                raise
            # They are too many to rank, so they are sought as in any sequence.
            members = enumerate(self._part(within))
            return (place for place, member in members if member == item)
        if within is None:
            return iter(ranks)
        return iter(sorted(within.index(rank) for rank in ranks if rank in within))

    def index(
        self, value: Rankable, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> int:
        """The first place of a member between two places, as for any sequence."""
        within, offset = self._ranks, 0
        start, stop = integer("start", start), None if stop is None else integer("stop", stop)
        if (start, stop) != (0, None):
            within, offset = self._all_ranks()[start:stop], range(self.count())[start:stop].start
        for place in self._places(self._read(value), within):
            return offset + place
        raise InputError("the member is not in this part of the family")

    def _ask(self, value: object, ask: Callable[[_native._Item], int]) -> int:
        """The answer for a value, or 0 if that is plainly no member."""
        try:
            return ask(self._read(value))
        except (LimitError, MissingSizeError, UnclearError):
            raise
        except (ValueError, TypeError):
            return 0

    def __contains__(self, member: object) -> bool:
        if self._ranks is None:
            return bool(self._ask(member, self._whole.check))
        return bool(
            self._ask(member, lambda item: any(True for _ in self._places(item, self._ranks)))
        )

    def shard(self, index: SupportsIndex, shards: SupportsIndex) -> Family[Member_co]:
        """Part `index`, from 0, of `shards` consecutive parts of nearly equal length."""
        index, shards = integer("index", index), integer("shards", shards)
        if not 0 <= index < shards:
            raise InputError(f"the index of a shard must be from 0 to {shards - 1}, not {index}")
        return self[self.count() * index // shards : self.count() * (index + 1) // shards]

    def sample(self, *, seed: SupportsIndex | None = None, balance: bool = False) -> Member_co:
        """One member, drawn exactly uniformly: the first of `samples`."""
        return self.samples(1, seed=seed, balance=balance)[0]

    def samples(
        self, count: SupportsIndex, *, seed: SupportsIndex | None = None, balance: bool = False
    ) -> list[Member_co]:
        """Members that are drawn independently, each exactly uniformly.

        A seed gives what `--seed` gives on the command line, on every platform and in every
        release, and more samples only add to them. Without one, the system's randomness is used.

        With `balance`, the alternatives of a grammar or a pattern are weighted so that each turns
        up often, and each size is equally likely.
        """
        count = between("count", count, 0, sys.maxsize)
        window = self._whole_window() if balance else self._window()
        return self._whole.samples(window, count, _seed(seed), bool(balance), self._items)

    def cover(self, *, seed: SupportsIndex | None = None) -> list[Member_co]:
        """A few members of a grammar or a pattern that together use every alternative that fits.

        A warning names the alternatives that no member of the family's sizes can use.
        """
        return self._whole.cover(self._whole_window(), _seed(seed))

    def _whole_window(self) -> _native._Window:
        if self._ranks is not None:
            raise ValueError("a slice cannot be balanced or covered")
        return self._window()

    @property
    def letters(self) -> str | None:
        """The alphabet whose places are the symbols of `blocks`, if the members are words."""
        return self._whole.letters()

    def blocks(
        self, rows: SupportsIndex | None = None
    ) -> Iterator[npt.NDArray[np.signedinteger[Any]]]:
        """The members in order as two-dimensional NumPy arrays, with a row of symbols for each.

        Numbers are themselves, as `int64`. A letter is its place in `letters`, as `int8`. Where the
        members of a block differ in length, the shorter are padded with -1. Other formats, such as
        Newick, have no symbols.

        Unless `rows` is given, a block has 65536 rows, or fewer if they could take over 32 MB.
        """
        import numpy as np

        rows = None if rows is None else between("rows", rows, 1, sys.maxsize)
        return self._whole.blocks(self._window(), rows, np.asarray)

    def _text(self, member: object, named: Family) -> str:
        item = self._read(member)
        if self._own or not (
            isinstance(item, str) or (isinstance(item, tuple) and not self.letters)
        ):
            item = named._whole.unrank(self._whole.rank(item), None)
        if isinstance(item, str):
            return item
        # The comma keeps a lone number from being read as digits run together.
        return "".join(f"{integer('a symbol', number)}," for number in item)

    def _record(self, member: object) -> _native.Record:
        named = self._named()
        return named._whole.record(self._text(member, named))

    def to_tree(self, member: Rankable, /) -> Tree:
        """The tree that a member stands for."""
        return Tree._of(self._record(member).to_tree())

    def to_structure(self, member: Rankable, /) -> Structure:
        """The RNA structure that a member stands for. A tree is one by Waterman's bijection."""
        return Structure._of(self._record(member).to_structure())

    def draw(
        self,
        *members: Rankable,
        view: Literal["auto", "tree", "phylogram", "path", "arcs", "loops"] = "auto",
        columns: SupportsIndex | None = None,
        width: SupportsIndex | None = None,
    ) -> Picture:
        """A picture of some members, or of all, captioned with their ranks in the whole family.

        The keywords are those of `arborank.draw`.
        """
        if not members and self.count() > _MOST_DRAWN:
            raise LimitError(f"at most {_MOST_DRAWN} members are drawn at once; draw a slice")
        named = self._named()
        text = "".join(f"{self._text(member, named)}\n" for member in members or self).encode()
        return Picture._of(
            lambda drawing: drawing.add_members(named._whole, ("the members", text)),
            Picture._style(view=view, columns=columns, width=width),
        )

    def _keywords(self) -> dict[str, object]:
        """What the family's function makes it from."""
        keywords = self._whole.options()
        if self._own is None:
            return keywords
        keywords.pop("format", None)
        return keywords | self._own.keywords

    def _key(self) -> tuple[object, ...]:
        """All but the objects, which need not be hashable."""
        return self._whole.name(), *self._whole.options().items(), self._ranks

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        return self._key() == other._key() and self._keywords() == other._keywords()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self._whole.name(), self._keywords(), self._ranks)

    def __repr__(self) -> str:
        options = ", ".join(f"{name}={brief(value)}" for name, value in self._keywords().items())
        whole, ranks = f"arborank.{self._whole.name().replace('-', '_')}({options})", self._ranks
        if ranks is None:
            return whole
        if not ranks:
            return f"{whole}[0:0]"
        stop = brief(ranks.stop) if ranks.stop >= 0 else ""
        step = f":{brief(ranks.step)}" if ranks.step != 1 else ""
        return f"{whole}[{brief(ranks.start)}:{stop}{step}]"


def _record_of(record: object) -> _native.Record:
    if not isinstance(record, Record):
        raise wrong_type("record", "a Tree or a Structure", record)
    return record._record


def _restore(name: str, keywords: dict[str, object], ranks: range | None) -> Family:
    """What a pickle calls, so its name and parameters stay."""
    from ._families import FUNCTIONS

    return FUNCTIONS[name.replace("-", "_")](**keywords)._part(ranks)


def _reopen(name: str, keywords: dict[str, object], ranks: range | None) -> Family:
    """What a pickle of the second release calls. Some keywords meant something else there."""
    return Family._of(_restore(name, keywords, None)._whole.migrated(), ranks, None)
