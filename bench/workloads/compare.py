"""Times whole models in Ulam and in NumPy, and checks that their answers agree. `bench/run workloads` runs it.

Each folder beside this file is a set. NAME.sql sets a model up, and its last statement gives one SUMMARY row.
The function NAME in the set's models.py gives that measure's value in each of n worlds.
"""
import argparse
import json
import os
import re
import runpy
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable, NamedTuple

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
for variable in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
    os.environ.pop(variable, None)
import numpy as np

HERE = Path(__file__).resolve().parent
SETS = ("everyday", "further")
EACH, MEAN = 1.5, 3.0
RUNS = 3


class Model(NamedTuple):
    name: str
    setup: str
    query: str
    worlds: int
    chunk: int
    twin: Callable


def read_set(folder):
    twins = runpy.run_path(str(HERE / folder / "models.py"))
    for path in sorted((HERE / folder).glob("*.sql")):
        text = path.read_text()
        worlds, chunk = map(int, re.search(r"^-- worlds (\d+), NumPy in chunks of (\d+)", text, re.M).groups())
        setup, query = (re.sub(r"--.*", "", part) for part in text.split("-- timed\n"))
        yield Model(path.stem, setup, query.replace("${worlds}", str(worlds)), worlds, chunk, twins[path.stem])


def in_numpy(model):
    """The seconds of the quicker of two runs, and the values."""

    def once():
        rng = np.random.Generator(np.random.SFC64(1))
        start = time.perf_counter()
        sizes = (min(model.chunk, model.worlds - done) for done in range(0, model.worlds, model.chunk))
        values = np.concatenate([model.twin(rng, size) for size in sizes])
        return time.perf_counter() - start, values

    return min(once(), once(), key=lambda run: run[0])


def in_launcher(model, threads):
    """The seconds of the quickest run after the first, in a new process, and the SUMMARY row."""
    command = [os.environ.get("ULAM", "./ulam"), "--format", "json", "--set", f"threads={threads}"]
    with subprocess.Popen(command + ["-c", model.setup + model.query * RUNS],
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True) as ulam:
        results = [(time.perf_counter(), json.loads(line)[0]) for line in ulam.stdout]
    if ulam.returncode:
        sys.exit(f"Ulam failed on {model.name}.")
    return min(later[0] - earlier[0] for earlier, later in zip(results, results[1:])), results[0][1]


def through_jdbc(model):
    """The median seconds of the runs after the first, in a new JVM with no flags."""
    java = Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
    script = ("SET threads = 1;" + model.setup + model.query).strip().removesuffix(";")
    probe = [java, "-cp", "bench/target/bench.jar", "org.ulamdb.bench.query.JdbcProbe", "jdbc:ulam:", str(RUNS), script]
    return float(subprocess.run(probe, check=True, stdout=subprocess.PIPE, text=True).stdout.split()[0])


def agrees(row, values):
    """Equal means fail this once in two million times. The spreads only guard against a different model."""
    error = np.hypot(row["stderr"], values.std() / len(values) ** 0.5)
    return abs(row["mean"] - values.mean()) < 5 * error and abs(row["stddev"] / values.std() - 1) < 0.15


def print_row(cells):
    print("| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else cell for cell in cells) + " |", flush=True)


def compare(folder, models, options):
    """Prints a set's table, and tells whether all its answers agree and it meets the targets."""
    titles = ["times as fast"] + ["one thread over two"] * options.threads + ["JDBC over launcher"] * options.jdbc
    print()
    print_row([folder, "NumPy, s", "Ulam, s"] + titles)
    print("|---|" + "--:|" * (2 + len(titles)))
    table, all_agree = [], True
    for model in models:
        peer, values = in_numpy(model)
        seconds, row = in_launcher(model, 1)
        ratios = [peer / seconds]
        if options.threads:
            ratios.append(seconds / in_launcher(model, 2)[0])
        if options.jdbc:
            ratios.append(through_jdbc(model) / seconds)
        table.append(ratios)
        all_agree &= agrees(row, values)
        print_row([model.name + ("" if agrees(row, values) else " **disagrees**"), peer, seconds] + ratios)
    means = [statistics.geometric_mean(column) for column in zip(*table)]
    print_row(["geometric mean", "", ""] + means)
    return all_agree and means[0] >= MEAN and all(ratios[0] >= EACH for ratios in table)


def main():
    parser = argparse.ArgumentParser(
        prog="bench/run workloads",
        epilog=f"It fails unless all answers agree, and Ulam is {EACH} times as fast on each model and {MEAN} times on each set.")
    parser.add_argument("--threads", action="store_true", help="also time two threads")
    parser.add_argument("--jdbc", action="store_true", help="also time JDBC in a JVM with no flags")
    parser.add_argument("names", nargs="*", help=f"models, or the sets {' and '.join(SETS)}; all by default")
    options = parser.parse_args()
    sets = {folder: list(read_set(folder)) for folder in SETS}
    unknown = set(options.names) - set(SETS) - {model.name for models in sets.values() for model in models}
    if unknown:
        parser.error(f"there is no model {', '.join(sorted(unknown))} in {HERE}")
    passed = True
    for folder, models in sets.items():
        chosen = [model for model in models if not options.names or {folder, model.name} & set(options.names)]
        if chosen:
            passed &= compare(folder, chosen, options)
    return int(not passed)


if __name__ == "__main__":
    sys.exit(main())
