"""`--improve lk` against LKH 3, on one thread and in equal wall time. Writes docs/search.md."""

import tempfile
import time
from functools import cache
from pathlib import Path
from statistics import fmean

import elkai._elkai as elkai
import matplotlib.pyplot as plt

from harness import DOCS, Published, publish, published, run

# Each instance, and LKH's time limit, which leaves out its preprocessing.
LIMITS = {
    "pcb442": 0.6,
    "pr1002": 0.6,
    "pcb3038": 2,
    "fl3795": 2,
    "fnl4461": 3,
    "usa13509": 7,
    "d18512": 10,
}
PLOTTED = {"pcb3038": (0.1, 0.5, 2), "fl3795": (0.1, 0.5, 2), "usa13509": (0.5, 2, 7)}
SEEDS = (1, 2, 3)
PARAMETERS = """PROBLEM_FILE = :stdin:
RUNS = 1
SEED = {seed}
TIME_LIMIT = {limit}
MAX_TRIALS = 1000000
CANDIDATE_SET_TYPE = DELAUNAY
INITIAL_PERIOD = 100
INITIAL_TOUR_ALGORITHM = GREEDY
"""


def lkh(instance: Published, limit: float, seed: int) -> tuple[float, float]:
    """LKH's wall time and gap."""
    start = time.perf_counter()
    tour = elkai.solve_problem(PARAMETERS.format(seed=seed, limit=limit), instance.path.read_text())
    seconds = time.perf_counter() - start
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder) / "lkh.tour"
        saved.write_text("TYPE: TOUR\nTOUR_SECTION\n" + "\n".join(map(str, tour)) + "\n-1\n")
        measured = run("solve", instance.path, "--initial", saved, "--improve", "none", "--json")
    return seconds, instance.gap(measured.result["length"])


@cache
def race(name: str, limit: float, seeds: tuple[int, ...]) -> list[float]:
    """The means of LKH's seconds and gap, and of ours when given as long as it took."""
    instance, results = published()[name], []
    for seed in seeds:
        seconds, gap = lkh(instance, limit, seed)
        ours = run(
            "solve",
            instance.path,
            "--threads",
            1,
            "--seed",
            seed,
            "--time-limit",
            seconds,
            "--json",
        )
        results.append((seconds, gap, ours.seconds, instance.gap(ours.result["length"])))
    return [fmean(column) for column in zip(*results, strict=True)]


def tabulate() -> None:
    results = {name: race(name, limit, SEEDS) for name, limit in LIMITS.items()}
    results["**Mean**"] = [fmean(column) for column in zip(*results.values(), strict=True)]
    rows = [
        (name, f"{r[0]:.2f}", f"{r[1]:.3f}", f"{r[2]:.2f}", f"{r[3]:.3f}")
        for name, r in results.items()
    ]
    publish(
        "search.md",
        "lkh",
        ["Instance", "LKH 3, seconds", "LKH 3, gap %", "Ours, seconds", "Ours, gap %"],
        rows,
    )


def plot() -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "magic-tsp", "font.size": 11})
    figure, panels = plt.subplots(
        1, len(PLOTTED), figsize=(11, 3.6), sharey=True, layout="constrained"
    )
    for panel, (name, limits) in zip(panels, PLOTTED.items(), strict=True):
        lkh_seconds, lkh_gaps, our_seconds, our_gaps = zip(
            *(race(name, limit, SEEDS) for limit in limits), strict=True
        )
        panel.plot(lkh_seconds, lkh_gaps, "s--", color="#6b7280", label="LKH 3", clip_on=False)
        panel.plot(our_seconds, our_gaps, "o-", color="#2563eb", label="magic-tsp", clip_on=False)
        panel.set(title=name, xlabel="Seconds", xscale="log")
        panel.set_yscale("symlog", linthresh=0.01)
        panel.set_xticks([0.3, 1, 3, 10], labels=["0.3", "1", "3", "10"])
        panel.set_yticks([0, 0.01, 0.1, 1, 10], labels=["0", "0.01", "0.1", "1", "10"])
        panel.minorticks_off()
        panel.spines[["top", "right"]].set_visible(False)
        panel.grid(alpha=0.25)
    panels[0].set(ylabel="Gap to the optimum, %", ylim=(0, 10))
    panels[0].legend(frameon=False)
    figure.savefig(DOCS / "gap-against-time.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    tabulate()
    plot()
