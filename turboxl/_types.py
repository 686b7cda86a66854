"""Type names that every layer shares."""

from decimal import Decimal
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

#: One value: a number, or text such as "25 mm".
Scalar: TypeAlias = float | str | Decimal | np.floating[Any] | np.integer[Any]


class _Iterable(Protocol):
    def __iter__(self) -> Any: ...


#: Several values: a list, rows, an array, a pandas column or frame, a Pint quantity, a Table.
Values: TypeAlias = Scalar | _Iterable
