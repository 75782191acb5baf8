"""NumPy's side of `bench/run durability`. Argument: repeats.

Prints a line for each way of writing the simulation, separated by a tab: a description, and the
median nanoseconds for one step of one path.
"""

import statistics
import sys
import time

import numpy as np

CLAIM = 1 - np.exp(-0.8)
STEPS = 500
WIDTHS = [2**12, 2**14, 2**16]


def usual(paths):
    random = np.random.default_rng(0)
    surplus = np.full(paths, 15.0)
    hit = np.zeros(paths, bool)
    for _ in range(STEPS):
        surplus += 4.5 - (random.random(paths) < CLAIM) * random.uniform(5, 10, paths)
        hit |= surplus >= 500
    return hit.mean()


def tuned(paths):
    random = np.random.Generator(np.random.SFC64(0))
    surplus = np.full(paths, 15.0)
    top = surplus.copy()
    chance, size, claimed = np.empty(paths), np.empty(paths), np.empty(paths, bool)
    for _ in range(STEPS):
        np.less(random.random(out=chance), CLAIM, out=claimed)
        random.random(out=size)
        size *= 5
        size += 5
        size *= claimed
        surplus += 4.5
        surplus -= size
        np.maximum(top, surplus, out=top)
    return (top >= 500).mean()


def nanoseconds(simulate, paths):
    rounds = max(WIDTHS) // paths
    start = time.perf_counter()
    for _ in range(rounds):
        simulate(paths)
    return (time.perf_counter() - start) * 1e9 / (rounds * paths * STEPS)


for name, simulate in [("as usually written", usual), ("in place, with SFC64", tuned)]:
    paths = min(WIDTHS, key=lambda width: nanoseconds(simulate, width))
    median = statistics.median(nanoseconds(simulate, paths) for _ in range(int(sys.argv[1])))
    print(f"NumPy {np.__version__}, {name}, {paths} paths at once", median, sep="\t")
