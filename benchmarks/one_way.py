"""One-way instances beside LKH 3, on one thread. Writes docs/search.md."""

import json
import time
from pathlib import Path
from statistics import fmean

import elkai._elkai as elkai

from harness import percent_over, publish, published, solve_within

SECONDS = 2
SEEDS = (1, 2, 3)
# With its defaults, and told the optimum so that it can stop there.
PARAMETERS = "PROBLEM_FILE = :stdin:\nRUNS = 1\nSEED = {}\nTIME_LIMIT = {}\nMAX_TRIALS = 1000000\n"
STOP = "OPTIMUM = {}\nSTOP_AT_OPTIMUM = YES\n"
# LKH takes whole numbers, and a routing server gives tenths of a second.
TENTHS = 10


def whole_distances(path: Path) -> tuple[list[list[int]], int]:
    """The matrix, and what it has been multiplied by."""
    if path.suffix == ".json":
        durations = json.loads(path.read_text())["durations"]
        return [[round(TENTHS * value) for value in row] for row in durations], TENTHS
    section = path.read_text().split("EDGE_WEIGHT_SECTION")[1]
    numbers = [int(word) for word in section.split() if word != "EOF"]
    cities = round(len(numbers) ** 0.5)
    return [numbers[row * cities : (row + 1) * cities] for row in range(cities)], 1


def lkh(path: Path, optimum: float, seed: int) -> float:
    """The length of LKH's tour."""
    rows, factor = whole_distances(path)
    lines = [
        " ".join(str(0 if a == b else d) for b, d in enumerate(row)) for a, row in enumerate(rows)
    ]
    problem = (
        f"TYPE: ATSP\nDIMENSION: {len(rows)}\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
        "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n" + "\n".join(lines) + "\n"
    )
    parameters = PARAMETERS.format(seed, SECONDS) + STOP.format(round(optimum * factor))
    tour = [city - 1 for city in elkai.solve_problem(parameters, problem)]
    return float(sum(rows[a][b] for a, b in zip(tour, tour[1:] + tour[:1], strict=True))) / factor


def race(path: Path, optimum: float) -> list[str]:
    start = time.perf_counter()
    theirs = [lkh(path, optimum, seed) for seed in SEEDS]
    seconds = (time.perf_counter() - start) / len(SEEDS)
    ours = [solve_within(path, SECONDS, seed).result for seed in SEEDS]
    lengths, bounds = ([result[field] for result in ours] for field in ("length", "lower_bound"))
    gaps = (f"{percent_over(fmean(values), optimum):z.3f}" for values in (theirs, lengths, bounds))
    return [path.stem, f"{seconds:.2f}", *gaps]


if __name__ == "__main__":
    table = [race(it.path, it.optimum) for it in published(("atsp", "roads")).values()]
    header = ["Instance", "LKH, seconds", "LKH, gap %", "Ours, gap %", "Our bound, gap %"]
    publish("search.md", "one-way", header, table)
