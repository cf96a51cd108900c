"""A contract for import-linter that forbids circles between modules.

Its own `acyclic_siblings` contract forbids them between folders too. That is too strict here, as the feature
folders of one layer use each other both ways. Imports inside functions and under TYPE_CHECKING count.
"""

from graphlib import CycleError, TopologicalSorter

from importlinter import Contract, ContractCheck, output


class NoCircles(Contract):
    def check(self, graph, verbose):
        imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
        try:
            TopologicalSorter(imports).prepare()
        except CycleError as error:
            return ContractCheck(kept=False, metadata={"circle": error.args[1][::-1]})
        return ContractCheck(kept=True)

    def render_broken_contract(self, check):
        output.print_error("Each of these modules imports the next:")
        for module in check.metadata["circle"]:
            output.print_error(f"  {module}", bold=False)
