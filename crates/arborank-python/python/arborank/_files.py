"""Reading, converting, writing, comparing and drawing trees and structures."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from os import PathLike
from typing import IO, Any, SupportsIndex, TypeAlias

from . import _native
from ._arguments import integer, iterated, ordered, wrong_type
from ._errors import InputError
from ._keywords import takes
from ._picture import STYLE, Picture
from ._record import Record
from ._structure import Structure
from ._tree import Tree

File: TypeAlias = str | PathLike[str] | IO[bytes] | IO[str]
Objects: TypeAlias = (
    str | PathLike[str] | Tree | Structure | Iterable[SupportsIndex] | Iterable[Tree | Structure]
)

_EXPECTED = "text, a path, the numbers of a code, or Tree and Structure objects"
_READING = _native.flags("reader")
_WRITING = _native.flags("writer") + _READING


def as_data(file: File) -> _native._Data:
    """A path as it is, or all the bytes of an open file."""
    if isinstance(file, str | PathLike):
        return file
    if not hasattr(file, "read"):
        raise wrong_type("file", "a path or an open file", file)
    content = file.read()
    name = str(getattr(file, "name", "the file"))
    return name, content.encode() if isinstance(content, str) else content


def _wrapped(record: _native.Record) -> Record:
    return (Structure if record.is_structure() else Tree)._of(record)


def _records(file: File, options: dict[str, object]) -> Iterator[Any]:
    return map(_wrapped, _native.records(as_data(file), options))


@takes(_READING)
def read(file: File, /, *, options: dict[str, object]) -> list[Any]:
    """Every `Tree` or `Structure` of a file, which is a path or is open.

    Its format, its encoding and gzip are recognised by its content. Only the formats of one tree a
    line need `source`.
    """
    return list(_records(file, options))


@takes(_READING)
def stream(file: File, /, *, options: dict[str, object]) -> Iterator[Any]:
    """The same as `read`, but one at a time, so that a path of any size takes constant memory."""
    return _records(file, options)


def _pieces(objects: Objects) -> Iterator[_native.Record | _native._Data]:
    """The records that are given, or the text or the file that holds them."""
    if isinstance(objects, str):
        yield "the text", objects.encode() + b"\n"
    elif isinstance(objects, PathLike):
        yield objects
    elif isinstance(objects, Record):
        yield objects._record
    else:
        numbers = []
        for item in iterated("objects", objects, _EXPECTED):
            if isinstance(item, Record):
                yield item._record
            elif hasattr(item, "__index__"):
                numbers.append(f"{integer('each of the objects', item)},")
            else:
                raise wrong_type("each of the objects", "a Tree or a Structure", item)
        if numbers or (isinstance(objects, tuple) and not objects):
            ordered("the numbers of a code", objects)
            yield "the numbers", "".join(numbers).encode() + b"\n"


def _written(objects: Objects, writer: _native.Writer) -> bytes:
    for piece in _pieces(objects):
        if isinstance(piece, _native.Record):
            writer.write(piece)
        else:
            writer.write_file(piece)
    return writer.finish()


@takes(_WRITING)
def convert(objects: Objects, /, *, options: dict[str, object]) -> Any:
    """Trees or structures in another format. Each becomes the other by Waterman's bijection.

    They may be given as text, as the numbers of one code, as a `pathlib.Path`, or as `Tree` and
    `Structure` objects. The result is a tuple of ints where the format is a flat list of numbers,
    and else the text without its last line end.

    >>> import arborank
    >>> arborank.convert("((..).)", to="e")
    (3, 3, 2, 0, 0, 0)
    """
    writer = _native.Writer(options, None)
    text = _written(objects, writer).decode()
    if not writer.writes_numbers:
        return text.removesuffix("\n")
    if (count := text.count("\n")) != 1:
        raise InputError(f"a tuple holds one object, not {count}; convert each by itself")
    return tuple(map(int, text.split()))


@takes(_WRITING)
def write(objects: Objects, path: str | PathLike[str], /, *, options: dict[str, object]) -> None:
    """Write what `convert` takes to a file, which appears only when it is complete."""
    if not isinstance(path, str | PathLike):
        raise wrong_type("path", "a str or a PathLike", path)
    _written(objects, _native.Writer(options, path))


@takes(_native.flags("comparison") + _READING)
def compare(
    first: Objects, second: Objects | None = None, /, *, options: dict[str, object]
) -> list[dict[str, Any]]:
    """The distances between trees or structures, which are given as `convert` takes them.

    Two sides are compared in order, with the first as the reference. A side of one object is
    compared with each of the other's, and one side alone gives all its pairs.

    Each pair is a dict, as `pandas.DataFrame` takes it. `first` and `second` are the names, or else
    the indices. Without `metric`, a value that a pair cannot have is None, with a warning.

    >>> import arborank
    >>> arborank.compare("(((...)))", ".((...)).", metric=["base-pair", "f1"])
    [{'first': 0, 'second': 0, 'base_pair': 1, 'f1': 0.8}]
    """
    others = None if second is None else list(_pieces(second))
    return _native.compare(list(_pieces(first)), others, options)


@takes(STYLE + _READING)
def draw(objects: Objects, /, *, options: dict[str, object]) -> Picture:
    """A picture of what `convert` takes, with each object captioned with its name."""
    pieces = list(_pieces(objects))

    def add(drawing: _native.Drawing) -> None:
        for piece in pieces:
            if isinstance(piece, _native.Record):
                drawing.add_record(piece)
            else:
                drawing.add_file(piece)

    return Picture._of(add, options)
