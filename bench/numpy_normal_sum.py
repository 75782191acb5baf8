"""NumPy's side of `bench/run normal-sum`. Arguments: rows, worlds, repeats.

Prints one line, separated by tabs: a description, the median seconds, and the mean and
standard deviation of the sum.
"""

import itertools
import statistics
import sys
import time

import numpy as np

GENERATORS = ["SFC64", "PCG64DXSM", "PCG64", "Philox", "MT19937"]
# Worlds by rows, from 32 kB to 2 MB.
CHUNKS = [(4, 1000), (16, 1000), (8, 5000), (50, 5000)]

rows, worlds, repeats = map(int, sys.argv[1:])
index = np.arange(1, rows + 1)
means = 10.0 + index % 100
sds = 1 + index % 10 / 2


def summarise(generator, chunk, worlds):
    random = np.random.Generator(getattr(np.random, generator)(0))
    height, width = chunk
    buffer = np.empty(height * width)
    totals = np.full(worlds, means.sum())
    for row in range(0, rows, width):
        scales = sds[row : row + width]
        for world in range(0, worlds, height):
            sums = totals[world : world + height]
            draws = buffer[: len(sums) * len(scales)].reshape(len(sums), len(scales))
            sums += random.standard_normal(out=draws) @ scales
    return totals.mean(), totals.std(ddof=1), np.quantile(totals, [0, 0.05, 0.5, 0.95, 0.99, 1])


def timed(generator, chunk, worlds):
    start = time.perf_counter()
    summary = summarise(generator, chunk, worlds)
    return time.perf_counter() - start, summary


generator, chunk = min(
    itertools.product(GENERATORS, CHUNKS),
    key=lambda choice: min(timed(*choice, worlds=100)[0] for _ in range(3)),
)
runs = [timed(generator, chunk, worlds) for _ in range(repeats)]
mean, sd, _ = runs[0][1]
description = f"NumPy {np.__version__}, {generator}, chunks of {chunk[0]} x {chunk[1]}"
print(description, statistics.median(seconds for seconds, _ in runs), mean, sd, sep="\t")
