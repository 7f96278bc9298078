"""The edge network's tours beside those of its untrained controls. Writes docs/networks.md."""

import random
import tempfile
from pathlib import Path
from statistics import fmean
from typing import Any

from harness import Published, data, mean_and_median, percent_over, publish, published, run, vlsi

STARTS = ("edge", "one-tree", "greedy")
# Each size, and how many instances are drawn; none where the field has a set of its own.
SIZES = {50: 1000, 100: 1000, 500: None, 1000: None}
# No other benchmark, and no tuning, uses these instances.
SEED = 2021
CLUSTERED_INSTANCES = 10


def evaluate(size: int, flags: str) -> Any:
    drawn = ["--random", size, "--count", SIZES[size], "--seed", SEED]
    source = drawn if SIZES[size] else [data(f"uniform/tsp{size}.txt")]
    return run("eval", *source, *flags.split(), "--json").result


def on_uniform() -> None:
    optima = {size: evaluate(size, "--improve lk")["lengths"] for size in SIZES}
    print("Reference means:", {size: fmean(lengths) for size, lengths in optima.items()})
    rows = []
    for passes in (1, 16):
        for start in STARTS[:2]:
            cells = []
            for size, best in optima.items():
                report = evaluate(size, f"--construct {start} --passes {passes} --improve combined")
                gaps = [percent_over(*pair) for pair in zip(report["lengths"], best, strict=True)]
                cells.append(mean_and_median(gaps, 3))
            per_city = 1e6 * report["seconds"] / (report["instances"] * size)
            rows.append((f"`{start}`", passes, *cells, f"{per_city:.0f}"))
    header = ["Start", "Passes", *map(str, SIZES), f"µs a city at {size}"]
    publish("networks.md", "uniform", header, rows)


def far_apart_clusters(folder: Path, seed: int) -> Published:
    """2,000 cities in 40 clusters, the widest 40 times the narrowest and a tenth of the gaps."""
    draw = random.Random(seed)
    clusters = [(draw.random(), draw.random(), 0.0002 * 40 ** (rank / 39)) for rank in range(40)]
    cities = [f"{draw.gauss(x, width)},{draw.gauss(y, width)}\n" for x, y, width in clusters * 50]
    path = folder / f"clusters{seed}.csv"
    path.write_text("".join(cities))
    classic = run("solve", path, "--candidates", "classic", "--json")
    return Published(path.stem, path, classic.result["length"])


def on_uneven(folder: Path) -> None:
    def is_wanted(one: Published) -> bool:
        # The optimum listed for linhp318 leaves out its fixed edge.
        is_small = one.path.parent.name == "tsplib" and one.cities <= 5000
        return is_small and one.name != "linhp318" and "EUC_2D" in one.path.read_text()

    sets = {
        "TSPLIB": list(filter(is_wanted, published().values())),
        "VLSI": vlsi(),
        "Far-apart clusters": [
            far_apart_clusters(folder, SEED + index) for index in range(CLUSTERED_INSTANCES)
        ],
    }
    rows = []
    for name, instances in sets.items():
        for start in STARTS:
            flags = ("--construct", start, "--improve", "combined", "--json")
            solved = [(one, run("solve", one.path, *flags).result) for one in instances]
            first, final = (
                [one.gap(result[field]) for one, result in solved]
                for field in ("initial_length", "length")
            )
            cells = (mean_and_median(first), f"{max(first):.2f}", mean_and_median(final))
            rows.append((f"{name}, {len(instances)}", f"`{start}`", *cells))
    header = ["Instances", "Start", "First tour", "The worst", "After the search"]
    publish("networks.md", "uneven", header, rows)


if __name__ == "__main__":
    on_uniform()
    with tempfile.TemporaryDirectory() as scratch:
        on_uneven(Path(scratch))
