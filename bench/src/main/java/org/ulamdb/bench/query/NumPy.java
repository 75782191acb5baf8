package org.ulamdb.bench.query;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** NumPy, run by bench/numpy_peer.py on columns that DuckDB prepares. */
final class NumPy {
  static final String ABSENT =
      "NumPy was NOT measured. Install it, or name another Python with --python.";

  /** An outcome, and the method, generator and chunk that gave it. */
  record Tuned(Outcome outcome, String picked) {}

  private final String python;
  private final Optional<String> version;

  NumPy(String python) {
    this.python = python;
    version = findVersion(python);
  }

  private static Optional<String> findVersion(String python) {
    try {
      String script = "import numpy; print(numpy.__version__)";
      return Optional.of(Processes.fields(new ProcessBuilder(python, "-c", script)).get(0));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  Optional<String> version() {
    return version;
  }

  /** Empty without NumPy. DuckDB's query counts in the time, and handing its rows over does not. */
  Optional<Tuned> run(String model, DuckDb duckDb, String input, int worlds, int cores, int repeats)
      throws IOException {
    if (version.isEmpty()) {
      return Optional.empty();
    }
    String prepare = "CREATE OR REPLACE TEMP TABLE input AS SELECT COLUMNS(*)::DOUBLE FROM (%s)";
    double preparing = Timing.median(2, 1, () -> duckDb.rows(prepare.formatted(input)));
    Map<String, double[]> columns = duckDb.columns("FROM input");
    Path folder = Files.createTempDirectory("numpy");
    try {
      for (Map.Entry<String, double[]> column : columns.entrySet()) {
        ByteBuffer bytes = ByteBuffer.allocate(column.getValue().length * Double.BYTES);
        bytes.asDoubleBuffer().put(column.getValue());
        Files.write(folder.resolve(column.getKey()), bytes.array());
      }
      List<String> fields = Processes.fields(command(model, folder, worlds, cores, repeats));
      double[] figures = fields.stream().skip(1).mapToDouble(Double::parseDouble).toArray();
      Moments answer = new Moments(figures[2], figures[3], worlds);
      return Optional.of(
          new Tuned(new Outcome(preparing + figures[0], figures[1], answer), fields.get(0)));
    } finally {
      for (String name : columns.keySet()) {
        Files.deleteIfExists(folder.resolve(name));
      }
      Files.delete(folder);
    }
  }

  private ProcessBuilder command(Object... arguments) {
    ProcessBuilder command = new ProcessBuilder(python, "-B", "bench/numpy_peer.py");
    Stream.of(arguments).map(String::valueOf).forEach(command.command()::add);
    Map<String, String> environment = command.environment();
    // Some systems set these to hold OpenBLAS to slower kernels.
    environment.keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    for (String library : List.of("OPENBLAS", "MKL", "OMP")) {
      environment.put(library + "_NUM_THREADS", "1");
    }
    return command;
  }
}
