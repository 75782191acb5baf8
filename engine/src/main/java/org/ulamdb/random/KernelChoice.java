package org.ulamdb.random;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses between the plain {@link Kernels} and those on the Vector API. The latter crawl until
 * they are compiled, and for ever on a processor that lacks their instructions. So a process starts
 * with the plain ones, and once it has drawn enough to repay the effort, a background thread races
 * the two. No result depends on the outcome.
 *
 * <p>A choice at start-up would be simpler, but worse. The vector kernels run a thousand times
 * slower for their first half second, which a short query would wait for. And the only public way
 * to load their module, {@code --add-modules}, prints a warning that cannot be turned off.
 */
final class KernelChoice {
  /** "on" or "off" settles the choice without a race. */
  private static final String PROPERTY = "ulam.vectors";

  private static final String MODULE = "jdk.incubator.vector";
  private static final long DRAWS_BEFORE_RACE = 1_000_000_000;
  private static final long RACE_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final int WINS_NEEDED = 20;
  private static final int BLOCK = 1000;

  /** Below this length the plain loops win. */
  private static final int SHORT_BLOCK = 256;

  private static final Kernels PLAIN = new Kernels();
  private static final AtomicLong DRAWS = new AtomicLong();
  private static volatile Kernels current =
      "on".equals(System.getProperty(PROPERTY)) ? vectorKernels().orElse(PLAIN) : PLAIN;

  private KernelChoice() {}

  static Kernels forBlock(int count) {
    return count < SHORT_BLOCK ? PLAIN : current;
  }

  static void countDraws(long draws) {
    if (DRAWS.get() >= DRAWS_BEFORE_RACE) {
      return;
    }
    long before = DRAWS.getAndAdd(draws);
    if (before < DRAWS_BEFORE_RACE
        && before + draws >= DRAWS_BEFORE_RACE
        && System.getProperty(PROPERTY) == null) {
      Thread thread =
          new Thread(() -> vectorKernels().ifPresent(KernelChoice::race), "ulam-kernel-race");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** The kernels on the Vector API, if this JVM has it. */
  static Optional<Kernels> vectorKernels() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // The launcher's jar may call this, which spares it the warning and the slower start of
        // --add-modules. Elsewhere the call is refused.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Optional.of(
          Class.forName("org.ulamdb.random.VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }

  private static void race(Kernels vectors) {
    long[] bits = new long[BLOCK];
    double[][] buffers = new double[2][BLOCK];
    long start = System.nanoTime();
    for (int wins = 0; wins < WINS_NEEDED; ) {
      if (System.nanoTime() - start > RACE_NANOS) {
        return;
      }
      wins = lap(vectors, bits, buffers) < lap(PLAIN, bits, buffers) ? wins + 1 : 0;
    }
    current = vectors;
  }

  /** Times every kernel. The lengths vary, so that the loops for a remainder are compiled too. */
  private static long lap(Kernels kernels, long[] bits, double[][] buffers) {
    double[] values = buffers[0];
    double[] scratch = buffers[1];
    int[] indexes = new int[BLOCK];
    long[] picks = new long[BLOCK];
    CumulativeTable table = CumulativeTable.ofWeights(new double[] {1, 2, 3}, 3);
    long start = System.nanoTime();
    for (int count = BLOCK - 8; count <= BLOCK; count++) {
      for (int i = 0; i < count; i++) {
        bits[i] = StreamKeys.mix(bits[i] + i);
      }
      kernels.uniforms(bits, 0, 1, values, count);
      kernels.log(values, scratch, count);
      kernels.normals(bits, 1, 2, values, indexes, count);
      kernels.exp(values, scratch, count);
      kernels.add(values, count, scratch, BLOCK - count);
      kernels.areOnSide(values, 500, -1, count);
      kernels.differences(values, 1, bits, count);
      kernels.toDoubles(bits, values, count);
      kernels.choose(bits, table, values, scratch, picks, count);
    }
    return System.nanoTime() - start;
  }
}
