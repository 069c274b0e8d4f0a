#!/usr/bin/env python3
"""Write the synthetic sample fields and their roads into this folder.

Roads grow as real ones do: each new one takes the cheapest way over rough ground to the roads
that are there already, and stops where it meets them.
"""

import csv
import heapq
import json
import math
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path

CELL_M = 100.0
METRES_PER_DEGREE = 110_600.0
STEPS = [(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y]
PAD_SPACING_M = 430.0
LOOP_GAIN = 2.2  # a loop is built where the drive is this many times the straight line

Point = tuple[float, float]
Cell = tuple[int, int]


@dataclass(frozen=True)
class Spec:
    """One field: where it lies, how large it is, and how its oil is given."""

    stem: str
    code: str
    centre: Point  # latitude, longitude
    wells: int
    clusters: int
    half_size_km: Point  # east, north
    strike_degrees: float  # of the faults that the wells follow, from east
    highways: int
    refills: bool
    seed: int
    has_rules: bool = False  # a second depot, stations, hours, needs, water and a fleet


FIELDS = [
    Spec("serra_do_juazeiro", "SJZ", (-5.29, -37.52), 60, 7, (7.0, 4.6), 28, 1, False, 3),
    Spec("riacho_das_emas", "RDE", (-5.47, -37.63), 20, 3, (4.0, 2.8), 35, 1, True, 2),
    Spec("baixa_da_jurema", "BJU", (-5.33, -37.14), 120, 11, (9.5, 6.2), 22, 2, True, 5),
    Spec("alto_do_marmeleiro", "AMR", (-5.36, -36.62), 200, 16, (12.5, 8.0), 30, 2, False, 8),
    Spec("varzea_do_angico", "VAN", (-5.21, -37.31), 45, 6, (7.5, 4.8), 25, 1, False, 4, True),
]
RULE_COLUMNS = ["open_from", "open_until", "needs", "water_cut_pct"]
OPENING_HOURS = [("09:00", "12:00"), ("13:00", "16:00"), ("", "10:30"), ("10:00", "")]
FLEET = """\
name,start,shift_min,depot,tank_m3,equipment,break,off
UMP-1,07:00,480,Base,12,casing,60@11:00-13:00,
UMP-2,07:00,480,Base,10,,60@11:00-13:00,
UMP-3,09:00,360,Pátio Leste,8,,30@12:00-13:00,2027-04-21
"""


def cell_at(point: Point) -> Cell:
    return round(point[0] / CELL_M), round(point[1] / CELL_M)


def middle_of(cell: Cell) -> Point:
    return cell[0] * CELL_M, cell[1] * CELL_M


class Roads:
    """Roads on a grid. Two roads meet only by sharing a cell, which is then a junction."""

    def __init__(self, spec: Spec, rng: random.Random) -> None:
        self.east, self.north = cell_at((spec.half_size_km[0] * 1150, spec.half_size_km[1] * 1150))
        self.lines: list[tuple[str, list[Cell]]] = []
        self.links: dict[Cell, set[Cell]] = {}
        self.waves = [
            (rng.uniform(0, math.tau), math.tau / rng.uniform(9, 45), rng.uniform(0, math.tau))
            for _ in range(14)
        ]
        self.verges: set[Cell] = set()
        self.roughness: dict[Cell, float] = {}

    def ground(self, cell: Cell) -> float:
        if cell not in self.roughness:
            height = sum(
                math.sin((cell[0] * math.cos(turn) + cell[1] * math.sin(turn)) * pitch + phase)
                for turn, pitch, phase in self.waves
            )
            self.roughness[cell] = math.exp(height * 0.2)
        return self.roughness[cell]

    def steps_from(self, at: Cell) -> Iterator[tuple[Cell, float]]:
        for x, y in STEPS:
            to = (at[0] + x, at[1] + y)
            crosses = (at[0], to[1]) in self.links.get((to[0], at[1]), ())
            if abs(to[0]) <= self.east and abs(to[1]) <= self.north and not (x and y and crosses):
                yield to, math.hypot(x, y)

    def crowding(self, cell: Cell) -> float:
        """Keeps a new road from running alongside an old one."""
        return 4.0 if cell in self.verges else 1.0

    def build(self, kind: str, start: Cell, is_goal: Callable[[Cell], bool]) -> bool:
        """Lay a road from `start` to a goal, touching no other road on the way."""
        rough = {"paved": 0.55, "dirt": 0.9, "track": 0.6}[kind]
        came: dict[Cell, Cell] = {}
        heap = [(0.0, start, start)]
        while heap:
            cost, at, before = heapq.heappop(heap)
            if at in came:
                continue
            came[at] = before
            if is_goal(at):
                line = [at]
                while line[-1] != start:
                    line.append(came[line[-1]])
                self.add(kind, line)
                return True
            if at != start and at in self.links:
                continue
            for to, length in self.steps_from(at):
                if to not in came:
                    step = length * self.ground(to) ** rough * self.crowding(to)
                    heapq.heappush(heap, (cost + step, to, at))
        return False

    def add(self, kind: str, line: list[Cell]) -> None:
        if len(line) > 1:
            self.lines.append((kind, line))
            self.verges.update((cell[0] + x, cell[1] + y) for cell in line for x, y in STEPS)
        for a, b in pairwise(line):
            self.links.setdefault(a, set()).add(b)
            self.links.setdefault(b, set()).add(a)

    def connect(self, kind: str, start: Cell) -> None:
        self.build(kind, start, self.links.__contains__)

    def drives_from(self, start: Cell) -> dict[Cell, float]:
        drives: dict[Cell, float] = {}
        heap = [(0.0, start)]
        while heap:
            drive, at = heapq.heappop(heap)
            if at not in drives:
                drives[at] = drive
                for to in self.links[at]:
                    heapq.heappush(heap, (drive + math.dist(at, to), to))
        return drives

    def close_loop(self, kind: str, start: Cell, reach: float) -> None:
        """Build on to the nearest road that is a long way round, within `reach` cells."""
        drives = self.drives_from(start)
        goals = {
            cell
            for cell, drive in drives.items()
            if (gap := math.dist(start, cell)) < reach and drive > max(30, LOOP_GAIN * gap)
        }
        if goals:
            self.build(kind, start, goals.__contains__)

    def smoothed(self) -> dict[Cell, Point]:
        """Round off the grid's corners. Junctions follow the older road, and dead ends stay."""
        placed: dict[Cell, Point] = {}
        for kind, line in self.lines:
            points = [placed.get(cell, middle_of(cell)) for cell in line]
            for _ in range({"paved": 24, "dirt": 5, "track": 2}[kind]):
                inner = [
                    ((a[0] + 2 * b[0] + c[0]) / 4, (a[1] + 2 * b[1] + c[1]) / 4)
                    for a, b, c in zip(points, points[1:], points[2:], strict=False)
                ]
                points = [points[0], *inner, points[-1]]
            placed.update(zip(line, points, strict=True))
        return {cell: warped(point) for cell, point in placed.items()}


def warped(point: Point) -> Point:
    """Bend the whole map a little, so that no road runs along the grid. Nothing comes to cross."""
    x, y = point
    east = 110 * math.sin(y / 610 + x / 1900) + 22 * math.sin(y / 170 - x / 530)
    north = 120 * math.sin(x / 830 - y / 1500) + 14 * math.sin(x / 230 + y / 310)
    return turned((x + east, y + north), 7)


def turned(point: Point, degrees: float) -> Point:
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos


def is_inside(spec: Spec, point: Point, share: float) -> bool:
    return all(abs(point[axis]) < spec.half_size_km[axis] * 1000 * share for axis in (0, 1))


def cluster_centres(spec: Spec, rng: random.Random) -> list[Point]:
    """Oil traps, strung along parallel faults."""
    east, north = (half * 1000 for half in spec.half_size_km)
    faults = [-0.45, 0.4] if spec.clusters < 9 else [-0.7, 0.0, 0.65]
    centres: list[Point] = []
    spacing = 3200.0
    while len(centres) < spec.clusters:
        across = rng.choice(faults) * north + rng.gauss(0, 250)
        centre = turned((rng.uniform(-east, east), across), spec.strike_degrees)
        if is_inside(spec, centre, 0.85) and all(math.dist(centre, c) > spacing for c in centres):
            centres.append(centre)
        spacing *= 0.998
    return centres


def lay_main_roads(spec: Spec, centres: list[Point], rng: random.Random) -> tuple[Roads, Cell]:
    """The paved and dirt roads, and the cell of the depot."""
    roads = Roads(spec, rng)
    west, east = (-roads.east, round(roads.north * 0.35)), (roads.east, round(roads.north * -0.3))
    roads.build("paved", west, east.__eq__)
    highway = roads.lines[0][1]
    if spec.highways > 1:
        for side, share in ((1, 0.62), (-1, 0.35)):
            junction = highway[round(len(highway) * share)]
            edge = (junction[0] + side * roads.east // 4, side * roads.north)
            roads.build("paved", edge, junction.__eq__)
    yard = min(highway, key=lambda cell: math.hypot(*cell))
    depot = (yard[0], yard[1] + 3)
    roads.connect("paved", depot)
    hubs = [cell_at(centre) for centre in centres]
    hubs.sort(key=lambda hub: min(math.dist(hub, cell) for cell in roads.links))
    for hub in hubs:
        roads.connect("dirt", hub)
    for hub in reversed(hubs):
        roads.close_loop("dirt", hub, 35 + 2 * spec.half_size_km[0])
    for side in (-1, 1):
        share = side * rng.uniform(0.4, 0.8)
        roads.connect("dirt", (round(roads.east * share), -side * roads.north))
        roads.connect("dirt", (side * roads.east, round(roads.north * share)))
    return roads, depot


def place_pads(
    spec: Spec, centres: list[Point], roads: Roads, rng: random.Random
) -> list[tuple[Cell, int, float]]:
    """Each pad's cell, its number of wells, and how rich its trap is."""
    richness = [rng.uniform(0.7, 1.4) for _ in centres]
    pads: list[tuple[Cell, int, float]] = []
    left = spec.wells
    while left:
        trap = rng.randrange(len(centres))
        x, y = turned((rng.gauss(0, 900), rng.gauss(0, 420)), spec.strike_degrees)
        point = (centres[trap][0] + x, centres[trap][1] + y)
        cell = cell_at(point)
        is_free = all(math.dist(cell, pad) * CELL_M > PAD_SPACING_M for pad, _, _ in pads)
        is_off_road = all(math.dist(cell, road) > 1.9 for road in roads.links)
        if is_inside(spec, point, 1.05) and is_free and is_off_road:
            wells = min(left, rng.choices([1, 2, 3], [88, 9, 3])[0])
            pads.append((cell, wells, richness[trap]))
            left -= wells
    return pads


def degrees(spec: Spec, point: Point) -> Point:
    """Latitude and longitude, to about a metre."""
    latitude, longitude = spec.centre
    east = point[0] / METRES_PER_DEGREE / math.cos(math.radians(latitude))
    return round(latitude + point[1] / METRES_PER_DEGREE, 5), round(longitude + east, 5)


def oil_cells(spec: Spec, richness: float, rng: random.Random) -> list[object]:
    """The oil columns of one well, and its operation time, which grows with the oil."""
    oil = min(5.5, max(0.3, rng.lognormvariate(0.3, 0.5) * richness))
    minutes = min(60, max(25, 5 * round((24 + 6 * oil + rng.gauss(0, 5)) / 5)))
    if not spec.refills:
        return [f"{oil:.2f}", minutes]
    gap = rng.choice([7, 10, 14]) if rng.random() < min(0.15, 8 / spec.wells) else ""
    return [f"{oil / rng.uniform(2, 5):.2f}", f"{oil * 1.3:.1f}", gap, minutes]


def rule_cells(spec: Spec, rng: random.Random) -> list[object]:
    """A well's opening hours, needs and water cut."""
    if not spec.has_rules:
        return []
    hours = rng.choice(OPENING_HOURS) if rng.random() < 0.4 else ("", "")
    return [*hours, "casing" if rng.random() < 0.15 else "", rng.choice([0, 10, 20, 30, 45])]


def place_bases(spec: Spec, roads: Roads, centres: list[Point]) -> list[tuple[str, str, Cell, int]]:
    """The name, kind, cell and unloading time of the further depot and the stations."""
    if not spec.has_rules:
        return []
    west, *_, east = sorted(centres)
    wanted = [
        ("Pátio Leste", "depot", (east[0] * 0.75, east[1] - 1500), 0),
        ("Estação Norte", "station", max(centres, key=lambda centre: centre[1]), 20),
        ("Estação Oeste", "station", (west[0] * 0.6, west[1]), 15),
    ]
    main = [cell for kind, line in roads.lines if kind != "track" for cell in line]
    return [
        (name, kind, min(main, key=partial(math.dist, cell_at(point))), minutes)
        for name, kind, point, minutes in wanted
    ]


def write_wells(
    spec: Spec,
    bases: list[tuple[str, str, Point, int]],
    pads: list[tuple[Point, int, float]],
    rng: random.Random,
) -> None:
    oil = ["rate_m3_day", "max_oil_m3", "max_gap_days"] if spec.refills else ["oil_m3"]
    numbers = iter(sorted(rng.sample(range(1, spec.wells * 3 // 2), spec.wells)))
    rules = RULE_COLUMNS if spec.has_rules else []
    path = Path(__file__).parent / f"{spec.stem}.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["id", "kind", "latitude", "longitude", *oil, "operation_min", *rules])
        for name, kind, point, minutes in bases:
            cells = [*[""] * len(oil), minutes, *[""] * len(rules)]
            table.writerow([name, kind, *degrees(spec, point), *cells])
        for (x, y), wells, richness in pads:
            for slot in range(wells):
                position = degrees(spec, (x + 12 * slot, y + 5 * slot))
                name = f"{spec.code}-{next(numbers):02}"
                values = [*oil_cells(spec, richness, rng), *rule_cells(spec, rng)]
                table.writerow([name, "well", *position, *values])


def write_roads(spec: Spec, roads: Roads, placed: dict[Cell, Point]) -> None:
    features = []
    for kind, line in roads.lines:
        coordinates = [degrees(spec, placed[cell])[::-1] for cell in line]
        geometry = {"type": "LineString", "coordinates": coordinates}
        feature = {"type": "Feature", "properties": {"class": kind}, "geometry": geometry}
        features.append(json.dumps(feature, separators=(",", ":")))
    text = '{"type":"FeatureCollection","features":[\n' + ",\n".join(features) + "\n]}\n"
    (Path(__file__).parent / f"{spec.stem}_roads.geojson").write_text(text)


def generate(spec: Spec) -> None:
    rng = random.Random(spec.seed)
    centres = cluster_centres(spec, rng)
    roads, depot = lay_main_roads(spec, centres, rng)
    pads = place_pads(spec, centres, roads, rng)
    for pad, _, _ in sorted(pads, key=lambda p: min(math.dist(p[0], c) for c in roads.links)):
        roads.connect("track", pad)
    for pad, _, _ in pads[::5]:
        roads.close_loop("track", pad, 14)
    placed = roads.smoothed()
    cells = [("Base", "depot", depot, 0), *place_bases(spec, roads, centres)]
    bases = [(name, kind, placed[cell], minutes) for name, kind, cell, minutes in cells]
    write_wells(spec, bases, [(placed[cell], n, rich) for cell, n, rich in pads], rng)
    if spec.has_rules:
        (Path(__file__).parent / f"{spec.stem}_fleet.csv").write_text(FLEET, encoding="utf-8")
    write_roads(spec, roads, placed)


if __name__ == "__main__":
    for field in FIELDS:
        generate(field)
