"""Short tours for the travelling salesman problem, with a proof of how short they are.

>>> import magic_tsp
>>> magic_tsp.solve(points=[(0, 0), (3, 4), (3, 0), (0, 4)]).length
14.0
"""

import json
from dataclasses import dataclass, fields
from os import PathLike
from pathlib import Path
from typing import Any

from . import _native
from ._inputs import check_distinct, plain, read_cities, read_scores
from ._schedule import Route, Schedule, schedule
from ._tables import Table

__all__ = ["Route", "Schedule", "Solution", "edge_scores", "schedule", "solve"]


@dataclass(frozen=True, kw_only=True)
class Solution:
    """A tour, and what is known about it. The fields are those of `magic-tsp solve --json`."""

    tour: list[int]
    """Each city's index once, in the direction of travel."""
    length: float
    """With the way back, if the tour is `closed`. For latitudes and longitudes, in kilometres."""
    lower_bound: float | None
    """No tour is shorter than this."""
    optimal: bool
    """Whether the tour is proved to be the shortest."""
    closed: bool
    cities: int
    metric: str
    initial_length: float
    """That of the first tour, before it was improved."""
    seconds: float
    method: dict[str, Any]
    notes: list[str]
    """What was guessed about the input, not kept to, or done otherwise than asked."""
    names: list[str | None] | None
    """In the input's order, if it is a file that has any."""
    unit: str | None = None
    """That of the lengths, such as "min", if it is a file that states one."""


def solve(
    points: Table | None = None,
    *,
    latlon: Table | None = None,
    matrix: Table | None = None,
    file: str | PathLike[str] | None = None,
    columns: str | None = None,
    read: str | None = None,
    sheet: str | None = None,
    open: bool = False,
    from_: int | str | None = None,
    to: int | str | None = None,
    construct: str | None = None,
    improve: str | None = None,
    rollouts: int = 1,
    passes: int = 1,
    time_limit: float | None = None,
    prove: bool = False,
    seed: int = 0,
    threads: int | None = None,
    weights: str | PathLike[str] | None = None,
    scores: Table | str | PathLike[str] | None = None,
    save_scores: str | PathLike[str] | None = None,
) -> Solution:
    """Finds a short tour. Give one of `points`, `latlon`, `matrix` and `file`.

    Other Python threads run meanwhile, and Ctrl-C stops it.

    Args:
        points: x and y for each city, and perhaps z.
        latlon: Latitude and longitude for each city, in degrees.
        matrix: `matrix[a][b]` is the distance from a to b, which may differ from the way back.
            Infinity or None is a missing edge.
        file: TSPLIB, a table or workbook, JSON, GeoJSON, GPX or KML.
        columns: Which of a file's columns to use, such as "lat=3,lon=2".
        read: What a file's table holds: "points", "matrix" or "edges".
        sheet: Which sheet of a workbook to read.
        open: Do not return to the start.
        from_: The first city's index, or its name or id in the file.
        to: The last city, likewise. It makes the route open.
        construct: How to build the first tour, such as "edge", "magic", "attention" or "greedy".
        improve: How to improve it: "lk", "combined", "two-opt" or "none".
        rollouts: Build this many first tours, and keep the best result.
        passes: Decode the first tour this many times, and recombine the results.
        time_limit: Search for this many seconds, rather than for a fixed amount of work.
        prove: Go on until the tour is proved optimal, or the time limit is reached.
        seed: Without a time limit, the same seed and threads give the same result.
        threads: One for each core, by default.
        weights: A model.safetensors from `magic-tsp train`, or its run's folder, in place of the
            shipped network.
        scores: Edge probabilities to decode and search by, in place of a network's: rows of two
            cities and a probability, a square matrix, or a CSV file of either.
        save_scores: Where to save the probabilities that the first tour is decoded from, as CSV.

    Raises:
        ValueError: If the input or an option is wrong, or there is no tour.
    """
    cities = read_cities(points, latlon, matrix, file, columns, read, sheet)
    flags = {
        "open": open,
        "from": from_,
        "to": to,
        "construct": construct,
        "improve": improve,
        "rollouts": rollouts,
        "passes": passes,
        "time_limit": time_limit,
        "prove": prove,
        "seed": seed,
        "threads": threads,
    }
    spelled = {name: plain(value) for name, value in flags.items()}
    if weights is not None and scores is not None:
        raise ValueError("scores take the place of a network; give either them or weights")
    given = read_scores(cities, scores)
    if save_scores is not None:
        check_distinct(save_scores, file, weights, scores)
    text, csv = _native.solve(cities, json.dumps(spelled), weights, given, save_scores is not None)
    if save_scores is not None and csv is not None:
        Path(save_scores).write_bytes(csv)
    result = json.loads(text)
    return Solution(**{field.name: result.get(field.name) for field in fields(Solution)})


def edge_scores(
    points: Table | None = None,
    *,
    latlon: Table | None = None,
    matrix: Table | None = None,
    file: str | PathLike[str] | None = None,
    weights: str | PathLike[str] | None = None,
) -> list[tuple[int, int, float]]:
    """The edge network's probability that an edge is in the shortest round trip.

    It scores about three edges for each city, and rules out the rest. The cities and any `weights`
    are given as for `solve`, and the distances must be the same both ways.

    Returns:
        Each edge's two cities and its probability, the likeliest first. As the `scores` of `solve`,
        they give the network's own tour.
    """
    return _native.edge_scores(read_cities(points, latlon, matrix, file, None, None, None), weights)
