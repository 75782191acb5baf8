"""NumPy's side of `bench/run peers`.

Arguments: a model of numpy_models.py, a folder with a file of doubles for each input column, the
worlds, the cores, and the repeats. With more than one repeat, a short trial first picks the fastest
method, chunk and bit generator.

Prints one line, separated by tabs: what was picked, the seconds that do not follow the worlds, the
median seconds that do, and the mean and standard deviation of the total.
"""

import multiprocessing
import statistics
import sys
import time
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np
from numpy_models import MODELS

GENERATORS = ["SFC64", "PCG64DXSM", "PCG64", "Philox", "MT19937"]
# Worlds by rows, from 128 kB to 2 MB.
CHUNKS = [(8, 4000), (4, 4000), (16, 1000), (64, 500), (64, 4000)]
TRIAL_DRAWS = 2_000_000
PATIENCE_SECONDS = 2


class Choice(NamedTuple):
    method: Callable
    chunk: tuple = CHUNKS[0]
    generator: str = GENERATORS[0]


def simulate(choice, columns, worlds, seed=0):
    """The seconds taken, and each group's total in each world. Rows are sorted by group."""
    start = time.perf_counter()
    random = np.random.Generator(getattr(np.random, choice.generator)(seed))
    columns = dict(columns)
    rows = len(next(iter(columns.values())))
    groups = columns.pop("region", None)
    edges = [0, rows] if groups is None else [0, *np.flatnonzero(np.diff(groups)) + 1, rows]
    totals = np.zeros((len(edges) - 1, worlds))
    height, width = choice.chunk
    buffer = np.empty(height * width)
    for total, first, end in zip(totals, edges, edges[1:]):
        for row in range(first, end, width):
            stop = min(row + width, end)
            part = {name: column[row:stop] for name, column in columns.items()}
            for world in range(0, worlds, height):
                sums = total[world : world + height]
                draws = buffer[: len(sums) * (stop - row)].reshape(len(sums), -1)
                sums += choice.method(random, draws, **part)
    return time.perf_counter() - start, totals


def fastest(methods, columns, worlds):
    def cost(choice):
        height = min(worlds, max(choice.chunk[0], 256))
        sample = {name: column[: TRIAL_DRAWS // height] for name, column in columns.items()}
        rows = len(next(iter(sample.values())))
        return simulate(choice, sample, height)[0] / (height * rows)

    choices = [
        Choice(method, chunk)
        for method in methods
        for chunk in ([(worlds, 1)] if method.__name__.endswith("by_row") else CHUNKS)
    ]
    # The leaders are timed again, so that one disturbed trial does not decide.
    leaders = sorted(choices, key=cost)[:3]
    best = min(leaders, key=lambda choice: min(cost(choice), cost(choice)))
    rivals = sorted((best._replace(generator=name) for name in GENERATORS), key=cost)[:2]
    return min([best, *rivals], key=lambda choice: min(cost(choice), cost(choice)))


def on_cores(choice, columns, worlds, cores):
    """Shares the worlds among processes. Starting them and sending their input is not timed."""
    if cores == 1:
        return simulate(choice, columns, worlds)
    shares = [(choice, columns, (worlds + core) // cores, core) for core in range(cores)]
    with multiprocessing.Pool(cores) as pool:
        seconds, totals = zip(*pool.starmap(simulate, shares, chunksize=1))
    return max(seconds), np.hstack(totals)


def main(name, folder, worlds, cores, repeats):
    model = MODELS[name]
    columns = {file.name: np.fromfile(file, ">f8").astype(float) for file in folder.iterdir()}
    start = time.perf_counter()
    columns = model.prepare(**columns)
    fixed = time.perf_counter() - start
    choice = fastest(model.methods, columns, worlds) if repeats > 1 else Choice(model.methods[0])
    seconds = []
    while len(seconds) < repeats and sum(seconds) < PATIENCE_SECONDS:
        taken, totals = on_cores(choice, columns, worlds, cores)
        seconds.append(taken)
    total = totals.sum(axis=0)
    picked = f"{choice.method.__name__}, {choice.generator}, {choice.chunk[0]} x {choice.chunk[1]}"
    print(picked, fixed, statistics.median(seconds), total.mean(), total.std(ddof=1), sep="\t")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), *map(int, sys.argv[3:]))
