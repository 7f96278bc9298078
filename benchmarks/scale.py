"""Large instances, time limits, bounds and memory. Writes docs/search.md and docs/networks.md."""

import tempfile
from pathlib import Path

from harness import percent_over, publish, published, run, solve_within


def uniform(folder: Path, cities: int) -> Path:
    path = folder / f"{cities}.csv"
    if not path.exists():
        run("generate", cities, "-o", path)
    return path


def search(folder: Path) -> None:
    cases: list[tuple[str, Path, float, int | None]] = [
        (name, published()[name].path, published()[name].optimum, limit)
        for name, limit in [("rw1621", 10), ("ja9847", 10), ("pla85900", 30)]
    ]
    for cities, seconds in [
        (1000, None),
        (10_000, None),
        (100_000, None),
        (100_000, 1),
        (1_000_000, 60),
    ]:
        cases.append(
            (f"{cities:,} uniform", uniform(folder, cities), 0.7124 * cities**0.5, seconds)
        )
    rows = []
    for name, path, reference, limit in cases:
        solved = run("solve", path, "--json", *(["--time-limit", limit] if limit else []))
        length, bound = solved.result["length"], solved.result["lower_bound"]
        proved = f"{percent_over(length, bound):.2f}" if bound else "no bound"
        gap = f"{percent_over(length, reference):.3f}"
        rows.append(
            (name, limit or "none", f"{solved.seconds:.1f}", f"{solved.megabytes:.0f}", gap, proved)
        )
    publish(
        "search.md",
        "scale",
        ["Instance", "Time limit", "Seconds", "Peak MB", "Gap %", "Proved gap %"],
        rows,
    )


def short_limits(folder: Path) -> None:
    path = folder / "clustered.csv"
    run("generate", 150_000, "--shape", "clustered", "-o", path)
    best = run("solve", path, "--time-limit", 30, "--json").result["length"]
    rows = []
    for limit in (1, 2, 4, 10):
        solved = solve_within(path, limit, 0)
        start, gap = (
            solved.result["method"]["construct"],
            percent_over(solved.result["length"], best),
        )
        rows.append((limit, f"{solved.seconds:.2f}", f"`{start}`", f"{gap:.2f}"))
    publish("search.md", "short", ["Time limit", "Seconds", "Default start", "Gap %"], rows)


def networks(folder: Path) -> None:
    rows = []
    for model, cities in [
        ("magic", 10_000),
        ("edge", 10_000),
        ("one-tree", 10_000),
        ("edge", 100_000),
        ("one-tree", 100_000),
    ]:
        runs = [
            run("solve", uniform(folder, cities), "--construct", model, "--improve", "none")
            for _ in range(3)
        ]
        fastest = min(runs, key=lambda solved: solved.seconds)
        rows.append(
            (f"`{model}`", f"{cities:,}", f"{fastest.seconds:.2f}", f"{fastest.megabytes:.0f}")
        )
    publish("networks.md", "scale", ["Start", "Cities", "Seconds", "Peak MB"], rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        search(Path(scratch))
        short_limits(Path(scratch))
        networks(Path(scratch))
