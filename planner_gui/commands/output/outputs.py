"""Where a command's result goes: --out, --json, --pdf and the terminal."""

import json
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from planner_gui.commands import console
from planner_gui.commands.console import DONE, FAILED, WRONG_INPUT, CommandError
from planner_gui.commands.output import pdf
from planner_gui.commands.output.output_paths import check_target
from planner_gui.commands.request import Result
from planner_gui.excel.atomic_write import SaveError, replacing
from planner_gui.excel.overwrite_guard import protect_inputs

Values = Callable[[], dict[str, Any]]


class Outputs:
    """Made before the work, so that a wrong name costs no time."""

    def __init__(
        self,
        workbook: Path,
        out: Path | None,
        json_name: str | None,
        lp_file: Path | None = None,
        pdf_file: Path | None = None,
    ) -> None:
        self._workbook, self._out, self._json_is_shown = workbook, out, json_name == "-"
        self._json_file = None if json_name is None or self._json_is_shown else Path(json_name)
        _check(workbook, [path for path in (out, self._json_file, lp_file, pdf_file) if path])
        self._pdf_file = pdf_file
        if pdf_file:
            pdf.check_libraries()

    def deliver(self, result: Result, values: Values, summary: Callable[[], str]) -> int:
        """The exit status. Files come first, so that a closed pipe cannot lose them."""
        out = self._out
        exported = out is None or _save(out, lambda path: result.export(path, self._workbook))
        printed = self._pdf_file is None or _save(self._pdf_file, partial(pdf.save_pdf, result))
        told = self.tell(
            values, lambda: summary() + (f"\n\nThe orders are in {out}." if out and exported else "")
        )
        return DONE if exported and printed and told else FAILED

    def tell(self, values: Values, summary: Callable[[], str]) -> bool:
        """The JSON or the summary. False if the JSON's file could not be written."""
        written = self._json_file is None or _save(self._json_file, partial(_write_json, values))
        console.show(_json_text(values) if self._json_is_shown else summary())
        return written


def _check(workbook: Path, outputs: list[Path]) -> None:
    for path in outputs:
        check_target(path)
        try:
            protect_inputs(path, workbook)
        except SaveError as error:
            raise CommandError(str(error), WRONG_INPUT) from error
    if len({os.path.realpath(path) for path in outputs}) < len(outputs):
        raise CommandError("Two of the outputs name the same file. Give each its own.", WRONG_INPUT)


def _save(path: Path, write: Callable[[Path], None]) -> bool:
    """Whether the file was written. If not, the search is not lost: it goes to a temporary folder."""
    try:
        write(path)
    except SaveError as error:
        console.tell(str(error))
        with suppress(SaveError, OSError):
            spare = Path(tempfile.mkdtemp(prefix="depot-planner-")) / path.name
            write(spare)
            console.tell(f"The plan is kept in {spare}")
        return False
    return True


def _write_json(values: Values, path: Path) -> None:
    with replacing(path) as temporary:
        temporary.write_text(_json_text(values) + "\n", encoding="ascii")


def _json_text(values: Values) -> str:
    """ASCII only, so that it reads the same in every encoding."""
    return json.dumps(values(), allow_nan=False)
