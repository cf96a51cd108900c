from benchmarks.fleets import Family, generate
from planner_gui.scenario.build import build_problem
from planner_gui.solve.engine import Engine
from planner_gui.solve.master import Master
from planner_gui.solve.network import build_network
from planner_gui.solve.scales import Scales
from planner_gui.solve.schedule import Schedule, set_must_plans


def test_prices_settle_where_few_parts_serve_many_bases_and_days():
    """At a wing's stiffness the prices swing, and prove only half of the mix's cost."""
    network = build_network(build_problem(generate(Family(parts=40, bases=40, days=120, lanes=0), 1)))
    with Engine(network, lambda: False) as engine:
        engine.tabulate()
        set_must_plans(engine)
        master = Master(engine, Scales(network), Schedule(engine))
        for _ in range(40):
            master.improve()
        assert master.bound > 0.9 * master.cost
