"""The paper's three tables, with our figures beside its own. Writes docs/results.md.

With `compare` or `ablate` as its argument, it makes only those tables.
"""

import sys
import tempfile
from dataclasses import dataclass
from statistics import fmean, stdev
from typing import Any

from harness import data, percent_over, publish, run

SIZES = (20, 50, 100, 200, 500, 1000)
# The optimal means of the public sets, as the paper gives them.
PUBLISHED_MEANS = {200: 10.719, 500: 16.546, 1000: 23.118}

# Each method's name, first tour, and the paper's gaps at each size if it has them.
WITH_SEARCH = [
    ("`magic`", "--construct magic", (1.09, 4.00, 6.39, 7.65, 9.38, 10.49)),
    ("`magic`, best of 8 rollouts", "--construct magic --rollouts 8", None),
    ("`edge`", "--construct edge", None),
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

ABLATION_BUDGET = "--epochs 60 --steps-per-epoch 30 --validation-instances 4"
SELF_CRITIC = "--baseline self-critic"
ABLATIONS = [
    ("Full: L⁺ + 0.3 L, centred", "", (1.07, 4.69, 6.97, 7.91, 10.73, 11.84)),
    ("No learning: random tours", None, (3.27, 7.88, 10.06, 11.30, 14.25, 16.76)),
    ("No curriculum", "--curriculum none", (2.27, 4.72, 7.51, 8.99, 10.80, 12.27)),
    ("The curriculum as written", "--curriculum paper", None),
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


@dataclass
class TestSet:
    """Instances of one size, with a near-optimal length for each."""

    size: int
    references: list[float]

    @classmethod
    def solve(cls, size: int) -> "TestSet":
        unsolved = cls(size, [])
        return cls(size, unsolved.evaluate(f"--time-limit {max(0.01, size / 8000)}")["lengths"])

    def evaluate(self, flags: str, count: int = 10_000) -> Any:
        is_public = self.size in PUBLISHED_MEANS
        source = [data(f"uniform/tsp{self.size}.txt")] if is_public else ["--random", self.size]
        return run("eval", *source, "--count", count, *flags.split(), "--json").result

    def gap(self, lengths: list[float]) -> float:
        reference = PUBLISHED_MEANS.get(self.size, fmean(self.references[: len(lengths)]))
        return percent_over(fmean(lengths), reference)

    def gap_with_error(self, lengths: list[float]) -> str:
        gaps = [percent_over(*pair) for pair in zip(lengths, self.references, strict=False)]
        return f"{self.gap(lengths):.2f} ± {stdev(gaps) / len(gaps) ** 0.5:.2f}"


def paper_rows(gaps: tuple[float, ...] | None) -> list[list[str]]:
    return [["*in the paper*", *(f"*{gap:.2f}*" for gap in gaps)]] if gaps else []


def compare(sets: list[TestSet]) -> None:
    after, before, times = [], [], []
    methods = [
        (f"{name} + search", f"{flags} --improve combined", paper)
        for name, flags, paper in WITH_SEARCH
    ]
    methods += [(name, f"--construct {flags}", paper) for name, flags, paper in WITHOUT_SEARCH]
    for name, flags, paper in methods:
        reports = [(test, test.evaluate(flags)) for test in sets]
        after += [[name, *(test.gap_with_error(report["lengths"]) for test, report in reports)]]
        after += paper_rows(paper)
        times += [[name, *(f"{report['seconds']:.1f}" for _, report in reports)]]
        if name == "`magic` + search":
            times += [
                [
                    "*in the paper, on a 1080 Ti*",
                    "*3.1*",
                    "*14.8*",
                    "*50.4*",
                    "*69.9*",
                    "*207.8*",
                    "*487.8*",
                ]
            ]
        if "combined" in flags and "rollouts" not in flags:
            gaps = (test.gap_with_error(report["initial_lengths"]) for test, report in reports)
            before += [[name.removesuffix(" + search"), *gaps]]
    for name, rows in (("after", after), ("before", before), ("times", times)):
        publish("results.md", name, ["Cities", *map(str, SIZES)], rows)


def ablate(sets: list[TestSet]) -> None:
    rows = []
    for name, flags, paper in ABLATIONS:
        with tempfile.TemporaryDirectory() as folder:
            method = "--construct random"
            if flags is not None:
                search = "" if "--iterations" in flags else "--iterations 15"
                run("train", "--out", folder, *f"{ABLATION_BUDGET} {search} {flags}".split())
                method = f"--weights {folder}/model.safetensors"
            cells = []
            for test in sets:
                report = test.evaluate(f"{method} --improve combined --iterations 15", count=2000)
                before = test.gap(report["initial_lengths"])
                cells.append(f"{test.gap_with_error(report['lengths'])} ({before:.0f})")
        rows += [[name, *cells], *paper_rows(paper)]
    publish("results.md", "ablations", ["Cities", *map(str, SIZES)], rows)


if __name__ == "__main__":
    test_sets = [TestSet.solve(size) for size in SIZES]
    for table in sys.argv[1:] or ("compare", "ablate"):
        {"compare": compare, "ablate": ablate}[table](test_sets)
