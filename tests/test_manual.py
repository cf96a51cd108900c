"""The README and docs/ against the program. The guide's examples are in ui/test_guide.py."""

import re
import shlex
import shutil
from pathlib import Path

import openpyxl
import pytest

from planner_gui import cli
from planner_gui.excel.template import write_template
from planner_gui.insight.json_result import json_result
from planner_gui.ui.manual.contents import anchor_of
from tests.insight.small_plan import small_plan

ROOT = Path(__file__).parents[1]
DOCS, SAMPLES = ROOT / "docs", ROOT / "sample_workbooks"
PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]}
COMMANDS = PAGES[DOCS / "commands.md"]


def examples(language):
    return [code for text in PAGES.values() for code in re.findall(rf"```{language}\n(.*?)```", text, re.S)]


def calls(script):
    """The arguments of each line that runs a command. Installing and building have their own trials."""
    found = re.findall(r"^(?:depot-planner|python start\.py) +((?!test\b)[a-z].*)", script, re.M)
    return [shlex.split(line, comments=True) for line in found]


def links(page):
    """Each link's file and anchor."""
    found = re.findall(r"\]\(([^)#]*)#?([^)]*)\)", PAGES[page])
    return [((page.parent / name).resolve() if name else page, anchor) for name, anchor in found]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """With the files that the examples name."""
    shutil.copytree(SAMPLES, tmp_path / SAMPLES.name)
    shutil.copyfile(SAMPLES / "tutorial.xlsx", tmp_path / "fleet.xlsx")
    (tmp_path / "stock.csv").write_text("Matl no,Plant,Serviceable\nRT-4410,Depot,4\n")
    due = openpyxl.Workbook()
    due.active.title = "Due in"
    due.active.append(["Part", "Location", "Date", "Quantity"])
    due.active.append(["RT-4410", "Depot", "04/03/2027", 1])
    due.save(tmp_path / "due.xlsx")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("script", list(filter(None, map(calls, examples("sh")))), ids=lambda s: s[0][0])
def test_the_command_lines_run_and_write_the_files_that_they_name(folder, script):
    for arguments in script:
        assert cli.main(arguments) == 0, arguments
        assert all(Path(word).stat().st_size for word in arguments if word.endswith((".xlsx", ".json")))
    exports = [arguments[arguments.index("--out") + 1] for arguments in script if "--out" in arguments]
    sheets = [sheet for name in exports for sheet in openpyxl.load_workbook(name)]
    shown = {sheet.title for sheet in sheets if sheet.sheet_state == "visible"}
    assert not [title for title in shown if title not in PAGES[DOCS / "files.md"]]


def test_the_python_example_runs(folder, capsys):
    [example] = examples("python")
    exec(example, {})
    assert "repair" in capsys.readouterr().out


def test_every_command_has_an_example_and_every_option_is_documented(capsys):
    cli.main(["--help"])
    names = re.findall(r"^    (\w+) ", capsys.readouterr().out, re.M)
    assert set(names) == {arguments[0] for script in examples("sh") for arguments in calls(script)}
    for name in names:
        cli.main([name, "--help"])
    options = set(re.findall(r"--[a-z-]+", capsys.readouterr().out)) - {"--help"}
    assert options == set(re.findall(r"`(--[a-z-]+)", COMMANDS))


def test_every_name_in_the_json_result_is_documented():
    result = json_result(small_plan())
    assert not [name for name in [*result, *result["prices"]] if f"`{name}`" not in COMMANDS]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_page_or_heading_that_the_window_can_show(page):
    for target, anchor in links(page):
        assert target.exists(), target
        assert target.is_relative_to(page.parent), target
        if anchor:
            headings = re.findall(r"^#+ (.+)", PAGES[target], re.M)
            assert anchor in map(anchor_of, headings), f"{target.name}#{anchor}"


def test_every_page_is_in_the_index_and_every_picture_on_a_page():
    assert {target for target, _ in links(DOCS / "index.md")} == set(DOCS.glob("*.md")) - {DOCS / "index.md"}
    assert set(DOCS.glob("images/*")) <= {target for page in PAGES for target, _ in links(page)}


@pytest.mark.parametrize(
    ("page", "folders"),
    [
        ("docs/architecture.md", [".", "planner_gui"]),
        ("docs/algorithm.md", [".", "planner_gui", "planner_gui/solve", "planner_gui/solve/kernel"]),
        ("CONTRIBUTING.md", ["."]),
    ],
)
def test_the_engineers_pages_name_real_files_and_folders(page, folders):
    quoted = re.findall(r"`([\w./]+)`", (ROOT / page).read_text(encoding="utf-8"))
    names = [name for name in quoted if "NAME" not in name and re.search(r"/|\.(py|c|h)$", name)]
    names = [name for name in names if not name.startswith(("build/", "dist/"))]  # which a build makes
    assert names
    assert not [name for name in names if not any((ROOT / folder / name).exists() for folder in folders)]


@pytest.mark.parametrize("sample", ["tutorial.xlsx", "wing.xlsx"])
def test_the_samples_have_the_templates_sheets_headers_settings_and_drop_downs(tmp_path, sample):
    def layout(path):
        book = openpyxl.load_workbook(path)
        headers = {sheet.title: [cell.value for cell in sheet[1]] for sheet in book}
        lists = [[rule.formula1 for rule in sheet.data_validations.dataValidation] for sheet in book]
        return headers, lists, [cell.value for cell in book["Settings"]["A"]]

    write_template(tmp_path / "template.xlsx")
    assert layout(SAMPLES / sample) == layout(tmp_path / "template.xlsx")
