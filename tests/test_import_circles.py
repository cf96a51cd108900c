"""The contract against import circles fails on a circle of modules, and on nothing less."""

from grimp import ImportGraph

from tests.import_circles import NoCircles

FOLDERS_BOTH_WAYS = [("ui.window", "ui.shell.menus"), ("ui.shell.menus", "ui.actions")]


def checked(imports):
    graph = ImportGraph()
    for importer, imported in imports:
        graph.add_import(importer=importer, imported=imported)
    return NoCircles("No circles", {}, {}).check(graph, verbose=False)


def test_folders_may_use_each_other():
    assert checked(FOLDERS_BOTH_WAYS).kept


def test_a_circle_is_named_in_the_order_of_its_imports():
    imports = [*FOLDERS_BOTH_WAYS, ("ui.actions", "ui.window")]
    check = checked(imports)
    circle = check.metadata["circle"]
    assert not check.kept
    assert {(circle[at], circle[at + 1]) for at in range(len(circle) - 1)} == set(imports)
