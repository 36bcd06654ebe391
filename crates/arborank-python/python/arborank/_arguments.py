"""Checking what a caller passes, so that nothing is misread and a refusal names the argument."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Mapping, MappingView, Set
from typing import Any, Protocol, TypeGuard, TypeVar

from ._errors import InputError

Kind = TypeVar("Kind")


class UnclearError(TypeError):
    """An object could mean several things, or has no order where one is needed."""


class Graph(Protocol):
    """What is used of a NetworkX graph."""

    @property
    def nodes(self) -> Any: ...
    @property
    def edges(self) -> Any: ...
    def is_directed(self) -> bool: ...


def is_graph(value: object) -> TypeGuard[Graph]:
    return all(hasattr(value, name) for name in ("is_directed", "nodes", "edges"))


def wrong_type(name: str, expected: str, value: object) -> TypeError:
    return TypeError(f"{name} must be {expected}, not {type(value).__name__}")


def exactly(name: str, value: object, kind: type[Kind]) -> Kind:
    if not isinstance(value, kind):
        raise wrong_type(name, kind.__name__, value)
    return value


def optional(name: str, value: object, kind: type[Kind]) -> Kind | None:
    return None if value is None else exactly(name, value, kind)


def integer(name: str, value: Any) -> int:
    """An `int`, or what stands for one, as NumPy's integers do."""
    try:
        return operator.index(value)
    except TypeError:
        raise wrong_type(name, "int", value) from None


def between(name: str, value: Any, least: int, most: int) -> int:
    if not least <= (number := integer(name, value)) <= most:
        shown = "2**64 - 1" if most == 2**64 - 1 else most
        raise InputError(f"invalid {name}: it must be from {least} to {shown}")
    return number


def _is_text(value: bytes | bytearray) -> bool:
    return value.isascii() and value.decode().strip().isprintable() and not value.isspace()


def iterated(name: str, value: Any, expected: str = "iterable") -> Iterator[Any]:
    """The items of a collection. What gives only its keys or its nodes in a loop is refused."""
    if is_graph(value):
        raise UnclearError(f"{name} must be {expected}, not a graph")
    is_table = hasattr(value, "keys") and getattr(value, "ndim", 1) > 1
    if is_table or (isinstance(value, Mapping) and not isinstance(value, Set)):
        raise UnclearError(
            f"{name} must be {expected}, not {type(value).__name__}, which has keys and values"
        )
    if isinstance(value, bytes | bytearray) and value and _is_text(value):
        raise UnclearError(f"{name} must be {expected}, not bytes that may be text; decode them")
    try:
        return iter(value)
    except TypeError:
        raise wrong_type(name, expected, value) from None


def is_collection(item: object) -> bool:
    is_number = hasattr(item, "__index__") and not getattr(item, "ndim", 0)
    return isinstance(item, Iterable) and not isinstance(item, str) and not is_number


def is_unordered(value: object) -> bool:
    """Whether it is a set. The keys of a `dict` count as one, but have an order too."""
    return isinstance(value, Set) and not isinstance(value, MappingView)


def ordered(name: str, value: Any, expected: str = "a sequence") -> Iterator[Any]:
    """The same where the order of the items means something, so that a set is refused too."""
    if is_unordered(value):
        raise UnclearError(
            f"{name} must be {expected}, not {type(value).__name__}, which has no order"
        )
    return iterated(name, value, expected)
