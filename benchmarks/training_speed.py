"""Each preset's step, against plain burn operations and against JAX. Writes docs/training.md."""

import csv
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from statistics import median

import jax
import jax.numpy as jnp

from harness import publish, run

CITIES, HIDDEN, LAYERS = 50, 128, 3
# Each preset's flags for its usual step, and its batch if JAX has its network.
PRESETS = {
    "quick": ("--curriculum none --steps-per-epoch 8", 16),
    "paper": ("--curriculum none --steps-per-epoch 1", 128),
    # So few examples are all solved within the first epoch, which is not counted.
    "edge": ("--examples 60 --steps-per-epoch 20", None),
}
Weights = dict[str, jax.Array]
Attend = Callable[[jax.Array, jax.Array, jax.Array], jax.Array]


def our_step(flags: str) -> tuple[float, float]:
    """The median seconds for a whole step, and peak megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        settings = f"{flags} --epochs 6 --validation-instances 1".split()
        trained = run("train", "--out", folder, *settings)
        rows = list(csv.DictReader((Path(folder) / "metrics.csv").read_text().splitlines()))
    seconds = [float(row["seconds"]) for row in rows]
    per_epoch = median(end - start for start, end in pairwise(seconds))
    return per_epoch / int(rows[0]["step"]), trained.megabytes


def random_weights() -> Weights:
    sizes = {
        "embedding": (2, HIDDEN),
        "mlp0": (2, HIDDEN),
        "mlp1": (HIDDEN, 2 * HIDDEN),
        "mlp2": (2 * HIDDEN, HIDDEN),
    }
    sizes |= {f"aggregate{layer}": (HIDDEN, HIDDEN) for layer in range(LAYERS)}
    sizes |= {f"{name}.bias": (1, outputs) for name, (_, outputs) in sizes.items()}
    sizes |= {
        name: (HIDDEN, HIDDEN)
        for name in ["key", "query", *(f"theta{layer}" for layer in range(LAYERS))]
    }
    sizes |= {"pointer": (1, HIDDEN), "mix": (1, LAYERS)}
    return {
        name: 0.1 * jax.random.normal(jax.random.key(seed), size)
        for seed, (name, size) in enumerate(sizes.items())
    }


def all_at_once(queries: jax.Array, keys: jax.Array, pointer: jax.Array) -> jax.Array:
    return (jnp.tanh(queries[..., :, None, :] + keys[..., None, :, :]) * pointer).sum(-1)


def by_instance(queries: jax.Array, keys: jax.Array, pointer: jax.Array) -> jax.Array:
    """Recomputes each instance's pairs for the gradient, so that they stay in cache."""
    return jnp.asarray(
        jax.lax.map(
            jax.checkpoint(lambda pair: all_at_once(pair[0], pair[1], pointer)), (queries, keys)
        )
    )


def jax_pass(attend: Attend, batch: int) -> float:
    """The median seconds for the network alone, forward and backward."""

    def loss(weights: Weights, cities: jax.Array, slopes: jax.Array) -> jax.Array:
        def linear(name: str, rows: jax.Array) -> jax.Array:
            return rows @ weights[name] + weights[f"{name}.bias"]

        rows = linear("embedding", cities)
        for layer in range(LAYERS):
            r = jax.nn.sigmoid(weights["mix"][0, layer])
            aggregated = jax.nn.relu(linear(f"aggregate{layer}", rows / (CITIES - 1)))
            rows = r * (rows @ weights[f"theta{layer}"]) + (1 - r) * aggregated
        queries = linear("mlp2", jax.nn.relu(linear("mlp1", jax.nn.relu(linear("mlp0", cities)))))
        return (
            attend(queries @ weights["query"], rows @ weights["key"], 10 * weights["pointer"][0])
            * slopes
        ).sum()

    step = jax.jit(jax.value_and_grad(loss))
    key = jax.random.key(0)
    inputs = (
        random_weights(),
        jax.random.uniform(key, (batch, CITIES, 2)),
        jax.random.normal(key, (batch, CITIES, CITIES)),
    )
    seconds = []
    for _ in range(12):
        start = time.perf_counter()
        jax.block_until_ready(step(*inputs))
        seconds.append(time.perf_counter() - start)
    return median(seconds[2:])


def compare(preset: str) -> list[str]:
    flags, batch = PRESETS[preset]
    fused, memory = our_step(f"--preset {preset} {flags}")
    plain, _ = our_step(f"--preset {preset} {flags} --plain-attention")
    others = [plain]
    if batch:
        others.append(min(jax_pass(attend, batch) for attend in (all_at_once, by_instance)))
    cells = [f"{1000 * seconds:.0f} ({seconds / fused:.1f} times)" for seconds in others]
    return [f"`{preset}`", f"{1000 * fused:.0f}", f"{memory:.0f}", *cells, ""][:5]


if __name__ == "__main__":
    jax_column = f"JAX {jax.__version__}, network only"
    header = ["Preset", "Our step", "Peak MB", "In plain burn operations", jax_column]
    publish("training.md", "speed", header, [compare(preset) for preset in PRESETS])
