import re
from pathlib import Path

import pytest

from planner_gui.insight.json_result import json_result
from tests.insight.small_plan import small_plan

ROOT = Path(__file__).parents[1]
COMMANDS = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")


def test_the_python_example_runs(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(re.search(r"```python\n(.*?)```", COMMANDS, re.DOTALL)[1], {})
    assert "repair" in capsys.readouterr().out


def test_every_name_in_the_json_result_is_documented():
    result = json_result(small_plan())
    assert not [name for name in [*result, *result["prices"]] if f"`{name}`" not in COMMANDS]


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./-]+)[#)]", page.read_text(encoding="utf-8"))
    assert not [target for target in targets if not (page.parent / target).exists()]
