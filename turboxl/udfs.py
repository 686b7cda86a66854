"""The cell functions for xlwings: name `turboxl.udfs` as the UDF module.

xlwings cannot return an error value, so an error leaves here as its text, such as "#NUM!".
TurboXL's own add-in turns that into the real error value.
"""

import inspect as _inspect
from collections.abc import Callable as _Callable
from typing import Any as _Any

import xlwings as _xw

from turboxl import _threads
from turboxl._functions.catalogue import CATALOGUE as _CATALOGUE
from turboxl._hosts.excel.com import spare_other_excels as _spare_other_excels
from turboxl._hosts.excel.convert import call as _call
from turboxl._hosts.excel.vba import parameter as _parameter

_spare_other_excels()
_threads.limit()


def _udf(name: str, summary: str, arguments: list[tuple[str, str, bool]]) -> _Callable[..., _Any]:
    # xlwings writes these names into VBA too.
    arguments = [(_parameter(name, own), words, optional) for own, words, optional in arguments]
    parameter = _inspect.Parameter
    signature = _inspect.Signature(
        [
            parameter(
                argument,
                parameter.POSITIONAL_OR_KEYWORD,
                default=None if optional else parameter.empty,
            )
            for argument, _, optional in arguments
        ]
    )

    def udf(*args, **kwargs):  # type: ignore[no-untyped-def]  # xlwings makes hints converters
        bound = signature.bind(*args, **kwargs)
        bound.apply_defaults()
        return _call(name, bound.args)

    udf.__name__ = udf.__qualname__ = name
    udf.__doc__ = summary
    udf.__signature__ = signature  # type: ignore[attr-defined]
    for argument, words, _ in arguments:
        # Without these options a row looks like a column, and an error cell like a blank.
        _xw.arg(argument, ndim=2, err_to_str=True, doc=words)(udf)
    # xlwings' guard for the wizard also acts while a workbook opens, and leaves 0 in the cells.
    return _xw.func(category="TurboXL", call_in_wizard=True)(udf)


globals().update({_name: _udf(_name, *_entry) for _name, _entry in _CATALOGUE.items()})
__all__ = list(_CATALOGUE)
