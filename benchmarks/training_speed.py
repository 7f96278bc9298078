"""A whole training step against plain burn operations and against JAX. Writes docs/training.md."""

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

BATCH, CITIES, HIDDEN, LAYERS = 128, 50, 128, 3
Weights = dict[str, jax.Array]
Attend = Callable[[jax.Array, jax.Array, jax.Array], jax.Array]


def our_step(*flags: str) -> tuple[float, float]:
    """The median seconds a step, sampling, local search and Adam included, and peak megabytes."""
    settings = (
        f"--batch {BATCH} --rollouts 1 --baseline sum --curriculum none --max-cities {CITIES}"
    )
    schedule = "--epochs 8 --steps-per-epoch 2 --validation-instances 1"
    with tempfile.TemporaryDirectory() as folder:
        trained = run("train", "--out", folder, *settings.split(), *schedule.split(), *flags)
        rows = csv.DictReader((Path(folder) / "metrics.csv").read_text().splitlines())
        seconds = [float(row["seconds"]) for row in rows]
    return median(end - start for start, end in pairwise(seconds)) / 2, trained.megabytes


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


def jax_pass(attend: Attend) -> float:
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
        jax.random.uniform(key, (BATCH, CITIES, 2)),
        jax.random.normal(key, (BATCH, CITIES, CITIES)),
    )
    seconds = []
    for _ in range(12):
        start = time.perf_counter()
        jax.block_until_ready(step(*inputs))
        seconds.append(time.perf_counter() - start)
    return median(seconds[2:])


if __name__ == "__main__":
    (fused, fused_memory), (plain, plain_memory) = our_step(), our_step("--plain-attention")
    measured = [
        ("Ours: the whole step", fused, f"{fused_memory:.0f}"),
        ("The same step in plain burn operations", plain, f"{plain_memory:.0f}"),
        (f"JAX {jax.__version__}, network only, the batch at once", jax_pass(all_at_once), ""),
        (f"JAX {jax.__version__}, network only, an instance at a time", jax_pass(by_instance), ""),
    ]
    table = [
        (name, f"{1000 * seconds:.0f}", f"{seconds / fused:.1f}", memory)
        for name, seconds, memory in measured
    ]
    publish("training.md", "speed", ["", "Milliseconds", "Times ours", "Peak MB"], table)
