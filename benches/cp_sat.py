"""Plan a day with OR-Tools CP-SAT, as a peer for the `tables` benchmark. Oil only.

Reads one problem as JSON on standard input, and writes the answer as JSON. Node 0 is the
depot. Times are rounded up to whole ticks, so every plan found also fits in exact minutes.
"""

import json
import math
import sys
from dataclasses import dataclass

from ortools.sat.python import cp_model

TICKS_PER_MINUTE = 10_000

Arcs = dict[tuple[int, int], cp_model.IntVar]


@dataclass
class Problem:
    oil: list[int]
    """For each node, in whole steps."""
    minutes: list[list[float]]
    """For each arc, the pumping at its tail and the drive."""
    units: int
    shift: float
    seconds: float
    threads: int

    def ticks(self, tail: int, head: int) -> int:
        return math.ceil(self.minutes[tail][head] * TICKS_PER_MINUTE)


def build(problem: Problem) -> tuple[cp_model.CpModel, Arcs]:
    model = cp_model.CpModel()
    nodes = range(len(problem.oil))
    shift = math.floor(problem.shift * TICKS_PER_MINUTE)
    arcs = {(a, b): model.new_bool_var("") for a in nodes for b in nodes if a != b}
    pumped = {well: model.new_bool_var("") for well in nodes[1:]}
    graph: list[cp_model.ArcT] = [(a, b, driven) for (a, b), driven in arcs.items()]
    graph += [(well, well, ~is_pumped) for well, is_pumped in pumped.items()]

    total = sum(problem.ticks(*arc) * driven for arc, driven in arcs.items())
    model.add(total <= problem.units * shift)
    if problem.units == 1:
        model.add_circuit(graph)
    else:
        model.add_multiple_circuit(graph)
        model.add(sum(arcs[0, well] for well in pumped) <= problem.units)
        arrival = {well: model.new_int_var(0, shift, "") for well in pumped}
        for (a, b), driven in arcs.items():
            reached = arrival.get(a, 0) + problem.ticks(a, b)
            model.add(reached <= arrival.get(b, shift)).only_enforce_if(driven)
    model.maximize(sum(problem.oil[well] * pumped[well] for well in pumped))
    return model, arcs


def tours_of(driven: list[tuple[int, int]]) -> list[list[int]]:
    after = dict(driven)
    tours = [[first] for tail, first in driven if tail == 0]
    for tour in tours:
        while after[tour[-1]] != 0:
            tour.append(after[tour[-1]])
    return tours


def main() -> None:
    problem = Problem(**json.load(sys.stdin))
    model, arcs = build(problem)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = problem.seconds
    solver.parameters.num_workers = problem.threads
    # A lone worker gets the subtour cuts only at this level.
    solver.parameters.linearization_level = 2
    status = solver.solve(model)
    is_found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    driven = [arc for arc, used in arcs.items() if is_found and solver.value(used)]
    answer = {
        "tours": tours_of(driven),
        "proven": status == cp_model.OPTIMAL,
        "seconds": solver.wall_time,
    }
    json.dump(answer, sys.stdout)


if __name__ == "__main__":
    main()
