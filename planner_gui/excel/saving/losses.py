"""What a save cannot keep, in words for the planner."""

from dataclasses import dataclass, field, replace

from planner_gui.excel.atomic_write import SaveError
from planner_gui.scenario.findings import some_of

_NAMED = 5  # places in one sentence: enough to find the trouble, and few enough for a dialog


class CannotEditError(SaveError):
    """The edits cannot be written into the file that was opened, though a `clean_copy` can hold them."""


@dataclass
class Losses:
    """Each list names places, such as "Parts C4"."""

    overwritten: list[str] = field(default_factory=list)
    removed_own: list[str] = field(default_factory=list)
    removed_notes: list[str] = field(default_factory=list)
    unmerged: list[str] = field(default_factory=list)
    respelled: list[str] = field(default_factory=list)
    marked: list[str] = field(default_factory=list)
    skipped_rows: list[str] = field(default_factory=list)
    broken: list[str] = field(default_factory=list)
    regrouped: list[str] = field(default_factory=list)
    frozen: list[str] = field(default_factory=list)
    outside: list[str] = field(default_factory=list)
    left_behind: list[str] = field(default_factory=list)
    fixed_dates: list[str] = field(default_factory=list)
    other: list[str] = field(default_factory=list)  # whole sentences
    uncalculated: bool = False  # passes when Excel opens the file, so it is no reason to ask

    @property
    def need_consent(self) -> bool:
        """Whether a script must accept them first. Fixing due dates is a part of moving the date."""
        return bool(replace(self, fixed_dates=[]).sentences())

    def sentences(self) -> list[str]:
        kinds = (
            ("Values entered here replace the formulas in {}.", self.overwritten),
            (
                "Due dates that count from Plan start or today become plain dates, "
                "so that they do not move: {}.",
                self.fixed_dates,
            ),
            ("Array formulas in columns that are read become plain values: {}.", self.frozen),
            (
                "New columns cannot join their Excel table, so sorting it in Excel leaves them behind: {}.",
                self.outside,
            ),
            (
                "Cells beyond an empty column stay where they are, while the rows beside them move: {}.",
                self.left_behind,
            ),
            ("Your own cells and formulas go with the removed rows: {}.", self.removed_own),
            ("Notes go with the removed rows: {}.", self.removed_notes),
            ("Formulas that point to removed rows will show #REF!: {}.", self.broken),
            ("After the sort, ranges over a part of a table cover other rows: {}.", self.regrouped),
            ("Merged cells are split, and each row gets its own value: {}.", self.unmerged),
            ("Cells that would now be read differently are stored as plain values: {}.", self.respelled),
            ('Totals and notes that would now be read as rows are marked "(left out)": {}.', self.marked),
            (
                "Rows that look like totals or notes are saved, but left out on opening: {}.",
                self.skipped_rows,
            ),
        )
        return self.other + [words.format(some_of(places, _NAMED)) for words, places in kinds if places]
