"""Mornings against the simulator: given true answers, the workbook must hold the true units."""

import csv
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pytest

from planner_gui.excel.morning.start import Morning
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.removals import draw_removals
from planner_gui.insight.simulation.world import World
from planner_gui.model.orders import OrderKind
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.morning.questions import Fate
from planner_gui.scenario.order_book.changes import cancel
from planner_gui.scenario.order_book.orders import booked_orders
from planner_gui.scenario.order_book.releasing import release
from planner_gui.scenario.roll_forward.releasing import NamedOrder
from planner_gui.scenario.tables import Tables
from planner_gui.solve.network import build_network
from tests.scenario.fleets import START, add, configure, day

PARTS, PLACES, DEPOT, DAYS = ("Radar", "Pump", "Valve"), ("Alder", "Birch", "Depot"), 2, 30


def fleet(horizon):
    tables = Tables.blank()
    configure(tables, Plan_start=START, Horizon_days=horizon, Stock_counted_on=START)
    add(tables, "Bases", "Alder", 12, 0.9, 20, 2, Emergency_days=1)
    add(tables, "Bases", "Birch", 12, 0.8, 15, 3, Emergency_days=1)
    add(tables, "Parts", "Radar", MTBR_hours=60, Depot_repair_days=3)
    add(tables, "Parts", "Pump", MTBR_hours=120, Depot_repair_days=2)
    add(
        tables,
        "Parts",
        "Valve",
        MTBR_hours=50,
        Depot_repair_days=4,
        Base_repair_share=0.6,
        Base_repair_days=2,
    )
    for part in PARTS:
        add(tables, "Stock", part, "Depot", Serviceable=25, Carcasses=12)
    return tables


@dataclass
class Sent:
    order: object
    arrival: int
    state: str = "Open"


class Truth:
    """The simulator flies and repairs at base. Orders are delivered here, so that they can go astray."""

    def __init__(self, seed):
        self.random, self.problem = np.random.default_rng(seed), build_problem(fleet(DAYS + 10))
        self.world = World(build_network(self.problem), 1, Assumptions(), self.random)
        self.supply, self.today, self.sent, self.surprises = self.world.supply, 0, {}, Counter()
        self.supply.open_day(0)
        self.stock = self.supply.stock[0]

    def source(self, order):
        return PARTS.index(order.part), DEPOT + len(PLACES) * (order.kind == OrderKind.REPAIR)

    def wanted(self):
        for number, part in enumerate(PARTS):
            quantity, base = int(self.random.integers(1, 3)), PLACES[self.random.integers(2)]
            if self.stock[number, DEPOT] >= quantity and self.random.random() < 0.7:
                kind = OrderKind.REGULAR if self.random.random() < 0.7 else OrderKind.EMERGENCY
                yield NamedOrder(kind, part, "Depot", base, 0, quantity)
            if self.stock[number, DEPOT + len(PLACES)] >= quantity and self.random.random() < 0.5:
                yield NamedOrder(OrderKind.REPAIR, part, "Depot", "Depot", 0, quantity)

    def send(self, orders):
        for order in orders:
            self.sent[order.number] = Sent(order, (order.due - START).days)
            self.stock[self.source(order)] -= order.quantity

    def stop(self, sent):
        sent.state = "Cancelled"
        self.stock[self.source(sent.order)] += sent.order.quantity

    def open(self):
        return [sent for sent in self.sent.values() if sent.state == "Open"]

    def pass_days(self, days):
        """With at most one surprise a part, since two can cancel and leave no trace in any file."""
        removed = set()
        for _ in range(days):
            removals = self.world.fly(draw_removals(self.problem, self.today, 1, Assumptions(), self.random))
            removed |= {(PARTS[p], PLACES[b]) for p, b in zip(removals.part, removals.base, strict=True)}
            self.today += 1
            self.supply.open_day(self.today)
        for part in PARTS:
            mine = [sent for sent in self.open() if sent.order.part == part]
            if mine and self.random.random() < 0.5:
                self.surprise(mine[self.random.integers(len(mine))], day(self.today - days), removed)
        for sent in self.open():
            if sent.arrival <= self.today:
                sent.state = "Arrived"
                self.stock[PARTS.index(sent.order.part), PLACES.index(sent.order.destination)] += (
                    sent.order.quantity
                )

    def surprise(self, sent, yesterday, removed):
        order = sent.order
        can_hide = (order.part, order.destination) in removed or order.part == "Valve"
        if order.date == yesterday and order.kind != OrderKind.REPAIR and self.random.random() < 0.4:
            self.stop(sent)
            self.surprises["never left"] += 1
        elif sent.arrival <= self.today:
            sent.arrival = self.today + 1
            self.surprises["late"] += 1
        elif not can_hide:
            sent.arrival = self.today
            self.surprises["early"] += 1

    def counted(self):
        holes = self.world.holes[0]
        return [
            (part, place, self.stock[p, at], self.stock[p, at + len(PLACES)], holes[p, at])
            for p, part in enumerate(PARTS)
            for at, place in enumerate(PLACES)
        ]

    def on_its_way(self, with_returns):
        rows = [
            (sent.order.part, sent.order.destination, day(sent.arrival), sent.order.quantity, "Serviceable")
            for sent in self.open()
        ]
        for cell, units, arrival in zip(*self.supply.underway.lots(), strict=True) if with_returns else ():
            part, store = divmod(int(cell), 2 * len(PLACES))
            condition = "Carcass" if store >= len(PLACES) else "Serviceable"
            if units and arrival > self.today:
                rows.append((PARTS[part], PLACES[store % len(PLACES)], day(int(arrival)), units, condition))
        return rows

    def answer(self, question):
        if Fate.LEFT_BEFORE in question.options:
            return Fate.LEFT_BEFORE
        if question.order is None:  # a return from flying, which is always on time
            return Fate.COUNTED if question.due <= day(self.today) else Fate.COMING
        states = {"Open": Fate.COMING, "Arrived": Fate.COUNTED, "Cancelled": Fate.NEVER_LEFT}
        return states[self.sent[question.order].state]


def true_units(truth, with_returns):
    units = Counter()
    for part, place, serviceable, carcasses, holes in truth.counted():
        units[part, place, "Serviceable", "here"] += serviceable - holes
        units[part, place, "Carcass", "here"] += carcasses
    for part, place, _, quantity, condition in truth.on_its_way(with_returns):
        units[part, place, condition, "coming"] += quantity
    return {key: int(count) for key, count in units.items() if count}


def workbook_units(tables):
    units = Counter()
    for part, place, serviceable, carcasses, holes in tables["Stock"].rows:
        units[part, place, "Serviceable", "here"] += (serviceable or 0) - (holes or 0)
        units[part, place, "Carcass", "here"] += carcasses or 0
    for part, place, _, quantity, condition in tables["Pipeline"].rows:
        units[part, place, condition, "coming"] += quantity
    for order in booked_orders(tables):
        if order.date == tables.setting("Plan start") and order.state == "Open":
            condition = "Carcass" if order.kind == OrderKind.REPAIR else "Serviceable"
            units[order.part, order.origin, condition, "here"] -= order.quantity
            units[order.part, order.destination, "Serviceable", "coming"] += order.quantity
    return {key: count for key, count in units.items() if count}


def sizes(orders):
    """No file tells apart two orders of one size for one place, or a late one from a new base repair."""
    return Counter((o.part, o.destination, o.quantity) for o in orders if o.part != "Valve")


def start_the_day(tables, truth, folder, with_file):
    morning = Morning(tables, day(truth.today))
    files = {"Stock": truth.counted()} | ({"Pipeline": truth.on_its_way(True)} if with_file else {})
    for table, rows in files.items():
        path = folder / f"{table}.csv"
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([[column.name for column in tables[table].sheet.columns], *rows])
        morning.take(morning.read(table, path), path, day(truth.today))
    reconciled = morning.reconcile()
    answers = {question: truth.answer(question) for question in reconciled.questions}
    tables, expected = reconciled.tables(answers), true_units(truth, with_file)
    assert workbook_units(tables) == expected, (truth.today, reconciled.questions)
    guessed = workbook_units(reconciled.tables())
    wrong = {key[0] for key in guessed | expected if guessed.get(key) != expected.get(key)}
    assert wrong <= {question.part for question in answers}
    return tables, answers


def play(seed, folder, with_file, tally):
    truth, tables = Truth(seed), fleet(8)

    def perhaps_closed(tables):
        if truth.random.random() < 0.04:
            save_tables(tables, folder / "fleet.xlsx")
            tally["closed"] += 1
            return read_tables(folder / "fleet.xlsx")
        return tables

    while truth.today < DAYS:
        tables = perhaps_closed(release(tables, list(truth.wanted())))
        truth.send([order for order in booked_orders(tables) if order.number not in truth.sent])
        if truth.random.random() < 0.15:
            tables, _ = start_the_day(tables, truth, folder, with_file)
            tally["counted again"] += 1
        if truth.open() and truth.random.random() < 0.1:
            truth.stop(sent := truth.open()[truth.random.integers(len(truth.open()))])
            tables = cancel(tables, [sent.order.number])
            tally["cancelled"] += 1
        on_their_way = truth.open()
        truth.pass_days(1 if truth.random.random() < 0.8 else 3)
        tables, answers = start_the_day(perhaps_closed(tables), truth, folder, with_file)
        tally["due"] += sum(sent.order.due <= day(truth.today) for sent in on_their_way)
        tally["asked"] += len(answers)
        tally["guessed wrong"] += sum(question.likeliest != fate for question, fate in answers.items())
        in_book = [order for order in booked_orders(tables) if order.state == "Open"]
        tally["books that differ"] += sizes(in_book) != sizes(sent.order for sent in truth.open())
    tally.update(truth.surprises)


@pytest.mark.parametrize(("with_file", "most_asked"), [(False, 0.6), (True, 0.15)])
def test_the_workbook_holds_the_true_units_and_few_questions_are_asked(tmp_path, with_file, most_asked):
    tally = Counter()
    for seed in range(6):
        play(seed, tmp_path, with_file, tally)
    print(tally)
    assert all(tally[event] >= 5 for event in ("early", "late", "never left", "cancelled", "closed"))
    assert 0 < tally["asked"] <= most_asked * tally["due"]
    assert tally["guessed wrong"] <= tally["asked"] / 2
    assert not tally["books that differ"]
