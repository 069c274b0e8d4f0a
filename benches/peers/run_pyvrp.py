"""PyVRP with optional clients. Each variant has its own seed."""

from typing import Any

import pyvrp
from pyvrp.stop import MaxRuntime
from task import Task, read_task

# With the default penalties it spends short runs among overtime plans.
PENALTIES = pyvrp.PenaltyParams(solutions_between_updates=50, max_penalty=2e4)


class Recorder(pyvrp.IteratedLocalSearchCallbacks):
    def __init__(self, task: Task) -> None:
        self.task = task

    def on_start(self, ils: pyvrp.IteratedLocalSearch) -> None:
        self.on_best(ils.initial_solution)

    def on_best(self, best: pyvrp.Solution) -> None:
        if best.is_feasible():
            routes = best.routes()
            self.task.note([[s.idx + 1 for s in route if s.is_client()] for route in routes])


def main() -> None:
    task = read_task()
    legs: Any = task.legs  # PyVRP's stubs ask for an array type that does not exist.
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in task.prizes],
        clients=[
            pyvrp.Client(well, prize=task.prizes[well], required=False)
            for well in range(1, task.end)
        ],
        depots=[pyvrp.Depot(0), pyvrp.Depot(task.end)],
        vehicle_types=[pyvrp.VehicleType(task.units, end_depot=1, max_distance=task.shift)],
        distance_matrices=[legs],
        duration_matrices=[0 * legs],
    )
    recorder = Recorder(task)
    search = pyvrp.IteratedLocalSearchParams(callbacks=recorder)
    task.start_clock()
    result = pyvrp.solve(
        data,
        MaxRuntime(task.seconds),
        seed=task.variant + 1,
        collect_stats=False,
        params=pyvrp.SolveParams(ils=search, penalty=PENALTIES),
    )
    recorder.on_best(result.best)
    task.answer()


if __name__ == "__main__":
    main()
