"""The edge network on real instances, and as Lin-Kernighan's guide. Writes docs/networks.md."""

import math
import re
import tempfile
from itertools import pairwise
from pathlib import Path
from statistics import fmean

from harness import data, percent_over, publish, published, run

PIPELINES = {
    "classic": ("--construct", "greedy", "--candidates", "classic"),
    "learned": ("--construct", "edge", "--candidates", "learned"),
}
# Seconds for each thousand cities: a glance, and about what a solve takes by default.
ALLOWANCES = (0.1, 0.5)
# Each size, how many generated instances or seeds it gets, and its TSPLIB instances.
SIZES = {
    100: (20, ["kroA100", "ch130", "d198"]),
    1000: (6, ["pr1002", "vm1084", "fl1577"]),
    5000: (2, ["fl3795", "fnl4461"]),
    20_000: (1, ["d18512"]),
}


def missed_edges(folder: Path) -> None:
    missed = {"The network's 5 best": 0, "The 5 nearest": 0}
    total = 0
    for line in data("uniform/tsp500.txt").read_text().splitlines():
        numbers, tour = (part.split() for part in line.split("output"))
        points = [(float(x), float(y)) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
        (folder / "cities.txt").write_text("".join(f"{x} {y}\n" for x, y in points))
        ranked: list[list[int]] = [[] for _ in points]
        for a, b, _ in run("replay", folder / "cities.txt", "--construct", "edge").result["edges"][
            "scored"
        ]:
            ranked[a].append(b)
            ranked[b].append(a)
        for a, b in pairwise(int(city) - 1 for city in tour):
            for here, there in ((a, b), (b, a)):
                length = math.dist(points[here], points[there])
                nearer = sum(
                    math.dist(points[here], points[other]) < length for other in ranked[here]
                )
                missed["The network's 5 best"] += there not in ranked[here][:5]
                missed["The 5 nearest"] += nearer >= 5
                total += 1
    rows = [(name, f"{100 * count / total:.2f}") for name, count in missed.items()]
    publish("networks.md", "missed", ["Edges kept at each city", "Optimal edges missed, %"], rows)


def on_tsplib() -> None:
    def is_wanted(path: Path) -> bool:
        # The optimum listed for linhp318 leaves out its fixed edge.
        is_small = int(re.sub(r"\D", "", path.stem)) <= 5000
        return (
            path.parent.name == "tsplib"
            and is_small
            and path.stem != "linhp318"
            and "EUC_2D" in path.read_text()
        )

    instances = [instance for instance in published().values() if is_wanted(instance.path)]
    rows = []
    for start in ("edge", "magic", "greedy", "nearest-neighbor"):
        solved = [
            (
                one,
                run(
                    "solve", one.path, "--construct", start, "--improve", "combined", "--json"
                ).result,
            )
            for one in instances
        ]
        gaps = [
            fmean(one.gap(result[field]) for one, result in solved)
            for field in ("initial_length", "length")
        ]
        rows.append((f"`{start}`", *(f"{gap:.2f}" for gap in gaps)))
    publish(
        "networks.md",
        "tsplib",
        [f"Mean gap % on {len(instances)} instances", "First tour", "After the search"],
        rows,
    )


def duel(name: str, cases: list[tuple[Path, int]], cities: int) -> list[str]:
    """How much longer the learned pipeline's tours are than the classic one's, by allowance."""
    cells = [name]
    for allowance in ALLOWANCES:
        differences = []
        for path, seed in cases:
            flags = (
                "--threads",
                1,
                "--seed",
                seed,
                "--time-limit",
                allowance * cities / 1000,
                "--json",
            )
            lengths = {
                kind: run("solve", path, *pipeline, *flags).result["length"]
                for kind, pipeline in PIPELINES.items()
            }
            differences.append(percent_over(lengths["learned"], lengths["classic"]))
        cells.append(f"{fmean(differences):+.3f}")
    return cells


def as_a_guide(folder: Path) -> None:
    rows = []
    for cities, (count, names) in SIZES.items():
        for shape in ("uniform", "clustered"):
            cases = [(folder / f"{seed}.csv", seed) for seed in range(count)]
            for path, seed in cases:
                run("generate", cities, "--shape", shape, "--seed", seed, "-o", path)
            rows.append(duel(f"{cities:,} {shape}", cases, cities))
        seeds = range(math.ceil(count / len(names)))
        rows.append(
            duel(
                ", ".join(names),
                [(published()[name].path, seed) for name in names for seed in seeds],
                cities,
            )
        )
    publish(
        "networks.md",
        "guide",
        ["Instances", *(f"{allowance} s for 1,000 cities" for allowance in ALLOWANCES)],
        rows,
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        missed_edges(Path(scratch))
        on_tsplib()
        as_a_guide(Path(scratch))
