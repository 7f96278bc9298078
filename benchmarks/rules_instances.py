"""The published problems with rules, read and checked without any of the product's code."""

from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from harness import data

Routes = list[list[int]]
# Sums of the published distances differ in their last digits from one program to the next.
ROUNDING = 1e-6


@dataclass
class Stop:
    opens: float = 0
    closes: float | None = None
    stay: float = 0
    load: float = 0
    before: list[int] = field(default_factory=list)


@dataclass
class Problem:
    """Routes start at stop 0. Distances are also the travel times."""

    distances: NDArray[np.float64]
    stops: list[Stop]
    routes: int
    capacity: float | None = None
    end: int = 0
    places: NDArray[np.float64] | None = None

    def length(self, routes: Routes) -> float | None:
        """None unless the routes serve every stop and keep every rule."""
        served = sorted(stop for route in routes for stop in route)
        if served != [stop for stop in range(1, len(self.stops)) if stop != self.end]:
            return None
        if len(routes) > self.routes or not all(map(self.allows, routes)):
            return None
        legs = [leg for route in routes for leg in pairwise([0, *route, self.end])]
        return float(sum(self.distances[leg] for leg in legs))

    def allows(self, route: list[int]) -> bool:
        path = [0, *route, self.end]
        stops = self.stops
        drops = {stops[it].before[0]: stops[it].load for it in route if len(stops[it].before) == 1}
        load = sum(stops[it].load for it in route if len(stops[it].before) != 1)
        time = stops[0].opens
        for place, (last, here) in enumerate(pairwise(path), start=1):
            stop = stops[here]
            if self.capacity is not None and load > self.capacity:
                return False
            time = max(time + stops[last].stay + self.distances[last, here], stop.opens)
            if stop.closes is not None and time > stop.closes + ROUNDING:
                return False
            if here != 0 and not set(stop.before) <= set(path[place + 1 :]):
                return False
            load += (stop.load if len(stop.before) == 1 else -stop.load) - drops.get(here, 0)
        return True


def rows_of(text: str) -> list[list[float]]:
    """The lines that hold only numbers."""
    lines = [line.split() for line in text.splitlines()]
    return [[float(it) for it in line] for line in lines if line and line[0][-1].isdigit()]


def straight(places: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray(np.linalg.norm(places[:, None] - places[None], axis=2))


def read_cvrp(text: str) -> Problem:
    head, rest = text.split("NODE_COORD_SECTION")
    coordinates, demands = rest.split("DEPOT_SECTION")[0].split("DEMAND_SECTION")
    places = np.array(rows_of(coordinates))[:, 1:]
    stops = [Stop(load=load) for _, load in rows_of(demands)]
    capacity = float(head.split(":")[-1])
    return Problem(np.floor(straight(places) + 0.5), stops, len(stops), capacity, places=places)


def read_solomon(text: str) -> Problem:
    (routes, capacity), *rows = rows_of(text.split("VEHICLE")[1])
    places = np.array(rows)[:, 1:3]
    stops = [Stop(opens, closes, stay, load) for *_, load, opens, closes, stay in rows]
    return Problem(straight(places), stops, int(routes), capacity, places=places)


def read_li_lim(text: str) -> Problem:
    (routes, capacity, _), *rows = rows_of(text)
    places = np.array(rows)[:, 1:3]
    stops = [
        Stop(opens, closes, stay, max(load, 0), [int(receiver)] if receiver else [])
        for *_, load, opens, closes, stay, _, receiver in rows
    ]
    return Problem(straight(places), stops, int(routes), capacity, places=places)


def read_tsptw(text: str) -> Problem:
    count, *numbers = [number for row in rows_of(text) for number in row]
    size = int(count)
    distances = np.array(numbers[: size * size]).reshape(size, size)
    np.fill_diagonal(distances, 0)
    windows = np.array(numbers[size * size :]).reshape(size, 2)
    return Problem(distances, [Stop(opens, closes) for opens, closes in windows.tolist()], 1)


def read_sop(text: str) -> Problem:
    count, *numbers = [it for row in rows_of(text.split("EDGE_WEIGHT_SECTION")[1]) for it in row]
    size = int(count)
    matrix = np.array(numbers).reshape(size, size)
    stops = [Stop(before=np.flatnonzero(matrix[:, it] == -1).tolist()) for it in range(size)]
    return Problem(np.maximum(matrix, 0), stops, 1, end=size - 1)


READERS = {
    "cvrp": read_cvrp,
    "solomon": read_solomon,
    "li-lim": read_li_lim,
    "tsptw": read_tsptw,
    "sop": read_sop,
}


@dataclass
class Published:
    family: str
    path: Path
    best_known: float
    is_tuned_on: bool

    def read(self) -> Problem:
        return READERS[self.family](self.path.read_text())


def published(family: str) -> list[Published]:
    """The search was tuned on the third, sixth and so on of each `best.tsv`."""
    folder = data("rules") / family
    rows = [line.split("\t") for line in (folder / "best.tsv").read_text().splitlines()[1:]]
    return [
        Published(family, folder / name, float(best), index % 3 == 2)
        for index, (name, best) in enumerate(rows)
    ]
