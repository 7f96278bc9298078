"""The default solve against LKH 3, on one thread and in equal wall time. Writes docs/search.md."""

import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, median

import elkai._elkai as elkai
import matplotlib.pyplot as plt

from harness import DOCS, Published, publish, run, vlsi

# LKH's time limit for each thousand cities, which leaves out its preprocessing, and the seeds.
ALLOWANCES = {0.05: (1,), 0.4: (1, 2)}
TABULATED = 0.4
COMMON = """PROBLEM_FILE = :stdin:
RUNS = 1
SEED = {seed}
TIME_LIMIT = {limit}
MAX_TRIALS = 1000000
INITIAL_PERIOD = 100
"""
# Its defaults spend long on preprocessing. These two suit short runs, each on some instances.
SETTINGS = {
    "Delaunay": "CANDIDATE_SET_TYPE = DELAUNAY\nINITIAL_TOUR_ALGORITHM = GREEDY\n",
    "POPMUSIC": "CANDIDATE_SET_TYPE = POPMUSIC\n",
}


@dataclass
class Race:
    """Means over the seeds on one instance."""

    instance: Published
    seconds: float
    by_setting: list[float]
    ours: float

    @property
    def lkh(self) -> float:
        return min(self.by_setting)


def lkh(instance: Published, setting: str, limit: float, seed: int) -> tuple[float, float]:
    """LKH's wall time and gap."""
    parameters = COMMON.format(seed=seed, limit=limit) + setting
    start = time.perf_counter()
    tour = elkai.solve_problem(parameters, instance.path.read_text())
    seconds = time.perf_counter() - start
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder) / "lkh.tour"
        saved.write_text("TYPE: TOUR\nTOUR_SECTION\n" + "\n".join(map(str, tour)) + "\n-1\n")
        measured = run("solve", instance.path, "--initial", saved, "--improve", "none", "--json")
    return seconds, instance.gap(measured.result["length"])


def race(instance: Published, allowance: float) -> Race:
    """We get the wall time of LKH's quicker setting, and it gets the gap of its better one."""
    limit, rows = allowance * instance.cities / 1000, []
    for seed in ALLOWANCES[allowance]:
        runs = [lkh(instance, setting, limit, seed) for setting in SETTINGS.values()]
        seconds = min(seconds for seconds, _ in runs)
        ours = instance.gap_within(seconds, seed)
        rows.append((seconds, ours, *(gap for _, gap in runs)))
    seconds, ours, *by_setting = map(fmean, zip(*rows, strict=True))
    return Race(instance, seconds, by_setting, ours)


def tabulate(races: list[Race]) -> None:
    cells = {one.instance.name: [*one.by_setting, one.lkh, one.ours] for one in races}
    seconds = {one.instance.name: f"{one.seconds:.2f}" for one in races}
    columns = list(zip(*cells.values(), strict=True))
    cells["**Median**"] = [median(column) for column in columns]
    cells["**Mean**"] = [fmean(column) for column in columns]
    rows = [
        (name, seconds.get(name, ""), *(f"{gap:.3f}" for gap in gaps))
        for name, gaps in cells.items()
    ]
    header = ["Instance", "Seconds", *(f"LKH, {name}" for name in SETTINGS), "The better", "Ours"]
    publish("search.md", "lkh", header, rows)


def plot(results: dict[float, list[Race]]) -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "magic-tsp", "font.size": 11})
    figure, panels = plt.subplots(
        1, len(results), figsize=(11, 3.8), sharey=True, layout="constrained"
    )
    for panel, races in zip(panels, results.values(), strict=True):
        cities = [one.instance.cities for one in races]
        theirs, ours = [one.lkh for one in races], [one.ours for one in races]
        panel.vlines(cities, theirs, ours, color="#d1d5db", zorder=1)
        panel.plot(cities, theirs, "s", color="#6b7280", label="LKH 3", clip_on=False)
        panel.plot(cities, ours, "o", color="#2563eb", label="magic-tsp", clip_on=False)
        rate = 1000 * sum(one.seconds for one in races) / sum(cities)
        panel.set(title=f"{rate:.2f} s for 1,000 cities", xlabel="Cities", xscale="log")
        panel.set_yscale("symlog", linthresh=0.01)
        panel.set_xticks([300, 1000, 3000, 10_000], labels=["300", "1,000", "3,000", "10,000"])
        panel.set_yticks([0, 0.01, 0.1, 1, 10], labels=["0", "0.01", "0.1", "1", "10"])
        panel.minorticks_off()
        panel.spines[["top", "right"]].set_visible(False)
        panel.grid(alpha=0.25, axis="y")
    panels[0].set(ylabel="Gap to the optimum, %", ylim=(0, 10))
    panels[0].legend(frameon=False)
    figure.savefig(DOCS / "gap-against-time.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    measured = {allowance: [race(one, allowance) for one in vlsi()] for allowance in ALLOWANCES}
    tabulate(measured[TABULATED])
    plot(measured)
