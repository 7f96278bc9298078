"""Schedules beside PyVRP and OR-Tools, each on one thread. Writes docs/routing.md.

`rules.py gaps` and `rules.py scale` each write one table. JOBS runs so many solvers side by side.
"""

import csv
import os
import random
import sys
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from harness import binary, mean_and_median, percent_over, publish, run
from rules_instances import READERS, Problem, Published, Routes, published
from rules_peers import with_ortools, with_pyvrp

SEED = 1
PEERS: dict[str, Callable[[Problem, float, int], Routes]] = {
    "PyVRP": with_pyvrp,
    "OR-Tools": with_ortools,
}
SIZES = (500, 5000)
SCALE_SECONDS = 5


@dataclass(frozen=True)
class Heat:
    """One solver on one family, for some time."""

    family: str
    seconds: int
    solver: str

    @property
    def is_possible(self) -> bool:
        """PyVRP has no ordering rules beyond pairs."""
        return (self.family, self.solver) != ("sop", "PyVRP")


def write_table(path: Path, header: str, rows: Iterable[Iterable[object]]) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([header.split(), *rows])


def with_ours(instance: Published, problem: Problem, seconds: float) -> Routes:
    """Our time includes reading the file. Li and Lim's layout is given as a table."""
    flags = f"--threads 1 --seed {SEED} --time-limit {seconds} --json"
    with tempfile.TemporaryDirectory() as folder:
        path = instance.path
        if instance.family == "li-lim" and problem.places is not None:
            path = Path(folder) / "pairs.csv"
            rows = [
                [index, *problem.places[index], it.opens, it.closes, it.stay, it.load, *it.before]
                for index, it in enumerate(problem.stops)
            ]
            write_table(path, "id x y opens closes stay load before", rows)
            flags += f" --routes {problem.routes} --capacity {problem.capacity}"
        result = run("schedule", path, *flags.split()).result
    return [route["stops"] for route in result["routes"]]


def gap(heat: Heat, instance: Published) -> float | None:
    """None unless every stop is served by the rules."""
    problem = instance.read()
    if heat.solver in PEERS:
        routes = PEERS[heat.solver](problem, heat.seconds, SEED)
    else:
        routes = with_ours(instance, problem, heat.seconds)
    length = problem.length(routes)
    print(heat.solver, heat.seconds, instance.path.name, length, file=sys.stderr)
    return None if length is None else percent_over(length, instance.best_known)


def summarise(gaps: list[float | None]) -> str:
    found = [gap for gap in gaps if gap is not None]
    failures = f", {len(gaps) - len(found)} failed" if len(found) < len(gaps) else ""
    return mean_and_median(found).replace("-0.00", "0.00") + failures if found else "all failed"


def gaps() -> None:
    solvers = ["Ours", *PEERS]
    table = []
    with ProcessPoolExecutor(int(os.environ.get("JOBS", 1))) as pool:
        for family in READERS:
            instances = [it for it in published(family) if not it.is_tuned_on]
            for seconds in (10,) if family in ("tsptw", "sop") else (1, 10):
                heats = [Heat(family, seconds, solver) for solver in solvers]
                runs = [
                    [pool.submit(gap, heat, it) for it in instances if heat.is_possible]
                    for heat in heats
                ]
                cells = [summarise([it.result() for it in own]) if own else "–" for own in runs]
                table.append([f"`{family}`", len(instances), seconds, *cells])
    publish("routing.md", "gaps", ["Set", "Instances", "Seconds", *solvers], table)


def scale() -> None:
    """Uniform stops in a square of 40 km, of which half have a window of two hours."""
    table = []
    for shape, flags in [
        ("Vans of about 12 stops", "--routes 5000 --capacity 60 --depart 8:00 --speed 40"),
        ("One route, with ordering rules", "--columns ignore=hours,ignore=load"),
    ]:
        for stops in SIZES:
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder) / "stops.csv"
                write_table(path, "id x y hours load before", random_stops(stops))
                limit = f"--threads 1 --time-limit {SCALE_SECONDS} --json {flags}"
                done = run("schedule", path, *limit.split())
                first = run("schedule", path, *limit.replace(f" {SCALE_SECONDS} ", " 0 ").split())
            searching = done.result["seconds"] - first.result["seconds"]
            each = 1e6 * searching / done.result["method"]["iterations"]
            unserved = len(done.result["unserved"])
            figures = [f"{first.seconds:.2f}", f"{each:.0f}", f"{done.megabytes:.0f}"]
            table.append([shape, f"{stops:,}", *figures, unserved])
    header = ["Problem", "Stops", "First schedule, s", "An iteration, µs", "Memory, MB", "Unserved"]
    publish("routing.md", "scale", header, table)


def random_stops(count: int) -> list[list[object]]:
    draw = random.Random(SEED)
    rows: list[list[object]] = [[0, 20, 20, "", "", ""]]
    for stop in range(1, count + 1):
        hour = draw.randrange(9, 16)
        later = stop + 1 if stop % 20 == 1 else ""
        has_hours = stop % 2 == 0 and stop % 20 != 2
        hours = f"{hour}:00-{hour + 2}:00" if has_hours else ""
        place = [draw.uniform(0, 40), draw.uniform(0, 40)]
        rows.append([stop, *place, hours, draw.randint(1, 9), later])
    return rows


if __name__ == "__main__":
    binary()
    parts = {"gaps": gaps, "scale": scale}
    for name in sys.argv[1:] or parts:
        parts[name]()
