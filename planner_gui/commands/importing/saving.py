"""Saving the workbook that a command has imported into, in place or as a copy."""

from collections.abc import Callable
from pathlib import Path

from planner_gui.commands import console
from planner_gui.commands.console import FAILED, WRONG_INPUT, CommandError
from planner_gui.commands.output.output_paths import check_target, check_unused
from planner_gui.excel.atomic_write import SaveError, fingerprint, fingerprint_of_file, is_same_file
from planner_gui.excel.saving.writer import PreparedSave, needs_converting, prepare_save, saved_suffix
from planner_gui.scenario.tables import Tables


def checked_target(tables: Tables, workbook: Path, out: Path | None) -> Path:
    target, suffix = out or workbook, saved_suffix(tables)
    check_target(target)
    in_place = is_same_file(target, workbook)
    if target.suffix.lower() != suffix or (in_place and needs_converting(tables)):
        message = f"This workbook can only be written as {suffix}. Name a copy with --out COPY{suffix}."
        raise CommandError(message, WRONG_INPUT)
    if not in_place:
        check_unused(target)
    return target


def prepare(tables: Tables, target: Path) -> PreparedSave:
    """Tells what the save would not keep, and writes nothing."""
    try:
        prepared = prepare_save(tables, target)
    except SaveError as error:
        raise CommandError(str(error), FAILED) from error
    for loss in prepared.losses.sentences():
        console.tell(f"Warning: {loss}")
    return prepared


def save(
    tables: Tables,
    workbook: Path,
    target: Path,
    accept_losses: bool,
    before_replacing: Callable[[], object] = lambda: None,
) -> None:
    prepared = prepare(tables, target)
    try:
        if is_same_file(target, workbook):
            if prepared.losses.need_consent and not accept_losses:
                remedy = "Write a copy with --out, or add --accept-losses."
                raise CommandError(f"Nothing was written, as that would be lost. {remedy}", WRONG_INPUT)
            if fingerprint_of_file(target) != fingerprint(tables.source):
                raise SaveError(f"{target.name} was changed by another program meanwhile. Try again.")
            before_replacing()
        prepared.write()
    except SaveError as error:
        raise CommandError(str(error), FAILED) from error
