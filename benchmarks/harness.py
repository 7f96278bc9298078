"""What the benchmarks share: running the binary, finding data, and writing tables into docs/."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import fmean, median, stdev
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
DOCS = ROOT / "docs"


@dataclass
class Run:
    """A finished run of the binary."""

    output: str
    seconds: float
    megabytes: float

    @property
    def result(self) -> Any:
        return json.loads(self.output)


@cache
def binary() -> str:
    """The one that MAGIC_TSP names, or else a fresh release build."""
    if given := os.environ.get("MAGIC_TSP"):
        return given
    subprocess.run(["cargo", "build", "--release", "-p", "magic-tsp"], cwd=ROOT, check=True)
    return str(Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release" / "magic-tsp")


def run(*arguments: object) -> Run:
    """Runs the binary on the CPU, and measures its wall time and peak memory."""
    command = [binary(), *map(str, arguments), "--device", "cpu"]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as messages:
        start = time.perf_counter()
        _, status, usage = os.wait4(
            subprocess.Popen(command, stdout=output, stderr=messages).pid, 0
        )
        seconds = time.perf_counter() - start
        output.seek(0)
        messages.seek(0)
        if status != 0:
            sys.exit(f"{' '.join(command)} failed:\n{messages.read()}")
        bytes_per_unit = 1 if sys.platform == "darwin" else 1024
        return Run(output.read(), seconds, usage.ru_maxrss * bytes_per_unit / 1e6)


def evaluate(*arguments: object, flags: str = "") -> Any:
    """The report of `eval` on one method."""
    return run("eval", *arguments, *flags.split(), "--no-control", "--json").result


def data(name: str) -> Path:
    if "MAGIC_TSP_DATA" not in os.environ:
        sys.exit("Set MAGIC_TSP_DATA to the folder of public instances; see docs/benchmarks.md.")
    return Path(os.environ["MAGIC_TSP_DATA"]) / name


@dataclass
class Published:
    """An instance whose optimum is known."""

    name: str
    path: Path
    optimum: float

    @property
    def cities(self) -> int:
        """Every name ends with its size."""
        return int(re.sub(r"\D", "", self.name))

    def gap(self, length: float) -> float:
        """For a length that `eval` has not measured, such as another solver's."""
        return percent_over(length, self.optimum)

    def gap_within(self, seconds: float, seed: int, flags: str = "") -> float:
        """That of our tour, on one thread."""
        flags = f"--threads 1 --seed {seed} --time-limit {seconds} {flags}"
        report = evaluate(self.path, "--optima", self.path.with_name("optima.tsv"), flags=flags)
        return float(report["mean_gap_percent"])


@cache
def published(folders: Sequence[str] = ("tsplib", "national", "vlsi")) -> dict[str, Published]:
    found = {}
    for folder in map(data, folders):
        for row in (folder / "optima.tsv").read_text().splitlines()[1:]:
            name, optimum, *_ = row.split("\t")
            path = next(it for it in folder.glob(f"{name}.*") if it.suffix != ".tour")
            found[name] = Published(name, path, float(optimum))
    return found


def vlsi() -> list[Published]:
    """The instances that nothing is tuned on."""
    return list(published(("vlsi",)).values())


def solve_within(path: Path, seconds: float, seed: int, flags: str = "") -> Run:
    """Solves on one thread."""
    limit = f"--threads 1 --seed {seed} --time-limit {seconds} --json"
    return run("solve", path, *limit.split(), *flags.split())


def mean_and_median(values: Sequence[float], decimals: int = 2) -> str:
    return f"{fmean(values):.{decimals}f} ({median(values):.{decimals}f})"


def standard_error(values: Sequence[float]) -> float:
    return float(stdev(values) / len(values) ** 0.5)


def percent_over(length: float, reference: float) -> float:
    return 100 * (length / reference - 1)


def publish(page: str, name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    lines = [header, ["---"] * len(header), *rows]
    table = "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)
    publish_text(page, name, table)


def publish_text(page: str, name: str, table: str) -> None:
    """Prints a table, and puts it between `<!-- name -->` and `<!-- end -->` in a page of docs/."""
    print(table, flush=True)
    block = re.compile(rf"<!-- {name} -->\n.*?<!-- end -->", re.DOTALL)
    filled = f"<!-- {name} -->\n\n{table}\n<!-- end -->"
    text, found = block.subn(lambda _: filled, (DOCS / page).read_text())
    if found != 1:
        sys.exit(f"docs/{page} has no place for the table {name}.")
    (DOCS / page).write_text(text)
