"""One thing that Excel would object to."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    owner: str  # a sheet, a table or a part
    what: str  # the rest of the sentence. It holds no address, so a fault is known again after its row moved
    cell: str = ""

    @property
    def identity(self) -> tuple[str, str]:
        return self.owner, self.what

    def __str__(self) -> str:
        return f"{' '.join(filter(None, (self.owner, self.cell, self.what)))}."
