"""NumPy's time per draw added to a sum, for comparison with GeneratorBenchmark.

It uses NumPy's fastest bit generator, on chunks that fit the cache.
"""

import time

import numpy as np

CHUNK = 10_000
random = np.random.Generator(np.random.SFC64(0))
buffer = np.empty(CHUNK)
weights = np.arange(1, 11) / 55

DRAWS = {
    "Normal(10 2)": lambda: random.standard_normal(out=buffer).sum(),
    "LogNormal(0 1)": lambda: np.exp(random.standard_normal(out=buffer), out=buffer).sum(),
    "Gamma(2.5 4)": lambda: random.standard_gamma(2.5, out=buffer).sum(),
    "Gamma(0.5 4)": lambda: random.standard_gamma(0.5, out=buffer).sum(),
    "Exponential(2)": lambda: random.standard_exponential(out=buffer).sum(),
    "Poisson(2.5)": lambda: random.poisson(2.5, CHUNK).sum(),
    "Poisson(100)": lambda: random.poisson(100, CHUNK).sum(),
    "Bernoulli(0.3)": lambda: np.count_nonzero(random.random(out=buffer) < 0.3),
    "DiscreteChoice()": lambda: random.choice(10, CHUNK, p=weights).sum(),
}


def nanoseconds_per_draw(draw, chunks=200):
    start = time.thread_time_ns()
    for _ in range(chunks):
        draw()
    return (time.thread_time_ns() - start) / (chunks * CHUNK)


for name, draw in DRAWS.items():
    print(f"{name:18}{min(nanoseconds_per_draw(draw) for _ in range(5)):7.2f} ns")
