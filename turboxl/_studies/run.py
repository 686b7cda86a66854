"""What batch and fill give back to a script."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Run:
    """A run over cases. `path` is the table of results, with each case's message."""

    path: Path
    cases: int
    failed: int
    #: How many cases have a warning.
    doubted: int
    #: Each value that all cases share, as it was understood.
    inputs: list[str]
    warnings: list[str]

    @property
    def ok(self) -> bool:
        return not self.failed
