"""The model's page leads from the report to code and MPS names that exist."""

import re
from pathlib import Path

from planner_gui.solve.full_program.full_lp import build_lp
from planner_gui.solve.full_program.mps import mps_text
from tests.solve.full_program.test_full_lp import KINDS

ROOT = Path(__file__).parents[3]
PAGE = (ROOT / "docs" / "model.md").read_text(encoding="utf-8")
SECTION = PAGE.split("## From the report to the code")[1].split("\n## ")[0]
ROWS = [line.split("|")[1:-1] for line in SECTION.splitlines() if line.startswith("|")][2:]


def test_each_row_names_a_definition_in_its_file():
    assert len(ROWS) > 20
    for *_, file, function, _ in ROWS:
        source = (ROOT / "planner_gui" / file.strip(" `")).read_text(encoding="utf-8")
        assert re.search(rf"^( *def|class|static \w+) {function.strip(' `')}\b", source, re.MULTILINE), (
            function
        )


def test_the_page_has_just_the_families_that_files_have():
    written = set()
    for problem in (make(seed) for make in KINDS.values() for seed in range(4)):
        for line in "".join(mps_text(build_lp(problem), problem)).splitlines():
            if found := re.match(r" (?:[NEL]|\w\w bound)? ?(?!limit)([a-z_]+)", line):
                written.add(re.sub(r"^(dropped|announced)_.*", r"\1_KIND", found[1]))
    assert written == {name for row in ROWS for name in re.findall(r"`(\w+)`", row[-1])}
