"""What calc and report give back to a script."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from turboxl._cells.values import CellError
from turboxl._engine.outcome import Calculation
from turboxl._named.convention import Named, label, unit_beside


@dataclass(frozen=True, eq=False)
class Results(Mapping[str, Any]):
    """A workbook's named results by name, each in its cell's unit. A range is a list of rows.

    An error is an object that prints as `#NUM!` and is no number. None stands for no value.
    """

    path: Path
    _values: dict[str, Any]
    units: dict[str, str]
    #: What the sheet calls each result.
    labels: dict[str, str]
    #: Each input that was set, as it now stands, with its unit.
    inputs: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        return not self.errors

    def __getitem__(self, name: str) -> Any:
        # The workbook spells a name with an underscore where it would hide a function.
        spelled = name if name in self._values else str(name).rstrip("_")
        return self._values[spelled if spelled in self._values else name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)


def results(path: Path, calculation: Calculation, names: list[Named], echo: list[str]) -> Results:
    wanted = [item for item in names if item.is_result]
    values = {item.name: item.result(calculation) for item in wanted}
    spoiled = [
        name
        for name, value in values.items()
        if any(
            type(c) is CellError
            for row in (value if isinstance(value, list) else [[value]])
            for c in row
        )
    ]
    errors = list(calculation.errors)
    if spoiled:
        more = f" and {len(spoiled) - 8} more" if len(spoiled) > 8 else ""
        errors.append(f"Results with an error: {', '.join(spoiled[:8])}{more}.")
    units = {item.name: unit_beside(calculation.values, item.area) for item in wanted}
    labels = {item.name: label(calculation.values, item.area) for item in wanted}
    return Results(path, values, units, labels, echo, errors, calculation.warnings)
