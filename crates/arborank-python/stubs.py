"""Write the type stubs of the functions that are made from the catalog.

`cargo xtask python --update` runs this, and a test fails while a stub is out of date.
"""

import inspect
import textwrap
from collections.abc import Iterator
from pathlib import Path
from types import FunctionType, ModuleType

import arborank
from arborank import _families, _keywords, _native

PACKAGE = Path(__file__).parent / "python" / "arborank"
NOTICE = "# Written by stubs.py from the catalog. Do not edit.\n"

IMPORTS = """\
from collections.abc import Iterable, Iterator
from os import PathLike
from typing import Any, Literal, SupportsIndex, overload

from . import tables as tables
from ._arguments import Graph
from ._element import Element as Element
from ._errors import InputError as InputError
from ._errors import InputWarning as InputWarning
from ._errors import LimitError as LimitError
from ._families import rank as rank
from ._families import unrank as unrank
from ._family import Family as Family
from ._files import File, Objects
from ._parsimony import ScoredTrees as ScoredTrees
from ._picture import Picture as Picture
from ._structure import Structure as Structure
from ._tree import Tree as Tree

__version__: str
"""


def signatures(function: FunctionType) -> list[inspect.Signature]:
    """Its signature, or for a family one for each type of member, with the formats that give it."""
    signature, name = inspect.signature(function), function.__name__
    if _families.FUNCTIONS.get(name) is not function:
        return [signature]
    name = name.replace("_", "-")
    entry = next(e for e in _native.entries() if name in (e["name"], *e["other_names"]))
    (flag,) = (flag for flag in entry["flags"] if flag["name"] == "format")
    numbers, given = _native.formats_of_numbers(name), signature.parameters["format"]
    texts = [choice for choice, _ in flag["choices"] if choice not in numbers]
    kinds = [("tuple[int, ...]", numbers), ("str", texts)]
    # The default comes first, so that a call without a format finds it.
    kinds.sort(key=lambda kind: (flag["default"] or texts[0]) not in kind[1])
    found: list[inspect.Signature] = []
    for member, formats in kinds:
        annotation = _keywords.literal(formats) + " | None" * (given.default is None and not found)
        own = given.replace(
            annotation=_keywords.Annotation(annotation),
            default=given.empty if found else given.default,
        )
        parameters = [own if each is given else each for each in without_objects(signature)]
        returned = _keywords.Annotation(f"Family[{member}]")
        found += [inspect.Signature(parameters, return_annotation=returned)] * bool(formats)
    if without_objects(signature) != list(signature.parameters.values()):
        found.append(signature.replace(return_annotation=_keywords.Annotation("Family[Any]")))
    return found


def without_objects(signature: inspect.Signature) -> list[inspect.Parameter]:
    """Its parameters, narrowed to where the members are not made of a program's own objects."""
    narrower = {"n": "SupportsIndex | None", "items": "None", "edges": "str | None"}
    return [
        each.replace(annotation=_keywords.Annotation(narrower[each.name]))
        if "Iterable" in each.annotation and each.name in narrower
        else each
        for each in signature.parameters.values()
    ]


def definitions(function: FunctionType) -> str:
    """A function as a stub has it. Of several overloads, the first has the docstring."""
    first, *others = (head(function.__name__, signature) for signature in signatures(function))
    doc = textwrap.indent(f'r"""{inspect.getdoc(function)}\n"""', "    ")
    overload = "@overload\n" * bool(others)
    return "\n".join([f"{overload}{first}\n{doc}\n", *(f"{overload}{o} ...\n" for o in others)])


def head(name: str, signature: inspect.Signature) -> str:
    """A signature with one parameter a line."""
    lines, before = [], None
    for parameter in signature.parameters.values():
        if before is parameter.POSITIONAL_ONLY and parameter.kind is not before:
            lines.append("/")
        if parameter.kind is parameter.KEYWORD_ONLY and parameter.kind is not before:
            lines.append("*")
        lines.append(str(parameter).replace("'", '"'))
        before = parameter.kind
    parameters = "".join(f"    {line},\n" for line in lines)
    return f"def {name}(\n{parameters}) -> {signature.return_annotation}:"


def stub(module: ModuleType, imports: str) -> str:
    names: list[str] = module.__all__
    members = [getattr(module, name) for name in names]
    made = [member for member in members if "__signature__" in getattr(member, "__dict__", ())]
    exports = "__all__ = [\n" + "".join(f'    "{name}",\n' for name in names) + "]\n"
    return "\n".join(filter(None, [NOTICE, imports, exports, *map(definitions, made)]))


def stubs() -> Iterator[tuple[Path, str]]:
    yield PACKAGE / "__init__.pyi", stub(arborank, IMPORTS)
    yield PACKAGE / "tables.pyi", stub(arborank.tables, "from typing import SupportsIndex\n")


if __name__ == "__main__":
    for path, text in stubs():
        path.write_text(text, encoding="utf-8")
