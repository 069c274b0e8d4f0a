"""What the search benchmark hands a peer, and how the peer answers.

A peer is called as `script TASK.json VARIANT`. Node 0 is the start and the last node the end.
It prints a JSON list of `[seconds, tours]`, one for each better plan.
"""

import json
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

SHIFT_TICKS = 10**6
MEAN_PRIZE = 2 * 10**7
ROUNDING = 1e-6


@dataclass
class Task:
    """The problem in whole numbers. A leg includes the operation time at its end."""

    seconds: float
    variant: int
    units: int
    scale: int
    shift: int
    prizes: list[int]
    legs: NDArray[np.int64]
    started: float = 0.0
    plans: list[tuple[float, list[list[int]]]] = field(default_factory=list)

    @property
    def end(self) -> int:
        return len(self.prizes) - 1

    def start_clock(self) -> None:
        self.started = time.perf_counter()

    def note(self, tours: list[list[int]]) -> None:
        self.plans.append((time.perf_counter() - self.started, tours))

    def answer(self) -> None:
        json.dump(self.plans, sys.stdout)


def read_task() -> Task:
    given = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    # A whole factor keeps whole distances exact, so that a tour that fits exactly still fits.
    scale = max(1, round(SHIFT_TICKS / given["shift"]))
    legs = np.ceil(np.array(given["minutes"]) * scale - ROUNDING).astype(np.int64)
    np.fill_diagonal(legs, 0)
    legs[0, -1] = 0  # A unit that stays home takes no time.
    oil = np.array(given["oil"])
    return Task(
        seconds=given["seconds"],
        variant=int(sys.argv[2]),
        units=given["units"],
        scale=scale,
        shift=int(given["shift"] * scale + ROUNDING),
        prizes=[round(prize) for prize in oil * MEAN_PRIZE / oil[1:-1].mean()],
        legs=legs,
    )
