"""The edge network's tours beside those of its untrained controls. Writes docs/networks.md."""

import random
import tempfile
from pathlib import Path
from typing import Any

from harness import data, evaluate, publish, published

STARTS = ("edge", "one-tree", "greedy")
# Each size, and how many instances are drawn; none where the field has a set of its own.
SIZES = {50: 1000, 100: 1000, 500: None, 1000: None}
# No other benchmark, and no tuning, uses these instances.
SEED = 2021
CLUSTERED_INSTANCES = 10


def gaps(row: Any, kind: str, decimals: int = 2) -> str:
    """The mean and the median of a row's `gap` or `initial_gap`."""
    mean, median = row[f"mean_{kind}_percent"], row[f"median_{kind}_percent"]
    return f"{mean:.{decimals}f} ({median:.{decimals}f})"


def on_uniform() -> None:
    rows = []
    for passes in (1, 16):
        for start in STARTS[:2]:
            cells = []
            for size, count in SIZES.items():
                drawn = ["--random", size, "--count", count, "--seed", SEED]
                source = drawn if count else [data(f"uniform/tsp{size}.txt")]
                method = f"--construct {start} --passes {passes} --improve combined"
                report = evaluate(*source, flags=f"--reference solve {method}")
                cells.append(gaps(report["rows"][0], "gap", 3))
            per_city = 1e6 * report["seconds"] / (report["instances"] * size)
            rows.append((f"`{start}`", passes, *cells, f"{per_city:.0f}"))
    header = ["Start", "Passes", *map(str, SIZES), f"µs a city at {size}"]
    publish("networks.md", "uniform", header, rows)


def write_far_apart_clusters(folder: Path, seed: int) -> None:
    """2,000 cities in 40 clusters, the widest 40 times the narrowest and a tenth of the gaps."""
    draw = random.Random(seed)
    clusters = [(draw.random(), draw.random(), 0.0002 * 40 ** (rank / 39)) for rank in range(40)]
    cities = [f"{draw.gauss(x, width)},{draw.gauss(y, width)}\n" for x, y, width in clusters * 50]
    (folder / f"clusters{seed}.csv").write_text("".join(cities))


def on_uneven(folder: Path) -> None:
    tsplib = [one for one in published(("tsplib",)).values() if "EUC_2D" in one.path.read_text()]
    for index in range(CLUSTERED_INSTANCES):
        write_far_apart_clusters(folder, SEED + index)
    optima = data("tsplib/optima.tsv")
    sets: dict[str, list[object]] = {
        "TSPLIB": [*(one.path for one in tsplib), "--optima", optima, "--max-cities", 5000],
        "VLSI": [data("vlsi"), "--optima", data("vlsi/optima.tsv")],
        "Far-apart clusters": [folder, "--reference", "solve"],
    }
    rows = []
    for name, source in sets.items():
        for start in STARTS:
            row = evaluate(*source, flags=f"--construct {start} --improve combined")["rows"][0]
            cells = (gaps(row, "initial_gap"), gaps(row, "gap"), f"{row['worst_gap_percent']:.2f}")
            rows.append((f"{name}, {row['with_reference']}", f"`{start}`", *cells))
    header = ["Instances", "Start", "First tour", "After the search", "The worst of those"]
    publish("networks.md", "uneven", header, rows)


if __name__ == "__main__":
    on_uniform()
    with tempfile.TemporaryDirectory() as scratch:
        on_uneven(Path(scratch))
