"""PyVRP with optional clients. Each variant has its own seed."""

from typing import Any

import pyvrp
from pyvrp.stop import MaxRuntime
from task import Task, read_task

# With the default penalties it spends short runs among overtime plans.
PENALTIES = pyvrp.PenaltyParams(solutions_between_updates=50, max_penalty=2e4)


class Recorder(pyvrp.IteratedLocalSearchCallbacks):
    def __init__(self, task: Task, by_unit: bool) -> None:
        self.task = task
        self.by_unit = by_unit

    def on_start(self, ils: pyvrp.IteratedLocalSearch) -> None:
        self.on_best(ils.initial_solution)

    def on_best(self, best: pyvrp.Solution) -> None:
        if best.is_feasible():
            tours: list[list[int]] = [[] for _ in range(self.task.units)]
            for index, route in enumerate(best.routes()):
                unit = route.vehicle_type() if self.by_unit else index
                tours[unit] = [stop.idx + 1 for stop in route if stop.is_client()]
            self.task.note(tours)


def search(task: Task, data: pyvrp.ProblemData, by_unit: bool) -> None:
    recorder = Recorder(task, by_unit)
    settings = pyvrp.IteratedLocalSearchParams(callbacks=recorder)
    task.start_clock()
    result = pyvrp.solve(
        data,
        MaxRuntime(task.seconds),
        seed=task.variant + 1,
        collect_stats=False,
        params=pyvrp.SolveParams(ils=settings, penalty=PENALTIES),
    )
    recorder.on_best(result.best)
    task.answer()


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
    search(task, data, by_unit=False)


if __name__ == "__main__":
    main()
