"""Which shared libraries a Linux or Windows binary needs."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from installer.workshop import run


@cache
def needs(binary: Path) -> list[str]:
    return re.findall(r"^\s*(?:NEEDED|DLL Name:)\s+(\S+)$", run("objdump", "-p", binary), re.MULTILINE)


def needed_among(binaries: Iterable[Path], candidates: Iterable[Path]) -> dict[str, Path]:
    """The candidates that the binaries need, directly or through each other, by the name asked for."""
    offered = {candidate.name.lower(): candidate for candidate in candidates}
    found: dict[str, Path] = {}
    waiting = list(binaries)
    while waiting:
        for name in needs(waiting.pop()):
            if name not in found and name.lower() in offered:
                found[name] = offered[name.lower()]
                waiting.append(found[name])
    return found
