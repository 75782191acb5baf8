package org.ulamdb.bench;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.library.VgLibrary;

/**
 * The time per draw of a VG function, called as the executor calls it: each row gets its key, is
 * drawn in a block of worlds, and is added to those worlds' sums.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls bind().
public class GeneratorBenchmark {
  private static final int DRAWS = 10_000;
  private static final int CHOICES = 10;

  /** Arguments are separated by spaces, as JMH's command line splits at commas. */
  @Param({
    "Normal(10 2)",
    "LogNormal(0 1)",
    "Gamma(2.5 4)",
    "Gamma(0.5 4)",
    "Exponential(2)",
    "Poisson(2.5)",
    "Poisson(100)",
    "Bernoulli(0.3)",
    "DiscreteChoice()"
  })
  public String call;

  /** The worlds in a block: a divisor of 10,000. */
  @Param({"1000", "1"})
  public int worlds;

  private VgGenerator generator;
  private ColumnVector[] scalars;
  private List<ParameterTable> tables = List.of();
  private Worlds block;
  private double[] doubleSums;
  private long[] longSums;
  private long row;

  @Setup
  public void bind() {
    String[] words =
        Arrays.stream(call.split("[( )]", -1))
            .filter(word -> !word.isEmpty())
            .toArray(String[]::new);
    VgFunction function = VgLibrary.standard().find(words[0]).orElseThrow();
    scalars =
        Arrays.stream(words, 1, words.length)
            .map(word -> ColumnVector.constant(DataType.DOUBLE, Double.valueOf(word)))
            .toArray(ColumnVector[]::new);
    List<List<ColumnSchema>> columns = List.of();
    if (function.takesTable(0)) {
      ColumnVector numbers = new ColumnVector(DataType.DOUBLE).reset(CHOICES);
      Arrays.setAll(numbers.doubles(), i -> i + 1);
      tables = List.of(new ParameterTable(List.of(numbers, numbers), CHOICES));
      columns =
          List.of(
              List.of(
                  new ColumnSchema("value", DataType.DOUBLE),
                  new ColumnSchema("weight", DataType.DOUBLE)));
    }
    VgFunction.Scalar number = new VgFunction.Scalar(null, DataType.DOUBLE);
    generator =
        function
            .bind(Collections.nCopies(scalars.length, number), columns)
            .generator()
            .create(RandomNumberSource.KEYED_HASH);
    block = Worlds.range(0, worlds);
    doubleSums = new double[worlds];
    longSums = new long[worlds];
  }

  @Benchmark
  @OperationsPerInvocation(DRAWS)
  public double drawAndSum() {
    VgGenerator.Receiver receiver = (identity, bundle) -> add(bundle.column(0), bundle.size());
    for (int drawn = 0; drawn < DRAWS; drawn += worlds) {
      generator.generate(StreamKeys.combine(0, row++), block, scalars, tables, receiver);
    }
    return doubleSums[0] + (double) longSums[0];
  }

  private void add(ColumnVector values, int count) {
    if (values.type().isInteger()) {
      long[] longs = values.longs();
      for (int i = 0; i < count; i++) {
        longSums[i] += longs[i];
      }
    } else {
      double[] doubles = values.doubles();
      for (int i = 0; i < count; i++) {
        doubleSums[i] += doubles[i];
      }
    }
  }
}
