"""OR-Tools routing with guided local search. Each variant builds its first plan another way."""

from ortools.constraint_solver import pywrapcp, routing_enums_pb2
from task import read_task

FIRST_PLANS = [
    routing_enums_pb2.FirstSolutionStrategy.PATH_CHEAPEST_ARC,
    routing_enums_pb2.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION,
]


def main() -> None:
    task = read_task()
    units = task.units
    nodes = pywrapcp.RoutingIndexManager(task.end + 1, units, [0] * units, [task.end] * units)
    model = pywrapcp.RoutingModel(nodes)
    legs = model.RegisterTransitMatrix(task.legs.tolist())
    model.SetArcCostEvaluatorOfAllVehicles(legs)
    model.AddDimension(legs, 0, task.shift, True, "time")
    for well in range(1, task.end):
        model.AddDisjunction([nodes.NodeToIndex(well)], task.prizes[well])
    costs: list[int] = []

    def tour(unit: int) -> list[int]:
        wells = []
        index = model.NextVar(model.Start(unit)).Value()
        while not model.IsEnd(index):
            wells.append(nodes.IndexToNode(index))
            index = model.NextVar(index).Value()
        return wells

    def note_if_better() -> None:
        cost = model.CostVar().Min()
        if not costs or cost < costs[-1]:
            costs.append(cost)
            task.note([tour(unit) for unit in range(units)])

    model.AddAtSolutionCallback(note_if_better)
    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = FIRST_PLANS[task.variant % len(FIRST_PLANS)]
    settings.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    settings.time_limit.FromMilliseconds(round(task.seconds * 1000))
    task.start_clock()
    model.SolveWithParameters(settings)
    task.answer()


if __name__ == "__main__":
    main()
