"""The paper's three tables, with our figures beside its own. Writes docs/results.md.

With `compare`, `rivals`, `tsplib` or `ablate` as its arguments, it makes only those tables. The
networks that `rivals` trains are kept in the folder that MAGIC_TSP_RUNS names, if it is set.
"""

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

from harness import data, evaluate, publish, publish_text, run

SIZES = (20, 50, 100, 200, 500, 1000)
HEADER = ["Cities", *map(str, SIZES)]
Gaps = tuple[float | None, ...]

# Each method's name, first tour, and the paper's gaps at each size if it has them.
WITH_SEARCH = [
    ("`magic`", "--construct magic", (1.09, 4.00, 6.39, 7.65, 9.38, 10.49)),
    ("`magic`, best of 8 rollouts", "--construct magic --rollouts 8", None),
    ("`edge`", "--construct edge", None),
    ("`one-tree`", "--construct one-tree", None),
    ("Greedy edge", "--construct greedy", None),
    ("Nearest neighbour", "--construct nearest-neighbor", None),
]
WITHOUT_SEARCH = [
    ("2-opt", "random --improve two-opt", (6.56, 13.24, 17.26, 19.80, 23.51, 25.23)),
    (
        "Random insertion",
        "random-insertion --improve none",
        (4.57, 7.69, 9.66, 10.47, 12.34, 12.98),
    ),
    (
        "Nearest insertion",
        "nearest-insertion --improve none",
        (13.10, 19.14, 21.92, 23.03, 24.59, 25.32),
    ),
    (
        "Farthest insertion",
        "farthest-insertion --improve none",
        (2.64, 5.62, 7.71, 8.63, 10.64, 11.35),
    ),
]
PAPERS_SECONDS = (3.1, 14.8, 50.4, 69.9, 207.8, 487.8)

RIVALS = ("attention", "gpn")
RIVALS_CONTROLS = {"Greedy edge": "greedy", "`one-tree`": "one-tree"}
# The other learned methods of the paper's two tables, as it gives them.
PAPERS_LEARNED: list[tuple[str, Gaps]] = [
    ("Kool and others, greedy", (0.29, 1.66, 4.38, 8.31, 20.99, 34.75)),
    ("Kool and others, sampling", (0.05, 0.49, 2.74, 6.82, 36.84, 85.15)),
    ("GPN, as the paper ran it", (6.35, 6.47, 14.49, 23.87, 42.87, 63.72)),
    ("GPN, as Ma and others report it", (None, None, None, None, 18.49, 23.15)),
    ("GPN and 2-opt, likewise", (None, None, None, None, 10.95, 13.02)),
    ("Deudon and others, sampling", (1.14, 7.34, 13.87, 22.91, 73.03, 117.59)),
    ("Joshi and others, supervised and greedy", (0.65, 3.56, 8.40, 58.73, 79.61, 110.29)),
    ("Fu and others, supervised with tree search", (0.00, 0.01, 0.04, 0.88, 2.54, 3.22)),
    ("MAGIC, with its search", (1.09, 4.00, 6.39, 7.65, 9.38, 10.49)),
]

ABLATION_BUDGET = "--epochs 60 --steps-per-epoch 20 --validation-instances 4"
SELF_CRITIC = "--baseline self-critic"
ABLATIONS = [
    ("Full: L⁺ + 0.3 L, centred", "", (1.07, 4.69, 6.97, 7.91, 10.73, 11.84)),
    ("No learning: random tours", None, (3.27, 7.88, 10.06, 11.30, 14.25, 16.76)),
    ("No curriculum", "--curriculum none", (2.27, 4.72, 7.51, 8.99, 10.80, 12.27)),
    ("The curriculum as written", "--curriculum paper", None),
    ("The GNN aggregates over the other cities", "--model pooled-magic", None),
    ("Central self-critic", SELF_CRITIC, (2.21, 5.15, 8.17, 10.48, 11.91, 13.28)),
    (
        "No search in training, self-critic",
        f"{SELF_CRITIC} --iterations 0",
        (4.10, 4.76, 7.35, 8.50, 11.97, 14.65),
    ),
    ("L⁺ + L, centred", "--raw-weight 1", None),
    ("L, centred", "--baseline centred-raw", None),
    ("L⁺, centred", "--baseline centred-improved", None),
    ("L⁺ + L: the paper's formula", "--baseline sum", None),
    ("L⁺ - L: the paper's prose", "--baseline difference", None),
]


def at_each_size(flags: str, count: int) -> list[Any]:
    """`eval`'s row for each size, with `seconds` for its whole set."""
    rows = []
    for size in SIZES:
        source = [data(f"uniform/tsp{size}.txt")] if size >= 200 else ["--random", size]
        # The set of 500 comes with its optimal tours, and at 1,000 proofs would take too long.
        reference = {500: "", 1000: "--reference solve"}.get(size, "--reference prove")
        report = evaluate(*source, "--count", count, flags=f"{reference} {flags}")
        rows.append(report["rows"][0] | {"seconds": report["seconds"]})
    return rows


def final_gap(row: Any) -> str:
    return f"{row['mean_gap_percent']:.2f} ± {row['gap_standard_error']:.2f}"


def first_gap(row: Any) -> str:
    return f"{row['mean_initial_gap_percent']:.2f} ± {row['initial_gap_standard_error']:.2f}"


def quoted(name: str, figures: Gaps | None, decimals: int = 2) -> list[list[str]]:
    if figures is None:
        return []
    return [[f"*{name}*", *("" if it is None else f"*{it:.{decimals}f}*" for it in figures)]]


def compare() -> None:
    after, before, times = [], [], []
    methods = [
        (f"{name} + search", f"{flags} --improve combined", paper)
        for name, flags, paper in WITH_SEARCH
    ]
    methods += [(name, f"--construct {flags}", paper) for name, flags, paper in WITHOUT_SEARCH]
    for name, flags, paper in methods:
        rows = at_each_size(flags, 10_000)
        after += [[name, *map(final_gap, rows)], *quoted("in the paper", paper)]
        times += [[name, *(f"{row['seconds']:.1f}" for row in rows)]]
        if name == "`magic` + search":
            times += quoted("in the paper, on a 1080 Ti", PAPERS_SECONDS, 1)
        if "combined" in flags and "rollouts" not in flags:
            before += [[name.removesuffix(" + search"), *map(first_gap, rows)]]
    for name, table in (("after", after), ("before", before), ("times", times)):
        publish("results.md", name, HEADER, table)


def trained_without_search(network: str, runs: Path) -> Path:
    """The shipped network's recipe, but for the local search in training."""
    folder = runs / f"{network}-plain"
    resume = ["--resume"] if folder.exists() else []
    run("train", "--out", folder, "--model", network, "--iterations", 0, *resume)
    return folder


def rivals() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        runs = Path(os.environ.get("MAGIC_TSP_RUNS", scratch))
        methods = {}
        for network in RIVALS:
            methods[f"`{network}`"] = f"--construct {network}"
            plain = trained_without_search(network, runs)
            methods[f"`{network}`, trained without search"] = f"--weights {plain}"
        methods["`magic`"] = "--construct magic"
        methods |= {name: f"--construct {it}" for name, it in RIVALS_CONTROLS.items()}
        measured = {
            name: at_each_size(f"{flags} --improve combined", 2000)
            for name, flags in methods.items()
        }
    for table, gap in (("rivals-first", "initial_gap"), ("rivals-final", "gap")):
        lines = []
        for name, rows in measured.items():
            figures = [(row[f"mean_{gap}_percent"], row[f"median_{gap}_percent"]) for row in rows]
            lines.append([name, *(f"{mean:.2f} ({median:.2f})" for mean, median in figures)])
        publish("results.md", table, HEADER, lines)
    others = [line for name, gaps in PAPERS_LEARNED for line in quoted(name, gaps)]
    publish("results.md", "quoted", HEADER, others)


def on_tsplib() -> None:
    folder = data("tsplib")
    networks = " ".join(f"--weights {name}" for name in ("magic", *RIVALS, "edge"))
    flags = f"--max-cities 1002 --improve combined --seeds 3 --markdown {networks}"
    table = run("eval", folder, "--optima", folder / "optima.tsv", *flags.split()).output
    publish_text("results.md", "tsplib", table)


def ablate() -> None:
    table = []
    for name, flags, paper in ABLATIONS:
        with tempfile.TemporaryDirectory() as folder:
            method = "--construct random"
            if flags is not None:
                search = "" if "--iterations" in flags else "--iterations 15"
                run("train", "--out", folder, *f"{ABLATION_BUDGET} {search} {flags}".split())
                method = f"--weights {folder}"
            rows = at_each_size(f"{method} --improve combined --iterations 15", 2000)
        cells = (f"{final_gap(row)} ({row['mean_initial_gap_percent']:.0f})" for row in rows)
        table += [[name, *cells], *quoted("in the paper", paper)]
    publish("results.md", "ablations", HEADER, table)


if __name__ == "__main__":
    TABLES = {"compare": compare, "rivals": rivals, "tsplib": on_tsplib, "ablate": ablate}
    for chosen in sys.argv[1:] or TABLES:
        TABLES[chosen]()
