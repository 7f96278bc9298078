"""Lin-Kernighan with and without the network, in equal wall time. Writes docs/networks.md."""

from statistics import fmean, median

from harness import publish, standard_error, vlsi

PIPELINES = {
    "`edge`, learned": "--construct edge --candidates learned",
    "`one-tree`, classic": "--construct one-tree --candidates classic",
    "`greedy`, classic": "--construct greedy --candidates classic",
}
# Seconds for each thousand cities, and how many seeds that gets.
ALLOWANCES = {0.1: 8, 0.3: 6}


def measure(allowance: float) -> list[tuple[object, ...]]:
    """The pipelines take turns, so that a slow spell of the machine falls on all alike."""
    gaps: dict[str, list[list[float]]] = {name: [] for name in PIPELINES}
    for seed in range(ALLOWANCES[allowance]):
        for name in PIPELINES:
            gaps[name].append([])
        for one in vlsi():
            for name, flags in PIPELINES.items():
                gaps[name][seed].append(one.gap_within(allowance * one.cities / 1000, seed, flags))
    rows: list[tuple[object, ...]] = []
    for name, by_seed in gaps.items():
        means = [fmean(by_instance) for by_instance in by_seed]
        typical = median(map(fmean, zip(*by_seed, strict=True)))
        mean = f"{fmean(means):.4f} ± {standard_error(means):.4f}"
        rows.append((allowance, len(means), name, mean, f"{typical:.4f}"))
    return rows


if __name__ == "__main__":
    header = ["Seconds for 1,000 cities", "Seeds", "Pipeline", "Mean gap %", "Median gap %"]
    publish("networks.md", "guide", header, [row for it in ALLOWANCES for row in measure(it)])
