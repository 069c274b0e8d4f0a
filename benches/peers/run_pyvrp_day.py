"""PyVRP on a real day without a break: a vehicle type and a profile for each unit, and stations
as reload depots. Times and loads are rounded so that its plans keep the rules."""

import json
import math
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pyvrp
from run_pyvrp import search
from task import ROUNDING, read_task

TANK_TICKS = 10**6


def main() -> None:
    task = read_task()
    day = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))["day"]
    units, stations = day["units"], day["stations"]
    scale = task.scale
    largest_tank = max(unit["tank"] or 0 for unit in units)
    per_liquid = max(1, round(TANK_TICKS / largest_tank)) if largest_tank else 0

    def up(minutes: float) -> int:
        return math.ceil(minutes * scale - ROUNDING)

    def down(minutes: float) -> int:
        return math.floor(minutes * scale + ROUNDING)

    last = max(down(unit["leaves"] + unit["shift"]) for unit in units)

    def hours(place: dict[str, Any]) -> dict[str, Any]:
        early = max(0, up(place["opens"] or 0))
        late = last if place["closes"] is None else down(place["closes"] - place["work"])
        return {
            "service_duration": up(place["work"]),
            "tw_early": early,
            "tw_late": max(early, late),
        }

    depots = sorted({unit[end] for unit in units for end in ("start", "end")})
    legs = np.ceil(np.array(day["minutes"]) * scale - ROUNDING).astype(np.int64)
    np.fill_diagonal(legs, 0)
    profiles: list[Any] = []
    for unit in units:
        own = legs.copy()
        own[:, unit["barred"]] = 2 * last
        own[unit["start"], unit["end"]] = 0
        np.fill_diagonal(own, 0)
        profiles.append(own)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in legs],
        clients=[
            pyvrp.Client(
                node,
                pickup=[math.ceil(well["liquid"] * per_liquid - ROUNDING)],
                prize=task.prizes[node],
                required=False,
                **hours(well),
            )
            for node, well in enumerate(day["wells"], 1)
        ],
        depots=[pyvrp.Depot(node) for node in depots]
        + [pyvrp.Depot(station["node"], **hours(station)) for station in stations],
        vehicle_types=[
            pyvrp.VehicleType(
                capacity=[int((unit["tank"] or 0) * per_liquid)],
                start_depot=depots.index(unit["start"]),
                end_depot=depots.index(unit["end"]),
                tw_early=up(unit["leaves"]),
                tw_late=down(unit["leaves"] + unit["shift"]),
                profile=number,
                reload_depots=[len(depots) + index for index in range(len(stations))],
            )
            for number, unit in enumerate(units)
        ],
        distance_matrices=profiles,
        duration_matrices=profiles,
    )
    search(task, data, by_unit=True)


if __name__ == "__main__":
    main()
