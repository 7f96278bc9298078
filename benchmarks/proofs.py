"""Proofs beside Concorde, on one thread. Writes docs/proofs.md.

With `default`, `uniform`, `published` or `bounds` as its argument, it makes only that table.
"""

import subprocess
import sys
import tempfile
from importlib.metadata import files
from pathlib import Path
from statistics import fmean, geometric_mean, median
from time import perf_counter

from harness import Published, percent_over, publish, published, run, solve_within

DEFAULT_COUNTS = {20: 1000, 50: 1000, 100: 1000, 200: 300, 300: 100}
RACE_COUNTS = {100: 40, 200: 40, 300: 24, 500: 16}
# Tuning used the seeds below this one.
FIRST_SEED = 1000
SECONDS = 60
# Concorde cannot be interrupted and may crash, so each solve gets a process. It times itself, which
# leaves out Python's start.
CONCORDE = """
import sys, time
sys.path.insert(0, sys.argv[1])
import _concorde
start = time.perf_counter()
cities, data = _concorde._CCutil_gettsplib(sys.argv[2])
length = _concorde._CCtsp_solve_dat(cities, data, "run", 0, 1, 1)[1]
print("RESULT", length, time.perf_counter() - start, file=sys.stderr)
"""


def concorde(path: Path) -> tuple[float, float] | None:
    """The optimum and the seconds that it took; `None` if it failed or ran out of time."""
    module = next(file for file in files("ml4co-kit") or [] if file.match("_concorde*.so"))
    command = [sys.executable, "-c", CONCORDE, str(Path(module.locate()).parent), str(path)]
    with tempfile.TemporaryDirectory() as folder:
        try:
            done = subprocess.run(
                command, cwd=folder, capture_output=True, timeout=SECONDS, check=True
            )
        except subprocess.SubprocessError:
            return None
    length, seconds = done.stderr.split(b"RESULT")[1].split()[:2]
    return float(length), float(seconds)


def default() -> None:
    rows = []
    for cities, count in DEFAULT_COUNTS.items():
        flags = f"--count {count} --seed {FIRST_SEED} --threads 1 --json"
        report = run("eval", "--random", cities, "--no-control", *flags.split()).result
        proved, seconds = report["proved_optimal"] / count, report["seconds"] / count
        rows.append((cities, count, f"{100 * proved:.1f}", f"{1000 * seconds:.0f}"))
    publish("proofs.md", "default", ["Cities", "Instances", "Proved, %", "Mean milliseconds"], rows)


def race(path: Path) -> tuple[float, float]:
    """Our seconds and Concorde's. If it fails or runs out of time, it is credited with a proof."""
    ours, start = run("solve", path, "--prove", "--threads", 1, "--json"), perf_counter()
    length, seconds = concorde(path) or (ours.result["length"], perf_counter() - start)
    if not (ours.result["optimal"] and ours.result["length"] == length):
        sys.exit(f"On {path.name} we have {ours.result['length']}, and Concorde {length}.")
    return ours.seconds, seconds


def uniform() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for cities, count in RACE_COUNTS.items():
            path, times = Path(folder) / f"{cities}.tsp", []
            for seed in range(FIRST_SEED, FIRST_SEED + count):
                run("generate", cities, "--seed", seed, "-o", path)
                times.append(race(path))
            sides = (f"{fmean(side):.3f} ({median(side):.3f})" for side in zip(*times, strict=True))
            ratio = geometric_mean(ours / theirs for ours, theirs in times)
            rows.append((cities, count, *sides, f"{ratio:.2f}"))
    header = ["Cities", "Instances", "Our seconds", "Concorde's", "Geometric mean of the ratio"]
    publish("proofs.md", "uniform", header, rows)


def fixed_length(instance: Published) -> float:
    """That of the fixed edges, which a published optimum leaves out."""
    rest = instance.path.read_text().partition("FIXED_EDGES_SECTION")[2]
    if not rest:
        return 0.0
    ends, _, nodes = rest.partition("-1")
    rows = [line.split() for line in nodes.splitlines()]
    places = {row[0]: complex(float(row[1]), float(row[2])) for row in rows if len(row) == 3}
    pairs = (line.split() for line in ends.strip().splitlines())
    return float(sum(int(abs(places[a] - places[b]) + 0.5) for a, b in pairs))


def within_a_minute() -> None:
    tsplib = published(("tsplib",)).values()
    groups = {
        "TSPLIB, up to 320 cities": [it for it in tsplib if it.cities <= 320],
        "TSPLIB, 400 to 1,002": [it for it in tsplib if 400 <= it.cities <= 1002],
        "One-way": list(published(("atsp",)).values()),
    }
    rows = []
    for group, instances in groups.items():
        ours = {it.name: solve_within(it.path, SECONDS, 0, "--prove") for it in instances}
        rows.append(
            tally(
                group,
                "Ours",
                {name: it.seconds if it.result["optimal"] else None for name, it in ours.items()},
            )
        )
        if group != "One-way":
            theirs = {it.name: concorde(it.path) for it in instances if not fixed_length(it)}
            rows.append(tally("", "Concorde", {name: it and it[1] for name, it in theirs.items()}))
            for name, it in theirs.items():
                if it and ours[name].result["optimal"] and it[0] != ours[name].result["length"]:
                    sys.exit(
                        f"On {name} we prove {ours[name].result['length']}, and Concorde {it[0]}."
                    )
    header = ["Instances", "Solver", "Proved", "Seconds", "Slowest", "Not proved"]
    publish("proofs.md", "published", header, rows)


def tally(group: str, solver: str, seconds: dict[str, float | None]) -> list[str]:
    proved = {name: time for name, time in seconds.items() if time is not None}
    slowest = max(proved, key=proved.__getitem__)
    return [
        group,
        solver,
        f"{len(proved)} of {len(seconds)}",
        f"{fmean(proved.values()):.2f} ({median(proved.values()):.2f})",
        f"{slowest}, {proved[slowest]:.1f} s",
        ", ".join(name for name in seconds if name not in proved),
    ]


def bounds() -> None:
    rows = []
    for folder in ("tsplib", "national", "vlsi", "atsp", "roads"):
        gaps, above = [], []
        for it in published((folder,)).values():
            bound = solve_within(it.path, max(1, it.cities / 10_000), 0, "--prove").result[
                "lower_bound"
            ]
            gaps.append(-percent_over(bound - fixed_length(it), it.optimum))
            above += [it.name] if gaps[-1] < -1e-9 else []
        rows.append(
            (
                f"`{folder}`",
                len(gaps),
                f"{fmean(gaps):z.2f} ({median(gaps):z.2f})",
                ", ".join(above),
            )
        )
    header = ["Folder", "Instances", "Bound below the published optimum, %", "Above it"]
    publish("proofs.md", "bounds", header, rows)


if __name__ == "__main__":
    tables = {
        "default": default,
        "uniform": uniform,
        "published": within_a_minute,
        "bounds": bounds,
    }
    for table in sys.argv[1:] or tables:
        tables[table]()
