import planner_gui
from planner_gui.cli import main
from planner_gui.ui.shell.about import program_name


def test_the_command_and_the_about_box_give_the_packages_version(capsys):
    assert main(["--version"]) == 0
    assert capsys.readouterr().out == f"depot-planner {planner_gui.__version__}\n"
    assert program_name() == f"Depot Planner {planner_gui.__version__}"
