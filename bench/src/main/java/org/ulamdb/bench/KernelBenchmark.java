package org.ulamdb.bench;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.family.Normal;

/** The time per value of the kernels from which the samplers are built. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.COUNT)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
  static final int COUNT = 1000;

  private final StreamBlock streams = new StreamBlock(RandomNumberSource.KEYED_HASH);
  private final int[] worlds = IntStream.range(0, COUNT).toArray();
  private final double[] uniforms = new SplittableRandom(0).doubles(COUNT).toArray();
  private final double[] values = new double[COUNT];
  private final double[] scratch = new double[COUNT];
  private long key;

  @Benchmark
  public long[] bits() {
    return streams.open(key++, worlds, COUNT).nextBits();
  }

  @Benchmark
  public double[] normals() {
    streams.open(key++, worlds, COUNT).nextNormals(values);
    return values;
  }

  @Benchmark
  public double[] exponential() {
    System.arraycopy(uniforms, 0, values, 0, COUNT);
    ReproducibleMath.exp(values, scratch, COUNT);
    return values;
  }

  @Benchmark
  public double[] logarithm() {
    System.arraycopy(uniforms, 0, values, 0, COUNT);
    ReproducibleMath.log(values, scratch, COUNT);
    return values;
  }

  @Benchmark
  public double[] normalCdf() {
    for (int i = 0; i < COUNT; i++) {
      values[i] = Normal.STANDARD.cdf(6 * uniforms[i] - 3);
    }
    return values;
  }

  @Benchmark
  public double[] normalQuantile() {
    for (int i = 0; i < COUNT; i++) {
      values[i] = Normal.STANDARD.quantile(uniforms[i]);
    }
    return values;
  }
}
