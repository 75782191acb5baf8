"""Times stratified sampling against plain sampling and against scipy.stats.qmc. `bench/run sampling` runs it.

The first table gives the time to a given error in the mean of a cost model with 40 smooth inputs. The second gives,
for the everyday models, how many times sooner a stratified run reaches the error that it has.
"""
import argparse
import statistics
import sys
import time

sys.dont_write_bytecode = True
import compare
import numpy as np
from scipy import special, stats
from scipy.stats import qmc

SAMPLINGS = ("lhs", "sobol")
OVER_PLAIN, OVER_SCIPY = 20, 2
PACKAGES = np.arange(1, 13)
COSTS = """
CREATE TABLE packages AS SELECT i, 100 + 10 * i AS quantity, 1.2 + 0.05 * i AS overrun, 20 + i % 5 * 8 AS rate
  FROM generate_series(1, 12) g(i);
CREATE TABLE works AS
  SELECT PERT(0.8 * quantity, quantity, overrun * quantity) * rate * LogNormal(0, 0.15) / Triangular(0.8, 1, 1.1) AS cost
  FROM packages;
CREATE TABLE market AS SELECT Normal(1.04, 0.02) AS prices, LogNormal(0, 0.03) AS exchange,
  Uniform(0.05, 0.12) AS fee, Gamma(4, 1500) AS overhead;
"""
TOTAL = """SELECT (SELECT SUM(cost) FROM works) * prices * exchange * (1 + fee) + overhead AS total FROM market
  WITH RESULTDISTRIBUTION MONTECARLO(ERROR %g) SUMMARY OPTION (MAX_ITERATIONS = 1000000000);"""


def total_cost(u):
    """The same model at some points of the unit cube, through SciPy's bare special functions."""
    quantity, rate = 100 + 10 * PACKAGES, 20 + PACKAGES % 5 * 8
    low, width = 0.8 * quantity, (0.4 + 0.05 * PACKAGES) * quantity
    mode = (quantity - low) / width
    amounts = low + width * special.betaincinv(1 + 4 * mode, 5 - 4 * mode, u[:, 4:40:3])
    pace = u[:, 6:40:3]
    pace = np.where(pace < 2 / 3, 0.8 + np.sqrt(0.06 * pace), 1.1 - np.sqrt(0.03 * (1 - pace)))
    works = (amounts * rate * np.exp(0.15 * special.ndtri(u[:, 5:40:3])) / pace).sum(axis=1)
    prices, exchange = 1.04 + 0.02 * special.ndtri(u[:, 0]), np.exp(0.03 * special.ndtri(u[:, 1]))
    return works * prices * exchange * (1.05 + 0.07 * u[:, 2]) + 1500 * special.gammaincinv(4, u[:, 3])


def in_scipy(error, replicates=16):
    """Doubles each replicate's Sobol' points until Student's interval is narrow enough."""
    start = time.perf_counter()
    engines = [qmc.Sobol(40, seed=replicate) for replicate in range(replicates)]
    sums, count = np.zeros(replicates), 0
    while True:
        more = max(count, 64)
        sums += [total_cost(engine.random(more)).sum() for engine in engines]
        count += more
        means = sums / count
        if stats.t.ppf(0.975, replicates - 1) * stats.sem(means) <= error * means.mean():
            return time.perf_counter() - start, {"mean": means.mean(), "stderr": stats.sem(means), "iterations": replicates * count}


def in_ulam(setup, query, sampling):
    return compare.in_launcher(compare.Model(sampling, f"SET sampling = '{sampling}';" + setup, query, 0, 0, None), 1)


def agree(first, second):
    return abs(first["mean"] - second["mean"]) <= 5 * np.hypot(first["stderr"], second["stderr"])


def print_header(titles):
    print()
    compare.print_row(titles)
    print("|---|" + "--:|" * (len(titles) - 1))


def time_cost_model(errors):
    """Tells whether all answers agree, and the targets are met at the smallest error."""
    print_header(["error", "sampling", "worlds", "ms", "times sooner than plain", "than SciPy"])
    all_agree = True
    for error in errors:
        runs = {name: in_ulam(COSTS, TOTAL % error, name) for name in ("plain",) + SAMPLINGS}
        runs["SciPy"] = min(in_scipy(error), in_scipy(error), key=lambda run: run[0])
        for name, (seconds, row) in runs.items():
            all_agree &= agree(row, runs["plain"][1])
            compare.print_row([f"{error:g}", name, f"{row['iterations']:,}", 1000 * seconds,
                               runs["plain"][0] / seconds, runs["SciPy"][0] / seconds])
    slower = max(runs[name][0] for name in SAMPLINGS)
    return all_agree and runs["plain"][0] >= OVER_PLAIN * slower and runs["SciPy"][0] >= OVER_SCIPY * slower


def time_workloads(names):
    """Each runs in the greatest power of two of worlds that is at most a quarter of its usual number."""
    print_header(["model"] + [f"{name}: {title}" for name in SAMPLINGS for title in ("less variance", "more time", "sooner")])
    table, all_agree = [], True
    for model in compare.read_set(compare.HERE / "everyday"):
        if names and model.name not in names:
            continue
        query = model.query.replace(f"MONTECARLO({model.worlds})", f"MONTECARLO({1 << model.worlds.bit_length() - 3})")
        plain_seconds, plain = in_ulam(model.setup, query, "plain")
        cells, agrees = [], True
        for name in SAMPLINGS:
            seconds, row = in_ulam(model.setup, query, name)
            gain, cost = (plain["stderr"] / row["stderr"]) ** 2, seconds / plain_seconds
            cells += [gain, cost, gain / cost]
            agrees &= agree(row, plain)
        table.append(cells)
        all_agree &= agrees
        compare.print_row([model.name + ("" if agrees else " **disagrees**")] + cells)
    compare.print_row(["geometric mean"] + [statistics.geometric_mean(column) for column in zip(*table)])
    return all_agree


def main():
    parser = argparse.ArgumentParser(prog="bench/run sampling", description=__doc__)
    parser.add_argument("--errors", type=float, nargs="+", default=[1e-3, 2e-4, 5e-5], help="relative errors, falling")
    parser.add_argument("--only", choices=["costs", "workloads"], help="print one table")
    parser.add_argument("names", nargs="*", help="everyday models; all by default")
    options = parser.parse_args()
    passed = options.only == "workloads" or time_cost_model(options.errors)
    passed &= options.only == "costs" or time_workloads(options.names)
    return int(not passed)


if __name__ == "__main__":
    sys.exit(main())
