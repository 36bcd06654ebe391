"""One function for each number table of the catalog."""

from __future__ import annotations

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import integer
from ._keywords import Annotation, bind, fill, publish

if TYPE_CHECKING:
    from ._native import _Table

# Any larger argument is as far past every limit as this one, and this one fits the catalog's type.
_FAR = 2**64


def _function(table: _Table) -> Callable[..., int]:
    whole, either = Annotation("SupportsIndex"), Parameter.POSITIONAL_OR_KEYWORD
    parameters = [Parameter(name, either, annotation=whole) for name in table["required"]]
    if name := table["optional"]:
        parameters.append(
            Parameter(name, either, default=None, annotation=Annotation("SupportsIndex | None"))
        )
    if name := table["repeated"]:
        parameters.append(Parameter(name, Parameter.VAR_POSITIONAL, annotation=whole))
    signature = Signature(parameters, return_annotation=Annotation("int"))
    function = table["name"].replace("-", "_")

    def value(*arguments: Any, **keywords: Any) -> int:
        given = bind(function, signature, arguments, keywords).args
        if table["optional"] and given[-1] is None:
            given = given[:-1]
        names = [parameters[min(place, len(parameters) - 1)].name for place in range(len(given))]
        numbers = [max(-1, min(number, _FAR)) for number in map(integer, names, given)]
        return _native.table_value(table["name"], numbers)

    return publish(value, signature, fill(f"{table['about']}."), function, "arborank.tables")


FUNCTIONS = {function.__name__: function for function in map(_function, _native.tables())}
